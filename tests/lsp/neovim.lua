-- Edits main.syn as a user would, and writes what it saw to seen.json. The manual's lines have started the server.
local seen = {}

local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 10), "waited in vain for " .. what)
end

local function diagnostic(code)
  return vim.tbl_filter(function(each) return each.code == code end, vim.diagnostic.get(0))[1]
end

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text, "c") > 0, "there is no " .. text)
end

local function change(what, action)
  local before = vim.b.changedtick
  action()
  wait_for(what, function() return vim.b.changedtick ~= before end)
end

-- Gives the text that the diagnostic marks.
local function fix(code)
  wait_for(code, function() return diagnostic(code) ~= nil end)
  local found = diagnostic(code)
  local marked = vim.fn.getline(found.lnum + 1):sub(found.col + 1, found.end_col)
  vim.fn.cursor(found.lnum + 1, found.col + 1)
  change("the fix of " .. code, vim.lsp.buf.code_action)
  wait_for("the end of " .. code, function() return diagnostic(code) == nil end)
  return marked
end

local function edit()
  vim.ui.select = function(items, _, choose) choose(items[1], 1) end
  vim.cmd("edit main.syn")
  seen.misspelt = fix("undefined-token")
  seen.conflict = fix("conflict")

  go_to("number |")
  vim.lsp.buf.definition()
  wait_for("the definition", function() return vim.fn.expand("%:t") ~= "main.syn" end)
  seen.definition = vim.fn.expand("%:.") .. ": " .. vim.fn.getline("."):sub(vim.fn.col("."))

  change("the rename", function() vim.lsp.buf.rename("integer literal") end)
  vim.cmd("wall")
end

local succeeded, failure = pcall(edit)
seen.failure = not succeeded and failure or nil
vim.fn.writefile({ vim.fn.json_encode(seen) }, "seen.json")
vim.cmd("qall!")
