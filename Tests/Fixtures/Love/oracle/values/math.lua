local say, fails = ...
local m = love.math

local generator = m.newRandomGenerator()
say(generator:getSeed())
say(generator:random(), generator:random(100), generator:random(-3, 3), generator:getState())
say(generator:randomNormal(), generator:randomNormal(2, 10), generator:randomNormal())
for _, seed in ipairs({ 0, 1, 123456789012, 2 ^ 53 - 1 }) do
    m.setRandomSeed(seed)
    say(m.getRandomState(), m.random(1e6), m.getRandomSeed())
end
m.setRandomSeed(7, 9)
m.setRandomState(m.getRandomState())
say(m.random(1e6), m.newRandomGenerator(3, 4):random(1e6), fails(m.setRandomState, "no"))

for _, x in ipairs({ -3.3, 0, 0.25, 1, 7.9, 300.5 }) do
    local noise = { m.noise(x), m.noise(x, 1.7), m.noise(x, -0.4, 2.2), m.noise(x, 0.6, 5.1, -1.3) }
    say(("%.3f %.3f %.3f %.3f"):format(unpack(noise)))
end

local t = m.newTransform(10, 20, 0.5, 2, 3, 4, 5, 0.1, 0.2)
say(t:getMatrix())
say(t:clone():translate(1, 2):rotate(1):scale(2, 0.5):shear(0.3, 0.1):transformPoint(3, 4))
say(t:inverseTransformPoint(5, 6))
say(t:inverse():apply(t):getMatrix())
say((t * t):transformPoint(1, 1))
say(t:setMatrix(1, 2, 0, 3, 4, 5, 0, 6, 0, 0, 1, 0, 0, 0, 0, 1):transformPoint(1, 1))
say(t:setMatrix("column", { { 1, 2, 0, 0 }, { 4, 5, 0, 0 }, { 0, 0, 1, 0 }, { 7, 8, 0, 1 } }):transformPoint(1, 1))
say(t:setTransformation(1, 2):transformPoint(0, 0))
say(t:reset():isAffine2DTransform(), fails(t.apply, t, 5))

local arrow = { 0, 0, 10, 0, 10, 10, 5, 3, 0, 10 }
say(m.isConvex(arrow), m.isConvex(0, 0, 4, 0, 4, 4, 0, 4), m.triangulate(arrow))
say(m.triangulate(0, 0, 0, 8, 4, 8, 4, 4, 8, 4, 8, 0), m.triangulate(0, 0, 0, 1, 1, 0))
say(fails(m.triangulate, 0, 0, 1, 1))
say(m.colorToBytes(0.5, 1, 2, 0.25))
say(m.colorFromBytes(128, 0, 255))
say({ m.gammaToLinear(0.5, 0.01, 1) })
say(m.linearToGamma({ 0.5, 0.001, 1, 0.3 }))

local curve = m.newBezierCurve(0, 0, 10, 20, 30, -5, 40, 10)
say(curve:getDegree(), curve:getControlPointCount(), curve:evaluate(0.3))
say(curve:getDerivative():evaluate(0.5))
say(curve:getSegment(0.2, 0.7):getControlPoint(2))
say(curve:render(2), curve:renderSegment(0.25, 0.75, 2))
curve:insertControlPoint(5, 5)
curve:setControlPoint(1, 1, 2)
curve:removeControlPoint(2)
curve:translate(1, 1)
curve:rotate(0.5, 2, 2)
curve:scale(2)
say(curve:render(0), curve:getControlPoint(-1))
