-- Cutscene files in Celeste's manner. They run in a Lua state of their own, and these are their ways into this one.
local native, Engine = ...

local names = {}

function Engine.isScene(name) return names[name] end

function Engine.adoptScene(kind, script)
    if kind ~= "world_cutscenes" or not native.isScene(script.path) then return false end
    names[script.id] = true
    Registry.world_cutscenes[script.id] = function(cutscene, event)
        Game.lock_movement = false
        native.playScene(script.id, event)
        cutscene:after(native.stopScene)
        cutscene:wait(function() return not native.isScenePlaying() end)
    end
    return true
end

-- Such a file is told of every tick that the player spends in its area, which by default stays for the next time.
function Engine.watchScene(area, properties)
    local name = area.cutscene
    if not names[name or false] then return end
    local function tell(contact) return function(_, who) return who.is_player and native.touchScene(name, area, contact) end end
    area.once, area.onCollide, area.onExit = properties.once or false, tell("Stay"), tell("Leave")
    if native.isOnlyContact(name) then area.cutscene = nil end

    function area:onEnter(who)
        tell("Enter")(self, who)
        return Script.onEnter(self, who)
    end
end

local scenes = {}
Engine.scenes = scenes

function scenes.room() return Game.world.map.id end
function scenes.hasActor(name) return Registry.getActor(name) ~= nil end
function scenes.playersActor() return Game.world.player.actor.id end
function scenes.setFlag(name, value) Game:setFlag(name, value) end
function scenes.spawn(actor, x, y) return Game.world:spawnObject(Character(actor, x, y)) end
function scenes.pose(who, series) return series and who.sprite:set(series) or not series and who:resetSprite() end
function scenes.goTo(map, marker) Game.world:mapTransition(map, marker) end
function scenes.playSound(name) Assets.playSound(name) end

function scenes.getFlag(name)
    local value = Game:getFlag(name)
    return tonumber(value) or value and 1 or 0
end

function scenes.isCalled(thing, name)
    if not thing then return false end
    for _, own in pairs({ thing.data and thing.data.name, thing.data and thing.data.type, thing.actor and thing.actor.id, thing.id }) do
        if tostring(own):lower() == name:lower() then return true end
    end
end

function scenes.say(text, speaker, face)
    if speaker and not Registry.getActor(speaker) then Engine.warn("Dialog/English.txt: there is no actor called \"" .. speaker .. "\"") end
    Engine.say((text:gsub("%[color:%]", "[color:reset]")), { actor = speaker and Registry.getActor(speaker) and Registry.createActor(speaker), portrait = face })
end
