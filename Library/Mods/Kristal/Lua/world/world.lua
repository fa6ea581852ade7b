-- World: a view of the engine's overworld, and the root of its objects.
local native, Engine = ...

Engine.class("World", Object, "world", {
    parent = function(self) return self.stage end,
    state = function(self)
        if native.isLeaving() then return "FADING" end
        if self.menu or native.isMenuOpen() then return "MENU" end
        return self.__state or "GAMEPLAY"
    end,
}, {
    state = function(self, state) self.__state = state end,
})
Engine.callbacks(World, "onStateChange")
Engine.skip(World, "World:", "showHealthBars hideHealthBars onKeyPressed partyReact getActionBox registerCall replaceCall")

function World:init()
    Object.init(self, 0, 0, SCREEN_WIDTH, SCREEN_HEIGHT)
    self.music, self.map, self.camera, self.followers, self.bullets = Music(), Map(self), Camera(self), {}, {}
    self.can_open_menu, self.door_delay, self.battle_alpha, self.in_battle = true, 0, 0, false
    for name, child in Utils.orderedPairs({ controller_parent = Object(), fader = Fader(), timer = Timer() }) do self[name], child.persistent = self:addChild(child), true end
    self.controller_parent.layer, self.controller_parent.world, self.fader.layer = WORLD_LAYERS.bottom - 1, self, WORLD_LAYERS.above_ui
    self.fader:setParallax(0)
end

-- Fading and the menu are the engine's states too, so a change is told whoever made it.
local function tellState(self)
    local old = self.__toldState or "GAMEPLAY"
    self.__toldState = self.state
    if self.state ~= old then self:onStateChange(old, self.state) end
end

function World:setState(state)
    self.state = state
    tellState(self)
end

-- Scripts change the player and the followers as they like, so the engine is told of them again before it needs them.
local function lineUp(self)
    TableUtils.filterInPlace(self.followers, function(follower) return follower.parent end)
    if self.player and not self.player.parent then self.player = nil end
    native.lineUpParty(self.player, self.followers)
end

local function darken(self)
    local player = self.player
    self.in_battle_area = player and self.map.battle_areas[1] and TableUtils.some(self.map.battle_areas, function(area) return area:collidesWith(player) end)
    self.battle_alpha = MathUtils.approach(self.battle_alpha, self:inBattle() and 1 or 0, 0.08 * DTMULT)
    for _, border in ipairs(self.map.battle_borders) do border.alpha = self.battle_alpha end
    if self.battle_fader then self.battle_fader.alpha = self.battle_alpha / 2 end
end

function World:update()
    self.door_delay = math.max(0, self.door_delay - DT)
    if self.menu and not self.menu.parent then self:afterMenuClosed() end
    tellState(self)
    Engine.matchWalls(self.map)
    Engine.pressKeys(self.menu)
    lineUp(self)
    native.beginWorldUpdate()
    darken(self)
    self.map:update()
    Object.update(self)
    native.updateCamera()
    self.camera:update()
    if self.cutscene then self.cutscene:update() end
    if self.cutscene and self.cutscene.ended then self.cutscene = nil end
    lineUp(self)
    native.endWorldUpdate()
end

function World:draw()
    native.draw(self)
    self.map:draw()
end

function World:setupMap(map, ...)
    self.map = isClass(map) and map or type(map) == "string" and Registry.createMap(map, self, ...) or Map(self, map)
    for _, parent in ipairs({ self, self.controller_parent }) do
        for _, child in ipairs(native.children(parent)) do
            if not child.persistent then child:remove() end
        end
    end
    self.followers, self.bullets, self.menu, self.in_battle, self.battle_alpha, self.camera.__held = {}, {}, nil, false, 0, {}
    self.__state = nil
    native.openMap(self, self.map.data and self.map.data.id)
    self:setSize(self.map.width * self.map.tile_width, self.map.height * self.map.tile_height)
    Game.light = self.map.light
    if Game.light then Engine.advise("the light world's own inventory and menus are not supported, and it shares the dark world's") end
    self.map:load()
    self.battle_fader = self:spawnObject(Rectangle(0, 0, SCREEN_WIDTH, SCREEN_HEIGHT), self.map.battle_fader_layer)
    self.battle_fader:setParallax(0)
    self.battle_fader:setColor(0, 0, 0, 0)
    if not self.map.keep_music then self:transitionMusic(Kristal.callEvent("onMapMusic", self.map, self.map.music) or self.map.music) end
end

function World:loadMap(map, place, facing, callback, ...)
    if type(place) == "number" then return self:loadMap(map, { place, facing }, callback, ...) end
    facing = facing or self.player and self.player.facing
    self.map:onExit()
    self:setupMap(map, ...)
    self:spawnParty(place or "spawn", nil, nil, facing)
    native.updateCamera()
    native.endWorldUpdate()
    Engine.announce(self.map.id)
    for _, event in ipairs(TableUtils.copy(self.map.events)) do
        if event.postLoad then event:postLoad() end
    end
    self.map:onEnter()
    if callback then callback(self.map) end
end

function World:transitionMusic(track, fades)
    local name, volume, pitch = unpack(type(track) == "table" and track or { track })
    local music = self.music
    if music:isPlaying() and music.current == name then
        music:fade(volume or 1)
    elseif fades then
        music:fade(0, 1 / 3)
    elseif name and name ~= "" then
        music:stop()
        music:play(name, volume or 1, pitch or 1)
    else
        music:stop()
    end
end

function World:fadeInto(callback)
    if not native.isLeaving() then self.__whenDark = callback end
    native.leaveMap()
end

function Engine.onDark()
    local callback = Game.world.__whenDark
    Game.world.__whenDark = nil
    Game.fader:fadeIn()
    if callback then callback() end
end

function World:mapTransition(map, ...)
    local rest = { n = select("#", ...), ... }
    if type(map) == "table" and not isClass(map) and map.map then map, rest = map.map, { n = 2, map.marker or map.x and { map.x, map.y }, map.facing } end
    local next = type(map) == "string" and Registry.createMap(map, self)
    if next and not next.keep_music then self:transitionMusic(next.music, true) end
    self:fadeInto(function() self:loadMap(map, unpack(rest, 1, rest.n)) end)
end

World.transition, World.transitionImmediate = World.mapTransition, World.loadMap

function World:shopTransition(shop, options) self:fadeInto(function() Game:enterShop(shop, options) end) end

function World:spawnPlayer(x, y, actor, party)
    if type(x) ~= "number" then
        party, actor, x, y = actor, y, self.map:getMarker(x or "spawn")
    end
    local old = self.player
    self.player = self:spawnObject(Player(actor or old.actor, x, y))
    self.player.party = party
    if old then
        self.player:setFacing(old.facing)
        old:remove()
    end
    lineUp(self)
    return self.player
end

function World:spawnFollower(who, options)
    options = options or {}
    local leader = self.player or self
    local follower = isClass(who) and who:includes(Follower) and who or Follower(who, leader.x, leader.y)
    if follower ~= who then follower.layer, follower.facing = self.map.object_layer, leader.facing end
    follower:setPosition(options.x or follower.x, options.y or follower.y)
    follower.party = options.party or follower.party
    table.insert(self.followers, math.min(options.index or math.huge, #self.followers + 1), self:addChild(follower))
    if options.temp == false then Game:addFollower(follower, options.index) end
    lineUp(self)
    return follower
end

function World:removeFollower(who)
    local follower = TableUtils.filter(self.followers, function(each) return each == who or each.actor.id == who end)[1]
    if follower then Game:removeFollower(TableUtils.removeValue(self.followers, follower) or follower) end
    return follower
end

function World:spawnParty(place, party, extras, facing)
    local x, y = unpack(type(place) == "table" and place or {})
    if not x then
        -- A marker that is missing is reported, and then spawn stands in for it.
        x, y = self.map:getMarker(place)
        if not self.map:hasMarker(place) and self.map:hasMarker("spawn") then x, y = self.map:getMarker("spawn") end
    end
    for index, chara in ipairs(party or Game.party) do
        chara = type(chara) == "string" and Game:getPartyMember(chara) or chara
        local who = index == 1 and self:spawnPlayer(x, y, chara:getActor(), chara.id) or self:spawnFollower(chara:getActor(), { party = chara.id })
        if facing then who:setFacing(facing) end
    end
    for _, extra in ipairs(extras or Game.temp_followers) do self:spawnFollower(extra[1] or extra, { index = extra[2] }) end
    self:spawnSoul()
end

function World:spawnSoul(x, y)
    if self.soul then self.soul:remove() end
    self.soul = self:addChild(OverworldSoul(x, y))
end

function World:parseLayer(layer) return tonumber(layer) or WORLD_LAYERS[layer or false] or self.map.layers[layer or false] or self.map.object_layer end
function World:spawnNPC(...) return self:spawnObject(NPC(...)) end

function World:spawnObject(object, layer)
    object.layer = self:parseLayer(layer)
    return self:addChild(object)
end

function World:spawnBullet(bullet, x, y, ...)
    if not isClass(bullet) then bullet = Registry.getWorldBullet(bullet) and Registry.createWorldBullet(bullet, x, y, ...) or WorldBullet(x, y, bullet, ...) end
    TableUtils.filterInPlace(self.bullets, function(each) return each.parent end)
    table.insert(self.bullets, bullet)
    return self:spawnObject(bullet, "bullets")
end

function World:getCharacter(id, index)
    return TableUtils.filter(Game.stage:getObjects(Character), function(each) return each.actor.id == id or each.party == id end)[index or 1]
end

function World:getPartyCharacter(chara) return self:getCharacter(type(chara) == "table" and chara.id or chara) end
function World:getSoulPartyCharacter() return self:getPartyCharacterInParty(Game:getSoulPartyMember()) end
function World:getPlayerAndFollowers() return TableUtils.merge({ self.player }, self.followers) end
function World:getEvent(id) return self.map:getEvent(id) end
function World:getEvents(name) return self.map:getEvents(name) end

function World:getPartyCharacterInParty(chara)
    chara = type(chara) == "string" and Game:getPartyMember(chara) or chara
    if not Game:hasPartyMember(chara) then return nil end
    return TableUtils.filter(self:getPlayerAndFollowers(), function(who) return who:getPartyMember() == chara end)[1]
end

function World:detachFollowers()
    for _, follower in ipairs(self.followers) do follower.following, follower.returning = false, false end
end

function World:attachFollowers(speed)
    for _, follower in ipairs(self.followers) do follower:returnToFollowing(speed) end
end

function World:attachFollowersImmediate()
    lineUp(self)
    native.snapFollowers()
end

function World:getCameraTarget() return self.camera:getTarget() end
function World:setCameraTarget(target) self.camera.target = target end
function World:setCameraAttached(...) self.camera:setAttached(...) end
function World:setCameraAttachedX(attached) self.camera.attached_x = attached end
function World:setCameraAttachedY(attached) self.camera.attached_y = attached end
function World:shakeCamera(...) self.camera:shake(...) end

function World:getCollision(forEnemies)
    local all = TableUtils.merge(TableUtils.copy(self.map.collision), forEnemies and self.map.enemy_collision or {})
    for _, child in ipairs(native.children(self)) do all[#all + 1] = child.solid and child.collider or nil end
    return all
end

function World:checkCollisions(collider, forEnemies)
    local owners = {}
    for _, other in ipairs(self:getCollision(forEnemies)) do
        local isOwn = other == collider or (other.parent == collider.parent and other.parent ~= self)
        owners[#owners + 1] = not isOwn and collider:collidesWith(other) and other.parent or nil
    end
    return #owners > 0, owners
end

function World:checkCollision(...)
    local any, owners = self:checkCollisions(...)
    return any, owners[1]
end

function World:setBattle(inBattle) self.in_battle = inBattle end
function World:inBattle() return self.in_battle or self.in_battle_area or false end
World.shouldBulletsHurt = World.inBattle

function World:heal(chara, amount)
    chara = type(chara) == "string" and Game:getPartyMember(chara) or chara
    return chara:heal(amount)
end

-- Nobody falls on the map. It is only when all would have that the game is over.
function World:hurtParty(who, amount)
    if not amount then who, amount = "ALL", who end
    local standing = 0
    Assets.playSound("hurt")
    self:shakeCamera()
    for index, chara in ipairs(Game.party) do
        local damage = (who == "ALL" or who == chara or who == chara.id or who == index) and amount or 0
        for _, gear in ipairs(damage > 0 and chara:getEquipment() or {}) do damage = gear:onWorldDamage(damage) or damage end
        damage = Rollback.assists.absorb(damage)
        standing = standing + (chara:getHealth() > damage and 1 or 0)
        chara:setHealth(math.max(1, chara:getHealth() - damage))
        if damage > 0 and self:getPartyCharacter(chara) then self:getPartyCharacter(chara):statusMessage("damage", damage) end
    end
    if self.player then self.player.hurt_timer = 7 end
    if standing == 0 and not self.map:onGameOver() then Game:gameOver() end
    return standing == 0
end

function Engine.fallInWorld()
    Game.world:fadeInto(function()
        for _, chara in ipairs(Game.party) do chara:heal(math.huge, false) end
        Engine.dropCutscene()
        if not Game:loadQuick() and not Game.quick_save then Game.world:loadMap(Game.world.map.id) end
    end)
end
