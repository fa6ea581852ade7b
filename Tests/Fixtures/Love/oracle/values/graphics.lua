local say, fails = ...
local g = love.graphics

local function state()
    return { g.getColor() }, { g.getBackgroundColor() }, { g.getBlendMode() }, { g.getColorMask() }, { g.getScissor() },
        { g.getStencilTest() }, { g.getDefaultFilter() }, g.getLineWidth(), g.getLineStyle(), g.getLineJoin(),
        g.getPointSize(), g.isWireframe(), g.getCanvas(), g.getShader(), g.getStackDepth(), g.transformPoint(1, 2)
end

local shader = g.newShader([[
    extern number amount; // extern vec2 commented;
    uniform vec3 tint, colors[3];
    extern highp float unused;
    extern Image other;
    vec4 effect(vec4 c, Image t, vec2 u, vec2 s) { return vec4(tint + colors[2], amount) * Texel(other, u); }
]])

say(state())
g.push("all")
g.setColor({ 0.1, 0.2, 0.3 })
g.setBackgroundColor(0.4, 0.5, 0.6)
g.setBlendMode("multiply", "premultiplied")
g.setColorMask(true, false, true, false)
g.setScissor(5.7, 6, 70, 80)
g.intersectScissor(0, 10, 20, 100)
g.setStencilTest("greater", 2)
g.setDefaultFilter("nearest", "linear")
g.setLineWidth(2.5)
g.setLineStyle("rough")
g.setLineJoin("bevel")
g.setPointSize(3)
g.setShader(shader)
g.setCanvas({ g.newCanvas(8, 8), stencil = true })
g.translate(3, 4)
g.rotate(0.3)
g.scale(2, 3)
g.shear(0.1, 0.2)
g.applyTransform(love.math.newTransform(1, 1))
say(state())
say(g.inverseTransformPoint(9, 9))
g.pop()
say(state())
say(g.getDimensions())
g.setColor(255, -1, 0.5, 2)
say(g.getFont()[1], g.getColor())
say(fails(g.pop), fails(g.setBlendMode, "multiply"), fails(g.rectangle, "solid", 0, 0, 1, 1), fails(g.line, 1, 2, 3))
say(fails(g.draw), fails(g.draw, {}), fails(g.print, nil), fails(g.print, "\255"), fails(g.newCanvas, 0, 1))
say(fails(g.polygon, "fill", 0, 0, 1, 1), fails(g.setColor, "red"), fails(g.setFont))
say(fails(g.printf, "", 0, 0, 1, "up"))

for _, name in ipairs({ "amount", "commented", "tint", "colors", "unused", "other" }) do
    say(name, shader:hasUniform(name))
end
say(fails(shader.send, shader, "absent", 1), fails(shader.send, shader, "tint", 1), fails(g.newShader, "float x;"))

local image = g.newImage("assets/tile.png")
local batch = g.newSpriteBatch(image, 2)
say(batch:add(0, 0), batch:add(1, 1), batch:add(2, 2), batch:getCount(), batch:getBufferSize(), batch:getTexture())
batch:setDrawRange(2, 1)
say(batch:getDrawRange())

local mesh = g.newMesh({ { 1, 2 }, { 3, 4, 0.5, 0.5, 1, 0, 0.2 }, { 5, 6 } }, "strip")
mesh:setVertexAttribute(1, 2, 0.25, 0.75)
mesh:setVertexMap(3, 2, 1)
say({ mesh:getVertex(1) }, { mesh:getVertex(2) }, mesh:getVertexCount(), mesh:getDrawMode(), mesh:getVertexMap())
say(mesh:getVertexFormat(), fails(mesh.getVertex, mesh, 4), g.newMesh(2):getVertex(1))

local particles = g.newParticleSystem(image, 20)
particles:setParticleLifetime(0.5)
particles:setEmissionRate(10)
particles:setEmitterLifetime(1)
particles:setSpeed(1, 2)
particles:setColors(1, 0, 0, 1, 0, 1, 0, 0)
for _ = 1, 12 do
    particles:update(0.13)
    say(particles:getCount(), particles:isActive(), particles:isStopped())
end
particles:start()
particles:emit(30)
say(particles:getCount(), particles:clone():getCount(), { particles:getOffset() }, particles:getColors())
say({ particles:getSpeed() }, { particles:getEmissionArea() }, particles:getInsertMode(), particles:getSizes())

local width, height, flags = love.window.getMode()
say(width, height, flags.fullscreen, flags.resizable, love.window.getTitle(), love.window.toPixels(3))
