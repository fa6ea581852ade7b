-- The Image, Canvas and Quad types.
local core = ...
local native, own, check = core.native, core.native.own, core.check

local MAX_SIDE, MAX_PIXELS = 16384, 64 * 1024 * 1024

-- The numbers are those of PictureFormat.
local FORMATS = {
    normal = 0, rgba8 = 0, r8 = 2, rg8 = 3, rgba16 = 4, rgba16f = 5, hdr = 5, rgba32f = 6, r16f = 7, r32f = 8,
    rg16f = 9, rg32f = 10, stencil8 = 0, depth24stencil8 = 0,
}

local graphics = {}
local filterMode = core.enum("filter mode", { "nearest", "linear" })
local wrapMode = core.enum("wrap mode", { "clamp", "repeat", "mirroredrepeat", "clampzero" })
local Texture = core.class("Texture", "Drawable")
local Quad = core.class("Quad", "Object")

core.defaultFilter = { "linear", "linear", 1 }

function core.newFilter(minify, magnify, anisotropy)
    filterMode(minify)
    filterMode(magnify or minify)
    return { minify, magnify or minify, anisotropy or 1 }
end

-- The bits of a Sampler.
function core.samplerOf(fields)
    local bits = filterMode(fields.filter[1]) + filterMode(fields.filter[2]) * 2
    bits = bits + wrapMode(fields.wrapX or "clamp") * 4 + wrapMode(fields.wrapY or "clamp") * 16
    return fields.mipmapFilter and bits + 64 + filterMode(fields.mipmapFilter) * 128 or bits
end

local function newTexture(class, settings, width, height, format, resource)
    if settings.dpiscale and settings.dpiscale ~= 1 then
        core.refuse("A texture whose dpiscale is not 1")
    end
    local hasMipmaps = settings.mipmaps and settings.mipmaps ~= "none"
    local fields = { filter = core.defaultFilter, settings = settings, mipmapFilter = hasMipmaps and "linear" or nil }
    local texture = native.newTexture(class, fields, width, height, format, resource)
    native.setSampler(texture, core.samplerOf(fields))
    return texture
end

core.adopt(Texture, "Texture")
Texture.getPixelWidth = Texture.getWidth
Texture.getPixelHeight = Texture.getHeight
Texture.getPixelDimensions = Texture.getDimensions
Texture.getDPIScale = core.constant(1)
Texture.getDepth = core.constant(1)
Texture.getLayerCount = core.constant(1)
Texture.getTextureType = core.constant("2d")
Texture.isReadable = core.constant(true)
Texture.getDepthSampleMode = core.constant(nil)

function Texture:setFilter(...)
    own(self).filter = core.newFilter(...)
    native.setSampler(self, core.samplerOf(own(self)))
end

function Texture:getFilter()
    return unpack(own(self).filter)
end

function Texture:setWrap(across, down)
    wrapMode(across)
    wrapMode(down or across)
    own(self).wrapX = across
    own(self).wrapY = down or across
    native.setSampler(self, core.samplerOf(own(self)))
end

function Texture:getWrap()
    return own(self).wrapX or "clamp", own(self).wrapY or "clamp", own(self).wrapX or "clamp"
end

function Texture:getMipmapCount()
    local mipmaps = own(self).settings.mipmaps
    return mipmaps and mipmaps ~= "none" and select(2, math.frexp(math.max(self:getDimensions()))) or 1
end

function Texture:setMipmapFilter(mode)
    if mode and self:getMipmapCount() == 1 then
        core.raise("Non-mipmapped texture cannot have mipmap filtering.")
    end
    own(self).mipmapFilter = mode
    native.setSampler(self, core.samplerOf(own(self)))
end

function Texture:getMipmapFilter()
    return own(self).mipmapFilter, 0
end

function Texture:getFormat()
    local format = own(self).settings.format or "rgba8"
    return format == "normal" and "rgba8" or format
end

local Image = core.class("Image", "Texture")
local Canvas = core.class("Canvas", "Texture")
local NO_SETTINGS = {}

Image.isCompressed = core.constant(false)
Image.isFormatLinear = core.constant(false)

function graphics.newImage(source, settings)
    local resource, width, height = core.imageOf(source)
    return newTexture(Image, settings and core.copy(settings) or NO_SETTINGS, width, height, 0, resource)
end

function Image:replacePixels(data, _, _, x, y)
    local resource, width, height = core.imageOf(check(data, "ImageData"))
    local fullWidth, fullHeight = self:getDimensions()
    x = x or 0
    y = y or 0
    if x < 0 or y < 0 or x + width > fullWidth or y + height > fullHeight then
        core.raise("Invalid rectangle dimensions for %dx%d Image.", fullWidth, fullHeight)
    elseif width < fullWidth or height < fullHeight then
        local pixels = native.newPixels(fullWidth, fullHeight, native.getContents(self))
        native.pastePixels(pixels, resource, x, y, 0, 0, width, height)
        resource = native.freezePixels(pixels)
    end
    native.setContents(self, resource)
    core.refreshShader()
end

function core.checkSize(what, width, height)
    if not (width >= 1 and height >= 1) then
        core.raise("%s dimensions must be greater than 0.", what)
    elseif width > MAX_SIDE or height > MAX_SIDE or width * height > MAX_PIXELS then
        core.raise("%s of %dx%d is too large: the limits are %d a side and %d pixels.", what, width, height, MAX_SIDE,
            MAX_PIXELS)
    end
end

function core.newScreen(width, height)
    return newTexture(Canvas, NO_SETTINGS, width, height, 1)
end

function graphics.newCanvas(width, height, settings)
    width = check(width or core.screen:getWidth(), "number")
    height = check(height or core.screen:getHeight(), "number", 2)
    core.checkSize("Canvas", width, height)
    if type(settings) == "number" or settings and (settings.type or "2d") ~= "2d" then
        core.refuse("A canvas with layers")
    end
    settings = settings and core.copy(settings) or NO_SETTINGS
    local format = FORMATS[settings.format or "normal"]
    if not format then
        core.refuse(("The canvas format '%s'"):format(settings.format))
    end
    return newTexture(Canvas, settings, width, height, format)
end

function graphics.getCanvasFormats()
    local formats = {}
    for name in pairs(FORMATS) do
        formats[name] = true
    end
    return formats
end

function graphics.getImageFormats()
    return { rgba8 = true }
end

function graphics.getTextureTypes()
    return { ["2d"] = true, array = false, cube = false, volume = false }
end

-- As on a graphics card that has no multisampling.
Canvas.getMSAA = core.constant(0)

-- The renderer makes mipmaps whenever they are used.
Canvas.generateMipmaps = core.constant()

function Canvas:getMipmapMode()
    return own(self).settings.mipmaps or "none"
end

function Canvas:newImageData(_, _, x, y, width, height)
    if core.getCanvas() == self then
        core.raise("Canvas:newImageData cannot be called while that Canvas is currently active.")
    end
    local whole = core.newImageData(native.getContents(self), self:getDimensions())
    if not x then
        return whole
    end
    local pixels = native.newPixels(width, height)
    native.pastePixels(pixels, own(whole).pixels, 0, 0, x, y, width, height)
    return core.newImageData(native.freezePixels(pixels), math.floor(width), math.floor(height))
end

function Canvas:renderTo(draw, ...)
    local before = core.getCanvas()
    core.setCanvas(self)
    draw(...)
    core.setCanvas(before)
end

core.adopt(Quad, "Quad")
Quad.getLayer = core.constant(1)

function graphics.newQuad(x, y, width, height, sheetWidth, sheetHeight)
    if core.is(sheetWidth, "Texture") then
        sheetWidth, sheetHeight = sheetWidth:getDimensions()
    end
    return native.newQuad(Quad, x, y, width, height, check(sheetWidth, "number", 5), check(sheetHeight, "number", 6))
end

love.graphics = graphics
