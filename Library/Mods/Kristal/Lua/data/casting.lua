-- How the built-in spells play out: what is seen, and when each takes effect. The times are Kristal's.
local _, Engine = ...

local casting = {}
Engine.casting = casting

local function middleOf(battler) return battler:getRelativePos(battler.width / 2, battler.height / 2, Game.battle) end
local function later(ticks, action) Game.battle.timer:after((ticks - 0.5) * DT, action) end
local function finish() Game.battle:finishAction() end

-- A picture that drifts over a battler, and fades.
local function mote(picture, battler, color, x, y)
    local sprite = Game.battle:addChild(Sprite(picture, middleOf(battler)))
    sprite:move(x, y)
    sprite:setOrigin(0.5, 0.5)
    sprite:setColor(Engine.hasOwnArt() and COLORS.white or color)
    sprite.layer = BATTLE_LAYERS.above_battlers
    sprite.graphics.spin = 0.1
    sprite:fadeOutSpeedAndRemove(0.06)
    return sprite
end

-- Motes that go round a battler, one on every fourth tick, and drift up or down.
local function swirl(picture, battler, color, ticks, drift)
    for index = 1, ticks / 4 do
        later(4 * index, function()
            local sprite = mote(picture, battler, color, Vector.fromPolar(2.4 * index, 34))
            sprite:setScale(20 / math.max(20, sprite.width))
            sprite.physics.speed_y = drift
        end)
    end
end

local SWING_TICKS = 31

function casting.buster(spell, user, enemy)
    local awaited = 2
    local function arrive()
        awaited = awaited - 1
        if awaited == 0 then finish() end
    end

    local function hit(bonus, isGood)
        if isGood then Assets.playSound("scytheburst") end
        enemy:flash()
        enemy:hurt(spell:getDamage(user, enemy, bonus), user)
        arrive()
    end

    local hasOwnPose = user.actor:getAnimation("battle/rude_buster")
    Engine.afterPose(user, hasOwnPose and "battle/rude_buster" or "battle/attack", arrive)
    later(SWING_TICKS, function()
        local x, y = user:getRelativePos(user.width, user.height / 2 - 10, Game.battle)
        local targetX, targetY = middleOf(enemy)
        local beam = RudeBusterBeam(spell.id == "red_buster", x, y, targetX, targetY, hit)
        beam.layer = BATTLE_LAYERS.above_ui
        Game.battle:addChild(beam)
        Assets.playSound("rudebuster_swing")
    end)
    return false
end

local FROST_TICKS = 33

function casting.frost(spell, user, enemy)
    user.chara:addFlag("iceshocks_used", 1)
    Assets.playSound("icespell")
    swirl("effects/icespell/snowflake", enemy, COLORS.aqua, FROST_TICKS - 8, 0)
    later(FROST_TICKS, function()
        Game.battle:addChild(IceSpellBurst(middleOf(enemy)))
        enemy:hurt(spell:getDamage(user, enemy), user, function() enemy:freeze() end)
        finish()
    end)
    return false
end

local BLIZZARD_TICKS, BLIZZARD_END, BLIZZARD_SPREAD = 191, 241, 100

function casting.blizzard(spell, user, enemies)
    local damage = spell:getDamage(user, enemies)
    Assets.playSound("snowgrave")
    for _, enemy in ipairs(Engine.targets(enemies)) do
        swirl("effects/icespell/snowflake", enemy, COLORS.aqua, BLIZZARD_TICKS, -6)
    end
    later(BLIZZARD_TICKS, function()
        for _, enemy in ipairs(Game.battle:getActiveEnemies()) do
            local amount = damage + MathUtils.round(MathUtils.random(BLIZZARD_SPREAD))
            enemy:hurt(amount, user, function() enemy:onDefeatFatal(amount, user) end)
        end
    end)
    later(BLIZZARD_END, finish)
    return false
end

function casting.pacify(_, _, enemy)
    if not enemy.tired then
        enemy:flash(nil, nil, nil, nil, COLORS.blue)
        return
    end
    Assets.playSound("spell_pacify")
    swirl("effects/spare/z", enemy, COLORS.white, 24, -2)
    enemy:spare(true)
end

local STAGGER_TICKS = 20

-- Goes over the enemies that are left, one after another. Those that are tired are spared some ticks later.
local function lull(enemies, picture, ticks, onTired)
    local present = TableUtils.filter(Engine.targets(enemies), function(enemy) return not enemy.done_state end)
    for index, enemy in ipairs(present) do
        local isTired = enemy.tired
        if isTired and onTired then onTired(enemy) end
        later(math.max(1, (index - 1) * STAGGER_TICKS), function()
            Assets.playSound(isTired and "spell_pacify" or "ghostappear")
            swirl(picture, enemy, COLORS.aqua, ticks, -1)
            if isTired then later(ticks, function() enemy:spare(true) end) end
        end)
    end
    return #present
end

function casting.mist(_, _, enemies)
    lull(enemies, "effects/icespell/mist", 25, function(enemy) enemy.done_state = "PACIFIED" end)
end

function casting.scythe(_, _, enemies)
    later(129 + STAGGER_TICKS * lull(enemies, "effects/spare/z", 111), finish)
    return false
end

local SONG_TICKS, SONG_END = 115, 151

function casting.song(user, friend, amount)
    user:setAnimation("sing")
    swirl("effects/spare/star", friend, COLORS.lime, SONG_TICKS, -2)
    later(SONG_TICKS, function() friend:heal(amount) end)
    later(SONG_END, function()
        user:resetSprite()
        finish()
    end)
    return false
end
