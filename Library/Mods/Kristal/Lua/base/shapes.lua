-- Vector and ShapeUtils.
local _, Engine = ...
Vector = {}
function Vector.add(x1, y1, x2, y2) return x1 + x2, y1 + y2 end
function Vector.sub(x1, y1, x2, y2) return x1 - x2, y1 - y2 end
function Vector.mul(factor, x, y) return factor * x, factor * y end
function Vector.div(divisor, x, y) return x / divisor, y / divisor end
function Vector.dot(x1, y1, x2, y2) return x1 * x2 + y1 * y2 end
function Vector.cross(x1, y1, x2, y2) return x1 * y2 - y1 * x2 end
function Vector.len(x, y) return MathUtils.dist(0, 0, x, y) end
function Vector.rotate(angle, x, y) return x * math.cos(angle) - y * math.sin(angle), x * math.sin(angle) + y * math.cos(angle) end
function Vector.fromPolar(angle, radius) return Vector.rotate(angle, radius or 1, 0) end
function Vector.toPolar(x, y) return math.atan2(y, x), Vector.len(x, y) end
function Vector.normalize(x, y) return Vector.div(x == 0 and y == 0 and 1 or Vector.len(x, y), x, y) end
Vector.dist = MathUtils.dist
Vector.det, Vector.lerp = Vector.cross, MathUtils.lerpPoint
function Vector.len2(x, y) return Vector.dot(x, y, x, y) end
function Vector.dist2(...) return Vector.len2(Vector.sub(...)) end
function Vector.perpendicular(x, y) return -y, x end
function Vector.project(x, y, ontoX, ontoY) return Vector.mul(Vector.dot(x, y, ontoX, ontoY) / Vector.len2(ontoX, ontoY), ontoX, ontoY) end
function Vector.mirror(x, y, ...) return Vector.add(-x, -y, Vector.mul(2, Vector.project(x, y, ...))) end
function Vector.trim(longest, x, y) return Vector.mul(math.min(longest, Vector.len(x, y)), Vector.normalize(x, y)) end
function Vector.angleTo(x, y, fromX, fromY) return Vector.toPolar(x, y) - Vector.toPolar(fromX or 1, fromY or 0) end
function Vector.randomDirection(shortest, longest) return Vector.fromPolar(MathUtils.random(2 * math.pi), MathUtils.random(shortest or 1, longest or shortest or 1)) end

local S = {}
ShapeUtils = S

function S.unpackPolygon(points) return unpack(TableUtils.merge(TableUtils.flatten(points), points[1])) end
function S.getCircleBounds(x, y, radius) return x - radius, y - radius, 2 * radius, 2 * radius end
function S.getLineBounds(x1, y1, x2, y2) return S.getPolygonBounds({ { x1, y1 }, { x2, y2 } }) end

function S.getPolygonBounds(points)
    local low, high = { unpack(points[1] or { 0, 0 }) }, { unpack(points[1] or { 0, 0 }) }
    for _, point in ipairs(points) do
        for axis = 1, 2 do low[axis], high[axis] = math.min(low[axis], point[axis]), math.max(high[axis], point[axis]) end
    end
    return low[1], low[2], Vector.sub(high[1], high[2], low[1], low[2])
end

function S.getPolygonEdges(points)
    local edges = {}
    for index, from in ipairs(points) do
        local to = points[index + 1] or points[1]
        edges[index] = { from, to, angle = MathUtils.angle(from[1], from[2], to[1], to[2]) }
    end
    return edges
end

-- As it would look if y went up.
function S.isPolygonClockwise(points)
    local area = 0
    for _, edge in ipairs(S.getPolygonEdges(points)) do area = area + Vector.cross(unpack(TableUtils.flatten({ edge[1], edge[2] }))) end
    return area < 0
end

-- The outline that lies a distance outside a polygon.
function S.getPolygonOffset(points, distance)
    local edges, moved = S.getPolygonEdges(points), {}
    local outwards = S.isPolygonClockwise(points) and math.pi / 2 or -math.pi / 2
    for index, edge in ipairs(edges) do
        local before = edges[index - 1] or edges[#edges]
        local half = MathUtils.angleDiff(edge.angle, before.angle) / 2
        local x, y = Vector.fromPolar(before.angle + half + outwards, distance / math.cos(half))
        moved[index] = { edge[1][1] + x, edge[1][2] + y }
    end
    return moved
end

local function turn(a, b, c) return Vector.cross(b[1] - a[1], b[2] - a[2], c[1] - b[1], c[2] - b[2]) end

local function isEar(points, way, a, b, c)
    return way * turn(a, b, c) >= 0 and not TableUtils.some(points, function(point)
        return way * turn(a, b, point) > 0 and way * turn(b, c, point) > 0 and way * turn(c, a, point) > 0
    end)
end

-- Cuts off one corner after another. Each triangle is a list of six numbers.
function Engine.triangulate(points)
    local left, triangles = TableUtils.copy(points), {}
    local way = S.isPolygonClockwise(points) and -1 or 1
    local at, misses = 1, 0
    while #left >= 3 do
        at = MathUtils.wrapIndex(at, #left)
        local a, b, c = left[at - 1] or left[#left], left[at], left[at + 1] or left[1]
        if misses > #left or isEar(left, way, a, b, c) then
            table.insert(triangles, TableUtils.flatten({ a, b, c }))
            table.remove(left, at)
            misses = 0
        else
            at, misses = at + 1, misses + 1
        end
    end
    return triangles
end

-- Each line is endless, unless its flag makes it a segment.
function S.getLineIntersect(x1, y1, x2, y2, x3, y3, x4, y4, firstEnds, secondEnds)
    local turn = Vector.cross(x2 - x1, y2 - y1, x4 - x3, y4 - y3)
    if turn == 0 then return false, "the lines are parallel" end
    local first, second = Vector.cross(x3 - x1, y3 - y1, x4 - x3, y4 - y3) / turn, Vector.cross(x3 - x1, y3 - y1, x2 - x1, y2 - y1) / turn
    if (firstEnds and math.abs(first - 0.5) > 0.5) or (secondEnds and math.abs(second - 0.5) > 0.5) then return false, "the lines end before they meet" end
    return Vector.lerp(x1, y1, x2, y2, first)
end
