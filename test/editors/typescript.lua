-- Renames an imported name from inside a format, and saves every file that changed.
require("steps")(function(await)
  await.condition(function()
    return #vim.diagnostic.get(0) > 0
  end)
  vim.fn.writefile(vim.tbl_map(function(each)
    return each.message
  end, vim.diagnostic.get(0)), "diagnostics.txt")
  vim.fn.search("{row.\\zsname")
  vim.lsp.buf.rename("title")
  await.text("row.title")
  vim.cmd("wqall")
end)
