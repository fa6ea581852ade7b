-- love.image. An ImageData shares a resource until a script changes a pixel, and then has a buffer of its own.
local core = ...
local native, own, check = core.native, core.native.own, core.check

local image = {}
local ImageData = core.class("ImageData", "Data")

function core.newImageData(shared, width, height)
    return native.newObject(ImageData, { shared = shared, pixels = shared, width = width, height = height })
end

-- The pixels as they are now, as a resource, and their size.
function core.imageOf(source)
    if not core.is(source, "ImageData") then
        return native.openImage(core.resourceOf(source))
    end
    local data = own(source)
    data.shared = data.shared or native.freezePixels(data.pixels)
    return data.shared, data.width, data.height
end

local function writable(data)
    if data.pixels == data.shared then
        data.pixels = native.newPixels(data.width, data.height, data.shared)
    end
    data.shared = nil
    return data.pixels
end

function image.newImageData(width, height, format, bytes)
    if type(width) ~= "number" then
        return core.newImageData(core.imageOf(width))
    elseif width < 1 or check(height, "number", 2) < 1 then
        core.raise("Invalid image size.")
    elseif format and format ~= "rgba8" then
        core.refuse(("ImageData of the format '%s'"):format(format))
    end
    local data = { width = math.floor(width), height = math.floor(height) }
    data.pixels = native.newPixels(width, height, bytes and core.bytesOf(bytes, 4))
    return native.newObject(ImageData, data)
end

image.isCompressed = core.constant(false)

function ImageData:getWidth()
    return own(self).width
end

function ImageData:getHeight()
    return own(self).height
end

function ImageData:getDimensions()
    local data = own(self)
    return data.width, data.height
end

function ImageData:getSize()
    return own(self).width * own(self).height * 4
end

function ImageData:__bytes()
    return native.readPixels(own(self).pixels)
end

function ImageData:clone()
    return core.newImageData(core.imageOf(self))
end

function ImageData:getPixel(x, y)
    return native.getPixel(own(self).pixels, x, y)
end

function ImageData:setPixel(x, y, red, green, blue, alpha)
    if type(red) == "table" then
        red, green, blue, alpha = unpack(red, 1, 4)
    end
    native.setPixel(writable(own(self)), x, y, red, green, blue, alpha)
end

function ImageData:mapPixel(change, left, top, width, height)
    local data = own(self)
    left = left or 0
    top = top or 0
    local right, bottom = left + (width or data.width) - 1, top + (height or data.height) - 1
    if left < 0 or top < 0 or right >= data.width or bottom >= data.height then
        core.raise("Invalid rectangle dimensions.")
    end
    local pixels = writable(data)
    for y = top, bottom do
        for x = left, right do
            native.setPixel(pixels, x, y, change(x, y, native.getPixel(pixels, x, y)))
        end
    end
    data.shared = nil
end

function ImageData:paste(source, x, y, left, top, width, height)
    local from = own(check(source, "ImageData"))
    local pixels = writable(own(self))
    native.pastePixels(pixels, from.pixels, x, y, left or 0, top or 0, width or from.width, height or from.height)
end

function ImageData:encode(format, path)
    if format ~= "png" then
        core.refuse(("Encoding an image as '%s'"):format(tostring(format)))
    end
    local bytes = native.encodePng(own(self).pixels)
    if path then
        local isWritten, problem = core.writeFile(path, bytes)
        if not isWritten then
            core.raise(problem)
        end
    end
    return core.newFileData(native.newBytes(bytes), path or "Image.png")
end

ImageData.getFormat = core.constant("rgba8")

love.image = image
