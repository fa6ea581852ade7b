-- Soul and Solid.
local native, Engine = ...

local MOST_GRAZE_FACTOR = 3
local MOST_STEPS = 10000

Engine.class("Soul", Object, "soul", {
    inv_timer = function(self) return math.max(0, self.inv_frames) / 30 end,
    graze_collider = function(self) return self.__grazeCollider end,
}, {
    inv_timer = function(self, seconds)
        -- Up to Kristal 0.10 a soul's update counted this down, as copies of it still do. The engine already has.
        local isCountdown = seconds and self.inv_timer > 0 and math.abs(self.inv_timer - DT - seconds) < 1e-6
        if seconds and not isCountdown then self.inv_frames = seconds > 0 and seconds * 30 or -1 end
    end,
    graze_collider = function(self, collider) rawset(self, "__grazeCollider", collider) end,
})

local function grazeFactor(stat)
    local factor = 1
    for _, chara in ipairs(Game.party) do factor = factor + chara:getStat(stat) end
    return math.min(factor, MOST_GRAZE_FACTOR)
end

function Soul:init(x, y, color)
    Object.init(self)
    self:setExactPosition(x or 0, y or 0)
    self:setColor(color or { Game.battle.encounter:getSoulColor() })
    self.sprite = self:addChild(Sprite("player/heart_dodge"))
    self.sprite:setOrigin(0.5, 0.5)
    self.sprite.inherit_color = true
    self:setSize(self.sprite:getSize())
    self.graze_sprite = self:addChild(Object())
    self.graze_sprite.timer = 0
    for _, kind in ipairs({ "tp", "time", "size" }) do
        self["graze_" .. kind .. "_factor"] = grazeFactor("graze_" .. kind)
    end
    self.collider = CircleCollider(self, 0, 0, 8)
    self.graze_collider = CircleCollider(self, 0, 0, 25 * self.graze_size_factor)
    self.original_x, self.original_y = self:getPosition()
    self.target_x, self.target_y = self:getPosition()
end

Soul.moving_x, Soul.moving_y, Soul.timer, Soul.inv_flash_timer, Soul.target_alpha = 0, 0, 0, 0, 1
Soul.last_collided_x, Soul.last_collided_y, Soul.slope_correction = false, false, true

local function isPlainCircle(aura)
    return aura.radius and aura.x == 0 and aura.y == 0 and not (aura.invert or aura.inner)
end

-- The engine has met the bullets whose colliders are plain, as far as the soul's own two are.
local function meetOtherBullets(soul, oddAura)
    local hasMode = Engine.hasMode(soul)
    local bullets = (hasMode or oddAura) and Game.stage:getObjects(Bullet) or Engine.modedObjects(Bullet)
    for _, bullet in ipairs(bullets) do
        local aura = Engine.hasMode(bullet) and soul.graze_collider or oddAura
        if aura and not soul.invulnerable and bullet:collidesWith(aura) then native.graze(soul, bullet) end
    end
    for _, bullet in ipairs(bullets) do
        if (hasMode or Engine.hasMode(bullet)) and bullet:collidesWith(soul) then soul:onCollide(bullet) end
    end
end

function Soul:update()
    local aura = self.graze_collider
    local oddAura = aura and not isPlainCircle(aura) and aura
    self.graze_radius = aura and not oddAura and aura.collidable and aura.radius or 0
    native.update(self)
    if not self.transitioning then meetOtherBullets(self, oddAura) end
    if self.dim ~= (self.__wasDim or false) then
        self.__wasDim = self.dim
        self.sprite:setColor(self.dim and COLORS.gray or COLORS.white)
    end
end

Soul.draw = native.draw
Soul.shatter = native.shatter
Engine.callbacks(Soul, "onWaveStart onDamage onGraze")
function Soul:onCollide(bullet) bullet:onCollide(self) end
function Soul:onSquished(solid) solid:onSquished(self) end
function Soul:isMoving() return self.moving_x ~= 0 or self.moving_y ~= 0 end
function Soul:getExactPosition() return self.x + self.partial_x, self.y + self.partial_y end
function Soul:transitionTo(x, y, leaving) native.fly(self, x, y, leaving) end

function Soul:setExactPosition(x, y)
    self:setPosition(math.floor(x), math.floor(y))
    self.partial_x = x % 1
    self.partial_y = y % 1
end

-- The sideways steps by which a slope is climbed. They never go against the way that the player leans.
local SIDESTEPS = { [-1] = { 0, -1, -2 }, [0] = { 0, -1, -2, 1, 2 }, [1] = { 0, 1, 2 } }
local STRAIGHT = { 0 }

-- Takes one step, or stays put and returns true and what is in the way.
local function isStopped(soul, axis, across, way, lean)
    local from, side = soul[axis], soul[across]
    soul[axis] = from + way
    if soul.noclip then return false end
    local isBlocked, obstacle
    for _, aside in ipairs(soul.slope_correction and SIDESTEPS[MathUtils.sign(lean or 0)] or STRAIGHT) do
        soul[across] = side + aside
        isBlocked, obstacle = Game.battle:solidMeetsObject(soul)
        if not isBlocked then return false end
    end
    soul[axis] = from
    soul[across] = side
    return true, obstacle
end

for axis, across in pairs({ x = "y", y = "x" }) do
    local move, remainder, wall = "move" .. axis:upper(), "partial_" .. axis, "last_collided_" .. axis
    local moveExactly = move .. "Exact"

    -- Returns whether it got there. Going up or down, any progress counts.
    Soul[moveExactly] = function(self, pixels, lean)
        local way = MathUtils.sign(pixels)
        for step = 1, math.min(math.abs(pixels), MOST_STEPS) do
            local hasStopped, obstacle = isStopped(self, axis, across, way, lean)
            if hasStopped then
                if obstacle and obstacle.onCollide then obstacle:onCollide(self) end
                self[wall] = way
                return axis == "y" and step > 1, obstacle
            end
        end
        self[wall] = 0
        return true
    end

    -- Returns whether the way was free, and then true if there was no way to go.
    Soul[move] = function(self, amount, lean)
        local isFree = self[wall] ~= MathUtils.sign(amount)
        if amount == 0 then return isFree, true end
        local total = self[remainder] + amount
        self[remainder] = total % 1
        if total >= 0 and total < 1 then return isFree end
        return (self[moveExactly](self, math.floor(total), lean))
    end
end

-- Returns whether it moved along either axis, and whether it was stopped along either.
function Soul:move(x, y, speed)
    x = x * (speed or 1)
    y = y * (speed or 1)
    local moved, stopped = false, false
    local function note(isFree, wasIdle)
        if wasIdle then return end
        if isFree then moved = true else stopped = true end
    end
    note(self:moveX(x, y))
    note(self:moveY(y, x))
    return moved, stopped
end

local function held(less, more) return (Input.down(more) and 1 or 0) - (Input.down(less) and 1 or 0) end

function Soul:doMovement()
    local x, y = held("left", "right"), held("up", "down")
    local pace = self.allow_focus and Input.down("cancel") and self.speed / 2 or self.speed
    self.moving_x, self.moving_y = x, y
    if self:isMoving() and not self:move(x, y, pace * DTMULT) then self.moving_x, self.moving_y = 0, 0 end
end

Engine.class("Solid", Object, "solid")

function Solid:init(filled, x, y, width, height)
    Object.init(self, x, y, width, height)
    self.squish_damage = 80
    self.draw_collider = filled or false
    self.color = filled and { 0, 0.75, 0 } or { 1, 1, 1 }
    if width and height then self:setHitbox(0, 0, width, height) end
end

local function push(solid, soul, x, y)
    solid.collidable = false
    if select(2, soul:move(x, y)) then soul:onSquished(solid) end
    solid.collidable = true
end

-- Goes a pixel at a time along one axis, and returns whether it pushed a soul.
local function shove(solid, distance, x, y)
    local way, hasPushed = MathUtils.sign(distance), false
    local left = math.min(math.abs(distance), MOST_STEPS)
    while left > 0 do
        Object.move(solid, x, y, way * math.min(left, 1))
        left = left - 1
        for _, soul in ipairs(native.souls()) do
            if solid:collidesWith(soul) then
                hasPushed = true
                push(solid, soul, x * way, y * way)
            end
        end
    end
    return hasPushed
end

function Solid:move(x, y, speed)
    local across = shove(self, x * (speed or 1), 1, 0)
    return shove(self, y * (speed or 1), 0, 1) or across
end

function Solid:moveTo(x, y) return self:move(x - self.x, y - self.y) end

function Solid:onSquished(soul)
    if soul.invulnerable or (self.squish_damage or 0) == 0 then return end
    Game.battle:hurt(self.squish_damage, false, Engine.targetFor(soul))
    soul.inv_frames = Game:applyInvulnBonuses(Game:getDefaultInvulnFrames())
end

function Solid:draw()
    if self.draw_collider and self.collider then self.collider:drawFill(self:getColor()) end
    Object.draw(self)
end
