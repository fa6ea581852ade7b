-- A game's beginning, its progress as plain data, and the ways between the overworld, battles and shops.
local native, Engine = ...

local MAX_BATTLERS = 3

function Engine.battlers()
    if #Game.party > MAX_BATTLERS then Engine.warn("a battle has room for three of the party, and the rest sit it out") end
    return math.min(#Game.party, MAX_BATTLERS)
end

local function equip(chara, gear)
    if gear.weapon then chara:setWeapon(gear.weapon) end
    for slot = 1, 2 do
        if gear.armor and gear.armor[slot] then chara:setArmor(slot, gear.armor[slot]) end
    end
end

local function reset()
    Game.battle, Game.shop, Game.state, Game.light, Game.lock_movement = nil, nil, "OVERWORLD", false, false
    Game.flags, Game.party_data, Game.party, Game.temp_followers, Game.inventory = {}, {}, {}, {}, Inventory()
    Game.dark_inventory, Game.encounter_enemies = Game.inventory, {}
    Engine.endLoops()
    Engine.stopMusic(Game.world and Game.world.music)
end

local function stock(storages)
    for name, ids in Utils.orderedPairs(storages) do
        -- Old mods name a storage by the type of its items.
        local storage = Game.inventory:getStorage(name) or Game.inventory.storage_for_type[name] or name
        for _, id in ipairs(ids) do Game.inventory:addItemTo(storage, id) end
    end
    if not (storages.key_items or storages.key) then Game.inventory:addItemTo("key_items", "cell_phone") end
end

-- Returns the size of the party. The world is empty until the game begins on a map.
function Engine.newGame()
    local info = Mod.info
    reset()
    Game.money, Game.xp, Game.quick_save, Engine.context = info.money or 0, 0, nil, nil
    Game.fader, Game.stage.timer = Game.stage:addChild(Fader()), Game.stage:addChild(Timer())
    Game.temp_followers, Game.max_followers = TableUtils.copy(info.followers or {}), info.maxFollowers or 10
    Game.save_level = Game.chapter
    Engine.stopMusic()
    Game.world, Game.music = World(), Music()

    for _, id in ipairs(info.party or { "kris" }) do
        Game:addPartyMember(Game:getPartyMember(id) or error("mod.json: there is no party member called \"" .. tostring(id) .. "\"", 0))
    end
    for id, gear in pairs(info.equipment or {}) do
        if Game:getPartyMember(id) then equip(Game:getPartyMember(id), gear) end
    end
    stock(info.darkInventory or info.inventory or {})
    if not Engine.resuming then Kristal.callEvent("load", {}, true, 1) end
    if not Engine.isBattleAlone then return Engine.battlers() end

    -- A battle's scripts may still look for the player, or leave things on the world's timer.
    Game.world.map.id, Game.world.visible, Game.world.timer = info.map, false, Game.stage.timer
    native.openMap(Game.world)
    Game.world:spawnParty({ SCREEN_WIDTH / 2, SCREEN_HEIGHT / 2 })
    Kristal.callEvent("postLoad")
    Kristal.callEvent("postInit", true)
    return Engine.battlers()
end

function Engine.begin(map, shop, cutscene)
    Game.world:loadMap(map)
    if Game.light and not Engine.resuming then Game:setFlag("has_cell_phone", Mod.info.cell ~= false) end
    Kristal.callEvent("postLoad")
    Kristal.callEvent("postInit", true)
    if map == Mod.info.map and not cutscene then shop = shop or Mod.info.shop end
    if shop or cutscene then Engine.dropCutscene() end
    if shop then Game:enterShop(shop) end
    if not cutscene then return end

    -- It gets the arguments that it would in play, if an event of this map names it.
    local event, player = TableUtils.filter(Game.world.map.events, function(each) return each.cutscene == cutscene end)[1], Game.world.player
    if event and player then Game.world:startCutscene(cutscene, event, player, player.facing) else Game.world:startCutscene(cutscene) end
end

function Game:save(x, y)
    local map, player = self.world.map, self.world.player
    local data = {
        chapter = self.chapter, name = self.save_name, level = self.save_level, playtime = self.playtime, money = self.money, xp = self.xp,
        level_up_count = self.level_up_count, flags = self.flags, temp_followers = self.temp_followers, room_id = map.id, room_name = map.name,
        spawn_marker = type(x) == "string" and x or nil, spawn_facing = player and player:getFacing(),
        spawn_position = type(x) == "table" and x or y and { x, y } or not x and player and { player.x, player.y } or nil,
        party = {}, party_data = {}, dark_inventory = self.inventory:save(), recruits_data = {},
        light = self.light, lw_money = self.lw_money, tension = self.tension, max_tension = self.max_tension, border = rawget(self, "border"),
    }
    for id, recruit in pairs(self.recruits_data) do data.recruits_data[id] = not isClass(recruit) and recruit or nil end
    for index, chara in ipairs(self.party) do data.party[index] = chara.id end
    for id, chara in pairs(self.party_data) do data.party_data[id] = chara:save() end
    Kristal.callEvent("save", data)
    return data
end

function Game:load(data)
    if self.battle then return Engine.lack("Game:load during a battle") end
    data = TableUtils.copy(data, true)
    Engine.dropCutscene()
    if self.shop then native.closeShop() end
    reset()
    self.save_name, self.save_level, self.level_up_count = data.name or self.save_name, data.level or 1, data.level_up_count or 0
    self.money, self.xp, self.flags, self.temp_followers = data.money or 0, data.xp or 0, data.flags or {}, data.temp_followers or {}
    self.chapter, self.lw_money, self.recruits_data = data.chapter or self.chapter, data.lw_money or 2, data.recruits_data or {}
    self.max_tension, self.border = data.max_tension or 100, data.border
    self.tension = data.tension or 0
    self.inventory:load(data.dark_inventory or {})
    for id, saved in Utils.orderedPairs(data.party_data or {}) do
        if self:getPartyMember(id) then self:getPartyMember(id):load(saved) end
    end
    for _, id in ipairs(data.party or {}) do
        if self:getPartyMember(id) then
            self:addPartyMember(id)
        else
            Engine.warn("the party member \"" .. tostring(id) .. "\" no longer exists, and is left out")
        end
    end
    if #self.party == 0 then self:setPartyMembers(unpack(Mod.info.party or { "kris" })) end
    Kristal.callEvent("load", data, false, 1)
    if Engine.resuming then Engine.resuming() end
    if Engine.isBattleAlone or not (data.room_id or Mod.info.map) then return end

    local isKnown = data.room_id and (Registry.getMap(data.room_id) or Registry.getMapData(data.room_id))
    if data.room_id and not isKnown then Engine.warn("the save is on the map \"" .. tostring(data.room_id) .. "\", which this version of the mod lacks") end
    self.world:loadMap(isKnown and data.room_id or Mod.info.map or Engine.names("maps")[1], isKnown and (data.spawn_position or data.spawn_marker) or "spawn", data.spawn_facing)
    self.fader:fadeIn()
    Kristal.callEvent("postLoad")
    Kristal.callEvent("postInit", false)
end

function Game:saveQuick(...) self.quick_save = TableUtils.copy(self:save(...), true) end
function Game:loadQuick() return self.quick_save and self:load(self.quick_save) end
function Kristal.saveGame() native.requestSave() end

function Game:addFollower(who, index)
    local id = type(who) == "table" and who.actor.id or who
    table.insert(self.temp_followers, index and { id, index } or id)
end

function Game:removeFollower(who)
    local id = type(who) == "table" and who.actor.id or who
    local named = TableUtils.filter(self.temp_followers, function(each) return (each[1] or each) == id end)
    TableUtils.removeValue(self.temp_followers, named[1])
end

-- The characters on the map who stand for a battle's enemies.
local function challengers()
    local all = {}
    for _, each in pairs(Game.encounter_enemies or {}) do all[#all + 1] = isClass(each) and each or each[2] end
    return all
end

local function tell(method, encounter)
    for _, enemy in ipairs(challengers()) do
        for _, each in ipairs(enemy.getGroupedEnemies and enemy.stage and enemy:getGroupedEnemies(true) or { enemy }) do
            if each[method] then each[method](each, each == enemy, encounter) end
        end
    end
end

function Engine.onLeavingBattle(battle) tell("onEncounterTransitionOut", battle.encounter) end

function Game:encounter(encounter, _, enemy, context)
    if self.battle then error("a battle can't start during another", 2) end
    self.encounter_enemies = isClass(enemy) and { enemy } or enemy or {}
    Engine.encounter, Engine.context, Engine.loneWave = encounter, context, nil
    native.closeDialogue()
    native.showMenu(false)
    local music = self.world.music
    Engine.resumesMusic = music:isPlaying()
    music:pause()
    native.startBattle(Engine.battlers())
    if Engine.resumesMusic and not self.battle.encounter.music then music:resume() end
    tell("onEncounterStart", self.battle.encounter)
end

function Engine.onReturn()
    local battle, world = Game.battle, Game.world
    if not battle or Engine.isBattleAlone then return end
    Game.battle, Game.state = nil, "OVERWORLD"
    if not Game:getConfig("keepTensionAfterBattle") then Game:setTension(0) end
    battle.music:stop()
    if battle.encounter.id then
        battle.encounter:setFlag("done", true)
        if battle.used_violence then battle.encounter:setFlag("violenced", true) end
    end
    if Engine.resumesMusic then
        world.music:pause()
        world.music:resume()
    end
    tell("onEncounterEnd", battle.encounter)
    battle.encounter:onReturnToWorld(challengers())
    for _, character in ipairs(Game.stage:getObjects(Character)) do character:onReturnFromBattle(battle.encounter) end
    Game.encounter_enemies = {}
end

function Game:setupShop(shop)
    self.shop = type(shop) == "string" and (Registry.getShop(shop) or error(Engine.place() .. "there is no shop called \"" .. shop .. "\"", 0))() or shop
    self.shop:postInit()
end

function Game:enterShop(shop, options)
    if self.shop then self.shop:leaveImmediate() end
    self:setupShop(shop)
    self.shop.leave_options, self.state = options or self.shop.leave_options, "SHOP"
    self.shop.__resumesMusic = self.world.music:isPlaying()
    self.world.music:pause()
    Engine.announce(self.shop.id)
    native.enterShop()
end

function Game:registerEvent(name, create) Engine.registerEvent(name, create) end
