-- Game and Kristal.
local native, Engine = ...

Game = { flags = {}, money = 0, xp = 0, state = "BATTLE", level_up_count = 0, max_tension = 100, light = false }

setmetatable(Game, {
    __index = function(_, name)
        if name == "tension" then return native.tension() end
        if name == "inv_frames" then return Game.battle and Game.battle.soul and Game.battle.soul.inv_frames or -1 end
        return Engine.absent(Game, name)
    end,
    __newindex = function(_, name, value)
        if name == "tension" then native.tension(value) elseif name == "inv_frames" then Game:setInvulnFrames(value) else rawset(Game, name, value) end
    end,
})

local MAX_PARTY = 3
local CONFIG = { partyActions = { false, true }, targetSystem = { true, false }, mercyBar = { false, true }, mercyMessages = { false, true } }

function Game:getConfig(key)
    local own = (Mod.info.config or {}).kristal or {}
    if own[key] ~= nil then return own[key] end
    return CONFIG[key] and CONFIG[key][math.min(Game.chapter, 2)]
end

function Game:setFlag(name, value) self.flags[name] = value end

function Game:getFlag(name, default)
    if self.flags[name] == nil then return default end
    return self.flags[name]
end

function Game:addFlag(name, amount)
    self.flags[name] = self:getFlag(name, 0) + (amount or 1)
    return self.flags[name]
end

function Game:getTension() return self.tension end
function Game:getMaxTension() return self.max_tension end
function Game:setTension(amount) self.tension = amount end
function Game:removeTension(amount) return -self:giveTension(-amount) end

function Game:giveTension(amount)
    local before = self.tension
    self.tension = before + amount
    return self.tension - before
end

function Game:getPartyMember(id)
    self.party_data[id] = self.party_data[id] or (Registry.getPartyMember(id) and Registry.createPartyMember(id))
    return self.party_data[id]
end

function Game:hasPartyMember(id) return TableUtils.contains(self.party, type(id) == "string" and self:getPartyMember(id) or id) end
function Game:getPartyIndex(id) return TableUtils.getIndex(self.party, type(id) == "string" and self:getPartyMember(id) or id) end
function Game:removePartyMember(id) return table.remove(self.party, self:getPartyIndex(id) or #self.party + 1) end
function Game:resetInvuln() self:setInvulnFrames(-1) end

function Game:addPartyMember(id, index)
    local chara = type(id) == "table" and id or self:getPartyMember(id) or error("there is no party member called \"" .. tostring(id) .. "\"", 2)
    if #self.party < MAX_PARTY then
        table.insert(self.party, index or #self.party + 1, chara)
    else
        Engine.warn("a party of more than three is not supported, and \"" .. chara.id .. "\" is left out")
    end
    return chara
end

function Game:setPartyMembers(...)
    self.party = {}
    for _, id in ipairs({ ... }) do self:addPartyMember(id) end
    return self.party
end

function Game:getSoulPartyMember() return self.party[1] end
function Game:getSoulColor() return self:getSoulPartyMember():getSoulColor() end
function Game:getActiveMusic() return (self.battle or self.world).music end
function Game:isLight() return false end
function Game:getDefaultInvulnFrames() return Bullet.inv_frames end
function Game:applyInvulnBonuses(frames) return frames end
function Game:hasInvulnerability() return self.inv_frames > -1 end
function Game:gameOver() Engine.fall() end

function Game:setInvulnFrames(frames)
    if self.battle and self.battle.soul then self.battle.soul.inv_frames = frames end
end

Engine.callbacks(Game, "setTensionPreview")
Engine.skip(Game, "Game:", "registerEvent encounter enterShop saveQuick loadQuick setBorder getRecruit")

Kristal = { Config = { fps = 60, simplifyVFX = false }, Shaders = setmetatable({}, { __index = function() return Engine.hollow("Shader") end }) }

local function log(_, text) print(text) end
Kristal.Console = { log = log, push = log, warn = log, error = log }

function Kristal.getTime() return RUNTIME end
function Kristal.getModOption(key) return Mod.info[key] end
function Kristal.getVolume() return 1 end
function Kristal.getSoulColor() return Game:getSoulColor() end
function Kristal.modGet(key) return Mod[key] end
function Kristal.isConsole() return false end
function Kristal.isDevMode() return false end
function Kristal.isLoading() return false end

function Kristal.getLibConfig(id, key, merge)
    local own = Mod.libs[id] and Mod.libs[id].info.config or {}
    local chosen = (Mod.info.config or {})[id] or {}
    if merge and type(own[key]) == "table" and type(chosen[key]) == "table" then return TableUtils.merge(TableUtils.copy(own[key]), chosen[key]) end
    if chosen[key] ~= nil then return chosen[key] end
    return own[key]
end

function Kristal.iterLibraries()
    local index = 0
    return function()
        index = index + 1
        local id = Mod.info.lib_order[index]
        return id, Mod.libs[id]
    end
end

function Kristal.modCall(name, ...)
    if type(Mod[name]) == "function" then return Mod[name](Mod, ...) end
end

function Kristal.libCall(only, name, ...)
    local results = {}
    for id, library in Kristal.iterLibraries() do
        local own = (not only or id == only) and type(library[name]) == "function" and { library[name](library, ...) } or {}
        results = #own > 0 and own or results
    end
    return unpack(results)
end

function Kristal.callEvent(name, ...)
    local ofLibraries, ofMod = { Kristal.libCall(nil, name, ...) }, { Kristal.modCall(name, ...) }
    return unpack(#ofMod > 0 and ofMod or ofLibraries)
end

Engine.skip(Kristal, "Kristal.", "quickReload returnToMenu saveGame loadGame getSaveFile hasSaveFile hasAnySaves hideBorder showBorder setPresence")

Engine.class("Stage", Object)
Stage.__kind = "root"

function Stage:getObjects(class)
    local all = native.children(self, true)
    return class and TableUtils.filter(all, function(object) return object.__includes_all[class] end) or all
end

Engine.skipClasses(Object, [[World Map Event Character Player Follower NPC ChaserEnemy WorldBullet OverworldSoul Interactable Script Transition Savepoint
    TreasureChest Shop Shopkeeper Textbox Choicebox SpeechBubble DamageNumber BattleUI ActionBox ActionBoxDisplay ActionButton AttackBox AttackBar
    TensionBar TensionBarGlow GrazeSprite ArenaSprite BattleBackground FatalEffect RudeBusterBeam SnowGraveSpell GameOver DebugSystem DebugWindow Camera
    DarkMenu DarkItemMenu DarkEquipMenu DarkPowerMenu DarkConfigMenu LightMenu HealthBar OverworldActionBox SaveMenu SimpleSaveMenu Video TileLayer
    BattleDarkener Callback CyberTrashCan DarkFountain DarkMenuPartySelect DarkStorageMenu DarkTransition FakeClone FileNamer Forcefield FrozenEnemy
    GonerChoice GonerKeyboard HPText HeadObject Legend LightCellMenu LightItemMenu LightSaveMenu LightStatMenu MirrorArea Outline PushBlock RecruitMenu
    RecruitMessage Shopbox Silhouette SleepMistEffect SmallFaceText SnowGraveSnowflake SpareZ SpriteCutHalf TextChoicebox TileButton TileObject WarpDoor]])
Engine.skipClasses(nil, "WorldCutscene LegendCutscene Recruit Border ImageBorder StateManager StateClass DarkInventory LightInventory Tileset")

local function equip(chara, gear)
    if gear.weapon then chara:setWeapon(gear.weapon) end
    for slot = 1, 2 do
        if gear.armor and gear.armor[slot] then chara:setArmor(slot, gear.armor[slot]) end
    end
end

-- Returns the size of the party.
function Engine.newGame()
    local info = Mod.info
    Game.battle, Game.flags, Game.party_data, Game.party, Game.inventory, Game.money = nil, {}, {}, {}, Inventory(), info.money or 0
    Game.fader = Game.stage:addChild(Fader())
    Game.stage.timer = Game.stage:addChild(Timer())
    Game.world = Object()
    Game.world.timer, Game.world.music, Game.world.hasCutscene = Game.stage.timer, Music(), function() return false end
    Game.world.camera, Game.world.map = Engine.hollow("Camera", { x = 320, y = 240 }), Engine.hollow("Map", { id = info.map })

    for _, id in ipairs(info.party or { "kris" }) do
        Game:addPartyMember(Game:getPartyMember(id) or error("mod.json: there is no party member called \"" .. tostring(id) .. "\"", 0))
    end
    for id, gear in pairs(info.equipment or {}) do
        if Game:getPartyMember(id) then equip(Game:getPartyMember(id), gear) end
    end
    for storage, ids in pairs(info.inventory or {}) do
        for _, id in ipairs(ids) do Game.inventory:addItemTo(storage, id) end
    end
    Kristal.callEvent("load", {}, true, 1)
    Kristal.callEvent("postInit", true)
    return #Game.party
end

-- A battle that was lost is tried again with the health and the items that it began with.
local before

function Engine.createBattle(isRetry)
    if not isRetry then
        before = { party = TableUtils.copy(Game.party), items = TableUtils.copy(Game.inventory:getStorage("items")) }
        for index, chara in ipairs(Game.party) do before[index] = chara:getHealth() end
    end
    Game.party, Game.inventory.storages.items = TableUtils.copy(before.party), TableUtils.copy(before.items)
    for index, chara in ipairs(Game.party) do chara:setHealth(before[index]) end
    Game.battle = nil
    Game.battle = Battle()
    Game.battle:postInit("TRANSITION", Engine.encounter)
    return Game.battle
end

function Engine.choose(encounter, wave) Engine.encounter, Engine.loneWave = encounter, wave end

function Engine.beforeTick(frame)
    RUNTIME = frame / 60
    Kristal.callEvent("preUpdate", DT)
end

function Engine.afterTick()
    Kristal.callEvent("postUpdate", DT)
    Engine.updateMusic()
    Engine.flushSounds()
end
