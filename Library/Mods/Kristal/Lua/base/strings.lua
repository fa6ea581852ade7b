-- StringUtils and ColorUtils.
local S = {}
StringUtils = S

local function letters(text)
    local list = {}
    for letter in text:gmatch("[^\128-\191][\128-\191]*") do list[#list + 1] = letter end
    return list
end

function S.len(text) return #letters(text) end
function S.contains(text, pattern) return text:find(pattern) ~= nil end
function S.trim(text) return (text:gsub("^%s+", ""):gsub("%s+$", "")) end
function S.titleCase(text) return (text:lower():gsub("%f[%a]%l", string.upper)) end
function S.insert(text, addition, place) return S.sub(text, 1, place) .. addition .. S.sub(text, place + 1) end
-- A name that has no value stays as it is written.
function S.format(text, values)
    return (text:gsub("{([%w_]+)}", function(key)
        local value = values[tonumber(key) or key]
        return value ~= nil and tostring(value)
    end))
end

function S.sub(text, first, last)
    local list = letters(text)
    first, last = first or 1, last or -1
    return table.concat(list, "", math.max(1, first < 0 and #list + 1 + first or first), math.min(#list, last < 0 and #list + 1 + last or last))
end

function S.split(text, separator, dropEmpty)
    if separator == "" then return letters(text) end
    local parts, from = {}, 1
    repeat
        local start, finish = text:find(separator, from, true)
        local part = text:sub(from, start and start - 1)
        if part ~= "" or not dropEmpty then parts[#parts + 1] = part end
        from = finish and finish + 1
    until not from
    return parts
end

function S.splitFast(text, separator) return S.split(text, separator, true) end

function S.startsWith(text, prefix)
    if text:sub(1, #prefix) == prefix then return true, text:sub(#prefix + 1) end
    return false, text
end

function S.endsWith(text, suffix)
    if text:sub(#text - #suffix + 1) == suffix then return true, text:sub(1, #text - #suffix) end
    return false, text
end

function S.pad(text, length, atStart, filler)
    local padding = (filler or " "):rep(length - S.len(text))
    return atStart and padding .. text or text .. padding
end

local C = {}
ColorUtils = C

function C.unpackColor(color) return color[1], color[2], color[3], color[4] or 1 end
function C.ensureAlpha(color) return { C.unpackColor(color) } end
function C.mergeColor(from, to, t) return TableUtils.lerp(C.ensureAlpha(from), C.ensureAlpha(to), t) end

function C.hexToRGB(hex)
    local color = { 0, 0, 0, 1 }
    for index, pair in ipairs({ hex:match("(%x%x)(%x%x)(%x%x)(%x?%x?)") }) do color[index] = (tonumber(pair, 16) or 255) / 255 end
    return color
end

function C.RGBToHex(r, g, b)
    if type(r) == "table" then r, g, b = unpack(r) end
    return ("#%02X%02X%02X"):format(MathUtils.round(r * 255), MathUtils.round(g * 255), MathUtils.round(b * 255))
end

-- The colour of a hue whose channels run from `low` up to `low + chroma`.
local function fromHue(hue, chroma, low)
    local function channel(turn) return low + chroma * MathUtils.clamp(math.abs((hue + turn) % 1 * 6 - 3) - 1, 0, 1) end
    return channel(0), channel(2 / 3), channel(1 / 3)
end

local function toHue(r, g, b)
    local high, low = math.max(r, g, b), math.min(r, g, b)
    local sixths = high == low and 0 or high == r and (g - b) / (high - low) or high == g and 2 + (b - r) / (high - low) or 4 + (r - g) / (high - low)
    return sixths / 6 % 1, high, low
end

function C.HSVToRGB(hue, saturation, value) return fromHue(hue, saturation * value, value - saturation * value) end

function C.HSLToRGB(hue, saturation, lightness)
    local chroma = saturation * (1 - math.abs(2 * lightness - 1))
    return fromHue(hue, chroma, lightness - chroma / 2)
end

function C.RGBToHSV(r, g, b)
    local hue, high, low = toHue(r, g, b)
    return hue, high == 0 and 0 or 1 - low / high, high
end

function C.RGBToHSL(r, g, b)
    local hue, high, low = toHue(r, g, b)
    return hue, high == low and 0 or (high - low) / (1 - math.abs(high + low - 1)), (high + low) / 2
end
