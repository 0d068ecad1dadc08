-- Chooses "Expand println!", as a user would from the menu, and saves.
vim.ui.select = function(items, options, choose)
  for _, item in ipairs(items) do
    if options.format_item(item) == "Expand println!" then
      choose(item)
    end
  end
end

require("steps")(function(await)
  vim.fn.search("println!")
  vim.lsp.buf.code_action()
  await.condition(function()
    return vim.bo.modified
  end)
  vim.cmd("wq")
end)
