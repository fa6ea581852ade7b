-- Stands in for Kristal, with just the names that the launcher uses. Its wave lasts ten ticks.
local ffi = require("ffi")
print("discord", (pcall(ffi.load, "discord-rpc")), ffi.os)

local Kristal = { Loader = { waiting = 0 }, Mods = {}, States = { MainMenu = {} } }
local Game = { party = { { health = 90 } } }
rawset(_G, "Kristal", Kristal)
rawset(_G, "Game", Game)
rawset(_G, "Registry", { encounters = { post = {} }, waves = { rain = {}, broken = {} }, shops = {} })

function Kristal.loadConfig()
    return { fps = 30 }
end

function Kristal.Mods.getMods()
    local folders = love.filesystem.getDirectoryItems("mods")
    print("mods", unpack(folders))
    return { { id = folders[1], map = "hall" } }
end

function Kristal.loadMod(id, save)
    print("load", id, save)
    rawset(_G, "Mod", {})
    Game:enter()
end

function Game:enter()
    self.state = "OVERWORLD"
end

function Game:encounter()
    self.battle = { state = "TRANSITION", ticks = 0 }
    function self.battle.setState(battle, state, waves)
        battle.state = state
        battle.wave = waves[1]
        battle.ticks = 0
    end
end

local function updateBattle(battle)
    battle.ticks = battle.ticks + 1
    if battle.wave == "broken" then
        error("the wave broke")
    elseif battle.ticks == 10 then
        battle.state = "ACTIONSELECT"
    end
end

function love.load()
    print("fps", Kristal.loadConfig().fps)
end

function love.update()
    if not Game.state then
        Kristal.States.MainMenu:enter()
    elseif Game.battle then
        xpcall(updateBattle, Kristal.errorHandler, Game.battle)
    end
end
