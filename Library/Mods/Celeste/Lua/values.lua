-- Vectors, entities, and the C# types that the game allows.
local native, Runtime = ...

local Vector = {}

local function vector(x, y)
    if type(x) == "table" then x, y = x.X or x.x or x[1], x.Y or x.y or x[2] end
    return setmetatable({ X = x or 0, Y = y or x or 0 }, Vector)
end

local function parts(value)
    if type(value) == "number" then return value, value end
    return value.X, value.Y
end

for event, apply in pairs({
    __add = function(a, b) return a + b end, __sub = function(a, b) return a - b end, __mul = function(a, b) return a * b end, __div = function(a, b) return a / b end,
}) do
    Vector[event] = function(first, second)
        local firstX, firstY = parts(first)
        local secondX, secondY = parts(second)
        return vector(apply(firstX, secondX), apply(firstY, secondY))
    end
end

Vector.__index = Vector
function Vector:__unm() return self * -1 end
function Vector:__eq(other) return self.X == other.X and self.Y == other.Y end
function Vector:__tostring() return "{X:" .. self.X .. " Y:" .. self.Y .. "}" end
function Vector:Length() return math.sqrt(self.X * self.X + self.Y * self.Y) end
function Vector.Lerp(from, to, share) return from + (to - from) * share end
function Vector:LengthSquared() return Vector.Dot(self, self) end
function Vector.Dot(first, second) return first.X * second.X + first.Y * second.Y end
function Vector.Distance(from, to) return (to - from):Length() end
Vector.Zero, Vector.One, Vector.UnitX, Vector.UnitY = vector(0, 0), vector(1, 1), vector(1, 0), vector(0, 1)
Runtime.vector = vector
Runtime.Vector2 = setmetatable({}, { __index = Vector, __call = function(_, ...) return vector(...) end })

local function fromCSharp(value, subject)
    if type(value) ~= "table" then return value end
    if value[1] == "routine" then return Runtime.steps(value[2], subject) end
    return Runtime[value[1]](value[2], value[3])
end

-- A member of an allowed type. A method of one object may be called with a colon or a dot.
local function member(owner, number, name, node)
    local isMethod = number > 0 and type(name) == "string" and native.isMethod(number, name, node)
    if isMethod == false and number > 0 and type(name) == "string" then return fromCSharp(native.use(number, name, node), node) end
    return isMethod and function(...)
        if not node and rawequal((...), owner) then return fromCSharp(native.use(number, name, nil, select(2, ...))) end
        return fromCSharp(native.use(number, name, node, ...), node)
    end or nil
end

function Runtime.type(name)
    local number = native.findType(name)
    if number == 0 then error("the game doesn't allow scripts to use the C# type \"" .. name .. "\"", 3) end
    return setmetatable({}, {
        __index = function(self, key)
            local found = member(self, number, key)
            if found == nil then error(name .. " has no public member called \"" .. tostring(key) .. "\"", 2) end
            return found
        end,
        __newindex = function(_, key) error("a script can't set " .. name .. "." .. tostring(key), 2) end,
    })
end

-- Characters are drawn at twice their size, which a script counts as a scale of 1.
local function spriteOf(node)
    local sprite = { Play = function(_, series) native.pose(node, series) end }
    return setmetatable(sprite, {
        __index = function(_, name) return name == "Scale" and vector(native.scale(node)) / 2 or nil end,
        __newindex = function(_, name, value)
            if name ~= "Scale" then error("a sprite has no field called \"" .. tostring(name) .. "\"", 2) end
            native.scale(node, value.X * 2, value.Y * 2)
        end,
    })
end

local getters = {
    Position = function(node) return vector(native.position(node)) end,
    Center = function(node) return vector(native.centre(node)) end,
    X = function(node) return (native.position(node)) end,
    Y = function(node) return (select(2, native.position(node))) end,
    Width = function(node) return native.size(node) * math.abs((native.scale(node))) end,
    Height = function(node) return select(2, native.size(node)) * math.abs((select(2, native.scale(node)))) end,
    Visible = native.visible, Facing = native.facing, Sprite = spriteOf,
}

local setters = {
    Position = function(node, point) native.position(node, point.X, point.Y) end,
    X = function(node, x) native.position(node, x, getters.Y(node)) end,
    Y = function(node, y) native.position(node, getters.X(node), y) end,
    DummyAutoAnimate = function(node, walks) return walks and native.pose(node, nil) end,
    Visible = native.visible, Facing = native.facing,
}

local methods = {
    RemoveSelf = function(self) native.remove(self.__node) end,
    Vanish = function(self) native.remove(self.__node) end,
    -- Celeste's speeds are in pixels a second, and its pixels are twice the size.
    MoveTo = function(self, point)
        local speed = rawget(self, "Maxspeed") or 80
        local target = rawget(self, "MoveY") == false and vector(point.X, self.Y) or point
        return Runtime.walk(self.__node, target, speed / 15)
    end,
    WalkTo = function(self, point, speed) return Runtime.walk(self.__node, point, speed) end,
    Add = function(self, routine) Runtime.attach(routine, self.__node) end,
    Remove = function(_, routine) routine:Cancel() end,
}

local Entity = {}

function Entity:__index(name)
    local node = self.__node
    if getters[name] then return getters[name](node) end
    return methods[name] or native.exists(node) and member(self, native.findType(node), name, node) or nil
end

function Entity:__newindex(name, value)
    if setters[name] then setters[name](self.__node, value) else rawset(self, name, value) end
end

function Entity:__eq(other) return self.__node == other.__node end
function Runtime.entity(node) return node and setmetatable({ __node = node }, Entity) end

-- Celeste's way to make someone: a bare NPC, then a sprite added to it, and then the whole added to the room.
local Plan = {}
Plan.__index = Plan

function Runtime.plan(position) return setmetatable({ __place = position }, Plan) end
function Plan:Add(sprite) self.__sprite = sprite end

function Runtime.bankSprite(actor)
    local sprite = { actor = actor }
    function sprite:Play(series)
        self.series = series
        if self.node then native.pose(self.node, series) end
    end
    return sprite
end

-- Returns whether it was a plan, which has now become an entity.
function Runtime.realise(plan)
    if getmetatable(plan) ~= Plan then return false end
    local sprite = plan.__sprite or error("an NPC needs a sprite, from SpriteBank:Create, before it is added", 3)
    sprite.node = native.spawn(sprite.actor, plan.__place.X, plan.__place.Y, true)
    plan.__node = sprite.node
    setmetatable(plan, Entity)
    if sprite.series then sprite:Play(sprite.series) end
    return true
end
