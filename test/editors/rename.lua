-- Renames from inside a format, completes a name in another with CTRL-X CTRL-O, and saves.
require("steps")(function(await)
  vim.fn.search("{\\zsname")
  vim.lsp.buf.rename("visitor")
  await.text("{visitor}")
  vim.bo.omnifunc = "v:lua.vim.lsp.omnifunc"
  vim.api.nvim_input('Goprintln!("Bye, {vi<C-x><C-o>')
  await.text("Bye, {visitor")
  vim.api.nvim_input('}");<Esc>:wq<CR>')
end)
