-- love.event, and the handlers that pass events on to the game's callbacks.
local core = ...

local MAX_EVENTS = 10000
local NAMES = [[keypressed keyreleased textinput textedited mousemoved mousepressed mousereleased wheelmoved
    touchpressed touchreleased touchmoved joystickpressed joystickreleased joystickaxis joystickhat gamepadpressed
    gamepadreleased gamepadaxis joystickadded joystickremoved focus mousefocus visible threaderror resize filedropped
    directorydropped lowmemory displayrotated]]

local love = love
local event = {}
local queue = {}

function event.push(name, ...)
    if #queue < MAX_EVENTS then
        queue[#queue + 1] = core.pack(core.check(name, "string"), ...)
    end
end

function event.poll_i()
    local first = table.remove(queue, 1)
    if first then
        return unpack(first, 1, first.n)
    end
end

function event.poll()
    return event.poll_i
end

function event.wait()
    while #queue == 0 do
        if not core.wait() then
            core.refuse("love.event.wait inside a coroutine")
        end
    end
    return event.poll_i()
end

function event.clear()
    queue = {}
end

function event.quit(status)
    event.push("quit", status)
    return true
end

-- Input joins the queue as each tick begins.
event.pump = core.poll

local handlers = { quit = core.constant() }
for name in NAMES:gmatch("%a+") do
    handlers[name] = function(...)
        if love[name] then
            return love[name](...)
        end
    end
end

function love.threaderror(thread, message)
    error("Thread error (" .. tostring(thread) .. ")\n\n" .. message, 0)
end

love.handlers = setmetatable(handlers, {
    __index = function(_, name)
        error("Unknown event: " .. tostring(name))
    end,
})
love.event = event
core.pushEvent = event.push
