-- PartyMember.
local _, Engine = ...

Engine.class("PartyMember")
TableUtils.merge(PartyMember, {
    attack_sound = "laz_c", attack_pitch = 1, attack_sprite = "effects/attack/cut",
    head_icons = "party/kris/icon", menu_icon = "party/kris/head", weapon_icon = "ui/menu/equip/sword",
    lw_weapon_default = "light/pencil", lw_armor_default = "light/bandage",
})

function PartyMember:init()
    self.soul_color = { 1, 0, 0 }
    self.name, self.title, self.level, self.health = "Player", "Player", 1, 100
    self.stats, self.max_stats, self.stat_buffs = { health = 100, attack = 10, defense = 2, magic = 0 }, {}, {}
    self.has_act, self.has_spells, self.has_xact, self.xact_name = true, false, true, "X-Action"
    self.color, self.soul_priority, self.spells, self.equipped, self.flags = { 1, 1, 1 }, 2, {}, { armor = {} }, {}
    self.lw_lv, self.lw_exp, self.lw_health, self.lw_stats, self.stronger_absent = 1, 0, 20, { health = 20, attack = 10, defense = 10 }, {}
end

Engine.accessors(PartyMember, {
    getName = "name", getTitle = "title", getLevel = "level", getHealth = "health", getSpells = "spells",
    hasAct = "has_act", hasSpells = "has_spells", hasXAct = "has_xact", getXActName = "xact_name", getHeadIcons = "head_icons",
    getAttackSound = "attack_sound", getAttackSprite = "attack_sprite", getAttackPitch = "attack_pitch", getSoulPriority = "soul_priority",
    getMaxStats = "max_stats", getMenuIcon = "menu_icon", getNameSprite = "name_sprite", getWeaponIcon = "weapon_icon", getLightLV = "lw_lv",
    getStrongerAbsent = "stronger_absent", getStatBuffs = "stat_buffs",
})
Engine.callbacks(PartyMember, "onAttackHit onTurnStart onSave onLoad onLevelUp onActionSelect")
Engine.skip(PartyMember, "PartyMember:", "onActionBox onPowerSelect drawPowerStat")

for method, field in pairs({
    getColor = "color", getDamageColor = "dmg_color", getAttackBarColor = "attack_bar_color", getAttackBoxColor = "attack_box_color", getXActColor = "xact_color",
}) do
    PartyMember[method] = function(self) return ColorUtils.unpackColor(self[field] or self.color) end
end

for method, field in pairs({ getBattleOffset = "battle_offset", getHeadIconOffset = "head_icon_offset" }) do
    PartyMember[method] = function(self)
        if not self[field] then return 0, 0 end
        return unpack(self[field])
    end
end

function PartyMember:getActor(isLight)
    if isLight == nil then isLight = Game.light end
    return isLight and self.lw_actor or self.actor
end
function PartyMember:setLightActor(id) self.lw_actor = type(id) ~= "string" and id or Registry.getActor(id) and Registry.createActor(id) end
function PartyMember:setDarkTransitionActor(id) self.dark_transition_actor = id end

function PartyMember:setActor(actor) self.actor = type(actor) == "string" and Registry.createActor(actor) or actor end
function PartyMember:setHealth(health) self.health = health end
function PartyMember:canEquip(gear, ...) return gear == nil and (...) ~= "weapon" or gear ~= nil and gear:canEquip(self, ...) end
function PartyMember:onEquip() return true end
PartyMember.onUnequip = PartyMember.onEquip
function PartyMember:getSoulColor() return ColorUtils.unpackColor(self.soul_color or COLORS.red) end
function PartyMember:canAutoHeal() return true end
function PartyMember:autoHealAmount() return math.ceil(self:getStat("health") / 8) end
Engine.ownFlags(PartyMember)

-- Health that is already above the maximum stays there.
function PartyMember:heal(amount, sounds)
    if sounds ~= false then Assets.stopAndPlaySound("power") end
    local room = math.max(0, self:getStat("health") - self:getHealth())
    self:setHealth(self:getHealth() + math.min(amount, room))
    return amount >= room
end

local function item(value) return type(value) == "string" and value ~= "" and Registry.createItem(value) or type(value) == "table" and value or nil end
local function named(id) return function(thing) return thing.id == id or thing == id end end

function PartyMember:setWeapon(weapon) self.equipped.weapon = item(weapon) end
function PartyMember:setArmor(slot, armor) self.equipped.armor[slot] = item(armor) end
function PartyMember:getWeapon() return self.equipped.weapon end
function PartyMember:getArmor(slot) return self.equipped.armor[slot] end
function PartyMember:checkWeapon(id) return self:getWeapon() ~= nil and self:getWeapon().id == id end

function PartyMember:checkArmor(id)
    local count = #TableUtils.filter(self:getEquipment(), function(each) return each.id == id and each ~= self:getWeapon() end)
    return count > 0, count
end

function PartyMember:getEquipment()
    local all = { self.equipped.weapon }
    for slot = 1, 2 do all[#all + 1] = self.equipped.armor[slot] end
    return all
end

function PartyMember:getBaseStats(isLight) return isLight and self.lw_stats or self.stats end
function PartyMember:getBaseStat(name, default, isLight) return self:getBaseStats(isLight)[name] or default or 0 end
function PartyMember:getStatBuff(name) return self.stat_buffs[name] or 0 end
function PartyMember:addStatBuff(name, amount, most) self.stat_buffs[name] = math.min(self:getStatBuff(name) + amount, most or math.huge) end
function PartyMember:setStatBuff(name, amount) self.stat_buffs[name] = amount end
function PartyMember:resetBuff(name) self.stat_buffs[name] = nil end
function PartyMember:resetBuffs() self.stat_buffs = {} end
function PartyMember:increaseStat(name, amount, most)
    self:getBaseStats()[name] = math.min(self:getBaseStat(name) + amount, most or self:getMaxStat(name) or math.huge)
    if name == "health" then self:heal(amount, false) end
end

function PartyMember:getEquipmentBonus(name)
    local total = 0
    for _, each in ipairs(self:getEquipment()) do total = total + each:getStatBonus(name, self) end
    return total
end

function PartyMember:getStat(name, ...) return self:getBaseStat(name, ...) + self:getEquipmentBonus(name) + self:getStatBuff(name) end

function PartyMember:getMaxStat(name) return self:getMaxStats()[name] end

-- With the gear, and without the buffs.
function PartyMember:getStats(isLight)
    local stats = TableUtils.copy(self:getBaseStats(isLight))
    for _, gear in ipairs(self:getEquipment()) do
        for name, bonus in pairs(gear:getStatBonuses(self)) do stats[name] = bonus + (stats[name] or 0) end
    end
    return stats
end

function PartyMember:addSpell(spell) table.insert(self.spells, type(spell) == "string" and Registry.createSpell(spell) or spell) end
function PartyMember:hasSpell(id) return TableUtils.some(self.spells, named(id)) end
function PartyMember:removeSpell(id) TableUtils.removeValue(self.spells, TableUtils.filter(self.spells, named(id))[1]) end

function PartyMember:save()
    local function saved(gear) return gear and gear:save() end
    local data = {
        id = self.id, title = self.title, level = self.level, health = self.health, stats = self.stats, flags = self.flags, spells = {},
        lw_lv = self.lw_lv, lw_exp = self.lw_exp, lw_health = self.lw_health, lw_stats = self.lw_stats,
        equipped = { weapon = saved(self:getWeapon()), armor = { ["1"] = saved(self:getArmor(1)), ["2"] = saved(self:getArmor(2)) } },
    }
    for index, spell in ipairs(self.spells) do data.spells[index] = spell.id end
    self:onSave(data)
    return data
end

function PartyMember:load(data)
    self.title, self.level, self.health, self.stats, self.flags, self.spells = data.title, data.level, data.health, data.stats, data.flags or {}, {}
    for _, name in ipairs({ "lw_lv", "lw_exp", "lw_health", "lw_stats" }) do self[name] = data[name] or self[name] end
    for _, id in ipairs(data.spells or {}) do
        if Registry.getSpell(id) then
            self:addSpell(id)
        else
            Engine.warn("the spell \"" .. tostring(id) .. "\" no longer exists, and is left out")
        end
    end
    local gear = data.equipped or {}
    self:setWeapon(Engine.loadItem(gear.weapon))
    for slot = 1, 2 do self:setArmor(slot, Engine.loadItem((gear.armor or {})[tostring(slot)])) end
    self:onLoad(data)
end

Engine.unasked(PartyMember, "PartyMember:", [[getTitle getLevel getLightLV getMenuIcon getNameSprite getWeaponIcon getHeadIconOffset
    getAttackBarColor getAttackBoxColor getXActColor]])
