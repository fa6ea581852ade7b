-- Timer. The engine keeps the time, and this keeps the functions.
local native, Engine = ...

local _, super = Engine.class("Timer", Object)

function Timer:init(active)
    super.init(self)
    self.active = active ~= false
end

local function start(timer, limit, count, during, after)
    if type(limit) ~= "number" then error("a timer needs a number of seconds, and got " .. tostring(limit), 3) end
    local handle = { limit = limit, count = count, during = during, after = after }
    if count > 0 then
        timer.__handles, timer.__lastHandle = timer.__handles or {}, (timer.__lastHandle or 0) + 1
        handle.id = timer.__lastHandle
        handle.task = native.startTask(timer, limit, handle.id, during ~= nil)
        timer.__handles[handle.id] = handle
    end
    return handle
end

-- These two return whether the task goes on.
function Engine.duringTask(timer, id, remaining)
    local handle = timer.__handles[id]
    if handle.during(remaining) == false then timer.__handles[id] = nil end
    return timer.__handles[id] ~= nil
end

function Engine.afterTask(timer, id)
    local handle = timer.__handles[id]
    handle.count = handle.count - 1
    if (handle.after and handle.after(handle.after) == false) or handle.count <= 0 then timer.__handles[id] = nil end
    return timer.__handles[id] ~= nil
end

function Timer:after(delay, action) return start(self, delay, 1, nil, action) end
function Timer:every(delay, action, count) return start(self, delay, count or math.huge, nil, action) end
function Timer:during(time, action, after) return start(self, time, 1, action, after) end

function Timer:everyInstant(delay, action, count)
    action()
    return start(self, delay, (count or math.huge) - 1, nil, action)
end

local function each(timer, handle, action)
    handle = handle and (handle.handle or handle)
    for id, live in pairs(timer.__handles or {}) do
        if not handle or live == handle then action(live, id) end
    end
end

local function cancel(timer, handle)
    each(timer, handle, function(live, id)
        timer.__handles[id] = nil
        native.cancelTask(live.task)
    end)
end

function Timer:cancel(handle) return handle and cancel(self, handle) end
function Timer:clear() cancel(self) end
function Timer:pause(handle) each(self, handle, function(live) native.pauseTask(live.task, true) end) end
function Timer:unpause(handle) each(self, handle, function(live) native.pauseTask(live.task, false) end) end

-- An error in a coroutine keeps its own traceback, which the resumer's would hide.
function Engine.resume(thread, ...)
    local ok, message = coroutine.resume(thread, ...)
    if not ok then error(debug.traceback(thread, tostring(message)), 0) end
end

function Timer:script(body)
    local thread, container = coroutine.create(body), {}
    local function resume() Engine.resume(thread) end
    Engine.resume(thread, function(delay)
        container.handle = self:after(delay or 0, resume)
        coroutine.yield()
    end)
    return container
end

local function collect(subject, target, changes)
    for key, value in pairs(target) do
        local current = subject[key]
        if type(current) ~= type(value) then error("can't tween \"" .. tostring(key) .. "\" from " .. tostring(current) .. " to " .. tostring(value), 3) end
        if type(value) == "table" then collect(current, value, changes) else changes[#changes + 1] = { subject, key, value - current } end
    end
    return changes
end

function Timer:tween(time, subject, target, method, after)
    local changes, paid = collect(subject, target, {}), 0
    local code = type(method) ~= "function" and Engine.easing(method)

    -- A timer's bounce has in and out the other way round, and its easings need not end exactly on 1.
    if code and method and method:find("bounce") then code = bit.bxor(code, 1) end
    return self:during(time, function(remaining)
        local t = remaining > 0 and 1 - remaining / time or 1
        local due = code and native.ease(code, t, true) or method(t)
        for _, change in ipairs(changes) do change[1][change[2]] = change[1][change[2]] + change[3] * (due - paid) end
        paid = due
    end, after)
end

function Timer:approach(time, from, to, apply, ease, after)
    apply(from)
    return self:during(time, function(remaining) apply(Utils.ease(from, to, remaining > 0 and 1 - remaining / time or 1, ease or "linear")) end, after)
end

function Timer:doWhile(condition, action, after)
    return self:during(math.huge, function()
        if condition() then
            action()
            return true
        end
        if after then after() end
        return false
    end)
end

function Timer:afterCond(condition, action)
    return self:doWhile(function() return not condition() end, function() end, action)
end
