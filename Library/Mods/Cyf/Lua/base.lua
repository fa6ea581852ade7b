-- What all our scripts share. They have globals of their own, which no script of a mod can see.
-- `B` is the battle under way: each part fills its share of it in a function given to `eachBattle`.

Engine.classes, Engine.dt = {}, 1 / 60

local setUps, warned = {}, {}

function eachBattle(setUp) setUps[#setUps + 1] = setUp end

function newBattle()
    B = { time = 0, frame = 0, timeScale = 1 }
    for _, setUp in ipairs(setUps) do setUp() end
end

function warn(message)
    if not warned[message] then
        warned[message] = true
        native.warn(message)
    end
end

function lack(feature) warn(feature .. " are not supported, and are skipped") end

function number(value, fallback)
    if type(value) == "number" then return value end
    if value == nil and fallback then return fallback end
    return tonumber(value) or error("a number is needed here, not " .. (value == nil and "nil" or "a " .. type(value)))
end

function whole(value, fallback)
    value = number(value, fallback)
    return value < 0 and math.ceil(value) or math.floor(value)
end

function text(value, what)
    if type(value) == "string" then return value end
    if type(value) == "boolean" then return value and "True" or "False" end
    if type(value) == "number" or type(value) == "userdata" then return tostring(value) end
    error(what .. " must be a string, not " .. (value == nil and "nil" or "a " .. type(value)))
end

function flag(value, fallback)
    if value == nil then return fallback end
    return value and true or false
end

function list(value, what)
    return type(value) == "table" and value or error(what .. " must be a table, not " .. (value == nil and "nil" or "a " .. type(value)))
end

-- A table of strings, or one string.
function lines(value, what)
    if type(value) ~= "table" then return { text(value, what) } end
    local all = {}
    for i = 1, #value do all[i] = text(value[i], "each line of " .. what) end
    return all
end

function oneOf(value, what, choices)
    local choice = text(value, what):upper()
    for word in choices:gmatch("%S+") do
        if word == choice then return choice end
    end
    error(what .. " can be " .. choices:gsub(" ", ", ") .. ", but not \"" .. tostring(value) .. "\"")
end

function clamp(value, low, high) return value < low and low or value > high and high or value end

function round(value) return math.floor(value + 0.5) end

function indexOf(items, item)
    for i = #items, 1, -1 do
        if items[i] == item then return i end
    end
end

function pick(items) return items[math.random(math.max(1, #items))] end

-- Drops the items that are gone, and keeps the order of the others.
function sweep(items)
    local kept, count = 0, #items
    for i = 1, count do
        if not items[i].gone then
            kept = kept + 1
            items[kept] = items[i]
        end
    end
    for i = count, kept + 1, -1 do items[i] = nil end
end

-- Libraries tell objects apart by what tostring says, which is the name of a class of Create Your Frisk's.
local typeNames = {
    script = "ScriptWrapper", sprite = "LuaSpriteController", bullet = "ProjectileController", text = "LuaTextManager", bar = "HPBar(Clone) (LifeBarController)",
    object = "LuaCYFObject", file = "LuaFile", shader = "LuaSpriteShader", Player = "LuaPlayerStatus", Arena = "LuaArenaStatus", Audio = "MusicManager",
    NewAudio = "NewMusicManager", Inventory = "LuaInventory", Input = "LuaInputBinding", Time = "LuaUnityTime", UI = "LuaPlayerUI", Discord = "LuaDiscord",
}

local Class = {}
Class.__index = Class

-- A kind of userdata. Its members are functions of the table behind the face that a mod holds.
function class(name)
    local new = setmetatable({ name = name, methods = {}, getters = {}, setters = {}, lacking = {}, brackets = {} }, Class)
    new.brackets.__tostring = function() return typeNames[name] or name end
    new.id = #Engine.classes + 1
    Engine.classes[new.id] = new
    return new, new.methods
end

-- Several names are spellings of one member.
function Class:property(names, get, set)
    for name in names:gmatch("%S+") do self.getters[name], self.setters[name] = get, set end
end

function Class:alias(name, other) self.methods[name] = self.methods[other] end

-- Methods that only say that they are missing.
function Class:skip(feature, names, result)
    for name in names:gmatch("%S+") do
        self.lacking[name] = feature
        self.methods[name] = function()
            lack(feature)
            return result
        end
    end
end

-- Properties that keep what a mod sets, and say that it has no effect.
function Class:skipProperties(feature, defaults)
    for name, default in pairs(defaults) do
        self.lacking[name] = feature
        self:property(name, function(object)
            if object[name] == nil then return default end
            return object[name]
        end, function(object, value)
            lack(feature)
            object[name] = value
        end)
    end
end

function Class:indexer(get, set)
    local back = native.back
    self.brackets.__index = function(face, key) return get(back(face), key) end
    self.brackets.__newindex = function(face, key, value) set(back(face), key, value) end
end

-- SetVar, GetVar and brackets, for a mod's own values.
function Class:variables()
    function self.methods.GetVar(object, name)
        local variables = object.variables
        return variables and variables[type(name) == "string" and name or text(name, "a variable's name")]
    end
    function self.methods.SetVar(object, name, value)
        object.variables = object.variables or {}
        object.variables[type(name) == "string" and name or text(name, "a variable's name")] = value
    end
    self:indexer(self.methods.GetVar, self.methods.SetVar)
end

function Class:face(object)
    if not object then return nil end
    object.face = object.face or native.wrap(self.id, object)
    return object.face
end

-- The objects that every script gets as a global, each with the field of `B` that is behind it.
singletons = {}

function singleton(name, field)
    local new, methods = class(name)
    singletons[name] = function() return new:face(B[field]) end
    return new, methods
end

-- The other globals that every script gets.
shared = {}
