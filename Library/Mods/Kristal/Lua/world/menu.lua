-- The overworld's menu. The engine has its own, which asks here what the party has. A mod may open any object in its place.
local native, Engine = ...

function World:canInteract() return self.player ~= nil and not self:hasCutscene() end
function World:canOpenMenu() return self.can_open_menu and not self:hasCutscene() and not self:inBattle() end
function World:createMenu() return Kristal.callEvent("createMenu") end

function World:afterMenuClosed()
    self.menu = nil
    if self.__state == "MENU" then self.__state = nil end
end

function World:isTextboxOpen() return native.isDialogueOpen() or nil end

function World:openMenu(menu, layer)
    self:closeMenu()
    menu = menu or self:createMenu()
    if menu and not menu.__lacking then
        self.menu = self:spawnObject(menu, layer or "ui")
    elseif menu and menu.__name:find("SaveMenu") then
        native.requestSave()
    else
        native.showMenu(true)
    end
    return self.menu
end

function World:closeMenu()
    local menu = self.menu
    native.showMenu(false)
    self:afterMenuClosed()
    if menu then (menu.transitionOut or menu.close or menu.remove)(menu) end
end

function Engine.isPlayerFree() return native.isPlayerFree() and Game.world.state == "GAMEPLAY" and Game.world:canInteract() end
function Engine.openMenu() return Game.world:canOpenMenu() and (Game.world:openMenu() or true) end

local KEYS = { "left", "right", "up", "down", "confirm", "cancel", "menu" }

function Engine.pressKeys(menu)
    for _, key in ipairs(menu and menu.onKeyPressed and KEYS or {}) do
        if Input.pressed(key) then menu:onKeyPressed(key) end
    end
end

-- By the engine's numbers for them.
local STORAGES = { [0] = "items", "key_items", "weapons", "armors", "storage" }
local belongings = {}
Engine.belongings = belongings

local function find(storage, index)
    local items, slots = Engine.holdings(Game.inventory:getStorage(STORAGES[storage]))
    return items[index], STORAGES[storage], slots[index]
end

local function nameOf(item) return item and (Engine.markup(item:getWorldMenuName())) or "" end

function belongings.money() return Game.money end
function belongings.capacity(storage) return Game.inventory:getStorage(STORAGES[storage]).max end

function belongings.heroes()
    local rows = {}
    for index, chara in ipairs(Game.party) do
        rows[index] = {
            chara:getName(), chara:getHealth(), chara:getStat("health"), chara:getStat("attack"), chara:getStat("defense"), chara:getStat("magic"),
            nameOf(chara:getWeapon()), nameOf(chara:getArmor(1)), nameOf(chara:getArmor(2)),
        }
    end
    return rows
end

-- An item's description, with what it adds.
function Engine.describe(text, bonuses)
    for _, stat in ipairs({ "attack", "defense", "magic" }) do
        if (bonuses[stat] or 0) ~= 0 then text = ("%s [color:lime]%+g %s[color:reset]"):format(text, bonuses[stat], stat) end
    end
    return (Engine.markup(text))
end

-- Among the keys, the one built-in key that could be eaten is only for keeping.
local function isUsable(item, storage)
    if item.id == "brokencake" and STORAGES[storage] == "key_items" then return false end
    return item.usable_in == "all" or item.usable_in == "world"
end

function belongings.holdings(storage)
    local rows = {}
    for index, item in ipairs((Engine.holdings(Game.inventory:getStorage(STORAGES[storage])))) do
        local description = Engine.describe((item:getDescription():gsub("\n", " ")), item:getStatBonuses())
        rows[index] = { nameOf(item), description, isUsable(item, storage), item:getTarget() == "ally" }
    end
    return rows
end

function belongings.use(storage, index, hero)
    local item = find(storage, index)
    if item:onWorldUse(item:getTarget() == "ally" and Game.party[hero] or Game.party) then Game.inventory:replaceItem(item, item:hasResultItem() and item:createResultItem() or nil) end
end

function belongings.drop(storage, index)
    local item = find(storage, index)
    if item:onToss() then Game.inventory:removeItem(item) end
end

function belongings.stow(storage, index)
    local item, id, slot = find(storage, index)
    return Game.inventory:addItemTo(id == "items" and "storage" or "items", item, false) and Game.inventory:removeItemFrom(id, slot)
end

function belongings.equip(hero, place, index)
    local chara, kind = Game.party[hero], place == 0 and "weapon" or "armor"
    local new, id, slot = find(place == 0 and 2 or 3, index)
    local old = place == 0 and chara:getWeapon() or place > 0 and chara:getArmor(place) or nil
    if not chara:canEquip(new, kind, math.max(1, place)) or (old and not new and Game.inventory:isFull(id)) then return false end
    if (old and not (old:onUnequip(chara, new) and chara:onUnequip(old, new))) or (new and not (new:onEquip(chara, old) and chara:onEquip(new, old))) then return false end
    if new then Game.inventory:setItem(id, slot, old) elseif old then Game.inventory:addItemTo(id, old) end
    if place == 0 then chara:setWeapon(new) else chara:setArmor(place, new) end
    return true
end
