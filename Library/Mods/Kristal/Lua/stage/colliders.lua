-- Colliders. An object's own is sent to the engine whenever it changes, and any other as it is tested.
local native, Engine = ...

local getters, setters = {}, {}

-- A collider is sent as a list of lists: each a kind of shape, and then its numbers.
local function shapesOf(collider)
    return collider and collider.collidable and collider:__shapes() or {}
end

local function hasMode(collider) return collider and (collider.invert or collider.inner) end

function Engine.hasMode(object) return hasMode(rawget(object, "__collider")) end

-- The engine knows only overlap. An object whose collider has a mode is listed here, and tested by scripts.
local moded = {}

function Engine.modedObjects(class)
    if moded[1] then TableUtils.filterInPlace(moded, function(object) return object.stage and hasMode(object.__collider) end) end
    return moded[1] and TableUtils.filter(moded, function(object) return object:includes(class) end) or moded
end

function Engine.noteModed(object)
    if hasMode(rawget(object, "__collider")) and not TableUtils.contains(moded, object) then table.insert(moded, object) end
end

function Engine.uploadCollider(object)
    local collider = object.__collider
    if not hasMode(collider) then return native.setCollider(object, shapesOf(collider)) end
    -- From now on the overworld asks Engine.meetOnMap. A character still needs its shape, to reach for things.
    Engine.hasModes = true
    native.setCollider(object, object:includes(Character) and shapesOf(collider) or {})
    Engine.noteModed(object)
    -- It is listed only while it is on the stage, and must be again when it gets there.
    if not object.__notesMode then
        object.__notesMode = true
        HookSystem.hook(object, "onAddToStage", function(original, ...)
            Engine.noteModed(object)
            return original(...)
        end)
    end
end

local function changed(collider)
    local owner = rawget(collider, "__owner")
    if owner and rawget(owner, "__collider") then Engine.uploadCollider(owner) end
end

for name in ("x y width height radius x2 y2 points colliders collidable invert inner"):gmatch("%S+") do
    local key = "__" .. name
    getters[name] = function(self) return rawget(self, key) end
    setters[name] = function(self, value)
        rawset(self, key, value)
        changed(self)
    end
end

getters.inside, setters.inside = getters.inner, setters.inner
getters.x1, getters.y1, setters.x1, setters.y1 = getters.x, getters.y, setters.x, setters.y
for _, name in ipairs({ "parent", "owner" }) do
    getters[name] = function(self) return rawget(self, "__owner") end
    setters[name] = function(self, owner) rawset(self, "__owner", owner) end
end

Engine.class("Collider", nil, nil, getters, setters)

function Collider:__begin(owner, x, y, mode)
    self.__x, self.__y, self.__collidable = x or 0, y or 0, true
    rawset(self, "__owner", owner)
    if mode then self.__invert, self.__inner = mode.invert, mode.inner or mode.inside end
end

Collider.init = Collider.__begin
function Collider:__shapes() return {} end
function Collider:isCollidable() return self.collidable end
function Collider:setCollidable(collidable) self.collidable = collidable end
function Collider:isInverted() return self.invert or false end
function Collider:setInverted(inverted) self.invert = inverted end
function Collider:isInner() return self.inner or false end
function Collider:setInner(inner) self.inner = inner end
function Collider:getOwner() return self.parent end
function Collider:setOwner(owner) self.parent = owner end

function Collider:getTransform() return self.parent and self.parent:getFullTransform() end

function Collider:collidableCheck(other)
    local function isOn(collider) return collider.collidable and (not collider.parent or collider.parent.collidable) end
    return other ~= nil and isOn(self) and isOn(other)
end

-- A point of another's space, in this one's.
function Collider:getPointFor(other, x, y)
    other = other and not rawget(other, "__node") and other.parent or other
    if other and other.localToScreenPos then x, y = other:localToScreenPos(x, y) end
    if self.parent then return self.parent:screenToLocalPos(x, y) end
    return x, y
end

local RIM_CORNERS = 64

local function cornersOf(shape)
    local kind, x, y, width, height = unpack(shape)
    if kind == "box" then return { x, y, x + width, y, x + width, y + height, x, y + height } end
    if kind ~= "circle" then return { unpack(shape, 2) } end
    local corners = {}
    for step = 1, RIM_CORNERS do
        TableUtils.merge(corners, { Vector.add(x, y, Vector.fromPolar(2 * math.pi * step / RIM_CORNERS, width)) })
    end
    return corners
end

local function outlineOf(shape)
    local corners, lines = cornersOf(shape), {}
    for at = 1, #corners, 2 do
        lines[#lines + 1] = { "line", corners[at], corners[at + 1], corners[at + 2] or corners[1], corners[at + 3] or corners[2] }
    end
    return lines
end

-- One collider is wholly inside a shape if it overlaps the shape and not its outline.
local function encloses(outer, inner)
    local function meets(shapes) return native.meet(outer.parent, shapes, inner.parent, shapesOf(inner)) end
    return TableUtils.some(shapesOf(outer), function(shape) return meets({ shape }) and not meets(outlineOf(shape)) end)
end

local function meetByMode(first, second)
    if not first:collidableCheck(second) or (first.inner and second.inner) then return false end
    local meets
    if first.inner then
        meets = encloses(first, second)
    elseif second.inner then
        meets = encloses(second, first)
    else
        meets = native.meet(first.parent, shapesOf(first), second.parent, shapesOf(second))
    end
    return meets == (first:isInverted() == second:isInverted())
end

function Collider:collidesWith(other)
    if other and rawget(other, "__node") then other = other.collider end
    if not other then return false end
    if hasMode(self) or hasMode(other) then return meetByMode(self, other) end
    local mine, theirs = self.parent, other.parent
    if mine and theirs and rawget(mine, "__collider") == self and rawget(theirs, "__collider") == other then return native.touch(mine, theirs) end
    return native.meet(mine, shapesOf(self), theirs, shapesOf(other))
end

-- Whether something on a map meets a character, or a box in that one's space. It is nil if no mode has a say.
function Engine.meetOnMap(thing, who, ...)
    local shape = ... and Hitbox(who, ...) or who.collider
    if not (Engine.hasMode(thing) or hasMode(shape)) then return nil end
    return thing:collidesWith(shape)
end

Collider.meetsObject, Collider.meetsCollider = Collider.collidesWith, Collider.collidesWith

local function draw(collider, mode, r, g, b, a)
    love.graphics.setColor(r or 1, g or 1, b or 1, a)
    for _, shape in ipairs(collider:__shapes()) do
        local paint = ({ box = love.graphics.rectangle, circle = love.graphics.circle, polygon = love.graphics.polygon })[shape[1]]
        if paint then paint(mode, unpack(shape, 2)) else love.graphics.line(unpack(shape, 2)) end
    end
    love.graphics.setColor(1, 1, 1, 1)
end

function Collider:draw(...) draw(self, "line", ...) end
function Collider:drawFill(...) draw(self, "fill", ...) end
function Collider:drawFor(_, ...) self:draw(...) end

Engine.class("Hitbox", Collider)
function Hitbox:init(owner, x, y, width, height, mode)
    self.__width, self.__height = width or 0, height or 0
    self:__begin(owner, x, y, mode)
end
function Hitbox:getRect() return self.x, self.y, self.width, self.height end
function Hitbox:setBounds(...) self.x, self.y, self.width, self.height = ... end
Hitbox.getBounds = Hitbox.getRect
function Hitbox:__shapes() return { { "box", self:getRect() } } end

Engine.class("CircleCollider", Collider)
function CircleCollider:init(owner, x, y, radius, mode)
    self.__radius = radius or 0
    self:__begin(owner, x, y, mode)
end
function CircleCollider:getCircle() return self.x, self.y, self.radius end
function CircleCollider:setCircle(...) self.x, self.y, self.radius = ... end
function CircleCollider:__shapes() return { { "circle", self:getCircle() } } end

Engine.class("LineCollider", Collider)
function LineCollider:init(owner, x1, y1, x2, y2, mode)
    self.__x2, self.__y2 = x2 or 0, y2 or 0
    self:__begin(owner, x1, y1, mode)
end
function LineCollider:getLine() return self.x, self.y, self.x2, self.y2 end
function LineCollider:setLine(...) self.x, self.y, self.x2, self.y2 = ... end
function LineCollider:__shapes() return { { "line", self:getLine() } } end

Engine.class("PointCollider", Collider)
function PointCollider:__shapes() return { { "line", self.x, self.y, self.x, self.y } } end

Engine.class("PolygonCollider", Collider)
function PolygonCollider:init(owner, points, mode)
    self.__points = points
    self:__begin(owner, 0, 0, mode)
end
function PolygonCollider:getPoints() return TableUtils.copy(self.points, true) end
function PolygonCollider:setPoints(points) self.points = points end
function PolygonCollider:__shapes() return { TableUtils.merge({ "polygon" }, TableUtils.flatten(self.points)) } end

Engine.class("ColliderGroup", Collider)
function ColliderGroup:init(owner, colliders, mode)
    self.__colliders = {}
    self:__begin(owner, 0, 0, mode)
    for _, collider in ipairs(colliders or {}) do self:addCollider(collider) end
end

function ColliderGroup:addCollider(collider)
    collider.parent = collider.parent or self.parent
    table.insert(self.colliders, collider)
    changed(self)
end

function ColliderGroup:getCollidersDirect() return self.colliders end
function ColliderGroup:getColliders() return self.colliders end
function ColliderGroup:setColliders(colliders) self.colliders = colliders end

function ColliderGroup:__shapes()
    local shapes = {}
    for _, collider in ipairs(self.colliders) do TableUtils.merge(shapes, shapesOf(collider)) end
    return shapes
end
