-- What Kristal has and Reprise lacks. Each is reported by name, once, and the game goes on.
local native, Engine = ...

local warned = {}

-- Every name below that does nothing, for `reprise check` and the compatibility table.
Engine.lacking = {}

function Engine.warn(message)
    if not warned[message] then
        warned[message] = true
        native.warn(message)
    end
end

-- `reprise check` ends its findings with the same words.
local ADVICE = ". Kristal itself has it: play the mod with --engine"

function Engine.advise(message) Engine.warn(message .. ADVICE) end
function Engine.lack(feature) Engine.advise(feature .. " is not supported, and is skipped") end

local inert = setmetatable({}, { __mode = "k" })

-- What each of those members was at first, so that a replacement can be told.
local originals = setmetatable({}, { __mode = "k" })

local function noteInert(owner, name, feature)
    inert[owner] = inert[owner] or {}
    originals[owner] = originals[owner] or {}
    inert[owner][name] = feature
    originals[owner][name] = owner[name]
end

-- Gives a table functions that only say that they are missing.
function Engine.skip(owner, label, names, result)
    for name in names:gmatch("%S+") do
        local feature = label .. name
        Engine.lacking[feature] = true
        owner[name] = function()
            Engine.lack(feature)
            if result then return result() end
        end
        noteInert(owner, name, feature)
    end
end

Engine.needlessMembers, Engine.unaskedMembers = {}, {}

-- Gives a class fields that only Kristal acts on, with their defaults. Setting one to anything else warns.
function Engine.unheeded(class, label, defaults)
    local getters, setters = {}, {}
    for name, default in pairs(defaults) do
        local key = "__" .. name
        Engine.lacking[label .. name] = true
        getters[name] = function(self)
            if rawget(self, key) == nil then return default end
            return self[key]
        end
        setters[name] = function(self, value)
            rawset(self, key, value)
            if (value or false) ~= default then Engine.lack(label .. name) end
        end
    end
    Engine.fields(class, getters, setters)
end

-- Gives a table commands that have nothing to do, because what they ask for always holds here.
function Engine.needless(owner, label, names)
    for name in names:gmatch("%S+") do
        owner[name] = native.nothing
        Engine.needlessMembers[label .. name] = true
    end
end

-- Marks members that work when a script calls them, but whose job the engine does without them. Replacing one warns.
function Engine.bypassed(owner, label, names)
    for name in names:gmatch("%S+") do noteInert(owner, name, label .. name) end
end

-- Marks members that answer a script, but that only Kristal's own interface would ask. Replacing one warns.
function Engine.unasked(owner, label, names)
    Engine.bypassed(owner, label, names)
    for name in names:gmatch("%S+") do Engine.unaskedMembers[label .. name] = true end
end

-- The name of a function that Kristal's class or module has, and ours hasn't at all.
local function absentName(owner, name)
    for _, label in ipairs({ native.ownersOf(name) }) do
        local module = label:match("^love%.(.*)")
        local known = module and love[module] or rawget(_G, label)
        if known == owner or (rawget(owner, "__includes_all") and owner.__includes_all[known]) then return label .. (module and "." or ":") .. name end
    end
end

function Engine.absent(owner, name)
    local feature = absentName(owner, name)
    return feature and function() Engine.lack(feature) end
end

function Engine.noteHook(target, name)
    local feature = inert[target] and inert[target][name] or (rawget(target, "__lacking") and target.__name .. ":" .. tostring(name)) or absentName(target, name)
    if feature then Engine.advise(feature .. " is hooked, but Reprise never calls it") end
end

-- A mod's class may override a method that the engine never calls.
function Engine.noteOverrides(members, class)
    class = class or members
    for name, member in pairs(members) do
        local isMethod = type(member) == "function" and type(name) == "string"
        local feature = isMethod and absentName(class, name)
        local owner = isMethod and class
        while owner and not feature do
            feature = inert[owner] and inert[owner][name]
            owner = rawget(owner, "__parent")
        end
        if feature then Engine.advise(feature .. " is overridden, but Reprise never calls it") end
    end
end

-- The events of Kristal's that Reprise never sends to a mod or a library.
local UNSENT = [[getActionButtons getDarkMenuButtons getUISkin getPaletteColor isTextStyleAnimated createLightInventory
    loadLayer onActionSelect onBattleAction onBattleActionBegin onBattleActionCommit onBattleActionEnd onBattleActionUndo
    onBattleActionEndAnimation onBattleEnemyCancel onBattleEnemySelect onBattleMenuCancel onBattleMenuSelect
    onBattlePartyCancel onBattlePartySelect onBorderDraw onConvertToDark onConvertToLight onDarkMenuOpen onDrawText
    onGameOver onJunkCheck onKeyPressed onKeyReleased onMapBorder onMouseMoved onMousePressed onMouseReleased
    onRegisterBorders onRegisterRecruits onRegisterTilesets onTextInput onWheelMoved preDraw postDraw
    registerColliderTypes registerCollisions]]
for name in UNSENT:gmatch("%S+") do Engine.lacking["Mod:" .. name] = true end

-- A script may also put a function in place with no hook: in the mod, in a class, or in one of these objects.
function Engine.noteReplacements(...)
    for name in UNSENT:gmatch("%S+") do
        if Mod[name] then Engine.advise("Mod:" .. name .. " is defined, but Reprise never calls it") end
        for id, library in Kristal.iterLibraries() do
            if library[name] then Engine.advise(id .. ":" .. name .. " is defined, but Reprise never calls it") end
        end
    end
    for owner, members in pairs(originals) do
        for name, original in pairs(members) do
            if rawget(owner, name) ~= original then Engine.noteHook(owner, name) end
        end
    end
    for _, object in ipairs({ ... }) do Engine.noteOverrides(object, getmetatable(object)) end
end

-- Something to hand a script in place of a part that is missing: every method of it does nothing.
function Engine.hollow(label, fields)
    return setmetatable(fields or {}, {
        __index = function(_, name)
            if type(name) == "string" and name:find("^%l+%u") or name == "send" or name == "update" or name == "draw" then
                return function() Engine.lack(label .. ":" .. name) end
            end
        end,
    })
end

local parents = {}

-- Classes that can be hooked, extended and made, but do nothing of their own.
function Engine.skipClasses(parent, names)
    for name in names:gmatch("%S+") do
        parents[name], Engine.lacking[name] = parent or false, true
    end
end

-- There are many, and a mod touches few, so each is made when it is first named.
setmetatable(_G, {
    __index = function(_, name)
        if parents[name] == nil then return nil end
        local class, super = Engine.class(name, parents[name] or nil)
        class.__lacking = true
        function class:init()
            super.init(self)
            Engine.lack(name)
        end
        return class
    end,
})
