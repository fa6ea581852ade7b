-- Registry: runs a mod's scripts, and keeps what they return.
local native, Engine = ...

Registry = {}

-- In the order of loading: the field of Registry, the folder under scripts, the name in its functions, and the event that follows if that is irregular.
local KINDS = {
    { "globals", "globals", nil, "onRegisterGlobals" }, { "hooks", "hooks" }, { "objects", "objects", "Object" }, { "draw_fx", "drawfx", "DrawFX", "onRegisterDrawFX" },
    { "actors", "data/actors", "Actor" }, { "party_members", "data/party", "PartyMember" }, { "items", "data/items", "Item" },
    { "spells", "data/spells", "Spell" }, { "encounters", "battle/encounters", "Encounter" }, { "enemies", "battle/enemies", "Enemy", "onRegisterEnemies" },
    { "waves", "battle/waves", "Wave" }, { "bullets", "battle/bullets", "Bullet" }, { "battle_cutscenes", "battle/cutscenes" },
    { "world_cutscenes", "world/cutscenes", nil, "onRegisterCutscenes" }, { "event_scripts", "world/scripts", nil, "onRegisterEventScripts" },
    { "maps", "world/maps", nil, "onRegisterMaps" }, { "events", "world/events", "LegacyEvent", "onRegisterEvents" },
    { "controllers", "world/controllers", "Controller" }, { "world_bullets", "world/bullets", "WorldBullet" }, { "shops", "shops", "Shop" },
}
local GLOBAL = { globals = true, objects = true, draw_fx = true }

-- The kind being loaded, and those of its scripts that have not run yet.
local current, waiting = nil, {}

local function register(script)
    local kind, name = current, script.id:match("[^/]*$")
    script.done = true
    if native.isMapData(script.path) or Engine.adoptScene(kind, script) then return end
    Engine.hooking = kind == "hooks" and _G[name] or nil
    local result = native.compile(script.path)()
    Engine.hooking = nil

    -- What hookScript returns has changed a class that is registered already.
    if kind == "hooks" or result == nil or (isClass(result) and getmetatable(result).__hooks) then return end
    local isOurs = type(result) == "table" and rawget(result, "__includes_all")
    local id = isOurs and rawget(result, "id") or GLOBAL[kind] and name or script.id
    if kind == "maps" then id = script.id:gsub("/map$", "") end
    if isOurs then
        result.id = id
        Engine.noteOverrides(result)
    end
    Registry[kind][id] = result
    if GLOBAL[kind] then _G[id] = result end
end

-- A script may extend one that comes later, which is then run first. Its file is usually named after it, in some letter case.
function Engine.findClass(name)
    local function found() return current and Registry[current][name] or _G[name] end
    local scripts = current ~= "hooks" and waiting or {}
    for _, script in ipairs(scripts) do
        if not script.done and (script.id == name or script.id:match("[^/]*$"):lower() == name:lower()) then script:run() end
    end
    if current == "items" and not found() then Engine.standInItem(name) end
    for _, script in ipairs(scripts) do
        if not script.done and not found() then script:run() end
    end
    return found()
end

local function runAll(kind, scripts, run)
    local outer, others = current, waiting
    current, waiting = kind, scripts
    for _, script in ipairs(scripts) do script.run = run end
    for _, script in ipairs(scripts) do
        if not script.done then script:run() end
    end
    current, waiting = outer, others
end

for _, kind in ipairs(KINDS) do
    local field, noun = kind[1], kind[3]
    Registry[field] = {}
    if noun then
        Registry["get" .. noun] = function(id) return Registry[field][id] or (field == "items" and Engine.standInItem(id)) or nil end
        Registry["register" .. noun] = function(id, class) Registry[field][id] = class end
        Registry["create" .. noun] = function(id, ...)
            local class = Registry["get" .. noun](id) or error("there is no " .. noun .. " called \"" .. tostring(id) .. "\"", 2)
            return class(...)
        end
    end
end

for noun, field in pairs({ BattleCutscene = "battle_cutscenes", WorldCutscene = "world_cutscenes", EventScript = "event_scripts" }) do
    Registry["register" .. noun] = function(id, body) Registry[field][id] = body end
    Registry["get" .. noun] = function(group, id)
        if not id and not Registry[field][group] then group, id = tostring(group):match("^([^.]*)%.?(.*)$") end
        local found = Registry[field][group]
        if type(found) == "table" then return found[id], true end
        return found, false
    end
end

Registry.getEvent, Registry.createEvent, Registry.registerEvent = Registry.getLegacyEvent, Registry.createLegacyEvent, Registry.registerLegacyEvent
Registry.getMapData, Registry.map_data = native.mapData, setmetatable({}, { __index = function(_, id) return native.mapData(id) end })

function Registry.getMap(id) return Registry.maps[id] end
function Registry.registerMap(id, class) Registry.maps[id] = class end

function Registry.createMap(id, world, ...)
    local class, data = Registry.getMap(id), Registry.getMapData(id)
    if not class and not data then error(Engine.place() .. "there is no map called \"" .. tostring(id) .. "\"", 0) end
    local map = (class or Map)(world, data, ...)
    map.id = id
    return map
end

-- What --map, --shop and --cutscene may name.
function Engine.names(kind)
    local names = kind == "maps" and native.mapNames() or {}
    for id, found in pairs(Registry[kind]) do
        for entry in pairs(type(found) == "table" and not isClass(found) and found or { 0 }) do table.insert(names, entry == 1 and id or id .. "." .. entry) end
    end
    return names
end

-- The libraries come first, so that the mod's own scripts replace theirs.
local function scriptsIn(folder)
    local scripts, roots = {}, {}
    for _, library in Kristal.iterLibraries() do roots[#roots + 1] = library.info.path .. "/" end
    for _, root in ipairs(TableUtils.merge(roots, { "" })) do
        local prefix = root .. "scripts/" .. folder .. "/"
        for _, path in ipairs(native.scriptsUnder(prefix)) do scripts[#scripts + 1] = { path = path, id = path:sub(#prefix + 1, -5) } end
    end
    return scripts
end

-- Mods keep registries of their own with this.
function Registry.iterScripts(folder, withoutFolders)
    local scripts, index, kind = scriptsIn(folder), 0, "folder " .. folder
    Registry[kind] = {}
    runAll(kind, scripts, function(script)
        script.done, script.id = true, withoutFolders and script.id:match("[^/]*$") or script.id
        script.result = { native.compile(script.path)() }
        Registry[kind][type(script.result[1]) == "table" and script.result[1].id or script.id] = script.result[1]
    end)
    Registry[kind] = nil
    return function()
        index = index + 1
        local script = scripts[index]
        if script then return script.path, script.id, unpack(script.result) end
    end
end

function Registry.registerGlobal(name, value) Registry.globals[name], _G[name] = value, value end

local required = {}

local function requireFrom(root, name, ...)
    local path = root .. name:gsub("%.lua$", ""):gsub("%.", "/") .. ".lua"
    required[path] = required[path] or { (native.compile(path) or error("there is no script called " .. path, 3))(...) }
    return unpack(required[path])
end

function modRequire(name, ...) return requireFrom("", name, ...) end
function libRequire(id, name, ...) return requireFrom(Mod.libs[id].info.path .. "/", name, ...) end

function require(name)
    if name == "utf8" or name == "bit" then return _G[name] end
    if name == "ffi" then return Engine.hollow("ffi", { C = Engine.hollow("ffi.C"), cdef = function() Engine.lack("LuaJIT's ffi") end }) end

    -- Kristal's own classes are in files that are named after them.
    local own = name:match("^src[./].-(%w+)$")
    for _, names in ipairs(own and { _G, Engine.lacking } or {}) do
        for global in pairs(names) do
            if type(global) == "string" and global:lower() == own then return _G[global] end
        end
    end
    return requireFrom("", (name:gsub("^[./]+", "")))
end

for _, module in ipairs({ Assets, ClassUtils, Draw, Input, Kristal, Registry, ShapeUtils, StringUtils, TiledUtils, Utils }) do
    setmetatable(module, { __index = Engine.absent })
end

-- Few mods look at the list of their own scripts, so it is made when one does.
local function listChunks(info, root)
    setmetatable(info, { __index = function(_, key)
        if key ~= "script_chunks" then return nil end
        info.script_chunks = {}
        for _, path in ipairs(native.scriptsUnder(root)) do
            info.script_chunks[path:sub(#root + 1, -5)] = function(...) return native.compile(path)(...) end
        end
        return info.script_chunks
    end })
end

function Engine.boot(info, libraries)
    Game.chapter, Game.stage = tonumber(info.chapter) or 2, Stage()
    Kristal.Stage = Game.stage
    info.path, info.libs, info.lib_order = ".", {}, {}
    Mod = { info = info, libs = {} }
    Bullet.inv_frames = Game:getConfig("defaultInvulnTime")
    -- Noting where every object was is slow, so it is done from the start only for a mod that asks anywhere.
    Engine.notesPositions = native.findInMod(".last_x") ~= nil or native.findInMod(".last_y") ~= nil
    local declared = tostring(info.engineVer):find("%d") and SemVer(info.engineVer)
    local minor = declared and declared.major == 0 and declared.minor
    if minor and minor <= 7 then Engine.fadeBySpeed() end
    -- Before 0.11, the time after a hit ran out at 0 and not at -1.
    Engine.protectsUntilZero = minor and minor <= 10
    -- Kristal 0.10 gave the background an object of its own, and stopped asking the encounter to draw it.
    Engine.drawsBackground = not declared or (minor and declared < SemVer("0.10.0"))
    listChunks(info, "")
    for _, library in ipairs(libraries) do
        listChunks(library, library.path .. "/")
        info.libs[library.id], Mod.libs[library.id] = library, { info = library }
        table.insert(info.lib_order, library.id)
    end

    local main = native.compile("mod.lua")
    local own = main and main()
    if type(own) == "table" and own ~= Mod then Mod = TableUtils.merge(own, Mod) end
    for _, library in ipairs(libraries) do
        local script = native.compile(library.path .. "/lib.lua")
        ACTIVE_LIB = Mod.libs[library.id]
        own = script and script()
        if type(own) == "table" then Mod.libs[library.id], own.info = own, library end
    end

    Kristal.callEvent("preInit")
    for _, kind in ipairs(KINDS) do
        runAll(kind[1], scriptsIn(kind[2]), register)
        if kind[3] or kind[4] then Kristal.callEvent(kind[4] or "onRegister" .. kind[3] .. "s") end
    end
    Kristal.callEvent("onRegistered")
    Kristal.callEvent("init")
    Engine.noteReplacements()
    for _, key in ipairs({ "lightInventory", "keybinds" }) do
        if type(info[key]) == "table" and next(info[key]) then Engine.lack("\"" .. key .. "\" in mod.json") end
    end
end
