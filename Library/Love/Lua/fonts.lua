-- The Font type, and the rasterizers of love.font that fonts can be made from.
local core = ...
local utf8 = require("utf8")
local native, own, check = core.native, core.native.own, core.check

-- The numbers of TypefaceFormat.
local DEFAULT, TRUE_TYPE, IMAGE, BITMAP_FONT = 0, 1, 2, 3
local MAX_SIZE = 4096

local graphics = love.graphics
local module = {}
local Font = core.class("Font", "Object")
local Rasterizer = core.class("Rasterizer", "Object")
local hinting = core.enum("TrueType font hinting mode", { "normal", "light", "mono", "none" })

local function newRasterizer(format, ...)
    local face, height, ascent, descent = native.newTypeface(format, ...)
    local fields = { face = face, height = height, ascent = ascent, descent = descent }
    fields.isOutline = format == DEFAULT or format == TRUE_TYPE
    return native.newObject(Rasterizer, fields)
end

function module.newTrueTypeRasterizer(source, size, mode)
    local isDefault = source == nil or type(source) == "number"
    if isDefault then
        size, mode = source, size
    end
    size = math.floor(check(size or 12, "number", 2))
    if not (size >= 1 and size <= MAX_SIZE) then
        core.raise("Invalid TrueType font size: %d", size)
    end
    local isMonochrome = hinting(mode or "normal") == 2 and 1 or 0
    if isDefault then
        return newRasterizer(DEFAULT, size, isMonochrome, "")
    end
    return newRasterizer(TRUE_TYPE, size, isMonochrome, "", (core.resourceOf(source)))
end

function module.newImageRasterizer(source, letters, spacing)
    return newRasterizer(IMAGE, spacing or 0, 0, check(letters, "string", 2), (core.imageOf(source)))
end

function module.newBMFontRasterizer(source, images)
    local file, name = core.resourceOf(source)
    local given = type(images) == "number" and {} or core.list(images)
    local pages = {}
    for path in native.readBytes(file):gmatch('page%s[^\n]-file="(.-)"') do
        pages[#pages + 1] = core.imageOf(given[#pages + 1] or (name:match("^.*/") or "") .. path)
    end
    return newRasterizer(BITMAP_FONT, 0, 0, "", file, unpack(pages))
end

function module.newRasterizer(source, second, ...)
    local isOutline = source == nil or type(source) == "number" or type(second) == "number"
    if isOutline or second == nil and not native.readBytes((core.resourceOf(source))):find("^info") then
        return module.newTrueTypeRasterizer(source, second, ...)
    end
    return module.newBMFontRasterizer(source, second)
end

local function applyStyle(font)
    native.setFontStyle(font, core.samplerOf(own(font)), own(font).lineHeight)
end

local function newFont(rasterizer)
    local fields = core.copy(own(rasterizer))
    fields.filter = core.defaultFilter
    fields.lineHeight = 1
    local font = native.newFont(Font, fields)
    native.setTypefaces(font, fields.face)
    applyStyle(font)
    return font
end

function graphics.newFont(source, ...)
    return newFont(core.is(source, "Rasterizer") and source or module.newRasterizer(source, ...))
end

function graphics.newImageFont(source, ...)
    return newFont(core.is(source, "Rasterizer") and source or module.newImageRasterizer(source, ...))
end

for _, class in ipairs({ Font, Rasterizer }) do
    function class:getHeight()
        return own(self).height
    end

    function class:getAscent()
        return own(self).ascent
    end

    function class:getDescent()
        return own(self).descent
    end
end

core.adopt(Font, "Font")
Font.getBaseline = Font.getAscent
Font.getDPIScale = core.constant(1)

function Font:getLineHeight()
    return own(self).lineHeight
end

function Font:setLineHeight(height)
    own(self).lineHeight = native.toFloat(height)
    applyStyle(self)
end

function Font:getFilter()
    return unpack(own(self).filter)
end

function Font:setFilter(...)
    own(self).filter = core.newFilter(...)
    applyStyle(self)
end

function Font:hasGlyphs(...)
    for _, value in ipairs({ ... }) do
        local letters = type(value) == "string" and { utf8.codepoint(value, 1, -1) } or { value }
        for _, letter in ipairs(letters) do
            if not native.hasGlyph(self, letter) then
                return false
            end
        end
    end
    return ... ~= ""
end

local function codeOf(letter)
    return type(letter) == "string" and utf8.codepoint(letter) or letter
end

function Font:getKerning(left, right)
    return native.getKerning(self, codeOf(left), codeOf(right))
end

function Font:setFallbacks(...)
    local faces = { own(self).face }
    for i, other in ipairs({ ... }) do
        if own(check(other, "Font", i)).isOutline ~= own(self).isOutline then
            core.raise("Font fallbacks must be of the same font type.")
        end
        faces[i + 1] = own(other).face
    end
    native.setTypefaces(self, unpack(faces))
end

love.font = module
