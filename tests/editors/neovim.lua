-- Drives the manual's set-up on a.m, which has a misspelt opcode, and prints what a person would see.
local function say(text) io.stdout:write(text, "\n") end

-- The limit only keeps a hang from stalling CI.
local function await(condition) assert(vim.wait(120000, condition, 10), "hung") end

local function ask(method, params)
  return vim.tbl_values(vim.lsp.buf_request_sync(0, method, params, 120000))[1].result
end

vim.cmd("edit view.m")
say(vim.bo.filetype)

vim.cmd("edit a.m")
await(function() return #vim.diagnostic.get(0) > 0 end)
local problem = vim.diagnostic.get(0)[1]
say(problem.code .. " on line " .. problem.lnum + 1)

vim.api.nvim_win_set_cursor(0, { problem.lnum + 1, 0 })
local fix = ask("textDocument/codeAction", vim.lsp.util.make_range_params(0, "utf-16"))[1]
vim.lsp.util.apply_workspace_edit(fix.edit, "utf-16")
await(function() return #vim.diagnostic.get(0) == 0 end)
say(ask("textDocument/hover", vim.lsp.util.make_position_params(0, "utf-16")).contents.value:match("After[^\n]*"))
