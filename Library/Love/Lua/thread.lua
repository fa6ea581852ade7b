-- love.thread. A thread is a coroutine with globals of its own. On each tick, all run in turn until they wait.
local core = ...
local native, own, check = core.native, core.native.own, core.check

local MAX_THREADS, MAX_NESTING = 256, 200

local module = {}
local Thread = core.class("Thread", "Object")
local Channel = core.class("Channel", "Object")
local running, byCoroutine, channels = {}, {}, {}

function core.threadOf(routine)
    return byCoroutine[routine]
end

local current

function core.currentGlobals()
    return current and current.globals or core.globals
end

local function resume(self)
    local thread = own(self)
    local outer = current
    current = thread
    core.beginTurn(false)
    local isWell, problem = coroutine.resume(thread.routine)
    core.beginTurn(not outer)
    current = outer
    if not isWell then
        thread.error = debug.traceback(thread.routine, tostring(problem))
        core.pushEvent("threaderror", self, thread.error)
    end
end

function core.runThreads()
    local i = 1
    while running[i] do
        local thread = own(running[i])
        if coroutine.status(thread.routine) == "suspended" then
            resume(running[i])
        end
        if coroutine.status(thread.routine) == "dead" then
            byCoroutine[thread.routine] = nil
            thread.routine = nil
            table.remove(running, i)
        else
            i = i + 1
        end
    end
end

-- Waits for a condition, and says whether it came in time. The main thread first gives the others a turn.
local function await(isReady, timeout)
    local deadline = core.now() + (timeout or math.huge)
    while not isReady() do
        if not current then
            core.runThreads()
        end
        if isReady() then
            break
        elseif core.now() >= deadline then
            return false
        elseif not core.wait() then
            core.refuse("Waiting for a thread inside a coroutine")
        end
    end
    return true
end

local function carry(value, depth)
    local kind = type(value)
    if kind == "function" or kind == "thread" then
        core.raise("bad argument (boolean, number, string, love type, or table expected)")
    elseif kind ~= "table" then
        return value
    elseif depth > MAX_NESTING then
        core.raise("Cycle detected in table")
    end
    local copy = {}
    for key, item in next, value do
        copy[carry(key, depth + 1)] = carry(item, depth + 1)
    end
    return copy
end

function module.newThread(source)
    local isCode = type(source) == "string" and (#source >= 1024 or source:find("\n"))
    if type(source) == "string" and not isCode then
        core.resourceOf(source)
        return native.newObject(Thread, { path = source })
    end
    return native.newObject(Thread, { code = isCode and source or native.readBytes((core.resourceOf(source))) })
end

function Thread:start(...)
    local thread = own(self)
    if thread.routine then
        return false
    elseif #running >= MAX_THREADS then
        core.raise("A game may run %d threads at once in Reprise.", MAX_THREADS)
    end
    local arguments = carry(core.pack(...), 0)
    thread.error = nil
    thread.globals = native.newEnvironment()
    core.furnish(thread.globals, core.copy(core.modules))
    thread.routine = coroutine.create(function()
        local chunk = thread.path and core.loadScript(thread.path, thread.globals)
        chunk = chunk or assert(load(thread.code, "=Thread", "t", thread.globals))
        chunk(unpack(arguments, 1, arguments.n))
    end)
    byCoroutine[thread.routine] = self
    running[#running + 1] = self
    return true
end

function Thread:isRunning()
    core.poll()
    return own(self).routine ~= nil
end

function Thread:wait()
    await(function()
        return not own(self).routine
    end)
end

function Thread:getError()
    return own(self).error
end

function module.newChannel()
    return native.newObject(Channel, { messages = {}, sent = 0, read = 0 })
end

function module.getChannel(name)
    name = check(name, "string")
    channels[name] = channels[name] or module.newChannel()
    return channels[name]
end

function Channel:push(value)
    local channel = own(self)
    channel.messages[channel.sent + 1] = carry(value, 0)
    channel.sent = channel.sent + 1
    return channel.sent
end

function Channel:getCount()
    local channel = own(self)
    if channel.read == channel.sent then
        core.poll()
    end
    return channel.sent - channel.read
end

function Channel:peek()
    core.poll()
    return carry(own(self).messages[own(self).read + 1], 0)
end

function Channel:pop()
    if self:getCount() == 0 then
        return nil
    end
    local channel = own(self)
    channel.read = channel.read + 1
    local message = channel.messages[channel.read]
    channel.messages[channel.read] = nil
    return message
end

function Channel:demand(timeout)
    local channel = own(self)
    await(function()
        return channel.sent > channel.read
    end, timeout)
    return self:pop()
end

function Channel:supply(value, timeout)
    local id = self:push(value)
    return await(function()
        return self:hasRead(id)
    end, timeout)
end

function Channel:hasRead(id)
    return own(self).read >= id
end

function Channel:clear()
    own(self).messages = {}
    own(self).read = own(self).sent
end

function Channel:performAtomic(action, ...)
    return action(self, ...)
end

love.thread = module
