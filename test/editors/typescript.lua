-- Renames an imported name from inside a format, and saves every file that changed.
local function await(condition)
  if not vim.wait(60000, condition, 50) then
    vim.cmd("cquit")
  end
end

await(function()
  local client = vim.lsp.get_client_by_id(vim.g.printbang_client)
  return client and client.initialized
end)
await(function()
  return #vim.diagnostic.get(0) > 0
end)
vim.fn.writefile(vim.tbl_map(function(each)
  return each.message
end, vim.diagnostic.get(0)), "diagnostics.txt")
vim.fn.search("{row.\\zsname")
vim.lsp.buf.rename("title")
await(function()
  return vim.fn.search("row.title", "nw") > 0
end)
vim.cmd("wqall")
