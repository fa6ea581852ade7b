-- love.math: random generators, transforms, polygons and colours.
local core = ...
local native, own, check = core.native, core.native.own, core.check

local WORD = 2 ^ 32

local module = { noise = native.noise }
local floor, nextFraction = math.floor, native.nextXorshift
local Generator = core.class("RandomGenerator", "Object")
local Transform = core.class("Transform", "Object")

local function setSeed(generator, low, high)
    low = check(low, "number")
    if low ~= low or math.abs(low) == math.huge then
        core.raise("bad argument #1 to 'setSeed' (invalid random seed)")
    end
    generator.low = floor(low) % WORD
    generator.high = floor(high or low / WORD) % WORD
    generator.spare = nil
    native.seedXorshift(generator.state, generator.low, generator.high)
end

local function random(generator, low, high)
    local fraction = nextFraction(generator.state)
    if high then
        return floor(fraction * (high - low + 1)) + low
    elseif low then
        return floor(fraction * low) + 1
    end
    return fraction
end

-- The Box-Muller transform makes two values at a time.
local function randomNormal(generator, deviation, mean)
    local value = generator.spare
    generator.spare = nil
    if not value then
        local radius = math.sqrt(-2 * math.log(1 - nextFraction(generator.state)))
        local angle = 2 * math.pi * (1 - nextFraction(generator.state))
        generator.spare = radius * math.cos(angle)
        value = radius * math.sin(angle)
    end
    return value * (deviation or 1) + (mean or 0)
end

local function getSeed(generator)
    return generator.low, generator.high
end

local function getState(generator)
    return native.getXorshift(generator.state)
end

local function setState(generator, state)
    native.setXorshift(generator.state, state)
    generator.spare = nil
end

function module.newRandomGenerator(low, high)
    local generator = { state = native.newGenerator() }
    if low then
        setSeed(generator, low, high)
    else
        setSeed(generator, 0xCBBF7A44, 0x0139408D)
    end
    return native.newObject(Generator, generator)
end

local shared = own(module.newRandomGenerator(core.seed))

local function bind(method, name, action)
    Generator[method] = function(self, first, second)
        return action(own(self), first, second)
    end
    module[name] = function(first, second)
        return action(shared, first, second)
    end
end

bind("random", "random", random)
bind("randomNormal", "randomNormal", randomNormal)
bind("setSeed", "setRandomSeed", setSeed)
bind("getSeed", "getRandomSeed", getSeed)
bind("setState", "setRandomState", setState)
bind("getState", "getRandomState", getState)

core.adopt(Transform, "Transform")
Transform.isAffine2DTransform = core.constant(true)

function module.newTransform(...)
    return native.newTransform(Transform, ...)
end

-- The numbers of a list, or of a list of lists, as one list.
function core.flatten(values)
    if type(values[1]) ~= "table" then
        return values
    end
    local flat = {}
    for _, part in ipairs(values) do
        table.move(part, 1, #part, #flat + 1, flat)
    end
    return flat
end

function Transform:setMatrix(layout, ...)
    local isNamed = type(layout) == "string"
    local m = core.flatten(isNamed and core.list(...) or core.list(layout, ...))

    local function at(row, column)
        local value = layout == "column" and m[column * 4 + row - 4] or m[row * 4 + column - 4]
        return check(value, "number")
    end

    if at(4, 1) ~= 0 or at(4, 2) ~= 0 or at(4, 4) ~= 1 or at(3, 1) ~= 0 or at(3, 2) ~= 0 then
        core.refuse("A Transform with depth or perspective")
    end
    return native.setAffine(self, at(1, 1), at(2, 1), at(1, 2), at(2, 2), at(1, 4), at(2, 4))
end

local function corners(...)
    local numbers, points = core.list(...), {}
    for i = 1, #numbers - 1, 2 do
        points[#points + 1] = { x = native.toFloat(numbers[i]), y = native.toFloat(numbers[i + 1]) }
    end
    return points
end

local function turn(a, b, c)
    return (b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x)
end

function module.isConvex(...)
    local points = corners(...)
    local hasLeft, hasRight = false, false
    for i = 1, #points do
        local side = turn(points[i], points[i % #points + 1], points[(i + 1) % #points + 1])
        hasLeft = hasLeft or side > 0
        hasRight = hasRight or side < 0
    end
    return #points >= 3 and not (hasLeft and hasRight)
end

local function isEar(a, b, c, points)
    if turn(a, b, c) < 0 then
        return false
    end
    for _, point in ipairs(points) do
        local isCorner = point == a or point == b or point == c
        if point.isReflex and not isCorner then
            if turn(a, b, point) >= 0 and turn(b, c, point) >= 0 and turn(c, a, point) >= 0 then
                return false
            end
        end
    end
    return true
end

-- Links the corners into a ring that turns left.
local function link(points)
    local area = 0
    for i = 2, #points - 1 do
        area = area + turn(points[1], points[i], points[i + 1])
    end
    local step = area >= 0 and 1 or -1
    for i, point in ipairs(points) do
        point.after = points[(i - 1 + step) % #points + 1]
        point.before = points[(i - 1 - step) % #points + 1]
        point.isReflex = turn(point.before, point, point.after) < 0
    end
end

-- Clips ears, starting at the second corner as LÖVE does.
function module.triangulate(...)
    local points, triangles = corners(...), {}
    if #points < 3 then
        core.raise("Need at least 3 vertices to triangulate (got %d).", #points)
    elseif #points == 3 then
        return { { unpack(core.list(...), 1, 6) } }
    end
    link(points)
    local corner, left, misses = points[2], #points, 0
    while left > 2 do
        local a, c = corner.before, corner.after
        if left == 3 or isEar(a, corner, c, points) then
            triangles[#triangles + 1] = { a.x, a.y, corner.x, corner.y, c.x, c.y }
            a.after = c
            c.before = a
            corner.isReflex = false
            left = left - 1
            misses = 0
        elseif misses > left then
            core.raise("Cannot triangulate polygon.")
        else
            misses = misses + 1
        end
        corner = c
    end
    return triangles
end

-- Makes a function that converts the channels of a colour, given as numbers or as a table.
local function converter(convert, convertsAlpha)
    return function(...)
        local color, result = core.list(...), {}
        for i = 1, math.min(#color, 4) do
            result[i] = (i < 4 or convertsAlpha) and convert(color[i]) or core.clamp(color[i], 0, 1)
        end
        return unpack(result, 1, 4)
    end
end

module.colorToBytes = converter(function(level)
    return floor(core.clamp(level, 0, 1) * 255 + 0.5)
end, true)

module.colorFromBytes = converter(function(level)
    return core.clamp(floor(level + 0.5) / 255, 0, 1)
end, true)

module.gammaToLinear = converter(function(level)
    level = core.clamp(level, 0, 1)
    return native.toFloat(level <= 0.04045 and level / 12.92 or ((level + 0.055) / 1.055) ^ 2.4)
end)

module.linearToGamma = converter(function(level)
    level = core.clamp(level, 0, 1)
    return native.toFloat(level <= 0.0031308 and level * 12.92 or 1.055 * level ^ (1 / 2.4) - 0.055)
end)

local data = love.data

function module.compress(source, format)
    return data.compress("data", format or "lz4", source)
end

function module.decompress(source, format)
    return data.decompress("string", format or source, source)
end

love.math = module
