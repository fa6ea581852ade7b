-- The BezierCurve type. Its control points are a flat list of x and y.
local core = ...
local native, own = core.native, core.native.own

local Curve = core.class("BezierCurve", "Object")

local function newCurve(points)
    return native.newObject(Curve, core.copy(points))
end

-- De Casteljau's construction gives the control points of the two parts.
local function split(points, t)
    local row, first, second = core.copy(points), {}, {}
    for size = #points, 2, -2 do
        table.move(row, 1, 2, #first + 1, first)
        table.move(row, size - 1, size, size - 1, second)
        for i = 1, size - 2 do
            row[i] = row[i] * (1 - t) + row[i + 2] * t
        end
    end
    return first, second
end

local function subdivide(points, depth)
    if depth <= 0 then
        return core.copy(points)
    end
    local first, second = split(points, 0.5)
    first = subdivide(first, depth - 1)
    second = subdivide(second, depth - 1)
    return table.move(second, 3, #second, #first + 1, first)
end

local function whole(self)
    local points = own(self)
    if #points < 4 then
        core.raise("Invalid Bezier curve: Not enough control points.")
    end
    return points
end

-- Where a point's x is. Points count from 1, or back from the end, and wrap around.
local function place(points, index)
    if #points == 0 then
        core.raise("Curve contains no control points.")
    end
    return (index > 0 and index - 1 or index) % (#points / 2) * 2 + 1
end

function love.math.newBezierCurve(...)
    return newCurve(core.list(...))
end

function Curve:getControlPointCount()
    return #own(self) / 2
end

function Curve:getDegree()
    return #own(self) / 2 - 1
end

function Curve:getControlPoint(index)
    local at = place(own(self), index)
    return own(self)[at], own(self)[at + 1]
end

function Curve:setControlPoint(index, x, y)
    table.move({ x, y }, 1, 2, place(own(self), index), own(self))
end

function Curve:insertControlPoint(x, y, index)
    local points = own(self)
    local isLast = #points == 0 or index == #points / 2 + 1
    local at = isLast and #points + 1 or place(points, index or -1)
    table.insert(points, at, y)
    table.insert(points, at, x)
end

function Curve:removeControlPoint(index)
    local at = place(own(self), index)
    table.remove(own(self), at)
    table.remove(own(self), at)
end

function Curve:evaluate(t)
    if t < 0 or t > 1 then
        core.raise("Invalid evaluation parameter: must be between 0 and 1")
    end
    local _, second = split(whole(self), t)
    return second[1], second[2]
end

function Curve:getDerivative()
    local points, slopes = whole(self), {}
    for i = 1, #points - 2 do
        slopes[i] = (points[i + 2] - points[i]) * (#points / 2 - 1)
    end
    return newCurve(slopes)
end

function Curve:getSegment(from, to)
    if from < 0 or to > 1 or from >= to then
        core.raise("Invalid segment parameters: must be between 0 and 1, with the first below the second")
    end
    local _, segment = split(split(whole(self), to), from / to)
    return newCurve(segment)
end

function Curve:render(depth)
    return subdivide(whole(self), depth or 5)
end

function Curve:renderSegment(from, to, depth)
    local points = self:render(depth)
    local count = #points / 2
    local first = math.floor(math.min(from, to) * count)
    local last = from == to and first or math.floor(math.max(from, to) * count + 0.5)
    return table.move(points, first * 2 + 1, last * 2, 1, {})
end

local function transform(points, a, b, originX, originY)
    for i = 1, #points, 2 do
        local x, y = points[i] - originX, points[i + 1] - originY
        points[i] = a * x - b * y + originX
        points[i + 1] = b * x + a * y + originY
    end
end

function Curve:rotate(angle, x, y)
    transform(own(self), math.cos(angle), math.sin(angle), x or 0, y or 0)
end

function Curve:scale(factor, x, y)
    transform(own(self), factor, 0, x or 0, y or 0)
end

function Curve:translate(x, y)
    local points = own(self)
    for i = 1, #points, 2 do
        points[i] = points[i] + x
        points[i + 1] = points[i + 1] + y
    end
end
