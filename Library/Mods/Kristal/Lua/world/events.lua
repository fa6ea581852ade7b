-- The kinds of event that maps have most: things to look at, triggers, doors, save points and chests.
local native, Engine = ...

-- What makes each kind, given the map's object.
Engine.events, Engine.controllers = {}, {}

function Engine.areaEvent(name, class)
    Engine.events[name] = function(data) return class(data.x, data.y, { data.width, data.height, data.polygon }, data.properties) end
end

local function dropIfUsed(self, parent)
    Event.onAdd(self, parent)
    if self.once and not self.temp and self:getFlag("used_once") then self:remove() end
end

local function useUp(self)
    self:setFlag("used_once", true)
    if self.once then self:remove() end
end

Engine.class("Interactable", Event)
Engine.callbacks(Interactable, "onTextEnd")
Interactable.onAdd = dropIfUsed

function Interactable:init(x, y, shape, properties)
    Event.init(self, x, y, shape or { TILE_WIDTH, TILE_HEIGHT })
    properties = properties or {}
    Engine.readDeeds(self, properties)
    self.solid, self.once, self.use_tile = properties.solid or false, properties.once or false, properties.usetile
end

function Interactable:onInteract(player, facing)
    local cutscene = Engine.doDeeds(self, nil, player, facing)
    if cutscene then cutscene:after(function() self:onTextEnd() end) else self:onTextEnd() end
    useUp(self)
    return true
end

function Interactable:applyTileObject(data, map)
    if not self.use_tile then return end
    local tile = self:addChild(map:createTileObject(data, 0, 0, self.width, self.height))

    -- The event takes its tile's alignment, so that both cover the box that Tiled shows.
    self:setOrigin(tile:getOrigin())
    tile:setPosition(self:getOriginExact())
end

Engine.class("Script", Event)
Script.onAdd = dropIfUsed

function Script:init(x, y, shape, properties)
    Event.init(self, x, y, shape)
    properties = properties or {}
    Engine.readDeeds(self, properties)
    self.text, self.once, self.temp = {}, properties.once ~= false, properties.temp or false
    Engine.watchScene(self, properties)
end

function Script:onEnter(who)
    if not who.is_player or (self.cutscene and Game.world:hasCutscene()) then return end
    Engine.doDeeds(self, nil, who)
    useUp(self)
    return true
end

Engine.class("Transition", Event)

function Transition:init(x, y, shape, properties)
    Event.init(self, x, y, shape)
    self.target = TableUtils.copy(properties or {})
    for _, name in ipairs({ "sound", "pitch", "exit_sound", "exit_pitch", "exit_delay" }) do self[name] = self.target[name] end
end

function Transition:onEnter(who)
    local target = self.target
    if not who.is_player then return end
    if self.sound then Assets.playSound(self.sound, 1, self.pitch) end
    if target.shop then return Game.world:shopTransition(target.shop, target) end
    Game.world:mapTransition(target.map, target.marker or target.x and { target.x, target.y } or "spawn", target.facing or who.facing, function()
        if self.exit_sound then Assets.playSound(self.exit_sound, 1, self.exit_pitch) end
        Game.world.door_delay = self.exit_delay or 0
    end)
end

Engine.class("Savepoint", Interactable)

function Savepoint:init(x, y, properties)
    Interactable.init(self, x, y, nil, properties)
    properties = properties or {}
    self.solid, self.marker, self.heals, self.text_once = true, properties.marker, properties.heals ~= false, properties.text_once
    self:setOrigin(0.5, 0.5)
    self:setSprite("world/events/savepoint", 1 / 6)
    self:setHitbox(0, self.height / 2, self.width, self.height / 2)
end

function Savepoint:onInteract(...)
    Assets.playSound("save")
    if self.text_once and self.interact_count > 0 then self.text, self.cutscene = {}, nil end
    return Interactable.onInteract(self, ...)
end

function Savepoint:onTextEnd()
    for _, chara in pairs(self.heals and Game.party_data or {}) do chara:heal(math.huge, false) end
    native.requestSave()
end

Engine.class("TreasureChest", Event)

function TreasureChest:init(x, y, properties)
    Event.init(self, x, y)
    properties = properties or {}
    self.solid, self.item, self.money, self.set_flag, self.set_value = true, properties.item, properties.money, properties.setflag, properties.setvalue
    if type(self.item) == "string" and not Registry.getItem(self.item) then error(Engine.place() .. "a chest holds the item \"" .. self.item .. "\", and there is none", 0) end
    self:setOrigin(0.5, 0.5)
    self:setSprite("world/events/treasure_chest")
    self:setHitbox(0, 16, 40, 24)
end

function TreasureChest:onAdd(parent)
    Event.onAdd(self, parent)
    self.sprite:setFrame(self:getFlag("opened") and 2 or 1)
end

function TreasureChest:onInteract()
    local isTaken, outcome = not self:getFlag("opened"), "* The chest is empty."
    if isTaken and self.item then
        isTaken, outcome = Game.inventory:tryGiveItem(self.item)
    elseif isTaken and self.money then
        Game.money, outcome = Game.money + self.money, "* You got [color:yellow]" .. self.money .. " " .. Game:getConfig("darkCurrency") .. "[color:reset]."
    end
    if isTaken then
        Assets.playSound("locker")
        self.sprite:setFrame(2)
        self:setFlag("opened", true)
        if self.set_flag then Game:setFlag(self.set_flag, self.set_value == nil or self.set_value) end
    end
    Game.world:showText((self.item or self.money) and (isTaken or not self:getFlag("opened")) and { "* You open the chest.", outcome } or outcome)
    return true
end

-- An area that does one thing as the player steps in, and perhaps another as they step out.
local function zone(name, key, enter, leave)
    local class = Engine.class(name, Event)
    function class:init(x, y, shape, properties)
        Event.init(self, x, y, shape)
        self.properties = type(properties) == "table" and properties or {}
    end
    function class:onEnter(who) return who.is_player and enter(self, self.properties, who) end
    function class:onExit(who) return who.is_player and leave and leave(self, self.properties, who) end
    Engine.areaEvent(key, class)
end

local function aimCamera(properties, x, y, speed, time)
    if properties.lockx ~= false then Game.world.camera:setModifier("x", x, time or speed, time and "time") end
    if properties.locky ~= false then Game.world.camera:setModifier("y", y, time or speed, time and "time") end
end

local function fadeFollowers(alpha)
    for _, follower in ipairs(Game.world.followers) do Engine.fadeOver(follower, alpha, 1 / 3) end
end

zone("SetFlagEvent", "setflag", function(self, properties)
    local owner = properties.mapflag and Game.world.map or Game
    owner:setFlag(properties.flag, properties.value == nil or properties.value)
    if properties.once then
        self:setFlag("dont_load", true)
        self:remove()
    end
end)
zone("CameraTarget", "cameratarget", function(self, properties)
    local x, y = properties.x or self.x + self.width / 2, properties.y or self.y + self.height / 2
    if properties.marker then x, y = Game.world.map:getMarker(properties.marker) end
    aimCamera(properties, x, y, properties.speed, properties.time)
end, function(_, properties) aimCamera(properties, nil, nil, properties.returnspeed or properties.speed, properties.returntime or properties.time) end)
zone("HideParty", "hideparty", function(_, properties) fadeFollowers(properties.alpha or 0) end, function() fadeFollowers(1) end)
zone("SlideArea", "slidearea", function(self, _, player) return player.y < self.y + self.height and player:setState("SLIDE") end, function(_, _, player) player:setState("WALK") end)

Engine.class("QuicksaveEvent", Event)

function QuicksaveEvent:init(x, y, shape, marker)
    Event.init(self, x, y, shape)
    self.marker = marker
end

function QuicksaveEvent:onEnter(who) return who.is_player and Game:saveQuick(self.marker) end
function Engine.events.quicksave(data) return QuicksaveEvent(data.x, data.y, { data.width, data.height, data.polygon }, data.properties.marker) end

for name, class in pairs({ interactable = Interactable, script = Script, transition = Transition }) do Engine.areaEvent(name, class) end
for name, class in pairs({ savepoint = Savepoint, chest = TreasureChest, cybertrash = TreasureChest }) do
    Engine.events[name] = function(data) return class(data.center_x, data.center_y, data.properties) end
end
for name, class in pairs({ npc = NPC, enemy = ChaserEnemy }) do
    Engine.events[name] = function(data) return class(data.properties.actor, data.center_x, data.center_y + (data.gid and data.height / 2 or 0), data.properties) end
end

function Engine.events.sprite(data)
    local sprite = Sprite(data.properties.texture, data.x, data.y)
    sprite:setScale(data.properties.scalex or 2, data.properties.scaley or 2)
    sprite:play(data.properties.speed)
    return sprite
end

for name in ([[outline silhouette mirror magicglass warpdoor darkfountain fountainfloor
    climbentry climbexit climblanding climbarea fallingclimbarea climbunsafe climbmover]]):gmatch("%S+") do
    Engine.lacking["event:" .. name] = true
end
Engine.skipClasses(Event, [[Outline Silhouette MirrorArea CyberTrashCan MagicGlass WarpDoor DarkFountain FountainFloor
    ClimbEntry ClimbExit ClimbLanding ClimbArea FallingClimbArea ClimbUnsafe ClimbMover ClimbEnemy]])
