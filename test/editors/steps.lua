-- Runs a script's steps once the language server is ready, and fails if they take too long.
local POLL_MS = 50
local TIMEOUT_MS = 60000

local function is_ready()
  local client = vim.lsp.get_client_by_id(vim.g.printbang_client)
  return client and client.initialized
end

-- Typed keys are read only while no script runs, so this yields and does not block.
local function await(condition)
  while not condition() do
    coroutine.yield()
  end
end

local function await_text(text)
  await(function()
    return vim.fn.search("\\V" .. text, "nw") > 0
  end)
end

return function(steps)
  local script = coroutine.create(function()
    await(is_ready)
    steps({ condition = await, text = await_text })
  end)
  local function resume()
    assert(coroutine.resume(script))
    if coroutine.status(script) ~= "dead" then
      vim.defer_fn(resume, POLL_MS)
    end
  end
  vim.defer_fn(resume, 0)
  vim.defer_fn(function()
    vim.cmd("cquit")
  end, TIMEOUT_MS)
end
