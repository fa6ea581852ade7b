local say, fails = ...
local graphics = love.graphics

local data = love.image.newImageData("assets/tile.png")
say(data:getFormat(), data:getSize(), data:getDimensions())
say(data:getPixel(14, 5))
local copy = data:clone()
copy:setPixel(1, 1, 0.25, 0.5, 2, 0.75)
say(data:getPixel(1, 1))
say(copy:getPixel(1, 1))
copy:mapPixel(function(x, y, red, green)
    return green, red, x / 16, y / 16
end, 2, 2, 4, 4)
local sheet = love.image.newImageData(8, 8)
sheet:paste(copy, -1, 2, 1, 1, 8, 8)
say(love.data.encode("string", "hex", love.data.hash("sha1", sheet:getString())))
say(love.image.newImageData(sheet:encode("png")):getString() == sheet:getString())
say(love.image.newImageData(1, 1, "rgba8", "\1\2\3\4"):getPixel(0, 0))
say(fails(data.getPixel, data, 16, 0), fails(love.image.newImageData, "assets/tone.wav"))
say(fails(graphics.newImage, "absent.png"))

local image = graphics.newImage(data)
image:setFilter("nearest")
image:setWrap("repeat", "clampzero")
say(image:getFormat(), image:getMipmapCount(), image:getFilter())
say(image:getWrap())
say(graphics.newImage(data, { mipmaps = true }):getMipmapCount(), image:getPixelDimensions())
local quad = graphics.newQuad(1, 2, 3, 4, image)
quad:setViewport(4, 4, 8, 8)
say(quad:getTextureDimensions())
say(quad:getViewport())

-- Pixels that a script reads from a canvas are worked out without a graphics card.
local canvas = graphics.newCanvas(40, 40)
canvas:renderTo(function()
    graphics.clear(0, 0, 0.2, 1)
    graphics.draw(image, quad, 20, 2, 0, 2, 2)
    graphics.setColor(1, 0, 0, 0.6)
    graphics.rectangle("fill", 4, 4, 20, 6)
    graphics.setScissor(0, 20, 10, 10)
    graphics.setBlendMode("add")
    graphics.draw(image, 0, 36, -math.pi / 2)
end)
local pixels = canvas:newImageData()
for _, place in ipairs({ { 0, 0 }, { 4, 4 }, { 22, 6 }, { 24, 6 }, { 35, 17 }, { 36, 17 }, { 6, 26 }, { 12, 26 } }) do
    say(("%.2f %.2f %.2f %.2f"):format(pixels:getPixel(unpack(place))))
end
