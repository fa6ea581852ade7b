-- Character: a view of someone in the overworld. The engine moves them, and this keeps their sprite in step.
local native, Engine = ...

Engine.class("Character", Object, "world.character", {
    facing = native.facing, spin_speed = native.spin, noclip = native.noclip, jumping = native.isJumping, progress = native.progress,
}, {
    facing = native.face, spin_speed = native.spin, noclip = native.noclip, progress = native.progress,
})
Engine.inhabitant(Character)
Engine.callbacks(Character, "onReturnFromBattle")
Character.enemy_collision, Character.last_collided_x, Character.last_collided_y = false, false, false
Character.is_player, Character.is_follower, Character.alert_timer, Character.moved = false, false, 0, 0

function Character:init(actor, x, y)
    Object.init(self, x, y)
    self:setOrigin(0.5, 1)
    self:setScale(2)
    self.noclip = true
    self:setActor(actor)
end

function Character:setActor(actor)
    if type(actor) ~= "table" and not Registry.getActor(actor) then error(Engine.place() .. "there is no actor called \"" .. tostring(actor) .. "\"", 0) end
    self.actor = type(actor) == "string" and Registry.createActor(actor) or actor
    self:setSize(self.actor:getSize())
    self:setHitbox(self.actor:getHitbox())
    if self.sprite then self.sprite:remove() end
    self.sprite = self:addChild(self.actor:createSprite())
    self.sprite.inherit_color = true
    self.sprite:setFacing(self.facing)
end

function Character:update()
    self.actor:onWorldUpdate(self)
    for _, gear in ipairs(self.party and Game:getPartyMember(self.party):getEquipment() or {}) do gear:onWorldUpdate(self) end
    native.update(self)

    local sprite, facing, frame, pace = self.sprite, self.facing, native.gait(self)
    if sprite.facing ~= facing then sprite:setFacing(facing) end
    sprite.walking, sprite.walk_speed = pace > 0, pace
    if (sprite.directional or sprite.walk_override) and not sprite.playing then sprite:setFrame(frame) end
    if frame ~= self.__frame and frame % 2 == 0 then self:onFootstep(frame % 4 == 2 and 1 or 2) end
    self.__frame = frame
    if self.__landing and not self.jumping then self.__landing() end
end

function Character:draw()
    Object.draw(self)
    self.actor:onWorldDraw(self)
end

function Character:onFootstep(foot)
    Game.world.map:onFootstep(self, foot)
    Kristal.callEvent("onFootstep", self, foot)
end

function Character:getPartyMember()
    if self.party then return Game:getPartyMember(self.party) end
    for _, chara in Utils.orderedPairs(Game.party_data) do
        if chara:getActor() and chara:getActor().id == self.actor.id then return chara end
    end
    return Game:getPartyMember(self.actor.id)
end
function Character:getFacing() return self.facing end
function Character:faceTowards(other) self:setFacing(Utils.facingFromAngle(MathUtils.angle(self.x, self.y, other.x, other.y))) end
function Character:facePlayer() return Game.world.player and self:faceTowards(Game.world.player) end
function Character:spin(speed) self.spin_speed = speed end
function Character:setSprite(name) self.sprite:setSprite(name) end
function Character:setCustomSprite(...) self.sprite:setCustomSprite(...) end
function Character:setWalkSprite(name) self.sprite:setWalkSprite(name) end
function Character:setAnimation(...) self.sprite:setAnimation(...) end
function Character:resetSprite() self.sprite:resetSprite() end
for _, name in ipairs({ "__shaker", "shake", "stopShake", "shakeSelf", "stopShakeSelf", "flash" }) do Character[name] = Event[name] end

function Character:setFacing(facing)
    self.facing = facing
    self.sprite:setFacing(self.facing)
end

function Character:play(delay, loop, resets, after)
    self.sprite:play(delay, loop, function(sprite)
        if resets then sprite:resetSprite() end
        if after then after(sprite) end
    end)
end

local LONGEST_MOVE = 10000

local function obstacleAhead(self, axis, step)
    local from = self[axis]
    self[axis] = from + step
    local _, obstacle = Game.world:checkCollision(self.collider, self.enemy_collision)
    self[axis] = from
    return obstacle
end

-- Each goes a pixel at a time, so that no wall is too thin. It returns whether it moved, and what stopped it, or false.
for axis, unit in pairs({ x = { 1, 0 }, y = { 0, 1 } }) do
    local wall = "last_collided_" .. axis
    Character["move" .. axis:upper()] = function(self, amount)
        local start, left = self[axis], MathUtils.clamp(amount, -LONGEST_MOVE, LONGEST_MOVE)
        self[wall] = false
        while left ~= 0 do
            local step, before = self.noclip and left or MathUtils.clamp(left, -1, 1), self[axis]
            native.step(self, unit[1] * step, unit[2] * step, self.enemy_collision)
            if math.abs(self[axis] - before - step) > 0.001 then
                local obstacle = obstacleAhead(self, axis, step)
                if obstacle and obstacle.onCollide then obstacle:onCollide(self) end
                self[wall] = true
                return self[axis] ~= start, obstacle
            end
            left = left - step
        end
        return amount ~= 0, false
    end
end

function Character:move(x, y, speed, keepsFacing)
    local fromX, fromY = self:getPosition()
    x, y = x * (speed or 1), y * (speed or 1)
    local across = self:moveX(x, y)
    local down = self:moveY(y, x)
    native.stride(self, self.x - fromX, self.y - fromY, keepsFacing)
    return across or down
end

-- Lets a method whose first arguments are a point take a marker in their place.
function Engine.atMarker(method)
    return function(self, x, ...)
        if type(x) == "number" then return method(self, x, ...) end
        local markerX, markerY = Game.world.map:getMarker(x)
        return method(self, markerX, markerY, ...)
    end
end

Character.moveTo = Engine.atMarker(function(self, x, y, keepsFacing) return self:move(x - self.x, y - self.y, 1, keepsFacing) end)
Character.slideTo, Character.slideToSpeed = Engine.atMarker(Object.slideTo), Engine.atMarker(Object.slideToSpeed)

local function arriving(self, facing, after)
    return function()
        if facing then self:setFacing(facing) end
        if after then after(self) end
    end
end

Character.walkTo = Engine.atMarker(function(self, x, y, time, facing, keepsFacing, ease, after)
    local isUnderWay = self:slideTo(x, y, time, ease, arriving(self, facing, after))
    native.walkSlide(self, facing, keepsFacing)
    return isUnderWay
end)

Character.walkToSpeed = Engine.atMarker(function(self, x, y, speed, facing, keepsFacing, after)
    local isUnderWay = self:slideToSpeed(x, y, speed, arriving(self, facing, after))
    native.walkSlide(self, facing, keepsFacing)
    return isUnderWay
end)

function Character:walkPath(path, options)
    options = TableUtils.copy(options or {})
    options.after = arriving(self, options.facing, options.after)
    if options.keep_facing and options.facing then self:setFacing(options.facing) end
    Engine.followPath(self, path, options, function(x, y) native.stride(self, x, y, options.keep_facing) end)
end

-- A jump leaves the ground at a speed, and gravity brings it back in the time.
Character.jumpTo = Engine.atMarker(function(self, x, y, speed, time, inAir, onLanding)
    native.jump(self, x, y, (speed or 0) * (time or 1) * 30 / 4, time or 1)
    if inAir then self.sprite:set(inAir) end
    self.__landing = inAir and function()
        self.__landing = nil
        if onLanding then self.sprite:set(onLanding) end
        Game.world.timer:after(onLanding and 5 / 30 or 0, function() self:resetSprite() end)
    end
end)

function Character:alert(time, options)
    local callback = options and options.callback
    self.alert_timer = (time or 20 / 30) * 30
    return Battler.alert(self, time, TableUtils.merge(TableUtils.copy(options or {}), { callback = function()
        self.alert_timer, self.alert_icon = 0, nil
        if callback then callback() end
    end }))
end

function Character:statusMessage(kind, value, color)
    local text = Game.world:spawnObject(Text(kind == "heal" and "+" .. value or tostring(value), self.x - 16, self.y - self.height * 2), "below_ui")
    text:setTextColor(color or kind == "heal" and COLORS.lime or COLORS.white)
    text.physics.speed_y, text.physics.friction = -4, 0.3
    Engine.fadeOver(text, 0, 1, text.remove)
    return text
end

local function become(self, other)
    other.layer, other.party = self.layer, self.party
    other:setFacing(self.facing)
    self:remove()
    return other
end

function Character:convertToCharacter() return Game.world:addChild(become(self, Character(self.actor, self.x, self.y))) end
function Character:convertToNPC(properties) return Game.world:addChild(become(self, NPC(self.actor, self.x, self.y, properties))) end
function Character:convertToEnemy(properties) return Game.world:addChild(become(self, ChaserEnemy(self.actor, self.x, self.y, properties))) end
function Character:convertToPlayer() return become(self, Game.world:spawnPlayer(self.x, self.y, self.actor, self.party)) end

function Character:convertToFollower(index, lasts)
    return Game.world:spawnFollower(become(self, Follower(self.actor, self.x, self.y)), { index = index, temp = not lasts })
end
