-- The functions and objects that a cutscene's file can name.
local native, Runtime = ...

local vector, entity, await, routine = Runtime.vector, Runtime.entity, Runtime.await, Runtime.routine

-- A camera offset of 1 is this many pixels.
local OFFSET = vector(48, 32)

local helpers = { vector2 = vector, csharpVector2 = Runtime.Vector2 }
Runtime.helpers = helpers

local function player() return native.player() or error("there is no player, because the party is on no map", 3) end
local function isRead() return not native.isSaying() end

function helpers.log(...) print(...) end
function helpers.wait(seconds) await("wait", seconds) end
function helpers.say(key) await("say", routine(function() native.say(key) end, isRead)) end
function helpers.getFlag(name) return native.flag(name) ~= 0 end
function helpers.setFlag(name, value) native.setFlag(name, value == nil or value) end
function helpers.getCounter(name) return native.flag(name) end
helpers.setCounter = helpers.setFlag
function helpers.disableMovement() native.lock(true) end
function helpers.enableMovement() native.lock(false) end
function helpers.playSound(name) native.sound(name) end
function helpers.playMusic(name) native.music(name) end
-- Celeste's own enums that its recipes use. A member is its name.
local STRENGTHS = { Light = 0.15, Medium = 0.4, Strong = 1, Climb = 0.05 }
local ENUMS = {
    ["Celeste.RumbleStrength"] = STRENGTHS,
    ["Celeste.RumbleLength"] = { Short = true, Medium = true, Long = true, FullSecond = true, TwoSeconds = true },
    ["Celeste.MoveBlock.Directions"] = { Left = true, Right = true, Up = true, Down = true },
    ["Celeste.Facings"] = { Left = true, Right = true },
}

function helpers.rumble(strength) native.rumble(STRENGTHS[strength] or strength or 0.5) end
helpers.Input = { Rumble = helpers.rumble }
helpers.Audio = { Play = helpers.playSound, SetMusic = helpers.playMusic }
function helpers.getCameraOffset() return vector(native.cameraOffset()) / OFFSET end
function helpers.getMarker(name) return vector(native.marker(name) or error("there is no marker called \"" .. name .. "\"", 2), select(2, native.marker(name))) end
function helpers.teleport(x, y) entity(player()).Position = vector(x, y) end
function helpers.getEntity(name) return entity((native.entities(name))) end
function helpers.spawn(actor, position) return entity(native.spawn(actor, position.X, position.Y)) end
function helpers.getEnum(name, member)
    if not ENUMS[name] then return Runtime.type(name)[member] end
    if not ENUMS[name][member] then error(name .. " has no member called \"" .. tostring(member) .. "\"", 2) end
    return member
end
function helpers.jump(time) native.jump(player(), 32, time or 0.5) end
function helpers.endCutscene() await("endCutscene", routine(Runtime.endEarly, function() return false end)) end

function helpers.choice(...)
    local answers = { ... }
    await("choice", routine(function() native.ask(unpack(answers)) end, isRead))
    return native.answer()
end

function helpers.changeRoom(map, marker)
    await("changeRoom", routine(function() native.goTo(map, marker or "spawn") end, function() return not native.isLeaving() end))
end

function helpers.getEntities(name)
    local all = { native.entities(name) }
    for index, node in ipairs(all) do all[index] = entity(node) end
    return all
end

function helpers.setCameraOffset(x, y)
    local offset = (type(x) == "table" and x or vector(x, y or helpers.getCameraOffset().Y)) * OFFSET
    native.cameraOffset(offset.X, offset.Y)
end

for name, speed in pairs({ walk = 4, run = 8 }) do
    local function go(x, backwards, pace)
        local from = entity(player()).Position
        return Runtime.walk(player(), type(x) == "table" and x or vector(x, from.Y), speed * (pace or 1), backwards)
    end
    helpers[name .. "To"] = function(...) await(name .. "To", go(...)) end
    helpers[name] = function(x, ...) await(name, go(type(x) == "table" and entity(player()).Position + x or entity(player()).X + x, ...)) end
end

local function zoom(amount, time, point)
    return routine(function() native.zoomTo(amount, time, point and point.X, point and point.Y) end, function() return not native.isZooming() end, native.stopZoom)
end

local level = setmetatable({}, {
    __index = function(_, name)
        if name == "Zoom" then return native.zoom() end
        if name == "Name" then return native.room() end
        error("the room has no member called \"" .. tostring(name) .. "\"", 2)
    end,
})

function level:ZoomTo(point, amount, time) return zoom(amount, time, point) end
function level:ZoomBack(time) return zoom(1, time) end
function level:ZoomSnap(point, amount) native.zoomTo(amount, 0, point.X, point.Y) end
function level:ResetZoom() native.zoomTo(1, 0) end
function level:Shake(time) native.shake(time or 0.3) end
function level:GetSpawnPoint() return helpers.getMarker("spawn") end
function level:Remove(other) other:RemoveSelf() end

-- What spawn makes is in the room already.
function level:Add(other) return not Runtime.realise(other) and rawget(other, "__inner") and Runtime.attach(other) end

-- The screen can't ripple, so a burst shakes it for a moment.
level.Displacement = { AddBurst = function() native.shake(0.1) end }
level.ZoomAcross = level.ZoomTo

function helpers.getLevel() return level end
helpers.getRoom, helpers.helpers, helpers.engine = helpers.getLevel, helpers, { Scene = level }
helpers.celesteMod = { LuaCutscenes = { LuaHelper = { LuaCoroutineToIEnumerator = Runtime.thread } } }

helpers.NPC = Runtime.plan
helpers.SpriteBank = { Create = function(_, actor) return Runtime.bankSprite(actor) end }
helpers.celeste = {
    NPC = helpers.NPC, Input = helpers.Input, Audio = helpers.Audio, GFX = { SpriteBank = helpers.SpriteBank },
    BadelineDummy = function(position) return entity(native.spawn("badeline", position.X, position.Y, true)) end,
}

local BUILT_IN = { monocle = { Coroutine = Runtime.Coroutine, Calc = Runtime.type("monocle.calc") }, ["microsoft.xna.framework.vector2"] = Runtime.Vector2 }
BUILT_IN.celeste = helpers.celeste
for name, member in pairs(helpers.celeste) do BUILT_IN["celeste." .. name:lower()] = member end

function Runtime.builtIn(name) return BUILT_IN[name:lower()] end
