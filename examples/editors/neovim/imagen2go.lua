-- imagen2go for Neovim 0.7 and later. Copy this file to ~/.config/nvim/plugin/.
-- For EZ-ASCII's ezac dialect, set vim.g.imagen2go_ezac = true in init.lua.
local filetypes = { imagen = 'imagen', iml = 'iml', eza = 'ezascii', sigl = 'sigl', foto = 'fotoscript' }
local group = vim.api.nvim_create_augroup('imagen2go', {})
local client

local function attach(buffer)
  local config = { name = 'imagen2go', cmd = { 'imagen2go', 'lsp' }, init_options = { ezac = vim.g.imagen2go_ezac == true } }
  if vim.fn.executable(config.cmd[1]) == 0 then
    return vim.notify('imagen2go is not on the PATH', vim.log.levels.WARN)
  end
  config.root_dir = vim.fn.getcwd()
  if vim.lsp.start then
    client = vim.lsp.start(config, { bufnr = buffer })
  else -- Neovim 0.7
    client = client and vim.lsp.get_client_by_id(client) and client or vim.lsp.start_client(config)
    vim.lsp.buf_attach_client(buffer, client)
    vim.bo[buffer].omnifunc = 'v:lua.vim.lsp.omnifunc'
    vim.bo[buffer].tagfunc = 'v:lua.vim.lsp.tagfunc'
  end
end

local function show_go()
  local request = { command = 'imagen2go.showGo', arguments = { vim.uri_from_bufnr(0) } }
  local reply = (vim.lsp.buf_request_sync(0, 'workspace/executeCommand', request, 10000) or {})[client] or {}
  if not reply.result then
    local failure = reply.err or reply.error or { message = 'the server did not answer' }
    return vim.notify('imagen2go: ' .. failure.message, vim.log.levels.ERROR)
  end
  vim.cmd('vnew | setlocal buftype=nofile bufhidden=wipe noswapfile syntax=go')
  vim.api.nvim_buf_set_lines(0, 0, -1, false, vim.split(reply.result, '\n', { trimempty = true }))
end

for extension, filetype in pairs(filetypes) do
  vim.api.nvim_create_autocmd({ 'BufRead', 'BufNewFile' }, { group = group, pattern = '*.' .. extension, command = 'set filetype=' .. filetype })
end
vim.api.nvim_create_autocmd('FileType', {
  group = group,
  pattern = vim.tbl_values(filetypes),
  callback = function(event)
    attach(event.buf)
    vim.api.nvim_buf_create_user_command(event.buf, 'ShowGo', show_go, {})
  end,
})
