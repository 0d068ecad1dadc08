vim.api.nvim_create_autocmd("FileType", {
  pattern = { "typescript", "typescriptreact", "javascript", "javascriptreact" },
  callback = function()
    vim.g.printbang_client = vim.g.printbang_client
      or vim.lsp.start_client({
        name = "printbang",
        cmd = { "npx", "--no", "--", "printbang", "lsp", "--stdio" },
        root_dir = vim.fn.getcwd(),
      })
    vim.lsp.buf_attach_client(0, vim.g.printbang_client)
  end,
})
