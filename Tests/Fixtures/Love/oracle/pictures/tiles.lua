-- Each entry is a name, and a function that draws in 128 by 128 pixels. It is told where those are on the screen.
local g = love.graphics

local smooth = g.newImage("assets/tile.png")
local sharp = g.newImage("assets/tile.png")
sharp:setFilter("nearest")
local quad = g.newQuad(4, 4, 8, 12, sharp)
local ZIGZAG = { 10, 10, 60, 30, 20, 50, 100, 60, 110, 10 }
local tiles = {}

local function add(name, draw)
    tiles[#tiles + 1] = { name, draw }
end

local function offscreen(canvas, draw)
    g.push("all")
    g.origin()
    g.setScissor()
    g.setCanvas({ canvas, stencil = true })
    draw()
    g.pop()

    -- LÖVE 11.4 restores the scissor as if the canvas were still set.
    g.setScissor(g.getScissor())
    return canvas
end

local function shapes(mode)
    g.rectangle(mode, 4.5, 4.5, 30, 20)
    g.setColor(1, 0.5, 0, 0.7)
    g.rectangle(mode, 40, 4, 50, 30, 10, 6)
    g.circle(mode, 24, 54, 20)
    g.ellipse(mode, 80, 56, 30, 12, 7)
    g.setColor(0.3, 0.6, 1)
    g.arc(mode, 24, 100, 20, 0.3, 4)
    g.arc(mode, "closed", 64, 100, 16, 1, 5, 6)
    g.polygon(mode, 90, 80, 120, 86, 124, 120, 96, 110)
end

add("filled", function()
    shapes("fill")
end)

add("rough", function()
    g.setLineStyle("rough")
    g.setLineWidth(3)
    shapes("line")
end)

add("smooth", function()
    shapes("line")
end)

add("joins", function()
    g.setLineStyle("rough")
    g.setLineWidth(7)
    for i, join in ipairs({ "miter", "bevel", "none" }) do
        g.setLineJoin(join)
        g.setColor(i / 3, 1, 0, 0.6)
        g.line(ZIGZAG)
        g.translate(2, 30)
    end
end)

add("points", function()
    g.points(3.5, 3.5, 9.5, 3.5)
    g.setPointSize(5)
    g.points({ { 20, 20, 1, 0, 0 }, { 40.5, 20.5, 0, 1, 0, 0.5 } })
    g.scale(2, 1.5)
    g.setLineWidth(2)
    g.line(5, 30, 50, 40, 30, 70)
end)

add("images", function()
    g.draw(sharp, 2, 2)
    g.draw(smooth, 24, 2, 0, 3)
    g.draw(sharp, quad, 100, 30, 0.4, 3, 2, 4, 6, 0.2, 0)
    g.setColor(1, 0.6, 0.6, 0.5)
    g.draw(sharp, love.math.newTransform(60, 60, 0, -3, 3))
    local data = love.image.newImageData(2, 2)
    data:setPixel(1, 0, 0, 1, 0, 1)
    local changed = g.newImage("assets/tile.png")
    changed:replacePixels(data, 1, 1, 7, 7)
    g.draw(changed, 70, 70, 0, 3)
end)

add("wrap", function()
    for i, mode in ipairs({ "clamp", "repeat", "mirroredrepeat", "clampzero" }) do
        sharp:setWrap(mode)
        g.draw(sharp, g.newQuad(-20, -20, 60, 60, 16, 16), (i - 1) % 2 * 64, i > 2 and 64 or 0)
    end
    sharp:setWrap("clamp")
end)

add("blend", function()
    g.clear(0.3, 0.5, 0.4)
    for i, mode in ipairs({ "alpha", "add", "subtract", "multiply", "lighten", "darken", "screen", "replace" }) do
        g.setBlendMode(mode, "premultiplied")
        g.draw(sharp, i * 16 - 16, 0, 0, 1, 3)
        if i < 4 or i > 6 then
            g.setBlendMode(mode)
            g.draw(sharp, i * 16 - 16, 56, 0, 1, 3)
        end
    end
    g.setColorMask(true, false, false, true)
    g.rectangle("fill", 0, 110, 128, 10)
end)

local function stencilled()
    g.stencil(function()
        g.circle("fill", 50, 64, 40)
        g.circle("fill", 80, 64, 40)
    end, "increment")
    g.setStencilTest("greater", 1)
    g.draw(sharp, 0, 0, 0, 8)
    g.setStencilTest("less", 1)
    g.rectangle("fill", 0, 20, 128, 20)
end

add("stencil", stencilled)

add("canvases", function()
    local inner = offscreen(g.newCanvas(128, 128), stencilled)
    local outer = offscreen(g.newCanvas(64, 64), function()
        g.clear(0, 0, 0.5, 0.5)
        g.setScissor(4, 8, 50, 40)
        g.draw(inner, 0, 0, 0, 0.5)
    end)
    g.draw(outer)
    offscreen(outer, function()
        g.rectangle("fill", 0, 50, 30, 5)
    end)
    g.draw(outer, 64, 64)
end)

add("shader", function(x, y)
    local shader = g.newShader([[
        extern vec2 corner;
        extern number steps = 4.0;
        extern Image other;
        extern bool isOn;
        extern int which;
        extern vec3 colors[2];
        extern mat2 turn;
        vec4 effect(vec4 color, Image texture, vec2 uv, vec2 screen) {
            vec2 place = (screen - corner) / 128.0;
            if (isOn && distance(place, vec2(0.5, 0.3)) < 0.1) discard;
            return Texel(texture, floor(uv * steps) / steps) * Texel(other, turn * place) + vec4(colors[which], 0);
        }
    ]])
    shader:send("corner", { x, y })
    shader:send("other", smooth)
    shader:send("isOn", true)
    shader:send("colors", { 0.3, 0, 0 }, { 0, 0.3, 0 })
    shader:send("turn", { { 1, 0.2 }, { 0, 0.8 } })
    g.setShader(shader)
    g.draw(sharp, 0, 0, 0, 8, 4)
    shader:send("which", 1)
    g.draw(sharp, 0, 64, 0, 8, 4)
end)

add("vertex", function()
    g.setShader(g.newShader([[#pragma language glsl3
        varying float height;
        #ifdef VERTEX
        vec4 position(mat4 toClip, vec4 place) {
            height = place.y;
            return toClip * (place + vec4(place.y / 3.7, 0, 0, 0));
        }
        #endif
        #ifdef PIXEL
        void effect() { love_PixelColor = VaryingColor * vec4(height / 100.0, love_ScreenSize.x / 1000.0, 1, 1); }
        #endif
    ]]))
    g.draw(g.newMesh({ { 5, 5 }, { 90, 5 }, { 90, 100 }, { 5, 100 } }))
end)

add("meshes", function()
    local mesh = g.newMesh({ { 0, 0, 0, 0, 1, 0, 0 }, { 60, 0, 1, 0 }, { 60, 60, 1, 1, 0, 0, 1 }, { 0, 51, 0, 1 } })
    g.draw(mesh, 2, 2)
    mesh:setTexture(sharp)
    mesh:setDrawMode("triangles")
    mesh:setVertexMap(1, 2, 4, 2, 3, 4)
    g.setColor(1, 1, 0.5)
    g.draw(mesh, 64.13, 2.27)
    mesh:setDrawRange(4, 3)
    g.draw(mesh, 30, 60, 0.2)
end)

add("batches", function()
    local batch = g.newSpriteBatch(sharp)
    for i = 0, 5 do
        batch:setColor(1, i / 5, 1)
        batch:add(quad, i * 10, i * 4, 0, 1, 2)
    end
    batch:set(2, 70, 0)
    g.draw(batch, 4, 4)
    batch:setDrawRange(3, 2)
    g.draw(batch, 4, 40, 0, 2, 2)
end)

add("particles", function()
    local system = g.newParticleSystem(smooth, 50)
    system:setParticleLifetime(2)
    system:setEmissionRate(4)
    system:setSpeed(60)
    system:setDirection(0.3)
    system:setLinearAcceleration(0, 40)
    system:setRadialAcceleration(-10)
    system:setTangentialAcceleration(15)
    system:setLinearDamping(0.2)
    system:setSpin(2)
    system:setSizes(0.5, 2, 1)
    system:setColors({ 1, 1, 1, 1 }, { 1, 0, 0, 0.5 })
    for _ = 1, 24 do
        system:update(0.07)
    end
    g.draw(system, 20, 14)
end)

add("text", function()
    local font = g.newImageFont("assets/letters.png", "abc ", 1)
    font:setLineHeight(1.3)
    g.setFont(font)
    g.print("abc cab\nba\tc", 2, 2)
    g.print({ { 1, 0, 0 }, "ab", { 0, 1, 1, 0.5 }, "cc" }, 70, 2, 0.2, 2)
    for i, align in ipairs({ "left", "center", "right", "justify" }) do
        g.printf("ab c abc a b", (i - 1) % 2 * 64, i > 2 and 60 or 30, 51, align)
    end
    g.print("ab ba", g.newFont("assets/letters.fnt"), 2, 96)
    local text = g.newText(font, "cab")
    text:addf("a b c", 14, "right", 20, 0)
    g.draw(text, 50, 90, 0, 2)
end)

add("outlines", function()
    g.print("Hello, LÖVE 11", 2, 2)
    g.printf("Wavy To AVATAR fjords", g.newFont(24), 0, 24, 128, "center")
end)

return tiles
