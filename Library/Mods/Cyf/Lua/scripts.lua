-- A mod's scripts, each with globals of its own, and what they share.

local Script, methods = class("script")

Scripts = { class = Script }

local behaviour = {}
behaviour.__index = behaviour

function behaviour:get(name) return rawget(self.env, name) end

-- Says whether the script has the function.
function behaviour:call(name, ...)
    local handler = rawget(self.env, name)
    if not handler or B.over then return false end
    handler(...)
    return true
end

function behaviour:run(folder)
    local chunk = native.compile("Lua/" .. folder, self.name, self.env) or error("there is no script Lua/" .. folder .. "/" .. self.name .. ".lua")
    chunk()
end

local function copy(value, copies)
    if type(value) ~= "table" then return value end
    if not copies[value] then
        local new = {}
        copies[value] = new
        for key, item in next, value do new[key] = copy(item, copies) end
    end
    return copies[value]
end

local function variable(name) return text(name, "a variable's name") end

function methods:GetVar(name)
    local value = rawget(self.env, variable(name))
    return type(value) == "table" and copy(value, {}) or value
end

function methods:SetVar(name, value) rawset(self.env, variable(name), type(value) == "table" and copy(value, {}) or value) end

-- A table is a list of arguments, except for a function of one parameter that would otherwise lose the rest of it.
function methods:Call(name, argument)
    local called = type(name) == "function" and name or rawget(self.env, variable(name))
    if not called then return nil end
    if type(argument) ~= "table" then
        if argument == nil then return called() end
        return called(argument)
    end
    local info = #argument ~= 1 and next(argument) ~= nil and type(called) == "function" and debug.getinfo(called, "uS")
    if info and info.nparams == 1 and not info.isvararg and not info.source:find("^@%[reprise%]") then return called(argument) end
    local count = 0
    for key in next, argument do count = type(key) == "number" and key > count and key < 256 and key or count end
    return called(unpack(argument, 1, math.max(count, #argument)))
end

Script:indexer(function(self, name) return rawget(self.env, variable(name)) end, methods.SetVar)
Script:property("scriptname", function(self) return self.name end)

-- Real globals last from battle to battle, and take tables as they did before version 0.6.6. AlMighty ones are the game's persistent data.
local real = { CYFSwitch = true }
Engine.realGlobals = real

local function store(name, valuesOf, isPlain)
    shared["Get" .. name] = function(key)
        local value = valuesOf()[text(key, "a global's name")]
        if type(value) ~= "table" then return value end
        local shallow = {}
        for field, item in next, value do shallow[field] = item end
        return shallow
    end
    shared["Set" .. name] = function(key, value)
        key = text(key, "a global's name")
        if isPlain and value ~= nil and not ("number string boolean"):find(type(value)) then
            return warn("Set" .. name .. " can't keep \"" .. key .. "\", which is a " .. type(value))
        end
        valuesOf()[key] = value
    end
end

store("Global", function() return B.globals end)
store("RealGlobal", function() return real end)
store("AlMightyGlobal", function() return shared.Persistent end, true)

function shared.DEBUG(message) print(message == nil and "" or type(message) == "boolean" and text(message) or tostring(message)) end

-- What DEBUG writes goes to standard output, so there is no window to switch off.
function shared.EnableDebugger() end

shared.isCYF, shared.isRetro, shared.safe, shared.windows, shared.CYFversion, shared.LTSversion = true, false, false, false, "0.6.6", 3

local function compile(folder, name, env)
    local source = Files.writtenScript((name:find("^/") and "" or folder .. "/") .. name) or Files.writtenScript(folder .. "/" .. name .. ".lua")
    if source then return assert(load(source, "=" .. name, "t", env)) end
    return native.compile(folder, name, env)
end

-- A path starts at the engine's folder, or else at the mod's Lua folder, as it did in older versions.
local function addLoaders(env)
    local function file(name, into)
        name = text(name, "a script's path")
        return compile("", "/" .. name:gsub("^[/\\]+", ""), into or env) or compile("Lua", name, into or env) or error("there is no script " .. name)
    end
    function env.dofile(name) return file(name)() end
    function env.loadfile(name, _, into) return file(name, into) end
    function env.require(name)
        name = text(name, "a module's name")
        env.package = env.package or {}
        env.package.loaded = env.package.loaded or {}
        if env.package.loaded[name] ~= nil then return env.package.loaded[name] end
        local path = name:gsub("%.%.?", { ["."] = "/" }):gsub("^[/\\]+", "")
        local chunk = compile("Lua", path, env) or compile("Lua/Libraries", path, env) or error("there is no module \"" .. name .. "\" in Lua or Lua/Libraries")
        local module = chunk(name)
        env.package.loaded[name] = module == nil or module
        return module == nil or module
    end
    env.loadsafe, env.loadfilesafe, env.package.loaded = env.load, env.loadfile, {}
end

-- Until a script seeds them, its dice are the game's. After that they are its own, so that it can't make the others repeat.
local function addDice(dice)
    local random, state = dice.random, nil
    local function roll()
        state = state * 48271 % 2147483647
        return (state - 1) / 2147483646
    end
    function dice.randomseed(seed)
        seed = math.abs(whole(seed)) % 2147483646
        state = (seed == seed and seed or 0) + 1
        for _ = 1, 3 do state = bit32.bxor(state, math.floor(roll() * 65536)) % 2147483646 + 1 end
    end
    function dice.random(first, second)
        local fraction = state and roll() or random()
        if first == nil and second == nil then return fraction end
        first, second = whole(first, 0), whole(second, 1)
        if first > second then first, second = second, first end
        return first + math.floor(fraction * (second - first + 1))
    end
end

-- MoonSharp's table functions differ from Lua's in small ways that scripts lean on.
local function addTables(env)
    local insert, sort = env.table.insert, env.table.sort
    function env.table.insert(items, position, item)
        if item == nil then insert(items, position) else insert(items, position, item) end
        return items
    end
    function env.table.sort(items, order)
        sort(items, order)
        return items
    end
    env.pack, env.json = env.table.pack, copy(json, {})
end

local function share(env)
    for key, value in pairs(shared) do rawset(env, key, value) end
    for key, face in pairs(B and singletons or {}) do rawset(env, key, face()) end
    rawset(env, "Encounter", B and Script:face(B.encounter))
end

-- Submods load before any battle, and get its objects as it begins.
function Scripts.shareWithSubmods() share(submodGlobals) end

function Scripts.new(name)
    local env = native.newEnvironment()
    local self = setmetatable({ name = name, env = env }, behaviour)
    share(env)
    addLoaders(env)
    addDice(env.math)
    addTables(env)
    function env.CreateText(...) return Texts.create(self, ...) end
    function env.BattleDialog(source) States.dialogue(self, source) end
    env.BattleDialogue = env.BattleDialog
    return self
end

-- What encounters and waves can do, and monsters can't.
function Scripts.arm(self)
    function self.env.CreateProjectileAbs(name, x, y, layer) return Bullets.create(self, name, x, y, layer) end
    function self.env.CreateProjectile(name, x, y, layer) return Bullets.create(self, name, B.arena.centreX + number(x), B.arena.centreY + number(y), layer) end
    self.env.State = States.request
end

eachBattle(function() B.globals = copy(real, {}) end)
