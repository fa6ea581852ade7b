-- Inventory. A sorted storage closes its gaps, and any other keeps each item in its slot.
local _, Engine = ...

Engine.class("Inventory")
DarkInventory = Inventory

local function itemOf(item) return type(item) == "string" and Registry.createItem(item) or item end

function Inventory:init()
    self.storage_for_type = { item = "items", key = "key_items", weapon = "weapons", armor = "armors" }
    self.storage_enabled = Game:getConfig("enableStorage")
    self:clear()
end

function Inventory:clear()
    local slots = Game:getConfig("lessEquipments") and 12 or 48
    local pocket = Game:getConfig("storageSlots")
    self.storages = {
        items = { id = "items", name = "items", max = 12, sorted = true, fallback = "storage" },
        key_items = { id = "key_items", name = "keys", max = 12, sorted = true },
        weapons = { id = "weapons", name = "weapons", max = slots },
        armors = { id = "armors", name = "armour", max = slots },
        storage = { id = "storage", name = "pocket", max = self.storage_enabled and (pocket > 0 and pocket or 24) or 0 },
    }
    Kristal.callEvent("createDarkInventory", self)
end

function Inventory:getStorage(id) return type(id) == "table" and id or self.storages[id] end
function Inventory:getDefaultStorage(item) return self:getStorage(self.storage_for_type[type(item) == "table" and item.type or item] or "items") end
function Inventory:getDarkInventory() return self end

-- A storage that doesn't exist may be asked about, and is empty and full.
local NOWHERE = { max = 0 }

local function known(self, id) return self:getStorage(id) or error("there is no storage called \"" .. tostring(id) .. "\"", 3) end

-- The items of a storage in order, and the slot of each.
function Engine.holdings(storage)
    local items, slots = {}, {}
    for slot = 1, storage and storage.max or 0 do
        if storage[slot] then items[#items + 1], slots[#slots + 1] = storage[slot], slot end
    end
    return items, slots
end

function Inventory:getNextIndex(id, from, spills)
    local storage = known(self, id)
    for slot = storage.sorted and 1 or from or 1, storage.max do
        if not storage[slot] then return storage.id, storage.sorted and math.min(from or slot, slot) or slot end
    end
    if spills ~= false and storage.fallback then return self:getNextIndex(storage.fallback) end
end

function Inventory:addItemTo(id, index, item, spills)
    if type(index) ~= "number" then index, item, spills = nil, index, item end
    local home, slot = self:getNextIndex(id, index, spills)
    if not home then return nil end
    item = itemOf(item)
    if self.storages[home].sorted then table.insert(self.storages[home], slot, item) else self.storages[home][slot] = item end
    return item
end

function Inventory:addItem(item)
    item = itemOf(item)
    return self:addItemTo(self:getDefaultStorage(item), item)
end

function Inventory:tryGiveItem(item)
    item = itemOf(item)
    local name = "[color:yellow]" .. item:getName() .. "[color:reset]"
    if not self:addItem(item) then return false, "* You have no room for " .. name .. "." end
    return true, "* You put " .. name .. " with your " .. self.storages[self:getItemIndex(item)].name .. "."
end

function Inventory:getItemIndex(item)
    for id, storage in Utils.orderedPairs(self.storages) do
        for slot = 1, storage.max do
            if storage[slot] and (storage[slot] == item or storage[slot].id == item) then return id, slot end
        end
    end
end

function Inventory:getItem(id, slot) return (self:getStorage(id) or NOWHERE)[slot] end
function Inventory:isFull(id, spills) return self:getFreeSpace(id, spills) <= 0 end

function Inventory:getItemByID(item)
    local id, slot = self:getItemIndex(item)
    return id and self:getItem(id, slot)
end

function Inventory:hasItem(item) return self:getItemIndex(item) ~= nil, self:getItemByID(item) end

function Inventory:getItemCount(id, spills)
    local storage = self:getStorage(id) or NOWHERE
    return #Engine.holdings(storage) + (spills ~= false and storage.fallback and self:getItemCount(storage.fallback) or 0)
end

function Inventory:getFreeSpace(id, spills)
    local storage = self:getStorage(id) or NOWHERE
    return storage.max - #Engine.holdings(storage) + (spills ~= false and storage.fallback and self:getFreeSpace(storage.fallback) or 0)
end

function Inventory:removeItemFrom(id, slot)
    local storage = self:getStorage(id) or NOWHERE
    local item = storage[slot]
    if not item then return nil end
    if storage.sorted then table.remove(storage, slot) else storage[slot] = nil end
    return item
end

function Inventory:removeItem(item)
    local id, slot = self:getItemIndex(item)
    return id and self:removeItemFrom(id, slot)
end

function Inventory:setItem(id, slot, item)
    self:removeItemFrom(id, slot)
    return item and self:addItemTo(id, slot, item, false)
end

function Inventory:replaceItem(item, new)
    local id, slot = self:getItemIndex(item)
    if id then return self:setItem(id, slot, new) end
end

function Inventory:swapItems(first, firstSlot, second, secondSlot)
    first, second = known(self, first), known(self, second)
    first[firstSlot], second[secondSlot] = second[secondSlot], first[firstSlot]
    for _, storage in ipairs({ first, second }) do
        local items = Engine.holdings(storage)
        for slot = 1, storage.sorted and storage.max or 0 do storage[slot] = items[slot] end
    end
end

-- A slot's number is a text, as JSON's keys are.
local function savedSlots(storage)
    local saved, items, slots = {}, Engine.holdings(storage)
    for index, item in ipairs(items) do saved[tostring(slots[index])] = item:save() end
    return saved
end

function Inventory:save()
    local storages = {}
    for id, storage in pairs(self.storages) do storages[id] = { max = storage.max, items = savedSlots(storage) } end
    return { storage_enabled = self.storage_enabled, storages = storages }
end

function Inventory:load(data)
    if data.storage_enabled ~= nil then self.storage_enabled = data.storage_enabled end
    self:clear()
    for id, saved in Utils.orderedPairs(data.storages or {}) do
        self.storages[id] = self.storages[id] or { id = id, name = id }
        self.storages[id].max = saved.max
        for slot = 1, saved.max do
            local item = Engine.loadItem((saved.items or {})[tostring(slot)])
            if item then self:addItemTo(id, slot, item, false) end
        end
    end
end
