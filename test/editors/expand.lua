-- Chooses "Expand println!", as a user would from the menu, and saves.
local function await(condition)
  if not vim.wait(60000, condition) then
    vim.cmd("cquit")
  end
end

vim.ui.select = function(items, options, choose)
  for _, item in ipairs(items) do
    if options.format_item(item) == "Expand println!" then
      choose(item)
    end
  end
end

await(function()
  local client = vim.lsp.get_client_by_id(vim.g.printbang_client)
  return client and client.initialized
end)
vim.fn.search("println!")
vim.lsp.buf.code_action()
await(function()
  return vim.bo.modified
end)
vim.cmd("wq")
