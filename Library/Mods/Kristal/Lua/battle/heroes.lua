-- PartyBattler. Its figures are the scripts' to work out, and the engine shows what becomes of them.
local native, Engine = ...

local SWOON_HEALTH = -999
local HURT_TIME = 0.5

local function placeOf(battler) return TableUtils.getIndex(Game.battle.party, battler) end

-- It follows the health, except that a script may say otherwise until that next changes.
local function isDown(battler)
    local health = battler.chara:getHealth()
    if battler.__decreedAt == health then return battler.__decree end
    battler.__decreedAt = nil
    return health <= 0
end

local function decree(battler, down)
    battler.__decree = down or false
    battler.__decreedAt = battler.chara:getHealth()
    battler.__wasDown = battler.__decree
end

Engine.class("PartyBattler", Battler, "hero", {
    is_down = isDown,
    defending = function(self) return self.action ~= nil and self.action.action == "DEFEND" end,
    action = function(self) return Game.battle.character_actions[placeOf(self)] end,
}, {
    is_down = decree,
})

function PartyBattler:init(chara, x, y)
    self.chara = chara
    self.sleeping = false
    self.hurting = false
    self.targeted = false
    self.__wasDown = self.is_down
    Battler.init(self, x, y)
    self:setActor(chara:getActor())
    self:setAnimation("battle/idle")
end

function PartyBattler:update()
    for _, item in ipairs(self.chara:getEquipment()) do item:onBattleUpdate(self) end
    if self.hurting then
        self.__hurtTime = (self.__hurtTime or 0) - DT
        self.hurting = self.__hurtTime > 0
    end
    Battler.update(self)
end

-- Tells the engine the figures, before it needs them.
function Engine.report(battler, health)
    local chara = battler.chara
    local most, attack, defense = chara:getStat("health"), chara:getStat("attack"), chara:getStat("defense")
    health = health or (battler.is_down and math.min(0, chara:getHealth()) or math.max(1, chara:getHealth()))
    native.setFigures(battler, health, most, attack, defense)
end

function PartyBattler:statusMessage(...) return Battler.statusMessage(self, 0, self.height / 2, ...) end
function PartyBattler:getElementReduction() return 1 end

function PartyBattler:calculateDamage(amount)
    return native.damageTaken(amount, self.chara:getStat("defense"), self.chara:getStat("health"))
end

local function soften(battler, amount, hitsAll)
    amount = battler:calculateDamage(amount)
    if battler.defending then amount = math.ceil(hitsAll and amount * 3 / 4 or amount * 2 / 3) end
    return math.ceil(amount * battler:getElementReduction(0))
end

function PartyBattler:hurt(amount, exact, _, options)
    local hitsAll, swoons = options and options.all or false, options and options.swoon
    if not exact then amount = soften(self, amount, hitsAll) end
    for _, item in ipairs(self.chara:getEquipment()) do
        amount = item:onBattleDamage(amount, swoons, hitsAll) or amount
    end
    amount = Rollback.assists.absorb(amount)
    if hitsAll then self:removeHealthBroken(amount, swoons) else self:removeHealth(amount, swoons) end
    if not self.is_down and not self.defending then
        self:setSleeping(false)
        self.hurting = true
        self.__hurtTime = HURT_TIME
    end

    -- The engine shows the blow, from a health that makes it end the same way.
    Engine.report(self, self.is_down and 0 or self.chara:getHealth() + amount)
    native.hurt(self, amount, hitsAll, true)
    Engine.report(self)
    Game.battle:shakeCamera(4)
end

-- A blow that fells someone leaves them half of a whole health below nothing.
local function take(battler, amount, swoons, whole)
    local left = battler.chara:getHealth() - amount
    if left <= 0 then left = swoons and SWOON_HEALTH or MathUtils.round(-whole / 2) end
    battler.chara:setHealth(left)
    battler:checkHealth(swoons)
end

function PartyBattler:removeHealth(amount, swoons)
    amount = Rollback.assists.absorb(amount)
    if not self.is_down then return take(self, amount, swoons, self.chara:getStat("health")) end
    self.chara:setHealth(self.chara:getHealth() - MathUtils.round(amount / 4))
end

-- A blow at the whole party goes by its leader's health.
function PartyBattler:removeHealthBroken(amount, swoons)
    take(self, Rollback.assists.absorb(amount), swoons, Game.party[1]:getStat("health"))
end

function PartyBattler:heal(amount)
    amount = math.floor(amount)
    Engine.report(self)
    native.heal(self, amount)
    self.chara:heal(amount, false)
    self:checkHealth()
    Engine.report(self)
end

function PartyBattler:checkHealth(swoons)
    if self.is_down == self.__wasDown then return end
    self.__wasDown = self.is_down
    if not self.is_down then return self:revive() end
    if swoons then self:swoon() else self:down() end
end

local function fall(battler, swoons)
    battler.is_down = true
    battler.__hasSwooned = swoons
    battler.sleeping = false
    battler.hurting = false
    Engine.strike(battler, "down")
end

function PartyBattler:down() fall(self, false) end
function PartyBattler:swoon() fall(self, true) end

function PartyBattler:revive()
    self.is_down = false
    Engine.strike(self, "idle")
end

function PartyBattler:isActive() return not self.is_down and not self.sleeping end
function PartyBattler:canTarget() return not self.is_down end
function PartyBattler:isTargeted() return self.targeted end
function PartyBattler:setActSprite(...) self:setCustomSprite(...) end
function PartyBattler:getHeadIcon() return self.action and self.action.action:lower() or "head" end
Engine.unasked(PartyBattler, "PartyBattler:", "getHeadIcon")

function PartyBattler:setSleeping(isAsleep)
    isAsleep = isAsleep and not self.is_down or false
    if isAsleep == self.sleeping then return end
    self.sleeping = isAsleep
    Engine.strike(self, "idle")
    Engine.excuseIfAsleep(self)
end

-- The engine's menu passes over someone who is helping another, and so too over a sleeper.
function Engine.excuseIfAsleep(battler)
    local place = battler.sleeping and placeOf(battler)
    if place then native.excuse(place) end
end

function PartyBattler:showTarget()
    if self.target_sprite or not Game:getConfig("targetSystem") then return end
    self.target_sprite = self:addChild(Sprite("ui/battle/chartarget"))
    self.target_sprite:play(1 / 3)
end

function PartyBattler:hideTarget()
    if self.target_sprite then self.target_sprite:remove() end
    self.target_sprite = nil
end

-- The animations for each of the engine's poses, of which the first that the actor has is shown.
local POSES = {
    down = { "defeat" }, swooned = { "swooned", "defeat" },
    defend = { "defend", "defend_ready" }, asleep = { "sleep", "defeat" },
}

function Engine.strike(battler, pose)
    if battler.sleeping then pose = "asleep" end
    if pose == "down" and battler.__hasSwooned then pose = "swooned" end
    if pose == "idle" and Engine.holdsPose(battler) then return end
    for _, name in ipairs(POSES[pose] or { pose }) do
        if battler:setAnimation("battle/" .. name) then return end
    end
end
