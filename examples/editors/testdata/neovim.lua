-- Edits scripts in Neovim. The steps are a coroutine, so that the editor goes on while they wait.
local steps

local function resume()
  local ok, failure = coroutine.resume(steps)
  if not ok then
    io.stderr:write('\n', failure, '\n')
    vim.cmd('cquit')
  end
end

local function expect(what, get, want)
  for _ = 1, 1500 do
    vim.defer_fn(resume, 20)
    coroutine.yield()
    if vim.deep_equal(get(), want) then
      return
    end
  end
  error(('%s: got %s, want %s'):format(what, vim.inspect(get()), vim.inspect(want)), 2)
end

local function lines(buffer) return vim.api.nvim_buf_get_lines(buffer or 0, 0, -1, true) end

local function shows(buffer, text) return table.concat(lines(buffer), '\n'):find(text, 1, true) ~= nil end

-- The text that each diagnostic underlines.
local function underlined()
  return vim.tbl_map(function(d) return (lines()[d.lnum + 1] or ''):sub(d.col + 1, d.end_col) end, vim.diagnostic.get(0))
end

local function edit(name, text)
  vim.fn.writefile(text, name)
  vim.cmd('edit ' .. vim.fn.fnameescape(name))
end

steps = coroutine.create(function()
  -- The emoji is four bytes, two UTF-16 units and one character, so each way of counting gives other columns after it.
  edit('été 1.imagen', { '#version "1.0"', 'void main(){', 'int size=3;', 'Print("é😀",size,sise);', '}' })
  expect('diagnostics', underlined, { 'sise' })
  vim.api.nvim_input('/sise<CR>llrz')
  expect('diagnostics after an edit', underlined, {})

  vim.lsp.buf.rename('side')
  expect('rename', lines, { '#version "1.0"', 'void main(){', 'int side=3;', 'Print("é😀",side,side);', '}' })

  local format = vim.lsp.buf.format or vim.lsp.buf.formatting
  format()
  expect('formatting', function() return vim.list_slice(lines(), #lines() - 2) end, { '    int side = 3;', '    Print("é😀", side, side);', '}' })

  vim.api.nvim_input('G?side<CR><C-]>')
  expect('definition', vim.api.nvim_get_current_line, '    int side = 3;')

  vim.api.nvim_input('G?side<CR>cwLeng<C-x><C-o>')
  expect('completion', vim.api.nvim_get_current_line, '    Print("é😀", side, Length);')
  vim.api.nvim_input('("a")<Esc>0fL')
  expect('the cursor', function() return vim.fn.expand('<cword>') .. vim.fn.mode() end, 'Lengthn')

  vim.lsp.buf.hover()
  expect('hover', function()
    return #vim.tbl_filter(function(window) return shows(vim.fn.winbufnr(window), 'Counts the characters') end, vim.api.nvim_list_wins())
  end, 1)

  vim.cmd('ShowGo')
  expect('the Go of the unsaved script', function() return { shows(0, 'package main'), shows(0, 'side'), vim.bo.buftype } end, { true, true, 'nofile' })
  vim.cmd('close')

  for name, text in pairs({
    ['a.iml'] = { 'program P;', 'main() { print "é😀", missing; }', 'end.' },
    ['a.eza'] = { '/* é😀 */ missing -> out' },
    ['a.sigl'] = { 'print("é😀", missing);' },
    ['a.foto'] = { 'print "é😀" missing' },
  }) do
    edit(name, text)
    expect(name, underlined, { 'missing' })
  end
  expect('servers', function() return #(vim.lsp.get_clients or vim.lsp.get_active_clients)() end, 1)

  io.stdout:write('done')
  vim.cmd('qall!')
end)
vim.schedule(resume)
