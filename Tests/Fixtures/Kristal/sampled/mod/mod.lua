-- Each map has its own probes. Those of the yard and the lawn each try one member, drawn at random from those that the
-- compatibility table says work. Those of the field try whole rules.
local function word(value)
    if type(value) == "number" then return (("%.3f"):format(value):gsub("^%-0.000$", "0.000")) end
    if type(value) == "table" or type(value) == "function" then return type(value) end
    return (tostring(value):gsub("%s", "_"))
end

function Mod.probe(file, ...)
    for _, probe in ipairs(modRequire("probes." .. Game.world.map.id .. "." .. file)) do
        local function say(...)
            local words = { "@", probe[1] }
            for index = 1, select("#", ...) do table.insert(words, word((select(index, ...)))) end
            print(table.concat(words, " "))
        end
        local isWell, message = pcall(probe[2], say, ...)
        if not isWell then
            say("error")
            print(message)
        end
    end
end

function Mod:postInit()
    Game.world:startCutscene(function(scene)
        scene:wait(0.1)
        Mod.probe("data")
        Mod.probe("world", scene)
        scene:startEncounter("pair", false)
    end)
end
