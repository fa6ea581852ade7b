-- Item and Spell.
local _, Engine = ...

-- Gives a class the flags that are kept under its id.
function Engine.flags(class, prefix)
    for _, verb in ipairs({ "getFlag", "setFlag", "addFlag" }) do
        class[verb] = function(self, flag, value) return Game[verb](Game, prefix .. "#" .. self.id .. ":" .. flag, value) end
    end
end

-- Gives a class the flags that each instance keeps for itself.
function Engine.ownFlags(class)
    function class:setFlag(name, value) self.flags[name] = value end

    function class:getFlag(name, default)
        if self.flags[name] == nil then return default end
        return self.flags[name]
    end

    function class:addFlag(name, amount)
        self.flags[name] = self:getFlag(name, 0) + (amount or 1)
        return self.flags[name]
    end
end

Engine.class("Item")

function Item:init()
    self.name, self.type, self.effect, self.shop, self.description = "Item", "item", "", "", ""
    self.target, self.usable_in, self.price, self.can_sell = "none", "all", 0, true
    self.instant, self.light = false, false
    self.bonuses, self.can_equip, self.reactions, self.flags, self.check = {}, {}, {}, {}, ""
end

Engine.accessors(Item, {
    getName = "name", getDescription = "description", getBattleDescription = "effect", getPrice = "price", getStatBonuses = "bonuses", getTarget = "target",
    isSellable = "can_sell", getCheck = "check", getReactions = "reactions", getBonusName = "bonus_name",
})
Engine.callbacks(Item, "onBattleUse onWorldUse onWorldUpdate onWorldDamage onSave onLoad")
Engine.callbacks(Item, "onBattleUpdate onBattleDamage onBattleSelect onBattleDeselect onAttackHit")
Engine.skip(Item, "Item:", "onTurnStart")
Engine.unasked(Item, "Item:", "getCheck getReactions getBonusName")
Engine.ownFlags(Item)

function Item:getUseName() return self.use_name or self:getName():upper() end
function Item:getStatBonus(stat, chara) return self:getStatBonuses(chara)[stat] or 0 end
function Item:hasResultItem() return self.result_item ~= nil end
function Item:createResultItem() return Registry.createItem(self.result_item) end
function Item:getBattleText(user) return "* " .. user.chara:getName() .. " used the " .. self:getUseName() .. "!" end
function Item:getWorldMenuName() return self:getName() end
function Item:getTypeName() return self.type == "key" and "KEYITEM" or self.type:upper() end
function Item:getShopDescription() return self:getTypeName() .. "\n" .. self.shop end
function Item:isEquippedBy(chara) return TableUtils.contains(chara:getEquipment(), self) end
-- A weapon looks and sounds as its bearer's attack does, unless it has its own.
for _, name in ipairs({ "getAttackSprite", "getAttackSound", "getAttackPitch" }) do
    Item[name] = function(_, bearer) return bearer.chara[name](bearer.chara) end
end

-- A shop asks the whole price, and gives half of it, rounded up.
function Item:getBuyPrice() return self.buy_price or self:getPrice() end
function Item:getSellPrice() return self.sell_price or math.ceil(0.5 * self:getPrice()) end

function Item:onEquip() return true end
Item.onUnequip, Item.onToss = Item.onEquip, Item.onEquip

-- Anyone may wear armour unless it says not, and nobody may hold a weapon unless it says so.
function Item:canEquip(chara)
    local allowed = self.can_equip[chara.id]
    return allowed or (allowed == nil and self.type == "armor")
end

function Item:save()
    local data = { id = self.id, flags = self.flags, dark_location = rawget(self, "dark_location"), light_location = rawget(self, "light_location") }
    for _, name in ipairs({ "dark_item", "light_item" }) do
        local other = rawget(self, name)
        data[name] = isClass(other) and other:save() or other
    end
    self:onSave(data)
    return data
end

function Item:load(data)
    self.flags, self.dark_location, self.light_location = data.flags or self.flags, data.dark_location, data.light_location
    for _, name in ipairs({ "dark_item", "light_item" }) do
        if data[name] then self[name] = type(data[name]) == "table" and Engine.loadItem(data[name]) or data[name] end
    end
    self:onLoad(data)
end

function Engine.loadItem(data)
    local item = data and Registry.getItem(data.id) and Registry.createItem(data.id)
    if item then item:load(data) elseif data then Engine.warn("the item \"" .. tostring(data.id) .. "\" no longer exists, and is left out") end
    return item or nil
end

Engine.class("HealItem", Item)
HealItem.heal_amount = 0

function HealItem:init()
    Item.init(self)
    self.heal_amounts, self.world_heal_amounts, self.battle_heal_amounts = {}, {}, {}
end

function HealItem:getHealAmount(id) return self.heal_amounts and self.heal_amounts[id] or self.heal_amount end
function HealItem:getBattleHealAmount(id) return self.battle_heal_amounts and self.battle_heal_amounts[id] or self.battle_heal_amount or self:getHealAmount(id) end

function HealItem:getWorldHealAmount(id) return self.world_heal_amounts and self.world_heal_amounts[id] or self.world_heal_amount or self:getHealAmount(id) end

function HealItem:getBattleHealAmountModified(id, healer, patient)
    return Game.battle:applyHealBonuses(self:getBattleHealAmount(id), healer, patient)
end

-- A spell or an item is handed one target, or a list of them.
function Engine.targets(target) return isClass(target) and { target } or target or {} end

function HealItem:onWorldUse(target)
    if self:getTarget() ~= "ally" and self:getTarget() ~= "party" then return false end
    for _, chara in ipairs(Engine.targets(target)) do Game.world:heal(chara, self:getWorldHealAmount(chara.id)) end
    return true
end

function HealItem:onBattleUse(user, target)
    for _, battler in ipairs(Engine.targets(target)) do
        battler:heal(self:getBattleHealAmountModified((battler.chara or battler).id, user.chara, battler.chara))
    end
end

Engine.class("TensionItem", Item)
TensionItem.tp_amount = 0
function TensionItem:getTensionAmount() return self.tp_amount end
function TensionItem:onBattleDeselect() Game:removeTension(self.tension_given or 0) end

-- The tension comes as the item is chosen, so that the next in the party can spend it.
function TensionItem:onBattleSelect(user)
    self.tension_given = Game:giveTension(self:getTensionAmount())
    user:sparkle()
end

function TensionItem:onWorldUse()
    Game.world:showText("* This only works in a battle.")
    return false
end

Engine.class("LightEquipItem", Item)

Engine.class("Spell")

function Spell:init()
    self.name, self.effect, self.description, self.cost, self.usable, self.target, self.tags = "Spell", "", "", 0, true, "none", {}
end

Engine.accessors(Spell, {
    getName = "name", getDescription = "description", getBattleDescription = "effect", getTPCost = "cost", isUsable = "usable", getTarget = "target",
})
Engine.callbacks(Spell, "onCast onSelect onDeselect")
Engine.skip(Spell, "Spell:", "onWorldCast")

function Spell:getCastName() return self.cast_name or self:getName():upper() end
function Spell:getCastAnimation() return self.cast_anim or "battle/spell" end
function Spell:hasTag(tag) return TableUtils.contains(self.tags, tag) end
function Spell:getCastMessage(user) return "* " .. user.chara:getName() .. " cast " .. self:getCastName() .. "!" end

function Spell:onStart(user, target)
    Engine.say(self:getCastMessage(user, target))
    Engine.performAfter(user, self:getCastAnimation(), function() return self:onCast(user, target) end)
end
