-- love.graphics and Draw. Drawing outside a draw method, or onto a canvas, records nothing.
local native, Engine = ...

local G = love.graphics

local font, lineWidth, blend = nil, 1, "alpha"

G.translate, G.rotate, G.origin, G.push, G.pop, G.getColor = native.translate, native.rotate, native.origin, native.push, native.pop, native.getColor
function G.scale(x, y) native.scale(x, y or x) end
G.shear = native.shear
function G.applyTransform(transform) native.applyTransform(Engine.transformParts(transform)) end

function G.replaceTransform(transform)
    G.origin()
    G.applyTransform(transform)
end

function G.getWidth() return SCREEN_WIDTH end
function G.getHeight() return SCREEN_HEIGHT end
function G.getDimensions() return SCREEN_WIDTH, SCREEN_HEIGHT end
function G.setLineWidth(width) lineWidth = width end
function G.getLineWidth() return lineWidth end
function G.setFont(chosen) font = chosen end
function G.getBlendMode() return blend, "alphamultiply" end
function G.setScissor(x, y, width, height) native.scissor(x, y, x and x + width, x and y + height, true) end
function G.getShader() return nil end
function G.getCanvas() return nil end
function G.setDefaultFilter(mode) Engine.onlyNearest(nil, mode) end
function G.setLineStyle(style) return style ~= "rough" and Engine.lack("the line style " .. tostring(style)) or nil end
function G.setLineJoin(join) return join ~= "miter" and Engine.lack("the line join " .. tostring(join)) or nil end

function G.getFont()
    font = font or Assets.getFont("main")
    return font
end

function G.setColor(r, g, b, a)
    if type(r) == "table" then r, g, b, a = r[1], r[2], r[3], g or r[4] end
    native.setColor(r or 0, g or 0, b or 0, a or 1)
end

function G.setBlendMode(mode)
    blend = mode
    if not native.blend(mode) then Engine.lack("the blend mode \"" .. tostring(mode) .. "\"") end
end

local function points(first, ...) return type(first) == "table" and first or { first, ... } end

function G.line(...) native.lines(points(...), lineWidth, false) end

function G.polygon(mode, ...)
    if mode == "fill" then native.polygon(points(...)) else native.lines(points(...), lineWidth, true) end
end

function G.rectangle(mode, x, y, width, height)
    if mode == "fill" then return native.fill(x, y, width, height) end
    G.polygon(mode, x, y, x + width, y, x + width, y + height, x, y + height)
end

function G.points(...)
    local list = points(...)
    for index = 1, #list - 1, 2 do native.fill(list[index], list[index + 1], 1, 1) end
end

function G.ellipse(mode, x, y, radiusX, radiusY) native.arc(x, y, radiusX, radiusY or radiusX, 0, 2 * math.pi, mode ~= "fill" and lineWidth) end
function G.circle(mode, x, y, radius) G.ellipse(mode, x, y, radius, radius) end

function G.arc(mode, x, ...)
    if type(x) == "string" then return G.arc(mode, ...) end
    local y, radius, from, to = ...
    native.arc(x, y, radius, radius, from, to, mode ~= "fill" and lineWidth)
end

local Quad = Class()
function Quad:setViewport(x, y, width, height) self.x, self.y, self.width, self.height = x, y, width, height end
function Quad:getViewport() return self.x, self.y, self.width, self.height end
Quad.init = Quad.setViewport
function G.newQuad(...) return Quad(...) end

local function place(x, y, rotation, scaleX, scaleY, originX, originY)
    native.place(x or 0, y or 0, rotation or 0, scaleX or 1, scaleY or scaleX or 1, originX or 0, originY or 0)
end

function G.draw(texture, quad, ...)
    -- Kristal has pictures that our stand-ins lack, so a missing one may be no fault of the mod's.
    if texture == nil then return Engine.warn("love.graphics.draw was given no texture, and draws nothing") end
    if type(texture) ~= "table" then error("love.graphics.draw needs a texture, and got " .. tostring(texture), 2) end
    if not rawget(texture, "__texture") then return end
    if type(quad) == "table" then
        place(...)
        native.image(texture.__texture, quad:getViewport())
    else
        place(quad, ...)
        native.image(texture.__texture, 0, 0, texture.width, texture.height)
    end
    native.pop()
end

local ALIGN = { center = 0.5, right = 1 }

local function write(text, limit, align, ...)
    if type(text) == "table" then text = table.concat(TableUtils.filter(text, function(part) return type(part) ~= "table" end)) end
    place(...)
    native.print(tostring(text), G.getFont().name, font.scale, limit, ALIGN[align] or 0)
    native.pop()
end

function G.print(text, ...) write(text, 0, nil, ...) end
function G.printf(text, x, y, limit, align, ...) write(text, limit, align, x, y, ...) end

local function canvas(width, height)
    return Engine.hollow("Canvas", { getWidth = function() return width or SCREEN_WIDTH end, getHeight = function() return height or SCREEN_HEIGHT end })
end

function G.newCanvas(width, height)
    Engine.lack("love.graphics.newCanvas")
    return canvas(width, height)
end

function G.setCanvas(target) native.mute(target ~= nil) end
function G.setShader(shader) return shader and shader ~= Engine.maskShader and Engine.lack("love.graphics.setShader") end

-- A stencil always leaves out a picture's clear pixels, which is all that Kristal's Mask shader is for.
Engine.maskShader = Engine.hollow("Shader")

local stencilTest, stencilValue = "always", 0

function G.stencil(draw, action, value, keep)
    native.markDrawing()
    draw()
    native.stencil(action or "replace", value or 1, keep)
end

function G.setStencilTest(comparison, value)
    native.stencilTest(comparison or "always", value or 0)
    stencilTest, stencilValue = comparison or "always", value or 0
end

function G.getStencilTest() return stencilTest, stencilValue end

function G.setColorMask(red, green, blue)
    native.maskChannels(red == nil and 0 or (red and 0 or 1) + (green and 0 or 2) + (blue and 0 or 4))
end

Engine.lacking["love.graphics.newCanvas"], Engine.lacking["love.graphics.setShader"] = true, true
Engine.skip(G, "love.graphics.", "clear")

-- The pen's transform is known only on ticks that are seen, so a script that read it would play differently on the others.
Engine.skip(G, "love.graphics.", "transformPoint inverseTransformPoint", function() return 0, 0 end)
Engine.skip(G, "love.graphics.", "newShader newMesh newParticleSystem newSpriteBatch newText", canvas)

function G.newImage(source)
    local texture = Assets.getTexture(Engine.assetAt(source, "sprites"))
    if not texture then Engine.lack("love.graphics.newImage of anything but a file under assets/sprites") end
    return texture or canvas()
end

function G.newFont(path, size) return Assets.getFont(Engine.assetAt(path, "fonts") or "main", tonumber(size) or tonumber(path) or 12) end

Draw = { setColor = G.setColor, draw = G.draw, drawCanvas = G.draw, rectangle = G.rectangle, pushScissor = native.pushScissor, popScissor = native.popScissor }

local FAR = 1e6
function Draw.scissorPoints(left, top, right, bottom) native.scissor(left or -FAR, top or -FAR, right or FAR, bottom or FAR, false) end
function Draw.scissor(x, y, width, height) Draw.scissorPoints(x, y, x + width, y + height) end
function Draw.drawPart(texture, x, y, left, top, width, height, ...) G.draw(texture, Quad(left, top, width, height), x, y, ...) end
function Draw.printAlign(text, x, y, align, ...) write(text, 0, type(align) == "table" and align.align or align, x, y, ...) end

function Draw.drawWrapped(texture, across, down, ...)
    place(...)
    native.tiles(rawget(texture, "__texture"), across, down)
    native.pop()
end

function Draw.printShadow(text, x, y, offset, align, limit)
    local r, g, b, a = G.getColor()
    G.setColor(0, 0, 0, a)
    write(text, limit or 0, align, x + (offset or 2), y + (offset or 2))
    G.setColor(r, g, b, a)
    write(text, limit or 0, align, x, y)
end

-- What is drawn between these two goes straight to the screen, which looks the same unless the canvas is then changed.
function Draw.pushCanvas()
    Engine.advise("Draw.pushCanvas is not supported: what is drawn onto the canvas goes straight to the screen")
    native.push()
    return canvas()
end

Draw.popCanvas = native.pop
Engine.lacking["Draw.pushCanvas"] = true

function Draw.pushShader(shader)
    if shader ~= "Mask" and shader ~= Engine.maskShader then Engine.lack("Draw.pushShader") end
    return Engine.hollow("Shader")
end

Engine.lacking["Draw.pushShader"] = true
Engine.needless(Draw, "Draw.", "popShader")
Engine.skip(Draw, "Draw.", "captureObject unlockCanvas pushCanvasLocks popCanvasLocks drawMenuRectangle")
