-- Starts the one mod in the player's own Kristal at the place that was asked for, and follows how the run goes.
-- It changes none of Kristal's text: it calls Kristal's functions, and wraps or replaces four.
local core = ...
local native, options, G = core.native, core.options, core.globals
local love = G.love

local MAX_INTRO_TICKS = 600
local KNOWN_OPTIONS = { encounter = true, wave = true, map = true, shop = true, cutscene = true }

local isPlaced = next(options) ~= nil
local phase = "engine"
local introTicks = 0

for name in pairs(options) do
    if not KNOWN_OPTIONS[name] then
        native.refuseStart(("Kristal has no start option called \"%s\"."):format(name))
    end
end
if options.encounter and (options.map or options.shop or options.cutscene) or options.shop and options.cutscene then
    native.refuseStart("A run begins in one encounter, shop or cutscene, or on one map.")
elseif options.wave and not options.encounter then
    native.refuseStart(("The wave \"%s\" needs an encounter to be played in."):format(options.wave))
end

-- Kristal asks ffi for the system's name before it looks for Discord and https, and goes on without those.
-- Mods too load it without using it.
G.package.loaded.ffi = setmetatable({ os = "Linux", arch = "x64" }, {
    __index = function(_, name)
        core.refuse("ffi." .. name)
    end,
})
rawset(G.package.loaded.ffi, "load", function()
    core.refuse("ffi.load")
end)

local function requireKnown(kind, id, registry)
    if id and not registry[id] then
        local names = {}
        for name in pairs(registry) do
            names[#names + 1] = name
        end
        table.sort(names)
        local known = names[1] and "It has: " .. table.concat(names, ", ") or "It has none"
        native.refuseStart(("The mod has no %s called \"%s\". %s."):format(kind, id, known))
    end
end

local function beginEncounter(Game, Registry)
    -- Light battles come from a library, which keeps its encounters apart. Their transition needs a map.
    if Game.encounterLight and not Registry.encounters[options.encounter] then
        Game:encounterLight(options.encounter, false)
    else
        requireKnown("encounter", options.encounter, Registry.encounters)
        requireKnown("wave", options.wave, Registry.waves)
        local isLight = false
        Game:encounter(options.encounter, true, nil, nil, Game.encounterLight and isLight)
    end
end

local function beginAtPlace(Game, Registry)
    phase = options.wave and "intro" or "playing"
    if options.encounter then
        beginEncounter(Game, Registry)
    elseif options.shop then
        requireKnown("shop", options.shop, Registry.shops)
        Game:enterShop(options.shop)
    elseif options.cutscene then
        local group, id = options.cutscene:match("^(.*)%.(.-)$")
        local isWhole = Registry.world_cutscenes[options.cutscene] or not group
        requireKnown("cutscene", isWhole and options.cutscene or group, Registry.world_cutscenes)
        Game.world:startCutscene(isWhole and options.cutscene or group, not isWhole and id or nil)
    end
end

-- Kristal 0.9 goes back to its menu if a single update finds no map and no battle, so the place can't wait.
local function beginOnEntering(Game)
    local enter = Game.enter
    function Game.enter(...)
        enter(...)
        if phase == "mod" then
            beginAtPlace(Game, G.Registry)
        end
    end
end

local function loadMod()
    local Kristal = G.Kristal
    local mod = Kristal.Mods.getMods()[1]
    if not mod then
        local failure = (Kristal.Mods.failed_mods or {})[1] or { file = "mod.json", error = "Kristal left it out" }
        native.refuseStart(("Kristal can't read the mod's %s: %s"):format(failure.file, tostring(failure.error)))
    end
    if isPlaced then
        mod.encounter = nil
        mod.shop = nil
        mod.map = not options.encounter and (options.map or mod.map) or nil
        beginOnEntering(G.Game)
    end
    local hasSave = not isPlaced and love.filesystem.getInfo("saves/" .. mod.id .. "/file_1.json")
    phase = "mod"
    Kristal.loadMod(mod.id, hasSave and 1 or nil)
end

local function chooseSettings(Kristal)
    local loadConfig = Kristal.loadConfig
    function Kristal.loadConfig(...)
        local config = loadConfig(...)
        if not love.filesystem.getInfo("settings.json") then
            config.fps = core.RATE
            config.autoWindowScale = false
            config.windowScale = 1
        end
        config.skipIntro = true
        config.discordRPC = false
        return config
    end
end

function core.onLoaded()
    local Kristal = G.Kristal
    if not (Kristal and Kristal.Loader and Kristal.States and Kristal.loadConfig) then
        native.refuseStart("Reprise can't start this Kristal. It knows versions from 0.7 on, and their forks.")
    end
    G.TARGET_MOD = nil
    G.AUTO_MOD_START = false
    chooseSettings(Kristal)

    -- An error ends the tick, so that the tools see it and the player can rewind.
    function Kristal.errorHandler(problem)
        local message = type(problem) == "table" and (problem.msg or problem.critical) or problem
        if phase == "mod" and options.map and G.Registry.map_data and G.Mod then
            local maps = setmetatable(core.copy(G.Registry.map_data), { __index = G.Registry.maps })
            requireKnown("map", options.map, maps)
        end
        core.fail(tostring(message) .. (G.COROUTINE_TRACEBACK and "\n" .. G.COROUTINE_TRACEBACK or ""), nil, 3)
    end

    -- The mod starts where the main menu would first have.
    local name = Kristal.States.MainMenu and "MainMenu" or "Menu"
    local menu = Kristal.States[name]
    Kristal.States[name] = {
        enter = function()
            Kristal.States[name] = menu
            loadMod()
        end,
    }
end

local function isOver(Game)
    if Game.state == "GAMEOVER" or not G.Mod then
        return true
    elseif options.wave then
        return not (Game.battle and Game.battle.state:find("^DEFENDING"))
    elseif options.map and not options.shop and not options.cutscene then
        return false
    end
    return not (Game.battle or Game.shop or Game.world and Game.world:hasCutscene())
end

local function noteOutcome(Game)
    local outcome, world, battle = native.outcome, Game.world, Game.battle
    local player = battle and battle.soul or world and world.player
    outcome.state = Game.state
    outcome.map = world and world.map and world.map.id
    outcome.battle = battle and battle.state
    outcome.x = player and player.x
    outcome.y = player and player.y
    outcome.money = Game.money
    outcome.tension = Game.tension
    local health, enemyHealth = 0, 0
    for i, member in ipairs(Game.party or {}) do
        health = health + i * ((tonumber(member.health) or 0) + 1000 * (tonumber(member.lw_health) or 0))
    end
    for i, enemy in ipairs(battle and battle.enemies or {}) do
        enemyHealth = enemyHealth + i * ((tonumber(enemy.health) or 0) + 1000 * (tonumber(enemy.mercy) or 0))
    end
    outcome.health = health
    outcome.enemies = enemyHealth
end

function core.onTick()
    local Game = G.Game
    if phase == "mod" and not G.MOD_LOADING and G.Kristal.Loader.waiting == 0 then
        -- A mod with a title of its own has not entered the game yet.
        if isPlaced then
            G.Kristal.setState(Game)
        else
            phase = "playing"
        end
    elseif phase == "intro" then
        introTicks = introTicks + 1
        if not Game.battle then
            native.refuseStart(("The encounter \"%s\" ended before its first turn."):format(options.encounter))
        elseif Game.battle.state == "ACTIONSELECT" or introTicks == MAX_INTRO_TICKS then
            phase = "playing"
            Game.battle:setState("DEFENDINGBEGIN", { options.wave })
        end
    end
    if phase == "playing" then
        noteOutcome(Game)
        if isPlaced and isOver(Game) then
            native.finish()
        end
    end
end

function core.isReady()
    return phase == "playing"
end
