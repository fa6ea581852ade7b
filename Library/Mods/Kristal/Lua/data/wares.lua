-- Stand-ins for the items that Kristal has built in. Their figures are in items.tsv, and what is special is here.
local native, Engine = ...

local standIns = Engine.standIns
local methodsOf = {}

local function give(ids, methods)
    for id in ids:gmatch("%S+") do methodsOf[id] = TableUtils.merge(methodsOf[id] or {}, methods) end
end

standIns.give = give

local function always(value) return function() return value end end

-- Those who are down are raised to a share of their health, and the others get an amount.
local function reviver(share, amountFor)
    return {
        onBattleUse = function(_, user, target)
            for _, battler in ipairs(Engine.targets(target)) do
                local chara = battler.chara
                local raised = math.ceil(chara:getStat("health") * share) - chara:getHealth()
                local amount = chara:getHealth() > 0 and amountFor(chara) or raised
                battler:heal(Game.battle:applyHealBonuses(amount, user.chara, chara))
            end
        end,
        onWorldUse = function(_, target)
            for _, chara in ipairs(Engine.targets(target)) do Game.world:heal(chara, amountFor(chara)) end
            return true
        end,
    }
end

give("revivemint", reviver(1, function(chara) return math.ceil(chara:getStat("health") / 2) end))
give("revivedust", reviver(1 / 4, always(10)))
give("revivebrite", reviver(1, always(50)))
give("dogdollar glowshard manual", { onBattleSelect = always(false), onWorldUse = always(false) })
give("flowerysoda phanta raw_moon", {
    getTensionAmount = TensionItem.getTensionAmount,
    onBattleSelect = TensionItem.onBattleSelect,
    onBattleDeselect = TensionItem.onBattleDeselect,
})
give("flowerysoda", {
    onWorldUse = function(self, chara) return chara.id ~= "ralsei" and HealItem.onWorldUse(self, chara) end,
})
give("kris_tea susie_tea ralsei_tea noelle_tea", {
    getBattleHealAmount = function(self, id) return math.max(HealItem.getBattleHealAmount(self, id), 40) end,
})
give("gigasalad", { getBattleHealAmountModified = HealItem.getBattleHealAmount })
give("ancientsweet", {
    getHealAmount = function(self, id) return id == "kris" and self.heal_amount or self.heal_amount_other end,
})
give("bittertear", {
    getHealAmount = function(self, id)
        local chara = Game:getPartyMember(id)
        return chara and chara:getStat("health") + math.abs(chara:getHealth()) or self.heal_amount
    end,
})
give("pipis", {
    onWorldUse = function(_, chara)
        if chara.id == "kris" then Game.world:heal(chara, 100) end
        return chara.id == "kris"
    end,
})

-- Noelle leaves some of these two for Kris.
local function shares(id) return id == "noelle" and Game:hasPartyMember("kris") end

give("chocdiamond", {
    onWorldUse = function(self, chara)
        local eaters = shares(chara.id) and { "kris", chara } or { chara }
        for _, eater in ipairs(eaters) do Game.world:heal(eater, self:getWorldHealAmount(chara.id) / #eaters) end
        return true
    end,
})
give("scarlixir", {
    getHealAmount = function(self, id) return self.heal_amount - (shares(id) and self.heal_amount_last_drop or 0) end,
    onWorldUse = function(self, chara)
        if shares(chara.id) then Game.world:heal("kris", self.heal_amount_last_drop) end
        return HealItem.onWorldUse(self, chara)
    end,
    onBattleUse = function(self, user, battler)
        HealItem.onBattleUse(self, user, battler)
        local kris = shares(battler.chara.id) and Game.battle:getPartyBattler("kris")
        if kris then kris:heal(self.heal_amount_last_drop) end
    end,
})

local function drain(chara, amount, floor)
    if chara:getHealth() > floor then chara:setHealth(math.max(floor, chara:getHealth() - amount)) end
end

give("s_poison", {
    onWorldUse = function(self, chara)
        if chara.id ~= "noelle" then drain(chara, self.world_poison_amount, 1) end
        return true
    end,
    onBattleUse = function(self, _, battler)
        local timer = Game.battle.timer
        battler:heal(self.battle_heal_amount)
        timer:cancel(battler.__poison)
        battler.__poison = timer:every(1 / 3, function() drain(battler.chara, 1, 1) end, self.battle_poison_amount)
    end,
})
give("thornring", {
    onBattleUpdate = function(_, battler)
        local chara = battler.chara
        battler.thorn_ring_timer = ((battler.thorn_ring_timer or 0) + DTMULT) % 6
        if battler.thorn_ring_timer < DTMULT then drain(chara, 1, MathUtils.round(chara:getStat("health") / 3)) end
    end,
})
give("absorbax", {
    onAttackHit = function(_, battler) battler:heal(math.ceil(battler.chara:getStat("health") / 10)) end,
})
give("blackshard", { getAttackSprite = always("effects/attack/shard") })
give("brokenscarf", { getStatBonuses = function(self) return Game.state == "BATTLE" and self.bonuses or {} end })

give("everybodyweapon", { canEquip = always(true) })
give("darkgoldband mannequin", { canEquip = function(self, chara) return self.can_equip[chara.id] end })
give("blueribbon monarchrbn pink_ribbon princessrbn redribbon twinribbon white_ribbon", {
    canEquip = function(self, chara)
        local refuses = chara.id == "susie" and not chara:getFlag("can_wear_ribbons")
        return not refuses and Item.canEquip(self, chara)
    end,
})

for id, priority in pairs({ blueribbon = -0.9, monarchrbn = -0.8 }) do
    give(id, {
        calculateBattleHealPriority = always(priority),
        calculateBattleHeal = function(_, amount, base, healer)
            local worn = healer and select(2, healer:checkArmor(id)) or 1
            return amount + worn * math.ceil(base / 8)
        end,
    })
end
give("sethspecs", {
    calculateInvulnFramesPriority = always(-0.9),
    calculateInvulnFrames = function(_, frames, base, worn) return frames + worn * base / 5 end,
})

-- Each one that is worn adds a share of the money. The first two round that down.
for place, row in ipairs({
    { "trefoil", 0.05 }, { "winglade", 0.05 }, { "silver_card", 0.05 },
    { "dealmaker", 0.3 }, { "goldwidow", -0.1 }, { "dogwidow", -0.9 },
}) do
    give(row[1], {
        calculateBattleMoneyPriority = always(place / 10),
        calculateBattleMoney = function(_, money, _, worn)
            local each = place <= 2 and math.floor(money * row[2]) or money * row[2]
            return math.max(0, money + worn * each)
        end,
    })
end
give("goldwidow", { applyMoneyBonus = function(_, money) return 0.9 * money end })
give("winglade", { applyMoneyBonus = function(_, money) return 1.05 * money end })

local function effectOf(item)
    if item.id:find("^revive") then return "Revives" end
    if (item.heal_amount or 0) > 0 then
        return (item.target == "party" and "Heals all by " or "Heals ") .. item.heal_amount
    end
    return item.tp_amount and "Gives " .. item.tp_amount .. "% tension" or ""
end

-- A class is made when its item is first asked for, because a mod uses few of them.
function Engine.standInItem(id)
    local row = type(id) == "string" and native.facts("items", id)[1]
    if not row then return nil end
    return standIns.define("items", id, _G[row[1]], function(self)
        standIns.assign(self, row[2])
        self.name = standIns.title(id)
        self.effect = effectOf(self)
        self.description = self.effect
        self.shop = self.effect
    end, methodsOf[id])
end
