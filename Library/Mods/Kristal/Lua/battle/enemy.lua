-- EnemyBattler.
local native, Engine = ...

Engine.class("EnemyBattler", Battler, "enemy")
Engine.unheeded(EnemyBattler, "EnemyBattler.", { disable_mercy = false })
EnemyBattler.auto_spare = false

function EnemyBattler:init(actor, useOverlay)
    Battler.init(self)
    self.name, self.check, self.comment = "Enemy", "", ""
    self.max_health, self.health, self.attack, self.defense, self.money, self.experience = 100, 100, 1, 0, 0, 0
    self.spare_points, self.tired_percentage, self.low_health_percentage, self.graze_tension = 0, 0.5, 0.5, 1.6
    self.temporary_mercy, self.dmg_sprites, self.dmg_sprite_offset = 0, {}, { 0, 0 }
    self.exit_on_defeat, self.can_freeze, self.selectable, self.defeated, self.current_target = true, true, true, false, "ANY"
    self.waves, self.text, self.dialogue, self.icons = {}, {}, {}, {}
    self.acts = { { name = "Check", description = "", party = {} } }
    if actor then self:setActor(actor, useOverlay) end
end

Engine.accessors(EnemyBattler, { getGrazeTension = "graze_tension" })
Engine.callbacks(EnemyBattler, "onCheck onShortAct onTurnStart onTurnEnd onDodge getDamageSound")
Engine.skip(EnemyBattler, "EnemyBattler:", "addTemporaryMercy getNameColors getHealthDisplay getMercyDisplay isRecruitable")
Engine.flags(EnemyBattler, "enemy")

local function register(self, short, character, name, description, party, tp, highlight, icons)
    if party == "all" then
        party = {}
        for index, chara in ipairs(Game.party) do party[index] = chara.id end
    end
    local act = {
        character = character, name = name, description = description, party = type(party) == "string" and { party } or party,
        tp = tp or 0, highlight = highlight, short = short, icons = icons,
    }
    table.insert(self.acts, act)
    return act
end

function EnemyBattler:registerAct(...) return register(self, false, nil, ...) end
function EnemyBattler:registerShortAct(...) return register(self, true, nil, ...) end
function EnemyBattler:registerActFor(...) return register(self, false, ...) end
function EnemyBattler:registerShortActFor(...) return register(self, true, ...) end
function EnemyBattler:getAct(name) return TableUtils.filter(self.acts, function(act) return act.name == name end)[1] end
function EnemyBattler:removeAct(name) TableUtils.removeValue(self.acts, self:getAct(name)) end
function EnemyBattler:isXActionShort() return false end
function EnemyBattler:getXAction() return "Standard" end

function EnemyBattler:getCheckText()
    local heading = "* " .. self.name:upper() .. " - "
    if type(self.check) ~= "table" then return heading .. self.check end
    local lines = {}
    for index, line in ipairs(self.check) do lines[index] = (index == 1 and heading or "* ") .. line end
    return lines
end

-- The engine has posed whoever acts, and those who help join in.
function EnemyBattler:onActStart()
    local action = Game.battle:getCurrentAction()
    for _, id in ipairs(action and action.party or {}) do
        local helper = Game.battle:getPartyBattler(id)
        Engine.afterPose(helper, "battle/act", function() Engine.strike(helper, "idle") end)
    end
end

function EnemyBattler:onAct(battler, name)
    if name ~= "Check" then return end
    self:onCheck(battler)
    return self:getCheckText(battler)
end

function EnemyBattler:statusMessage(...) return Battler.statusMessage(self, self.width / 2, self.height / 2, ...) end
function EnemyBattler:canSpare() return self.mercy >= 100 end
function EnemyBattler:onSpareable() self:setAnimation("spared") end
function EnemyBattler:onSpared() self:setAnimation("spared") end
function EnemyBattler:mercyFlash(color) self:flash(nil, nil, nil, nil, color or COLORS.yellow) end

function EnemyBattler:addMercy(amount)
    native.addMercy(self, amount)
    if not self:canSpare() then return end
    self:onSpareable()
    if self.auto_spare then self:spare(false) end
end

function EnemyBattler:setTired(tired)
    self.tired, self.comment = tired, tired and "(Tired)" or ""
end

function EnemyBattler:onMercy()
    local spared = self:canSpare()
    if spared then self:spare() else self:addMercy(self.spare_points) end
    return spared
end

function EnemyBattler:getSpareText(battler, spared)
    local offer = "* " .. battler.chara:getName() .. " spared " .. self.name
    return offer .. (spared and "!" or "...\n* It takes [color:yellow]full mercy[color:reset] to end this.")
end

function EnemyBattler:spare(pacified)
    if self.exit_on_defeat then
        native.leave(self, true)
        Engine.fadeOver(self, 0, 0.5, self.remove)
        self:defeat(pacified and "PACIFIED" or "SPARED", false)
    end
    self:onSpared()
end

function EnemyBattler:getAttackTension(points) return points / (Game.battle:hasReducedTension() and 65 or 25) end

function EnemyBattler:getAttackDamage(damage, battler, points)
    return damage > 0 and damage or points * battler.chara:getStat("attack") / 20 - 3 * self.defense
end

-- The engine has a sound and a slash of its own for Kristal's, so only a mod's own are played.
local function showBlow(enemy, battler, points, lands)
    local source = battler.chara:getWeapon() or battler.chara
    local sound, picture = source:getAttackSound(battler, enemy, points), source:getAttackSprite(battler, enemy, points)
    if sound and sound ~= "laz_c" then Assets.stopAndPlaySound(sound, 1, source:getAttackPitch(battler, enemy, points)) end
    if not lands then return end
    if not picture or (picture:find("^effects/attack/") and not native.hasDefaults()) then return native.slash(enemy, battler) end
    local slash = Game.battle:addChild(Sprite(picture, enemy:getRelativePos(enemy.width / 2, enemy.height / 2)))
    slash:move(unpack(enemy.dmg_sprite_offset))
    slash:setOrigin(0.5, 0.5)
    slash:setScale(2)
    slash.layer = enemy.layer + 0.01
    slash:play(1 / 15, false, slash.remove)
end

function Engine.takeBlow(enemy, battler, points)
    local damage = math.max(0, MathUtils.round(enemy:getAttackDamage(0, battler, points)))
    if damage > 0 then
        Game:giveTension(MathUtils.round(enemy:getAttackTension(points)))
        Assets.playSound(enemy:getDamageSound() or "damage")
    end
    showBlow(enemy, battler, points, damage > 0)
    enemy:hurt(damage, battler, nil, nil, nil, points > 0)
    if damage > 0 then battler.chara:onAttackHit(enemy, damage) end
    for _, item in ipairs(battler.chara:getEquipment()) do item:onAttackHit(battler, enemy, damage) end
end

function EnemyBattler:hurt(amount, battler, onDefeat, color, showStatus, attacked)
    if showStatus ~= false then
        self:statusMessage(amount > 0 and "damage" or "msg", amount > 0 and amount or "miss", color or (battler and { battler.chara:getDamageColor() }))
    end
    if amount <= 0 then return self:onDodge(battler, attacked) end
    self.health, self.hurt_timer = self.health - amount, 1
    self:onHurt(amount, battler)
    self:checkHealth(onDefeat, amount, battler)
end

function EnemyBattler:onHurt()
    self:toggleOverlay(self.overlay_sprite and self.overlay_sprite:setAnimation("hurt") or false)
    if self.sprite then self:getActiveSprite():shake(9, 0, 1, 2 / 30, true) end
    if self.health <= self.max_health * self.tired_percentage then self:setTired(true) end
end

function EnemyBattler:onHurtEnd()
    if self.sprite then self:getActiveSprite():stopShake() end
    self:toggleOverlay(false)
end

function EnemyBattler:checkHealth(onDefeat, amount, battler)
    if self.health > 0 then return end
    self.health = 0
    if not self.defeated then (onDefeat or self.forceDefeat)(self, amount, battler) end
end

function EnemyBattler:forceDefeat(amount, battler) self:onDefeat(amount, battler) end

function EnemyBattler:onDefeat(amount, battler)
    if self.exit_on_defeat then self:onDefeatRun(amount, battler) else self:setAnimation("defeat") end
end

for method, fate in pairs({ onDefeatRun = "VIOLENCED", onDefeatFatal = "KILLED" }) do
    EnemyBattler[method] = function(self)
        self.hurt_timer, self.defeated = -1, true
        native.leave(self, false)
        self:defeat(fate, true)
    end
end

local FROZEN_BOUNTY = 24

-- It stays where it is, in ice.
function EnemyBattler:freeze()
    if not self.can_freeze then return self:onDefeat() end
    self:toggleOverlay(true)
    local statue = self:getActiveSprite()
    for _, name in ipairs(statue and { "hurt", "frozen" } or {}) do statue:setAnimation(name) end
    if statue then
        statue:stopShake()
        statue.frozen = true
    end
    self.hurt_timer = -1
    Game.battle.money = Game.battle.money + FROZEN_BOUNTY
    Assets.playSound("petrify")
    self:defeat("FROZEN", true)
end

function EnemyBattler:defeat(fate, violent)
    local battle = Game.battle
    self.done_state = fate or "DEFEATED"
    battle.used_violence = battle.used_violence or violent
    battle.money, battle.xp = battle.money + self.money, battle.xp + self.experience
    battle:removeEnemy(self, true)
end

function EnemyBattler:heal(amount)
    self.health = math.min(self.max_health, self.health + amount)
    self:statusMessage("heal", amount)
    Assets.playSound("power")
end

function EnemyBattler:getEncounterText()
    if self.spareable_text and self:canSpare() and Game:getConfig("prioritySpareableText") then return self.spareable_text end
    return self.health <= self.max_health * self.low_health_percentage and self.low_health_text
        or self.tired and self.tired_text or self:canSpare() and self.spareable_text or TableUtils.pick(self.text)
end

function EnemyBattler:getTarget() return Game.battle:randomTarget() end

function EnemyBattler:getEnemyDialogue()
    local line = self.dialogue_override or TableUtils.pick(self.dialogue)
    self.dialogue_override = nil
    return line
end

function EnemyBattler:getNextWaves()
    local waves = self.wave_override and { self.wave_override } or self.waves
    self.wave_override = nil
    return waves
end

function EnemyBattler:selectWave()
    self.selected_wave = TableUtils.pick(self:getNextWaves() or {})
    return self.selected_wave
end

function EnemyBattler:update()
    if self.hurt_timer > 0 then
        self.hurt_timer = math.max(0, self.hurt_timer - DT)
        if self.hurt_timer == 0 then self:onHurtEnd() end
    end
    Battler.update(self)
end
