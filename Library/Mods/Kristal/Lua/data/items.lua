-- Item, Spell and the inventory.
local _, Engine = ...

-- Gives a class the flags that are kept under its id.
function Engine.flags(class, prefix)
    for _, verb in ipairs({ "getFlag", "setFlag", "addFlag" }) do
        class[verb] = function(self, flag, value) return Game[verb](Game, prefix .. "#" .. self.id .. ":" .. flag, value) end
    end
end

Engine.class("Item")

function Item:init()
    self.name, self.type, self.effect, self.shop, self.description = "Item", "item", "", "", ""
    self.target, self.usable_in, self.price, self.can_sell = "none", "all", 0, true
    self.bonuses, self.can_equip, self.reactions = {}, {}, {}
end

Engine.accessors(Item, {
    getName = "name", getDescription = "description", getBattleDescription = "effect", getPrice = "price", getStatBonuses = "bonuses", getTarget = "target",
})
Engine.callbacks(Item, "onBattleUse")
Engine.skip(Item, "Item:", "onBattleUpdate onBattleDamage onTurnStart onBattleSelect onBattleDeselect onWorldUse onEquip onUnequip")
Engine.flags(Item, "item")

function Item:getUseName() return self.use_name or self:getName():upper() end
function Item:getStatBonus(stat) return self:getStatBonuses()[stat] or 0 end
function Item:hasResultItem() return self.result_item ~= nil end
function Item:createResultItem() return Registry.createItem(self.result_item) end
function Item:getBattleText(user) return "* " .. user.chara:getName() .. " used the " .. self:getUseName() .. "!" end
function Item:applyMoneyBonus(money) return money end

Engine.class("HealItem", Item)
HealItem.heal_amount = 0

function HealItem:getHealAmount(id) return self.heal_amounts and self.heal_amounts[id] or self.heal_amount end
function HealItem:getBattleHealAmount(id) return self.battle_heal_amounts and self.battle_heal_amounts[id] or self.battle_heal_amount or self:getHealAmount(id) end

function HealItem:onBattleUse(_, target)
    for _, battler in ipairs(isClass(target) and { target } or target or {}) do
        battler:heal(self:getBattleHealAmount(battler.chara and battler.chara.id or battler.id))
    end
end

Engine.class("TensionItem", Item)
TensionItem.tp_amount = 0
function TensionItem:onBattleUse() Game:giveTension(self.tp_amount) end

Engine.class("LightEquipItem", Item)

Engine.class("Spell")

function Spell:init()
    self.name, self.effect, self.description, self.cost, self.usable, self.target, self.tags = "Spell", "", "", 0, true, "none", {}
end

Engine.accessors(Spell, {
    getName = "name", getDescription = "description", getBattleDescription = "effect", getTPCost = "cost", isUsable = "usable", getTarget = "target",
})
Engine.callbacks(Spell, "onCast")
Engine.skip(Spell, "Spell:", "onSelect onDeselect onWorldCast")

function Spell:getCastName() return self.cast_name or self:getName():upper() end
function Spell:hasTag(tag) return TableUtils.contains(self.tags, tag) end
function Spell:getCastMessage(user) return "* " .. user.chara:getName() .. " cast " .. self:getCastName() .. "!" end

function Spell:onStart(user, target)
    Engine.say(self:getCastMessage(user, target))
    self:onCast(user, target)
end

Engine.class("Inventory")

local STORAGE_OF = { item = "items", key = "key_items", weapon = "weapons", armor = "armors" }

function Inventory:init() self.storages = {} end

function Inventory:getStorage(id)
    if type(id) == "table" then return id end
    self.storages[id] = self.storages[id] or { id = id, max = id == "items" and 12 or 48 }
    return self.storages[id]
end

function Inventory:addItemTo(storage, index, item)
    if not item or type(index) ~= "number" then index, item = nil, index end
    storage, item = self:getStorage(storage), type(item) == "string" and Registry.createItem(item) or item
    if #storage >= storage.max then return nil end
    table.insert(storage, math.min(index or math.huge, #storage + 1), item)
    return item
end

function Inventory:addItem(item)
    item = type(item) == "string" and Registry.createItem(item) or item
    return self:addItemTo(STORAGE_OF[item.type] or "items", item)
end

function Inventory:getItemIndex(item)
    for id, storage in Utils.orderedPairs(self.storages) do
        for index, each in ipairs(storage) do
            if each == item or each.id == item then return id, index end
        end
    end
end

function Inventory:getItem(storage, index) return self:getStorage(storage)[index] end
function Inventory:hasItem(item) return self:getItemIndex(item) ~= nil end
function Inventory:getItemCount(storage) return #self:getStorage(storage) end
function Inventory:removeItemFrom(storage, index) return table.remove(self:getStorage(storage), index) end

function Inventory:removeItem(item)
    local storage, index = self:getItemIndex(item)
    return storage and self:removeItemFrom(storage, index)
end

function Inventory:setItem(storage, index, item)
    self:removeItemFrom(storage, index)
    return item and self:addItemTo(storage, index, item)
end
