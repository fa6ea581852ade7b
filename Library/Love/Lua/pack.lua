-- love.data.pack and its kin, which follow Lua 5.3's string.pack on a little-endian machine.
local core = ...
local native = core.native

local data = love.data
local SIZES = { b = 1, h = 2, i = 4, l = 8, j = 8, t = 8, f = 4, d = 8, n = 8, s = 8, x = 1, z = 0 }

-- Gives each field of a format: its letter, its size, whether it is big-endian, and what it is aligned to.
local function fields(format)
    local nextOption = core.check(format, "string"):gmatch("(%S)(%d*)")
    local isBig, maxAlignment = false, 1
    return function()
        for letter, digits in nextOption do
            local size = tonumber(digits) or SIZES[letter:lower()]
            if letter:find("[<>=]") then
                isBig = letter == ">"
            elseif letter == "!" then
                maxAlignment = size or 8
            elseif letter == "X" then
                local other, otherDigits = nextOption()
                return letter, 0, isBig, math.min(tonumber(otherDigits) or SIZES[other:lower()], maxAlignment)
            elseif size and letter:find("[bBhHiIlLjJTfdnsxzc]") then
                return letter, size, isBig, letter:find("[cz]") and 1 or math.min(size, maxAlignment)
            else
                core.raise("invalid format option '%s'", letter)
            end
        end
    end
end

local function ordered(bytes, isBig)
    return isBig and bytes:reverse() or bytes
end

local function packInteger(value, size, isSigned)
    local limit = 256 ^ size
    local fits = value >= (isSigned and -limit / 2 or 0) and value < (isSigned and limit / 2 or limit)
    if size < 8 and not fits then
        core.raise("bad argument to 'pack' (%s overflow)", isSigned and "integer" or "unsigned")
    end
    local bytes = {}
    for i = 1, size do
        bytes[i] = math.floor(value % 256)
        value = math.floor(value / 256)
    end
    return string.char(unpack(bytes))
end

local function unpackInteger(bytes, isSigned)
    local isNegative = isSigned and bytes:byte(-1) >= 128
    local value = isNegative and -1 or 0
    for i = #bytes, 1, -1 do
        value = value * 256 + bytes:byte(i)
    end
    return value
end

local function packField(letter, size, isBig, value)
    if letter:find("[fdn]") then
        return ordered(native.packFloat(size, value), isBig)
    elseif not letter:find("[csz]") then
        return ordered(packInteger(core.check(value, "number"), size, letter:find("%l")), isBig)
    end
    local text = core.check(value, "string")
    if letter == "s" then
        return ordered(packInteger(#text, size), isBig) .. text
    elseif letter == "c" and #text > size then
        core.raise("bad argument to 'pack' (string longer than given size)")
    end
    return text .. ("\0"):rep(letter == "z" and 1 or size - #text)
end

function data.pack(kind, format, ...)
    local values, parts = { ... }, {}
    local length, used = 0, 0
    for letter, size, isBig, alignment in fields(format) do
        local part = ("\0"):rep(-length % alignment)
        if letter:find("[xX]") then
            part = part .. ("\0"):rep(size)
        else
            used = used + 1
            part = part .. packField(letter, size, isBig, values[used])
        end
        parts[#parts + 1] = part
        length = length + #part
    end
    return core.contain(kind, table.concat(parts))
end

function data.unpack(format, source, position)
    local bytes, values = core.bytesOf(source, 2), {}
    position = position or 1
    position = position < 0 and #bytes + position + 1 or position

    local function take(size)
        if position + size - 1 > #bytes then
            core.raise("bad argument #2 to 'unpack' (data string too short)")
        end
        position = position + size
        return bytes:sub(position - size, position - 1)
    end

    for letter, size, isBig, alignment in fields(format) do
        take((1 - position) % alignment)
        local field = take(size)
        if letter:find("[fdn]") then
            values[#values + 1] = native.unpackFloat(ordered(field, isBig))
        elseif letter == "s" then
            values[#values + 1] = take(unpackInteger(ordered(field, isBig)))
        elseif letter == "z" then
            values[#values + 1] = take((bytes:find("\0", position, true) or #bytes + 1) - position + 1):sub(1, -2)
        elseif letter == "c" then
            values[#values + 1] = field
        elseif not letter:find("[xX]") then
            values[#values + 1] = unpackInteger(ordered(field, isBig), letter:find("%l"))
        end
    end
    values[#values + 1] = position
    return unpack(values)
end

function data.getPackedSize(format)
    local length = 0
    for letter, size, _, alignment in fields(format) do
        if letter:find("[sz]") then
            core.raise("bad argument #1 to 'getPackedSize' (variable-length format)")
        end
        length = length + -length % alignment + size
    end
    return length
end
