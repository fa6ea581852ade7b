-- WorldCutscene, and how the world starts one.
local native, Engine = ...

Engine.class("WorldCutscene", Cutscene)

function WorldCutscene:init(world, ...)
    self.world, self.getter, self.__place, self.choice, self.moving_objects = world, Registry.getWorldCutscene, "world", 0, {}
    local body = { n = select("#", ...) + 1, self:__find(...) }
    world:closeMenu()
    world.cutscene, Game.lock_movement = self, true
    Cutscene.init(self, unpack(body, 1, body.n))
end

function WorldCutscene:update()
    Engine.talk(self.__mouth, native.isTalking())
    if not native.isDialogueOpen() then self.textbox, self.choicebox = nil, nil end
    self.camera_target = self.world.camera.pan_target and { self.world.camera.pan_target.x, self.world.camera.pan_target.y }
    Cutscene.update(self)
end

-- It lasts until everything that it has set moving has arrived.
function WorldCutscene:canEnd()
    TableUtils.filterInPlace(self.moving_objects, function(object) return object.stage and object.active and (native.isSliding(object) or object.__path) end)
    return #self.moving_objects == 0 and not self.world.camera.pan_target
end

function WorldCutscene:onEnd()
    if self.world.cutscene == self then self.world.cutscene, Game.lock_movement = nil, false end
    self:closeText()
    self:hideShop()
    Cutscene.onEnd(self)
end

function World:hasCutscene() return self.cutscene ~= nil and not self.cutscene.ended end
function Engine.hasCutscene() return Game.world:hasCutscene() end

function World:startCutscene(group, ...)
    if self:hasCutscene() then error("the cutscene \"" .. tostring(group) .. "\" can't start while \"" .. self.cutscene.id .. "\" is playing", 2) end
    return WorldCutscene(self, group, ...)
end

function World:stopCutscene()
    local cutscene = self.cutscene or error("there is no cutscene to stop", 2)
    cutscene:endCutscene()
    if coroutine.running() == cutscene.coroutine then coroutine.yield() end
end

function Engine.dropCutscene()
    if Game.world:hasCutscene() then Game.world.cutscene:after(nil, true):endCutscene() end
end

function World:showText(text, after)
    return self:startCutscene(function(cutscene)
        for _, line in ipairs(type(text) == "table" and text or { text }) do cutscene:text(line) end
        if after then after(cutscene) end
    end)
end

for name in ("getCharacter getEvent getEvents spawnNPC detachFollowers loadMap"):gmatch("%S+") do
    WorldCutscene[name] = function(self, ...) return self.world[name](self.world, ...) end
end

for name, isLocked in pairs({ disableMovement = true, enableMovement = false }) do
    WorldCutscene[name] = function() Game.lock_movement = isLocked end
end

local function characterOf(who)
    return type(who) == "table" and who or Game.world:getCharacter(who) or error(Engine.place() .. "there is no character called \"" .. tostring(who) .. "\"", 0)
end

function WorldCutscene:getMarker(name) return self.world.map:getMarker(name) end
function WorldCutscene:alignFollowers(...) self.world.player:alignFollowers(...) end
function WorldCutscene:interpolateFollowers() self.world.player:interpolateFollowers() end
function WorldCutscene:resetSprite(who) characterOf(who):resetSprite() end
function WorldCutscene:spin(who, speed) characterOf(who):spin(speed) end
function WorldCutscene:shakeCharacter(who, ...) return Engine.shaken(characterOf(who), ...) end
function WorldCutscene:detachCamera() self.world:setCameraAttached(false) end
function WorldCutscene:setTextboxTop(top) self.textbox_top = top end

function WorldCutscene:attachFollowers(speed)
    self.world:attachFollowers(speed)
    return function() return not TableUtils.some(self.world.followers, function(follower) return follower.returning end) end
end

function WorldCutscene:attachFollowersImmediate()
    self.world:attachFollowersImmediate()
    return Engine.finished
end

function WorldCutscene:resetSprites()
    for _, who in ipairs(self.world:getPlayerAndFollowers()) do who:resetSprite() end
end

function WorldCutscene:look(who, facing)
    if not facing then who, facing = self.world.player, who end
    characterOf(who):setFacing(facing or "down")
end

function WorldCutscene:setSprite(who, name, delay)
    characterOf(who):setSprite(name)
    if delay then characterOf(who):play(delay, true) end
end

function WorldCutscene:setAnimation(who, animation)
    local signal, done = Engine.latch()
    characterOf(who):setAnimation(animation, signal)
    return done
end

for _, name in ipairs({ "walkTo", "walkToSpeed", "slideTo", "slideToSpeed", "walkPath", "slidePath" }) do
    WorldCutscene[name] = function(self, who, ...)
        local object = characterOf(who)
        local move = name:find("Path") and object[name] or Engine.atMarker(object[name])
        move(object, ...)
        table.insert(self.moving_objects, object)
        return function() return not object.stage or not (native.isSliding(object) or object.__path) end
    end
end

function WorldCutscene:jumpTo(who, ...)
    local jumper = characterOf(who)
    jumper:jumpTo(...)
    return function() return not jumper.jumping end
end

function WorldCutscene:alert(who, ...)
    local startled = characterOf(who)
    return function() return not startled.alert_icon end, startled:alert(...)
end

function WorldCutscene:shakeCamera(...)
    local camera = self.world.camera
    camera:shake(...)
    return function() return camera.shake_x == 0 and camera.shake_y == 0 end
end

local function isStill() return not Game.world.camera.pan_target and not Game.world.camera.__pan end

-- The guide has no easing before the callback, and today's Kristal has.
for _, name in ipairs({ "panTo", "panToSpeed" }) do
    WorldCutscene[name] = function(self, target, ...)
        local camera, x, y, pace, ease, after = self.world.camera, target, ...
        if type(target) ~= "number" then
            target, pace, ease, after = target or camera:getTarget(), ...
            if isClass(target) then x, y = target:getRelativePos(target.width / 2, target.height / 2) else x, y = self:getMarker(target) end
        end
        if type(ease) == "function" then ease, after = nil, ease end
        if name == "panTo" then camera:panTo(x, y, pace, ease, after) else camera:panToSpeed(x, y, pace, after) end
        return isStill
    end
end

function WorldCutscene:attachCamera(time)
    local x, y = self.world.camera:getTargetPosition()
    return self:panTo(x, y, time or 0.8, function() self.world:setCameraAttached(true) end)
end

function WorldCutscene:attachCameraImmediate() self:attachCamera(0) end

function WorldCutscene:mapTransition(...)
    self.world:mapTransition(...)
    return function() return self.world.state ~= "FADING" end
end

for _, method in ipairs({ "fadeOut", "fadeIn" }) do
    WorldCutscene[method] = function(self, time, options)
        return Engine.fade(options and options.global and Game.fader or self.world.fader, method, time, options)
    end
end

local function speakerOf(who)
    local character = type(who) == "string" and Game.world:getCharacter(who) or isClass(who) and who:includes(Character) and who
    if character then return character.actor, character.sprite end
    return type(who) == "string" and Registry.createActor(who) or who
end

function WorldCutscene:setSpeaker(who, talks)
    self.textbox_actor, self.textbox_speaker = speakerOf(who)
    if talks == false then self.textbox_speaker = nil end
end

function WorldCutscene:closeText()
    Engine.talk(self.__mouth, false)
    self.textbox, self.choicebox, self.__mouth = nil, nil, nil
    native.closeDialogue()
end

local function isRead() return not native.isDialogueOpen() end

-- The box is the engine's, and this is as much of it as a script can reach.
local function show(self, text, options, done)
    self:closeText()
    local top = options.top
    if top == nil then top = self.textbox_top end
    if top ~= nil then native.dialogueAtTop(top) end
    local box = Engine.hollow("Textbox", {
        text = Engine.say(text, options),
        isDone = isRead, isTyping = native.isDialogueTyping, remove = function() self:closeText() end, advance = function() self:closeText() end,
        setText = function(_, new) show(self, new, TableUtils.merge(TableUtils.copy(options), { wait = false }), done) end,
    })
    self[options.choices and "choicebox" or "textbox"], self.__mouth = box, options.talk ~= false and options.mouth or nil
    if options.wait == false or (options.wait == nil and options.advance == false) then return done, box end
    return self:wait(done)
end

local function spoken(self, ...)
    local who, options = Engine.lineArguments(...)
    if who then options.actor, options.mouth = speakerOf(who) else options.actor, options.mouth = self.textbox_actor, self.textbox_speaker end
    return options
end

local function isAnswered(self)
    self = self or Game.world.cutscene
    self.choice = isRead() and native.answer() or self.choice
    return isRead(), self.choice
end

function WorldCutscene:text(text, ...) return show(self, text, spoken(self, ...), isRead) end
function WorldCutscene:choicer(choices, options) return show(self, "", TableUtils.merge({ choices = choices }, options or {}), isAnswered) end
function WorldCutscene:textChoicer(text, choices, ...) return show(self, text, TableUtils.merge(spoken(self, ...), { choices = choices }), isAnswered) end

function WorldCutscene:startEncounter(encounter, transition, enemy, options)
    Game:encounter(encounter, transition, enemy)
    local started = Game.battle.encounter
    if options and options.on_start then options.on_start() end
    local function isOver() return Game.battle == nil, started end
    if options and options.wait == false then return isOver, started end
    return self:wait(isOver)
end

function WorldCutscene:showShop()
    self:hideShop()
    self.shopbox = self.world:spawnObject(UIBox(452, 226, 146, 60), "textbox")
    self.shopbox:setParallax(0)
    self.shopbox:addChild(Text(Game.money .. " " .. Game:getConfig("darkCurrencyShort") .. "\nRoom: " .. Game.inventory:getFreeSpace("items", false)))
end

function WorldCutscene:hideShop()
    if self.shopbox then self.shopbox:remove() end
    self.shopbox = nil
end
