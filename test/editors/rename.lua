-- Renames from inside a format, completes a name in another with CTRL-X CTRL-O, and saves.
local function shows(text)
  return function()
    return vim.fn.search("\\V" .. text, "nw") > 0
  end
end

local steps = {
  {
    function()
      local client = vim.lsp.get_client_by_id(vim.g.printbang_client)
      return client and client.initialized
    end,
    function()
      vim.fn.search("{\\zsname")
      vim.lsp.buf.rename("visitor")
    end,
  },
  {
    shows("{visitor}"),
    function()
      vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
      vim.api.nvim_input('Goprintln!("Bye, {vi<C-x><C-o>')
    end,
  },
  {
    shows("Bye, {visitor"),
    function()
      vim.api.nvim_input('}");<Esc>:wq<CR>')
    end,
  },
}

-- Typed keys are read only once this script has returned, so it polls from a timer.
local function poll()
  if steps[1][1]() then
    table.remove(steps, 1)[2]()
  end
  if steps[1] then
    vim.defer_fn(poll, 50)
  end
end
vim.defer_fn(poll, 0)
vim.defer_fn(function()
  vim.cmd("cquit")
end, 60000)
