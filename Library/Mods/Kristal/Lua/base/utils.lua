-- Utils, the older home of all the helpers, where some behave a little differently.
local M, T, S, C = MathUtils, TableUtils, StringUtils, ColorUtils

local U = {
    all = T.every, any = T.some, removeFromTable = T.removeValue, containsValue = T.contains, mergeMultiple = T.mergeMany,
    tableLength = T.getKeyCount, rotateTable = T.rotate, flipTable = T.flip, contains = S.contains, stringInsert = S.insert, padString = S.pad,
    hslToRgb = C.HSLToRGB, rgbToHsl = C.RGBToHSL, hsvToRgb = C.HSVToRGB, rgbToHex = C.RGBToHex,
}
Utils = U

for _, family in ipairs({ HookSystem, ShapeUtils, M, T, S, C }) do
    for name, helper in pairs(family) do U[name] = U[name] or helper end
end

function U.floor(n, step) return M.floorToMultiple(n, step or 1) end
function U.ceil(n, step) return M.ceilToMultiple(n, step or 1) end
function U.round(n, step) return M.roundToMultiple(n, step or 1) end
function U.roughEqual(a, b) return math.abs(a - b) < 0.01 end
function U.randomSign() return math.random() < 0.5 and 1 or -1 end
function U.randomAxis() return math.random() < 0.5 and { U.randomSign(), 0 } or { 0, U.randomSign() } end
function U.wave(angle, low, high) return M.rangeMap(math.sin(angle), -1, 1, low or -1, high or 1) end
function U.clampWrap(n, low, high) return high and M.wrap(n, low, high + 1) or M.wrapIndex(n, low) end
function U.startsWith(value, prefix) return (type(value) == "table" and T or S).startsWith(value, prefix) end
function U.endsWith(value, suffix) return (type(value) == "table" and T or S).endsWith(value, suffix) end
function U.lerpPoint(x1, y1, x2, y2, t, overshoot) return U.lerp(x1, x2, t, overshoot), U.lerp(y1, y2, t, overshoot) end
function U.getClassName(class) return class.__name or class.id end
function U.facingFromAngle(angle) return FACINGS[M.round(angle / (math.pi / 2)) % 4 + 1] end
function U.getFacingVector(facing) return facing == "right" and 1 or facing == "left" and -1 or 0, facing == "down" and 1 or facing == "up" and -1 or 0 end

-- Two objects may stand for the two points.
function U.angle(from, to, ...)
    if type(from) ~= "table" then return M.angle(from, to, ...) end
    if from.parent == to.parent then return M.angle(from.x, from.y, to.x, to.y) end
    local x, y = from:getScreenPos()
    return M.angle(x, y, to:getScreenPos())
end

function U.getFilesRecursive(folder, ending)
    local found = {}
    for _, name in ipairs(love.filesystem.getDirectoryItems(folder)) do
        for _, below in ipairs(U.getFilesRecursive(folder .. "/" .. name, ending)) do found[#found + 1] = name .. "/" .. below end
        local isWanted, stem = S.endsWith(name, ending or "")
        if isWanted and love.filesystem.getInfo(folder .. "/" .. name, "file") then found[#found + 1] = ending and stem or name end
    end
    return found
end

function U.hexToRgb(hex, alpha)
    local color = C.hexToRGB(hex)
    color[4] = alpha or color[4]
    return color
end

function U.random(low, high, step)
    local n = M.random(low, high)
    return step and M.roundToMultiple(n, step) or n
end

function U.between(n, a, b, inclusive)
    local low, high = math.min(a, b), math.max(a, b)
    return (n > low and n < high) or (inclusive and (n == low or n == high)) or false
end

function U.lerp(from, to, t, overshoot)
    return (type(from) == "table" and T or M).lerp(from, to, overshoot and t or M.clamp(t, 0, 1))
end

function U.ease(from, to, t, mode)
    if t >= 1 then return to end
    local ease = Ease[mode] or error("\"" .. tostring(mode) .. "\" is not an easing", 2)
    return ease(t, from, to - from, 1)
end

function U.clampMap(n, fromLow, fromHigh, toLow, toHigh, mode)
    local t = M.clamp(M.inverseLerp(fromLow, fromHigh, n), 0, 1)
    return mode and U.ease(toLow, toHigh, t, mode) or U.lerp(toLow, toHigh, t)
end

function U.pickMultiple(list, amount, keep, remove)
    local candidates, picked = T.filter(list, keep), {}
    for index = 1, math.min(amount, #candidates) do
        picked[index] = table.remove(candidates, math.random(#candidates))
        if remove then T.removeValue(list, picked[index]) end
    end
    return picked
end

function U.pick(list, keep, remove) return U.pickMultiple(list, 1, keep, remove)[1] end

function U.group(list, size)
    local groups = {}
    for first = 1, #list, size do groups[#groups + 1] = { unpack(list, first, math.min(#list, first + size - 1)) } end
    return groups
end

function U.equal(a, b, deep)
    if type(a) ~= "table" or type(b) ~= "table" then return a == b end
    for key, value in pairs(a) do
        if not (value == b[key] or (deep and U.equal(value, b[key], true))) then return false end
    end
    return T.getKeyCount(a) == T.getKeyCount(b)
end

function U.orderedPairs(map)
    local keys, index = T.getKeys(map), 0
    table.sort(keys, function(a, b) return tostring(a) < tostring(b) end)
    return function()
        index = index + 1
        return keys[index], map[keys[index]]
    end
end

function U.randomPointOnBorder(x, y, width, height)
    if math.random() < 0.5 then return x + math.random(0, 1) * width, y + math.random() * height end
    return x + math.random() * width, y + math.random(0, 1) * height
end

local function coordinates(point) return point.x or point[1], point.y or point[2] end

function U.getPointOnPath(path, distance)
    for index = 2, #path do
        local fromX, fromY = coordinates(path[index - 1])
        local toX, toY = coordinates(path[index])
        local length = M.dist(fromX, fromY, toX, toY)
        if distance <= length then return M.lerpPoint(fromX, fromY, toX, toY, M.inverseLerp(0, length, distance)) end
        distance = distance - length
    end
    return coordinates(path[#path])
end

FileSystemUtils = { getFilesRecursive = U.getFilesRecursive }
ClassUtils = { getClassName = U.getClassName }
