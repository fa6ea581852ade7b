-- LÖVE's object types, and the checks that all the modules make of their arguments.
local core = ...
local native = core.native

local types = {}
local released = setmetatable({}, { __mode = "k" })

function core.pack(...)
    return { n = select("#", ...), ... }
end

-- Raises an error at the line of the game that made the call.
function core.raise(message, ...)
    local level = 2
    local frame = debug.getinfo(level, "S")
    while frame and (frame.source:find("^@%[love%]/") or frame.what ~= "Lua" and frame.what ~= "main") do
        level = level + 1
        frame = debug.getinfo(level, "S")
    end
    error(select("#", ...) > 0 and message:format(...) or message, level)
end

function core.refuse(feature)
    core.raise("%s is not supported by Reprise.", feature)
end

local warned = {}

-- For what a game can go on without.
function core.warn(message)
    if not warned[message] then
        warned[message] = true
        native.warn(message)
    end
end

-- Declares a type, and returns its metatable, which holds its methods.
function core.class(name, parent)
    local class = {}
    for key, value in pairs(types[parent] or {}) do
        class[key] = value
    end
    class.__index = class
    class.__name = name
    class.__kinds = setmetatable({ [name] = true }, { __index = parent and types[parent].__kinds })
    types[name] = class
    return class
end

-- Gives a type or a module the native functions that are named after it.
function core.adopt(target, prefix)
    for key, value in pairs(native) do
        if key:sub(1, #prefix + 1) == prefix .. "." then
            target[key:sub(#prefix + 2)] = value
        end
    end
end

function core.is(value, name)
    local class = type(value) == "userdata" and getmetatable(value)
    return class and class.__kinds and class.__kinds[name] or false
end

-- Checks an argument against a Lua type or a type of LÖVE's. Numbers and strings stand for each other.
function core.check(value, name, position)
    local kind = type(value)
    if kind == name or core.is(value, name) then
        return value
    elseif name == "number" and kind == "string" and tonumber(value) then
        return tonumber(value)
    elseif name == "string" and kind == "number" then
        return tostring(value)
    end
    local caller = debug.getinfo(2, "n").name or "?"
    core.raise("bad argument #%d to '%s' (%s expected, got %s)", position or 1, caller, name, kind)
end

-- Makes a function that turns one of some names into its number, counted from 0.
function core.enum(what, names)
    local numbers = {}
    for i, name in ipairs(names) do
        numbers[name] = i - 1
    end
    local choices = table.concat(names, "', '")
    return function(name)
        return numbers[name] or core.raise("Invalid %s '%s', expected one of: '%s'", what, tostring(name), choices)
    end
end

function core.copy(source)
    local copy = {}
    for key, value in pairs(source) do
        copy[key] = value
    end
    return copy
end

-- A function's arguments as a list, whether it was given several or one table of them.
function core.list(first, ...)
    return type(first) == "table" and first or { first, ... }
end

function core.clamp(value, low, high)
    return math.max(low, math.min(value, high))
end

function core.constant(...)
    local values = core.pack(...)
    return function()
        return unpack(values, 1, values.n)
    end
end

-- Adds a getter and a setter for values that nothing else depends on.
function core.setting(module, getter, setter, ...)
    local values = core.pack(...)
    module[getter] = function()
        return unpack(values, 1, values.n)
    end
    module[setter] = function(...)
        values = core.pack(...)
    end
end

local Object = core.class("Object")

function Object:type()
    return self.__name
end

function Object:typeOf(name)
    return self.__kinds[name] == true
end

-- The collector frees objects, so a released one goes on working.
function Object:release()
    local wasHeld = not released[self]
    released[self] = true
    return wasHeld
end

function Object:__tostring()
    local class = getmetatable(self)
    debug.setmetatable(self, nil)
    local address = tostring(self):match("0x.*")
    debug.setmetatable(self, class)
    return class.__name .. ": " .. address
end

core.types = types
core.class("Drawable", "Object")
