-- BattleCutscene.
local native, Engine = ...

Engine.class("BattleCutscene", Cutscene)

function BattleCutscene:init(...)
    self.last_battle_state, self.changed_sprite, self.getter, self.__place = Game.battle.state, {}, Registry.getBattleCutscene, "battle"
    Game.battle:setState("CUTSCENE")
    Cutscene.init(self, self:__find(...))
end

function BattleCutscene:onEnd()
    if Game.battle.cutscene == self then Game.battle.cutscene = nil end
    self:closeText()
    for _, bubble in ipairs(self.__heldBubbles or {}) do bubble:remove() end
    self:resetSprites()
    if self.finished_callback then self.finished_callback(self) else Game.battle:setState(self.last_battle_state, "CUTSCENE") end
end

local function battlerOf(who)
    return type(who) ~= "string" and who or Game.battle:getPartyBattler(who) or Game.battle:getEnemyBattler(who)
end

local function actorOf(who)
    local battler = battlerOf(who)
    if battler then return battler.actor or battler end
    return type(who) == "string" and Registry.createActor(who) or nil
end

local finished, latch, shake = Engine.finished, Engine.latch, Engine.shaken

local function finish(self, options, done, shown)
    if options.wait == false or (options.wait == nil and options.advance == false) then return done, shown or Engine.hollow("Textbox", { isDone = done }) end
    return self:wait(done)
end

function BattleCutscene:getCharacter(id) return battlerOf(id) end
function BattleCutscene:getEnemies(id) return TableUtils.filter(Game.battle.enemies, function(enemy) return enemy.id == id end) end
function BattleCutscene:setSpeaker(who) self.textbox_actor = actorOf(who) end
function BattleCutscene:closeText() native.closeDialogue() end
function BattleCutscene:alert(who, ...) return battlerOf(who):alert(...), finished end

local function action() return Game.battle:getCurrentAction() end
function BattleCutscene.getTarget() return action().target end
function BattleCutscene.getUser() return Game.battle.party[action().character_id] end

function BattleCutscene:resetSprites()
    for battler in pairs(self.changed_sprite) do battler:toggleOverlay(false) end
    self.changed_sprite = {}
end

local function overlayOf(self, who)
    local battler = battlerOf(who)
    battler:toggleOverlay(true)
    self.changed_sprite[battler] = true
    return battler:getActiveSprite()
end

function BattleCutscene:setSprite(who, name, delay)
    local sprite = overlayOf(self, who)
    sprite:setSprite(name)
    if delay then sprite:play(delay, true) end
end

function BattleCutscene:setAnimation(who, animation)
    local signal, done = latch()
    overlayOf(self, who):setAnimation(animation, signal)
    return done
end

function BattleCutscene:slideTo(who, x, y, time, ease)
    local signal, done = latch()
    battlerOf(who):slideTo(x, y, time, ease, signal)
    return done
end

function BattleCutscene:slideToSpeed(who, x, y, speed)
    local signal, done = latch()
    battlerOf(who):slideToSpeed(x, y, speed, signal)
    return done
end

BattleCutscene.moveTo = BattleCutscene.slideToSpeed

function BattleCutscene:shakeCharacter(who, ...) return shake(battlerOf(who), ...) end
function BattleCutscene:shakeCamera(...)
    local camera = Game.battle.camera
    camera:shake(...)
    return function() return camera.shake_x == 0 and camera.shake_y == 0 end
end

for _, method in ipairs({ "fadeOut", "fadeIn" }) do
    BattleCutscene[method] = function(_, time, options) return Engine.fade(Game.fader, method, time, options) end
end

local function isRead() return not native.isDialogueOpen() end

function BattleCutscene:text(text, portrait, who, options)
    who, options = Engine.lineArguments(portrait, who, options)
    options.actor = who and actorOf(who) or self.textbox_actor
    self:closeText()
    Engine.say(text, options)
    return finish(self, options, isRead)
end

function BattleCutscene:choicer(choices, options)
    self:closeText()
    Engine.say("", { choices = choices })
    return finish(self, options or {}, function()
        self.choice = isRead() and native.answer() or self.choice
        return isRead(), self.choice
    end)
end

function BattleCutscene:battlerText(who, text, options)
    local speakers = type(who) == "string" and TableUtils.merge(self:getEnemies(who), { Game.battle:getPartyBattler(who) }) or isClass(who) and { who } or who
    local bubbles = {}
    options = options or {}
    for index, battler in ipairs(speakers) do
        local bubble = battler:spawnSpeechBubble(text, options)
        if options.x or options.y then bubble:setPosition(battler.x + (options.x or bubble.x - battler.x), battler.y + (options.y or bubble.y - battler.y)) end
        bubble:setAuto(options.auto)
        bubble:setAdvance(options.advance ~= false)
        bubble:setSkippable(options.skip ~= false)
        bubbles[index] = bubble
    end
    if options.advance == false then self.__heldBubbles = TableUtils.merge(self.__heldBubbles or {}, bubbles) end
    local function isSaid() return TableUtils.every(bubbles, function(bubble) return bubble:isDone() or not bubble.parent end) end
    return finish(self, options, isSaid, bubbles)
end

BattleCutscene.enemyText = BattleCutscene.battlerText
