-- Stand-ins for the spells that Kristal has built in.
local native, Engine = ...

local standIns, casting = Engine.standIns, Engine.casting

local function hats(chara) return select(2, chara:checkArmor("yellowhat")) end
local function practice(chara) return chara:getFlag("healing_used", 0) end

-- A spell that heals by a formula of the caster's magic. Some get better with each casting, up to a number of them.
local function healing(formula, mostPractice, roundsUp)
    return function(_, user, target)
        local chara = user.chara
        if mostPractice and practice(chara) < mostPractice then chara:addFlag("healing_used", 1) end
        for _, friend in ipairs(Engine.targets(target)) do
            local amount = formula(chara:getStat("magic"), chara, friend.chara)
            amount = Game.battle:applyHealBonuses(amount, chara, friend.chara)
            friend:heal(roundsUp and math.ceil(amount) or amount)
        end
    end
end

local function tutored(perMagic)
    return healing(function(magic, chara)
        local base = magic * perMagic + 15
        return base + base * hats(chara) / 5 + 2 * practice(chara)
    end, 15, true)
end

local function reviving(_, user, friend)
    local chara, health = user.chara, friend.chara:getHealth()
    local strength = chara:getStat("magic") * (5 + hats(chara))
    local amount = health > 0 and 2 * strength or 1.5 * strength - health
    return casting.song(user, friend, math.ceil(Game.battle:applyHealBonuses(amount, chara, friend.chara)))
end

local CASTS = {
    heal_prayer = healing(function(magic, chara) return magic * (5 + hats(chara)) end),
    ultimate_heal = healing(function(magic) return magic + 1 end),
    ultra_heal = healing(function(magic, chara) return math.ceil(magic * 1.5) + 5 + practice(chara) end, 5),
    heal = healing(function(magic, chara) return magic * 5 + 15 + practice(chara) end, 15),
    dual_heal = healing(function(magic) return magic * (Game:getConfig("oldDualHealFormula") and 4 or 5.5) end),
    ok_heal = tutored(5),
    better_heal = tutored(7),
    revivesong = reviving,
    rude_buster = casting.buster,
    red_buster = casting.buster,
    ice_shock = casting.frost,
    snowgrave = casting.blizzard,
    pacify = casting.pacify,
    sleep_mist = casting.mist,
    scythemare = casting.scythe,
    _act = native.nothing,
}

-- Each is given the caster's magic and attack, the enemy's defence, and the caster.
local DAMAGES = {
    rude_buster = function(magic, attack, defense, chara)
        return magic * (5 + hats(chara) / 2) + attack * (11 + hats(chara)) - 3 * defense
    end,
    red_buster = function(magic, attack, defense) return 90 + 6 * magic + 13 * attack - 6 * defense end,
    ice_shock = function(magic) return 90 + 30 * MathUtils.clamp(magic - 10, 1, 999) + MathUtils.random(10) end,
    snowgrave = function(magic) return 600 + 40 * magic end,
}

local function byThorns(chara, cost) return chara:checkWeapon("thornring") and math.floor(cost / 2) or 0 end
local function byPractice(chara) return math.floor(practice(chara) / 3) end

local DISCOUNTS = {
    rude_buster = function(chara) return chara:checkWeapon("devilsknife") and 10 or 0 end,
    pacify = function(chara, cost) return chara:checkWeapon("blueshoes") and cost or 0 end,
    scythemare = function(chara) return chara:checkArmor("o_glove") and 20 or 0 end,
    ice_shock = byThorns,
    snowgrave = byThorns,
    ok_heal = byPractice,
    better_heal = byPractice,
    ultra_heal = practice,
}

-- The cost, the target and the tags.
local FACTS = {
    heal_prayer = "32 ally heal", ultimate_heal = "100 ally heal", ultra_heal = "90 ally heal", heal = "102 ally heal",
    ok_heal = "85 ally heal", better_heal = "80 ally heal", dual_heal = "50 party heal", revivesong = "84 ally heal",
    rude_buster = "50 enemy rude damage", red_buster = "60 enemy rude damage", ice_shock = "16 enemy ice damage",
    snowgrave = "200 enemies ice fatal damage", pacify = "16 enemy spare_tired", sleep_mist = "32 enemies spare_tired",
    scythemare = "40 enemies spare_tired", _act = "0 enemy",
}
local EFFECTS = { spare_tired = "Spares the tired", damage = "Deals damage", heal = "Heals" }

local function pacifyMessage(self, user, enemy)
    local message = Spell.getCastMessage(self, user, enemy)
    return enemy.tired and message or message .. "\n* It only works on the [color:blue]tired[color:reset]."
end

for id, facts in pairs(FACTS) do
    local class = standIns.define("spells", id, Spell, function(self)
        local words = StringUtils.split(facts, " ")
        self.name = standIns.title(id)
        self.cost = tonumber(words[1])
        self.target = words[2]
        self.tags = { unpack(words, 3) }
        self.effect = EFFECTS[words[#words]] or ""
        self.cast_anim = id == "revivesong" and "sing_ready" or nil
    end, { onCast = CASTS[id], getCastMessage = id == "pacify" and pacifyMessage or nil })

    if DISCOUNTS[id] then
        function class:getTPCost(chara) return self.cost - (chara and DISCOUNTS[id](chara, self.cost) or 0) end
    end
    if DAMAGES[id] then
        function class:getDamage(user, enemy, bonus)
            local chara = user.chara
            local damage = DAMAGES[id](chara:getStat("magic"), chara:getStat("attack"), enemy and enemy.defense, chara)
            return math.ceil(damage) + (bonus or 0)
        end
    end
end
