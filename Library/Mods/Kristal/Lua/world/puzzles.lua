-- PushBlock, TileButton, and what comes and goes by a flag.
local _, Engine = ...

Engine.class("PushBlock", Event)
Engine.callbacks(PushBlock, "onPushEnd onPushFail onReset")

function PushBlock:init(x, y, shape, properties, sprite, solvedSprite)
    Event.init(self, x, y, shape)
    properties = properties or {}
    self.default_sprite = properties.sprite or sprite or "world/events/push_block"
    self.solved_sprite = properties.solvedsprite or properties.sprite or solvedSprite or sprite or "world/events/push_block_solved"
    self.push_dist, self.push_time, self.push_sound = properties.pushdist or 40, properties.pushtime or 0.2, properties.pushsound or "noise"
    self.solid, self.state, self.solved, self.start_x, self.start_y = true, "IDLE", false, x, y
    self.press_buttons, self.lock_in_place = properties.pressbuttons ~= false, properties.lock
    self:setSprite(self.default_sprite)
end

function PushBlock:onSolved() self:setSprite(self.solved_sprite) end
function PushBlock:onUnsolved() self:setSprite(self.default_sprite) end

local function unsolve(self)
    if self.solved then self:onUnsolved() end
    self.solved = false
end

function PushBlock:checkCollision(facing)
    local x, y = Utils.getFacingVector(facing)
    x, y = x * self.push_dist, y * self.push_dist
    local swept = Hitbox(self, math.min(x, 0) + 1, math.min(y, 0) + 1, self.width + math.abs(x) - 2, self.height + math.abs(y) - 2)
    return Game.world:checkCollision(swept) or TableUtils.some(Game.world.map.block_collision, function(wall) return wall:collidesWith(swept) end)
end

function PushBlock:onInteract(_, facing)
    if self.push_sound ~= "" then Assets.playSound(self.push_sound) end
    if self.state == "IDLE" then self[self:checkCollision(facing) and "onPushFail" or "onPush"](self, facing) end
    return true
end

function PushBlock:onPush(facing)
    if self.solved and self.lock_in_place then return end
    local x, y = Utils.getFacingVector(facing)
    unsolve(self)
    self.state = "PUSH"
    self:slideTo(self.x + x * self.push_dist, self.y + y * self.push_dist, self.push_time, nil, function()
        self.state = "IDLE"
        self:onPushEnd(facing)
    end)
end

function PushBlock:reset()
    unsolve(self)
    self:setPosition(self.start_x, self.start_y)
    self:onReset()
end

Engine.class("TileButton", Event)
TileButton.player_activated, TileButton.npc_activated = true, true

function TileButton:init(x, y, shape, properties, idle, pressed)
    Event.init(self, x, y, shape)
    properties = properties or {}
    Engine.readDeeds(self, { cutscene = properties.cutscene, script = properties.script, setflag = properties.flag })
    self.idle_sprite = properties.sprite or idle or "world/events/glowtile/idle"
    self.pressed_sprite = properties.pressedsprite or properties.sprite or pressed or idle or "world/events/glowtile/pressed"
    self.on_sound, self.off_sound, self.block_activated = properties.onsound, properties.offsound, properties.blocks or false
    self.group, self.flag, self.once, self.keep_down, self.pressed = properties.group, properties.flag, properties.once, properties.keepdown, false
    self:setSprite(self.idle_sprite, 1 / 6)
    self:setHitbox(10, 6, 20, 12)
end

local function show(self, sprite, sound)
    self:setSprite(sprite, 1 / 6)
    if sound and sound ~= "" then Assets.playSound(sound) end
end

function TileButton:onPressed() show(self, self.pressed_sprite, self.on_sound) end
function TileButton:onReleased() show(self, self.idle_sprite, self.off_sound) end
function TileButton:onCompleted() Engine.doDeeds(self) end
function TileButton:onIncompleted() return self.flag and Game:setFlag(self.flag, false) end

function TileButton:setPressed(pressed)
    if self.pressed == pressed then return false end
    self.pressed = pressed
    self[pressed and "onPressed" or "onReleased"](self)
    self:checkCompletion()
    return true
end

function TileButton:checkCompletion()
    local owner, flag = self.group and Game.world.map or self, self.group and "tile_puzzle#" .. self.group or "solved"
    local isSolved = not TableUtils.some(Game.stage:getObjects(TileButton), function(other) return not other.pressed and (other == self or (self.group and other.group == self.group)) end)
    if isSolved == owner:getFlag(flag, false) or (self.once and not isSolved) then return end
    owner:setFlag(flag, isSolved)
    self[isSolved and "onCompleted" or "onIncompleted"](self)
end

local function canPress(button, other)
    if other:includes(PushBlock) then return other.press_buttons ~= false end
    return button[other.is_player and "player_activated" or "npc_activated"]
end

function TileButton:update()
    local weights = TableUtils.filter(Game.stage:getObjects(self.block_activated and PushBlock or Character), function(other)
        return canPress(self, other) and other:collidesWith(self)
    end)
    if self:setPressed(weights[1] ~= nil or (self.keep_down and self.pressed) or false) and self.pressed and self.block_activated then
        weights[1].solved = true
        weights[1]:onSolved()
    end
    Event.update(self)
end

Engine.areaEvent("pushblock", PushBlock)
Engine.areaEvent("tilebutton", TileButton)

local function watchFlag(self, properties) self.flag, self.inverted, self.value = TiledUtils.parseFlagProperties("flag", "inverted", "value", nil, properties) end

local function isSwitchedOn(self)
    local value = not self.flag or Game:getFlag(self.flag) or Game.world.map:getFlag(self.flag)
    if self.value ~= nil then value = value == self.value end
    return not value == self.inverted
end

Engine.class("Forcefield", Event)

function Forcefield:init(x, y, shape, properties)
    Event.init(self, x, y, shape)
    watchFlag(self, properties)
    self.solid, self.always_visible = (properties or {}).solid ~= false, (properties or {}).visible
    self.sheet = self:addChild(Rectangle(0, 0, self.width, self.height))
    self.sheet:setColor(0.5, 0.8, 1, 0)
end

-- Unless it always shows, it does so only to a player who is near.
function Forcefield:update()
    local player = Game.world.player
    local gap = player and math.max(self.x - player.x, player.x - self.x - self.width, self.y - player.y, player.y - self.y - self.height) or math.huge
    self.collidable = isSwitchedOn(self)
    self.sheet.alpha = self.collidable and (self.always_visible and 0.5 or MathUtils.clamp(1 - gap / 80, 0, 0.5)) or 0
end

Engine.areaEvent("forcefield", Forcefield)

Engine.class("ToggleController", Event)

function ToggleController:init(properties)
    Event.init(self)
    watchFlag(self, properties)
    self.targets = TiledUtils.parsePropertyList("target", properties)
end

function ToggleController:update()
    local map, isOn = Game.world.map, isSwitchedOn(self)
    for _, target in ipairs(isOn ~= self.isOn and self.targets or {}) do
        local event, wall = map:getEvent(target), map:getHitbox(target)
        if event then event.active, event.visible, event.collidable = isOn, isOn, isOn elseif wall then wall.collidable = isOn end
    end
    self.isOn = isOn
end

function Engine.controllers.toggle(data) return ToggleController(data.properties) end
