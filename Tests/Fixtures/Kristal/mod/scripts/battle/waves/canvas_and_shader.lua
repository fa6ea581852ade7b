-- Canvases and shaders are objects with sizes and uniforms.
local W, super = Class(Wave)
local say = Mod.say

function W:init()
    super.init(self)
    self.time, self.frame = 0.5, 0
end

function W:onStart()
    local canvas = Draw.pushCanvas(64, 32)
    Draw.popCanvas()
    say("canvas", canvas and canvas:getWidth(), canvas and canvas:getHeight())
    local shader = love.graphics.newShader(
        "extern float k; vec4 effect(vec4 c, Image t, vec2 p, vec2 s) { return c * k; }")
    say("shader", shader and shader:hasUniform("k"))
end

return W
