-- Keeps something in every kind of object, and draws on canvases that are never cleared.
local g = love.graphics

local trail, front, back = g.newCanvas(64, 64), g.newCanvas(64, 64), g.newCanvas(64, 64)
local pixels = love.image.newImageData(4, 4)
local image = g.newImage(pixels)
local sparks = g.newParticleSystem(image, 30)
local turn = love.math.newTransform(32, 32)
local beep = love.audio.newSource(love.sound.newSoundData(800, 8000, 16, 1))
local fade = g.newShader([[
    extern float keep = 0.5;
    vec4 effect(vec4 color, Image image, vec2 uv, vec2 xy) { return Texel(image, uv) * keep; }
]])
local jobs, results = love.thread.getChannel("jobs"), love.thread.getChannel("results")
local x, ticks = 20, 0

function love.load()
    love.window.setMode(192, 64)
    love.thread.newThread([[
        while true do
            love.thread.getChannel("results"):push(love.thread.getChannel("jobs"):demand() + math.random(9))
        end
    ]]):start()
    sparks:setParticleLifetime(0.2, 0.4)
    sparks:setEmissionRate(50)
    sparks:setSpeed(20, 90)
    sparks:setSpread(6)
end

function love.update(dt)
    ticks = ticks + 1
    x = x + (love.keyboard.isDown("right") and 1 or 0)
    pixels:setPixel(ticks % 4, love.math.random(0, 3), love.math.random(), math.random(), 1, 1)
    image:replacePixels(pixels)
    sparks:update(dt)
    turn:rotate(dt * 5)
    jobs:push(ticks)
    if ticks == 30 then
        fade:send("keep", 0.97)
    end
    if not beep:isPlaying() then
        beep:play()
        love.filesystem.append("beeps.txt", tostring(results:pop()) .. " ")
        print("beep", ticks, x, #love.filesystem.read("beeps.txt"))
    end
end

local function paint()
    g.setCanvas(trail)
    g.draw(image, x, ticks % 60)
    g.setCanvas(front)
    g.clear()
    g.setShader(fade)
    g.draw(back)
    g.setShader()
    g.applyTransform(turn)
    g.circle("fill", 20, 0, 4)
    g.origin()
    g.setCanvas()
    g.draw(sparks, 160, 32)
    g.print(ticks, 130, 0)
    front, back = back, front
end

-- After a second, the picture stands still.
function love.draw()
    if ticks <= 60 then
        paint()
    end
    g.draw(trail)
    g.draw(back, 64, 0)
end
