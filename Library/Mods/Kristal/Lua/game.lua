-- Game and Kristal.
local native, Engine = ...

Game = { flags = {}, money = 0, lw_money = 2, recruits_data = {}, xp = 0, state = "OVERWORLD", save_name = "Player", save_level = 1, save_id = 1, max_followers = 10, level_up_count = 0, max_tension = 100, light = false }

setmetatable(Game, {
    __index = function(_, name)
        if name == "tension" then return native.tension() end
        if name == "lock_movement" then return native.lock() end
        if name == "playtime" then return RUNTIME end
        if name == "inv_frames" then return Game:__soul() and Game:__soul().inv_frames or -1 end
        return Engine.absent(Game, name)
    end,
    __newindex = function(_, name, value)
        if name == "tension" then return native.tension(value) end
        if name == "lock_movement" then return native.lock(value) end
        if name == "inv_frames" then return Game:setInvulnFrames(value) end
        rawset(Game, name, value)
    end,
})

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
function Game:setTension(amount) self.tension = math.min(amount, self.max_tension) end
function Game:removeTension(amount) return -self:giveTension(-amount) end

function Game:giveTension(amount)
    local before = self.tension
    self:setTension(before + amount)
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
    table.insert(self.party, index or #self.party + 1, chara)
    return chara
end

function Game:setPartyMembers(...)
    self.party = {}
    for _, id in ipairs({ ... }) do self:addPartyMember(id) end
    return self.party
end

function Game:getSoulPartyMember()
    local ranked = table.stable_sort(TableUtils.copy(self.party), function(a, b) return a:getSoulPriority() > b:getSoulPriority() end)
    return ranked[1]
end
function Game:getSoulColor()
    local r, g, b, a = Kristal.callEvent("getSoulColor")
    if r then return r, g, b, a or 1 end
    return self:getSoulPartyMember():getSoulColor()
end
function Game:getActiveMusic() return (self.battle or self.shop or self.world).music end
function Game:isLight() return self.light end
function Game:movePartyMember(id, index) return self:addPartyMember(self:removePartyMember(id), index) end
function Game:getActLeader() return TableUtils.filter(self.party, function(chara) return chara:hasAct() end)[1] end
function Game:isWorldHidden() return self.state ~= "OVERWORLD" end
function Game:__soul() return (self.battle or self.world or {}).soul end
function Game:getDefaultInvulnFrames() return Bullet.inv_frames end
function Game:applyInvulnBonuses(frames) return Engine.protectionWithGear(frames) end
function Game:hasInvulnerability() return self.inv_frames > -1 end
function Game:gameOver() return (self.battle and Engine.fall or Engine.fallInWorld)() end

function Game:setInvulnFrames(frames)
    if self:__soul() then self:__soul().inv_frames = frames end
end

Engine.skip(Game, "Game:", "setBorder getRecruit setTensionPreview")

Kristal = { Config = { fps = 60, simplifyVFX = false, masterVolume = 0.6, windowScale = 1, defaultName = "", borders = "off" }, Shaders = setmetatable({ Mask = Engine.maskShader }, { __index = function() return Engine.hollow("Shader") end }) }

local function log(_, text) print(text) end
Kristal.Console = { log = log, push = log, warn = log, error = log, env = _G }

-- A version compares by its three numbers, and one with a suffix comes before the same without.
local Version = { __tostring = function(self) return self.text end }
function Version.__eq(a, b) return a.rank == b.rank end
function Version.__lt(a, b) return a.rank < b.rank end
function Version.__le(a, b) return a.rank <= b.rank end

function SemVer(text, ...)
    text = table.concat({ text, ... }, ".")
    local major, minor, patch, suffix = text:match("(%d+)%.?(%d*)%.?(%d*)(%-?)")
    major, minor, patch = tonumber(major), tonumber(minor) or 0, tonumber(patch) or 0
    return setmetatable({ text = text, major = major, minor = minor, patch = patch, rank = major * 1e6 + minor * 1e3 + patch - #suffix / 2 }, Version)
end

Kristal.Version = SemVer("0.11.0-dev")
Kristal.Mods = { data = {}, getMod = function(id) return id == Mod.info.id and Mod.info or nil end, getMods = function() return { Mod.info } end }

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

Kristal.Overlay, Kristal.DebugSystem, TextInput = Engine.hollow("Kristal.Overlay"), Engine.hollow("DebugSystem"), Engine.hollow("TextInput")
Engine.skip(Kristal, "Kristal.", "quickReload returnToMenu loadGame getSaveFile hasSaveFile hasAnySaves hideBorder showBorder setPresence")

-- The world hangs from the engine's own scene, which scripts never see.
Engine.class("Stage", Object, nil, {
    children = function(self)
        local world = Game.world
        return TableUtils.merge({ world and world.stage and world or nil }, native.listedChildren(self))
    end,
})
Stage.__kind = "root"

function Stage:getObjects(class)
    local all = native.children(self, true)
    return class and TableUtils.filter(all, function(object) return object.__includes_all[class] end) or all
end

Engine.skipClasses(Object, [[Choicebox DamageNumber BattleUI ActionBox ActionBoxDisplay ActionButton AttackBox AttackBar
    TensionBar TensionBarGlow GrazeSprite ArenaSprite BattleBackground FatalEffect SnowGraveSpell GameOver DebugSystem DebugWindow
    DarkMenu DarkItemMenu DarkEquipMenu DarkPowerMenu DarkConfigMenu LightMenu HealthBar OverworldActionBox SaveMenu SimpleSaveMenu Video
    BattleDarkener Callback DarkMenuPartySelect DarkStorageMenu DarkTransition FakeClone FileNamer FrozenEnemy
    GonerChoice GonerKeyboard HPText HeadObject Legend LightCellMenu LightItemMenu LightSaveMenu LightStatMenu RecruitMenu
    RecruitMessage Shopbox SleepMistEffect SnowGraveSnowflake SpareZ SpriteCutHalf TextChoicebox
    CherubFeather DarkTransitionLine DarkTransitionParticle DarkTransitionSparkle ReviveSongEffect ScythemareEffect SnowglobeEffect Console ContextMenu
    FileButton ModButton ModCreateButton ModList EasingSoul Component AbstractMenuComponent AbstractMenuItemComponent ArrowIntegerMenuItemComponent
    ArrowListMenuItemComponent BarComponent BasicMenuComponent BooleanMenuItemComponent BoxComponent EasingSoulMenuComponent IntegerMenuItemComponent
    LabelMenuItemComponent ListMenuItemComponent MainMenuBoxComponent SeparatorComponent SoulMenuItemComponent TextInputMenuItemComponent TextMenuItemComponent]])
Engine.skipClasses(nil, [[LegendCutscene Recruit Border ImageBorder LightInventory Tileset Layout HorizontalLayout VerticalLayout Sizing FitSizing FillSizing
    FixedSizing ScrollbarComponent DarkConfigOption DarkConfigBooleanOption DarkConfigBorderOption DarkConfigVolumeOption]])
Engine.skipClasses(StateClass, [[MainMenu MainMenuAbout MainMenuControls MainMenuCredits MainMenuDeadzone MainMenuDefaultName MainMenuFileName MainMenuFileSelect
    MainMenuModConfig MainMenuModCreate MainMenuModError MainMenuModList MainMenuOptions MainMenuTitle DarkConfigBorderState DarkConfigRebindState
    DarkConfigVolumeState PlayerClimbState PlayerSlideBaseState PlayerSlideFreeState PlayerSlideLockState PlayerSlideState]])

-- A battle that was lost is tried again with the health and the items that it began with.
local before

function Engine.createBattle(isRetry)
    if not isRetry then
        before = { party = TableUtils.copy(Game.party), items = TableUtils.copy(Game.inventory:getStorage("items")) }
        for index, chara in ipairs(Game.party) do before[index] = chara:getHealth() end
    end
    Game.party, Game.inventory.storages.items = TableUtils.copy(before.party), TableUtils.copy(before.items)
    for index, chara in ipairs(Game.party) do chara:setHealth(before[index]) end
    if isRetry then Engine.endLoops() end
    if Game.battle then Game.battle.music:stop() end
    Game.battle = nil
    Game.battle = Battle()
    Game.state = "BATTLE"
    Engine.prepareBattle(Game.battle, isRetry and type(Engine.encounter) == "table" and Engine.encounter.id or Engine.encounter)
    Game.battle.encounter_context = Engine.context
    Engine.announce(Game.battle.encounter.id)
    return Game.battle
end

function Engine.announce(label)
    if label then native.announce(label) end
end

function Engine.choose(encounter, wave, isAlone) Engine.encounter, Engine.loneWave, Engine.isBattleAlone = encounter, wave, isAlone end

function Engine.beforeTick(frame)
    RUNTIME = frame / 60
    Kristal.callEvent("preUpdate", DT)
end

function Engine.afterTick()
    Kristal.callEvent("postUpdate", DT)
    Engine.watchBattle()
    Engine.updateMusic()
    Engine.flushSounds()
end
