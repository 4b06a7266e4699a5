-- What scripts/check-neovim has Neovim do.

local function await(what, test)
  if not vim.wait(60000, test, 20) then
    io.stderr:write('Neovim never got ' .. what .. '\n')
    vim.cmd('cquit')
  end
end

local client = vim.lsp.start_client({ name = 'castfix', cmd = { 'castfix', 'lsp' }, root_dir = vim.fn.getcwd() })
vim.api.nvim_create_autocmd('FileType', {
  pattern = 'php',
  callback = function() vim.lsp.buf_attach_client(0, client) end,
})
vim.cmd('edit src/Cart.php')

await('a finding', function() return #vim.diagnostic.get(0) > 0 end)
local finding = vim.diagnostic.get(0)[1]
io.stdout:write(finding.lnum + 1, ': ', finding.message, '\n')

vim.api.nvim_win_set_cursor(0, { finding.lnum + 1, finding.col })
vim.ui.select = function(actions, _, choose) choose(actions[1]) end
vim.lsp.buf.code_action()
await('the fix', function() return #vim.diagnostic.get(0) == 0 and vim.fn.isdirectory('src/Castfix') == 1 end)
vim.cmd('wqall')
