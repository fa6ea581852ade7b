-- Object: a view of one of the stage's objects.
local native, Engine = ...

-- `physics` and `graphics` are views too, made when they are first asked for.
local function view(kind)
    local getters, setters, key = native.getters[kind], native.setters[kind], "__" .. kind
    local meta = {
        __index = function(self, name) return getters[name] and getters[name](self) end,
        __newindex = function(self, name, value)
            if setters[name] then setters[name](self, value) else rawset(self, name, value) end
        end,
    }
    native.declareClass(meta, getters, setters)
    local function get(self)
        local made = self[key]
        if made then return made end
        made = setmetatable({ __node = self.__node, __owner = self }, meta)
        self[key] = made
        return made
    end
    return get, function(self, values)
        if values == rawget(self, key) then return end
        rawset(self, key, nil)
        native.reset(self, kind)
        for name, value in pairs(values or {}) do
            if name ~= "__node" and name ~= "__owner" and type(name) == "string" then get(self)[name] = value end
        end
        for name, read in pairs(values and rawget(values, "__node") and getters or {}) do get(self)[name] = read(values) end
    end
end

local getPhysics, setPhysics = view("physics")
local getGraphics, setGraphics = view("graphics")

local getters = {
    physics = getPhysics,
    graphics = getGraphics,
    parent = native.parent,
    children = native.listedChildren,
    stage = function(self) return native.isOnStage(self) and Game.stage or nil end,
    collider = function(self) return self.__collider end,

    -- The table may be changed in place, so the host reads it again before each draw.
    color = function(self)
        if not rawget(self, "__color") then rawset(self, "__color", { native.color(self) }) end
        return self.__color
    end,
}

local setters = {
    physics = setPhysics,
    graphics = setGraphics,
    color = function(self, color) rawset(self, "__color", color) end,
    collider = function(self, collider)
        rawset(self, "__collider", collider)
        Engine.uploadCollider(self)
    end,
}

-- The engine notes an object's last position only once a script has asked for it.
for _, axis in ipairs({ "x", "y" }) do
    local key = "__last_" .. axis
    getters["last_" .. axis] = function(self)
        if not rawget(self, "__last_x") then self.__last_x, self.__last_y = self.x, self.y end
        return self[key]
    end
end

-- These are seldom used, so they are kept here and sent to the engine together.
local function group(send, names)
    for name in names:gmatch("%S+") do
        local key = "__" .. name
        getters[name] = function(self) return rawget(self, key) end
        setters[name] = function(self, value)
            rawset(self, key, value)
            send(self)
        end
    end
end

for _, kind in ipairs({ "scale", "rotation" }) do
    local x, y, exact = kind .. "_origin_x", kind .. "_origin_y", kind .. "_origin_exact"
    group(function(self)
        if self[x] or self[y] then native.anchor(self, kind, self[x] or self.origin_x, self[y] or self.origin_y, self[exact]) end
    end, x .. " " .. y .. " " .. exact)
end
group(function(self) native.cutout(self, self:getCutout()) end, "cutout_left cutout_top cutout_right cutout_bottom")
group(function(self) native.parallax(self, self:getParallax()) end, "parallax_x parallax_y")

Engine.class("Object", nil, "object", getters, setters)

function Object:init(x, y, width, height)
    self.x, self.y, self.width, self.height = x or 0, y or 0, width or 0, height or 0
    self.init_x, self.init_y = x or 0, y or 0
    if Engine.notesPositions then self.__last_x, self.__last_y = x or 0, y or 0 end
end

Object.update, Object.draw = native.updateObject, native.drawChildren
Object.updateChildren, Object.drawChildren, Object.fullDraw = native.updateChildren, native.drawChildren, native.fullDraw
Object.onAdd, Object.onRemove, Object.onAddToStage, Object.onRemoveFromStage = native.nothing, native.nothing, native.nothing, native.nothing
Object.remove = native.remove
Engine.needless(Object, "Object.", "startCache endCache uncache")
Engine.accessors(Object, { getLayer = "layer", getCollider = "collider", isCollidable = "collidable", getStage = "stage" })

function Object:addChild(child)
    if type(child) ~= "table" or not rawget(child, "__node") then error("only an Object can be a child, and this is " .. tostring(child), 2) end
    native.add(self, child)
    return child
end

function Object:removeChild(child)
    if child.parent == self then native.remove(child) end
    return child
end

function Object:setParent(parent)
    if self.parent == parent then return end
    native.remove(self)
    if parent then parent:addChild(self) end
end

function Object:isRemoved() return not native.isOnStage(self) end
function Object:isFullyActive() return self.active and (self == Game.stage or (self.parent ~= nil and self.parent:isFullyActive())) end
function Object:isFullyVisible() return self.visible and (self == Game.stage or (self.parent ~= nil and self.parent:isFullyVisible())) end
function Object:canDeepCopy() return false end
function Object:getDebugInfo() return {} end

function Object:move(x, y, speed) self.x, self.y = self.x + (x or 0) * (speed or 1), self.y + (y or 0) * (speed or 1) end
function Object:setPosition(x, y) self.x, self.y = x or 0, y or 0 end
function Object:getPosition() return self.x, self.y end
function Object:setSize(width, height) self.width, self.height = width or 0, height or width or 0 end
function Object:getSize() return self.width, self.height end
function Object:setScale(x, y) self.scale_x, self.scale_y = x or 1, y or x or 1 end
function Object:setLayer(layer) self.layer = layer end
function Object:setParallax(x, y) self.parallax_x, self.parallax_y = x or 1, y or x or 1 end
function Object:getParallax() return self.parallax_x or 1, self.parallax_y or 1 end
function Object:setCutout(...) self.cutout_left, self.cutout_top, self.cutout_right, self.cutout_bottom = ... end
function Object:getCutout() return self.cutout_left, self.cutout_top, self.cutout_right, self.cutout_bottom end

function Object:getScale() return self.scale_x, self.scale_y end

for name, fields in pairs({ getScaledWidth = { "scale_x", "width" }, getScaledHeight = { "scale_y", "height" } }) do
    local scale, length = unpack(fields)
    Object[name] = function(self) return self[scale] * self[length] end
end

function Object:getScaledSize()
    local width = self:getScaledWidth()
    return width, self:getScaledHeight()
end

function Object:getFullScale()
    local x, y = 1, 1
    if self.parent then x, y = self.parent:getFullScale() end
    return x * self.scale_x, y * self.scale_y
end

for prefix, name in pairs({ origin = "Origin", scale_origin = "ScaleOrigin", rotation_origin = "RotationOrigin" }) do
    local function read(self, wantsExact)
        local own = self[prefix .. "_x"] and prefix or "origin"
        local x, y, isExact = self[own .. "_x"], self[own .. "_y"] or self.origin_y, self[own .. "_exact"] or false
        if isExact == wantsExact then return x, y end
        if isExact then return x / self.width, y / self.height end
        return x * self.width, y * self.height
    end
    local xKey, yKey, exactKey = prefix .. "_x", prefix .. "_y", prefix .. "_exact"
    for suffix, exact in pairs({ [""] = false, Exact = true }) do
        Object["get" .. name .. suffix] = function(self) return read(self, exact) end
        Object["set" .. name .. suffix] = function(self, x, y) self[xKey], self[yKey], self[exactKey] = x or 0, y or x or 0, exact end
    end
end

function Object:shiftOrigin(x, y)
    self:setPosition(self:getRelativePos((x or 0) * self.width, (y or x or 0) * self.height))
    self:setOrigin(x, y)
end

function Object:shiftOriginExact(x, y)
    self:setPosition(self:getRelativePos(x or 0, y or x or 0))
    self:setOriginExact(x, y)
end

function Object:getHierarchy() return TableUtils.merge({ self }, self.parent and self.parent:getHierarchy() or {}) end
function Object:fullUpdate() self:update() end

function Object:setColor(r, g, b, a)
    if type(r) == "table" then r, g, b, a = unpack(r) end
    self.color, self.alpha = { r, g, b }, a or self.alpha
end

function Object:getColor()
    local color = self.color
    return color[1], color[2], color[3], self.alpha
end

function Object:getDrawColor()
    local r, g, b, a = self:getColor()
    if not (self.inherit_color and self.parent) then return r, g, b, a end
    local pr, pg, pb, pa = self.parent:getDrawColor()
    return r * pr, g * pg, b * pb, a * pa
end

function Object:localToScreenPos(x, y) return native.toScreen(self, x or 0, y or 0) end
function Object:screenToLocalPos(x, y) return native.fromScreen(self, x or 0, y or 0) end
Object.getScreenPos = native.screenPosition

function Object:setScreenPos(x, y)
    if self.parent then x, y = self.parent:screenToLocalPos(x, y) end
    self:setPosition(x, y)
end

-- The guide puts the other object first, and today's Kristal last.
function Object:getRelativePos(x, y, other)
    if type(x) == "table" then other, x, y = x, y, other end
    if not other then return native.toParent(self, x or 0, y or 0) end
    return other:screenToLocalPos(self:localToScreenPos(x, y))
end

function Object:getRelativePosFor(other) return other:screenToLocalPos(self:getScreenPos()) end
function Object:setRelativePos(other, x, y) self:setScreenPos(other:localToScreenPos(x, y)) end

function Object:setPhysics(values) self.physics = values end
function Object:resetPhysics() self.physics = nil end
function Object:setGraphics(values) self.graphics = values end
function Object:resetGraphics() self.graphics = nil end
function Object:getDirection() return self.physics.match_rotation and self.rotation or self.physics.direction end

function Object:setDirection(direction)
    if self.physics.match_rotation then self.rotation = direction else self.physics.direction = direction end
end

function Object:setSpeed(x, y)
    local physics = self.physics
    physics.speed, physics.speed_x, physics.speed_y = y and 0 or x, y and x, y
end

function Object:getSpeedXY()
    if self.physics.speed ~= 0 then return Vector.fromPolar(self:getDirection(), self.physics.speed) end
    return self.physics.speed_x, self.physics.speed_y
end

function Object:getSpeedDir()
    if self.physics.speed ~= 0 then return self.physics.speed, self:getDirection() end
    local direction, speed = Vector.toPolar(self:getSpeedXY())
    return speed, direction
end

Object.getSpeed = Object.getSpeedXY

function Object:fadeToSpeed(target, speed, callback)
    local graphics = self.graphics
    graphics.fade, graphics.fade_to, graphics.fade_callback = speed or 0.04, target or 0, callback
end

function Engine.fadeOver(self, target, time, callback) self:fadeToSpeed(target, math.abs(self.alpha - target) / ((time or 1) * 30), callback) end
function Object:fadeOutAndRemove(time) Engine.fadeOver(self, 0, time, self.remove) end
Object.fadeTo = Engine.fadeOver
function Object:fadeOutSpeedAndRemove(speed) self:fadeToSpeed(0, speed, self.remove) end

-- Up to Kristal 0.7, these two took a step for each thirtieth of a second, and not a time.
function Engine.fadeBySpeed()
    Object.fadeTo = Object.fadeToSpeed
    Object.fadeOutAndRemove = Object.fadeOutSpeedAndRemove
end

function Engine.onFaded(self)
    if self.graphics.fade_callback then self.graphics.fade_callback(self) end
end

-- A shake that ignores the scale is measured in the screen's pixels, and the engine's is in the object's own.
local SHAKE_AXES = { shake_x = "scale_x", shake_y = "scale_y", shake_friction = "scale_x" }

local function shakeScale(graphics, name)
    local x, y = graphics.__owner:getFullScale()
    local scale = math.abs(SHAKE_AXES[name] == "scale_x" and x or y)
    return scale > 0 and scale or 1
end

local UNSCALED = {
    __index = function(graphics, name)
        local read = native.getters.graphics[name]
        if SHAKE_AXES[name] then return read(graphics) * shakeScale(graphics, name) end
        return read and read(graphics)
    end,
    __newindex = function(graphics, name, value)
        local write = native.setters.graphics[name]
        if not write then return rawset(graphics, name, value) end
        write(graphics, SHAKE_AXES[name] and value and value / shakeScale(graphics, name) or value)
    end,
}

function Object:shake(x, y, friction, delay, ignoresScale)
    local graphics = self.graphics
    if ignoresScale or getmetatable(graphics) == UNSCALED then
        self.__plainGraphics = self.__plainGraphics or getmetatable(graphics)
        setmetatable(graphics, ignoresScale and UNSCALED or self.__plainGraphics)
    end
    graphics.shake_x, graphics.shake_y, graphics.shake_friction, graphics.shake_delay = x or 4, y or 0, friction or 1, delay or 1 / 30
end

function Object:stopShake() self.graphics.shake_x, self.graphics.shake_y = 0, 0 end

function Engine.easing(name)
    return native.easing(name or "linear") or error("\"" .. tostring(name) .. "\" is not an easing", 3)
end

function Object:slideTo(x, y, time, ease, after)
    if type(x) == "string" then return Engine.atMarker(Object.slideTo)(self, x, y, time, ease) end
    self.__afterSlide = after
    return native.slide(self, x, y, time or 1, 0, Engine.easing(ease))
end

function Object:slideToSpeed(x, y, speed, after)
    if type(x) == "string" then return Engine.atMarker(Object.slideToSpeed)(self, x, y, speed) end
    self.__afterSlide = after
    return native.slide(self, x, y, 0, speed or 4, Engine.easing())
end

function Engine.onSlid(self)
    local after = self.__afterSlide
    self.__afterSlide = nil
    if after then after() end
end

function Object:setHitbox(x, y, width, height) self.collider = Hitbox(self, x, y, width, height) end
function Object:setCollider(collider) self.collider = collider end

function Object:getHitbox()
    if self.collider and self.collider:includes(Hitbox) then return self.collider:getRect() end
end

function Object:collidesWith(other) return self.collider ~= nil and self.collider:collidesWith(other) end
Object.meetsObject, Object.meetsCollider = Object.collidesWith, Object.collidesWith

function Object:getTransform() return Engine.transform(native.transform(self, false)) end
Object.createTransform = Object.getTransform
function Object:getFullTransform() return Engine.transform(native.transform(self, true)) end
function Object:applyTransformTo(transform) transform:apply(self:getTransform()) end

Engine.skip(Object, "Object:", "preDraw postDraw clone")
