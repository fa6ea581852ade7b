-- Cutscene and BattleCutscene.
local native, Engine = ...

Engine.class("Cutscene")

function Cutscene:init(body, ...)
    self.wait_timer, self.paused, self.ended, self.during_stack = 0, false, false, {}
    self.coroutine = coroutine.create(body)
    self:resume(self, ...)
end

function Cutscene:resume(...)
    self.paused, self.wait_func = false, nil
    Engine.resume(self.coroutine, ...)
end

function Cutscene:wait(wait)
    if type(wait) == "function" then self.wait_func = wait else self.wait_timer = wait or 0 end
    return coroutine.yield()
end

function Cutscene:pause()
    self.paused = true
    return coroutine.yield()
end

function Cutscene:during(action, replace)
    if replace then self.during_stack = {} end
    table.insert(self.during_stack, action)
end

function Cutscene:after(action, replace)
    local before = not replace and self.finished_callback
    self.finished_callback = not before and action or function(...)
        before(...)
        action(...)
    end
    if self.ended and action then action(self) end
    return self
end

local function resumeIf(self, ready, ...)
    if ready then self:resume(...) end
end

function Cutscene:update()
    self.wait_timer = math.max(0, self.wait_timer - DT)
    if self.paused then return end
    for _, action in ipairs(TableUtils.copy(self.during_stack)) do
        if action() == false then TableUtils.removeValue(self.during_stack, action) end
    end
    if self.ended then return end
    if coroutine.status(self.coroutine) == "dead" then
        self:endCutscene()
    elseif self.wait_timer == 0 then
        if self.wait_func then resumeIf(self, self.wait_func(self)) else self:resume() end
    end
end

function Cutscene:endCutscene()
    self.ended = true
    self:onEnd()
end

function Cutscene:onEnd()
    if self.finished_callback then self.finished_callback(self) end
end

function Cutscene:playSound(...)
    Assets.playSound(...)
    return function() return true end
end

-- Returns the function that a cutscene's name stands for, and then its arguments.
local function find(group, id, ...)
    if type(group) == "function" then return group, id, ... end
    local file, entry = tostring(group):match("^([^.]*)%.(.*)$")
    local body, isGrouped = Registry.getBattleCutscene(file or group, entry or id)
    if type(body) ~= "function" then error("there is no battle cutscene called \"" .. tostring(group) .. (isGrouped and not file and "." .. tostring(id) or "") .. "\"", 0) end
    if isGrouped and not file then return body, ... end
    return body, id, ...
end

local function run(self, body, ...) return body(self, ...) end

Engine.class("BattleCutscene", Cutscene)

function BattleCutscene:init(...)
    self.last_battle_state, self.changed_sprite, self.id = Game.battle.state, {}, tostring((...))
    Game.battle:setState("CUTSCENE")
    Cutscene.init(self, find(...))
end

function BattleCutscene:gotoCutscene(...) return run(self, find(...)) end

function BattleCutscene:onEnd()
    if Game.battle.cutscene == self then Game.battle.cutscene = nil end
    self:closeText()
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

local function finished() return true end

local function finish(self, options, done)
    if options.wait == false then return done, Engine.hollow("Textbox", { isDone = done }) end
    return self:wait(done)
end

function BattleCutscene:getCharacter(id) return battlerOf(id) end
function BattleCutscene:getEnemies(id) return TableUtils.filter(Game.battle.enemies, function(enemy) return enemy.id == id end) end
function BattleCutscene:getUser() return Game.battle.party[Game.battle:getCurrentAction().character_id] end
function BattleCutscene:getTarget() return Game.battle:getCurrentAction().target end
function BattleCutscene:setSpeaker(who) self.textbox_actor = actorOf(who) end
function BattleCutscene:closeText() native.closeDialogue() end
function BattleCutscene:alert(who, ...) return battlerOf(who):alert(...), finished end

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

local function latch()
    local done = false
    return function() done = true end, function() return done end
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

local function shake(object, ...)
    object:shake(...)
    return function() return object.graphics.shake_x == 0 and object.graphics.shake_y == 0 end
end

function BattleCutscene:shakeCharacter(who, ...) return shake(battlerOf(who), ...) end
function BattleCutscene:shakeCamera(...) return shake(Game.battle, ...) end

for _, method in ipairs({ "fadeOut", "fadeIn" }) do
    BattleCutscene[method] = function(_, time, options)
        local signal, done = latch()
        Game.fader[method](Game.fader, signal, TableUtils.merge({ speed = time }, options or {}))
        if options and options.music then Game.battle.music:fade(method == "fadeIn" and 1 or 0, tonumber(options.music) or time) end
        return done
    end
end

local function isRead() return not native.isDialogueOpen() end

function BattleCutscene:text(text, portrait, who, options)
    if type(portrait) == "table" then portrait, who, options = nil, nil, portrait end
    if type(who) == "table" and not isClass(who) then who, options = nil, who end
    options = TableUtils.merge({ portrait = portrait, actor = who and actorOf(who) or self.textbox_actor }, options or {})
    self:closeText()
    Engine.say(text, options)
    return finish(self, options, isRead)
end

function BattleCutscene:choicer(choices, options)
    self:closeText()
    Engine.say("", { choices = choices })
    return finish(self, options or {}, function() return isRead(), native.answer() end)
end

function BattleCutscene:battlerText(who, text, options)
    local speakers = type(who) == "string" and TableUtils.merge(self:getEnemies(who), { Game.battle:getPartyBattler(who) }) or isClass(who) and { who } or who
    for _, battler in ipairs(speakers) do battler:spawnSpeechBubble(text, options) end
    if options and (options.x or options.y or options.right or options.advance == false) then Engine.lack("a speech bubble's x, y, right or advance option") end
    Game.battle.__patient = not (options and options.auto)
    return finish(self, options or {}, function() return not Game.battle.__speaking end)
end

BattleCutscene.enemyText = BattleCutscene.battlerText
