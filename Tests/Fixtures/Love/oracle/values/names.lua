-- Every function of LÖVE must be there, if only to be refused by name.
local say = ...

local function list(owner, functions)
    for name, value in pairs(functions) do
        if type(value) == "function" and not name:find("^_") then
            print("@has " .. owner .. "." .. name)
        end
    end
end

for name in ([[audio data event filesystem font graphics image joystick keyboard math mouse physics sound system thread
    timer touch video window]]):gmatch("%a+") do
    list(name, love[name])
end

local graphics = love.graphics
local image, font = graphics.newImage("assets/tile.png"), graphics.getFont()
for _, object in ipairs({
    image, font, graphics.newCanvas(4, 4), graphics.newQuad(0, 0, 1, 1, image), graphics.newSpriteBatch(image),
    graphics.newMesh(3), graphics.newParticleSystem(image), graphics.newText(font), love.math.newTransform(),
    graphics.newShader("vec4 effect(vec4 c, Image t, vec2 u, vec2 s) { return c; }"), love.math.newRandomGenerator(),
    love.math.newBezierCurve(0, 0, 1, 1), love.image.newImageData(1, 1), love.sound.newSoundData(1),
    love.sound.newDecoder("assets/tone.wav"), love.audio.newSource("assets/tone.wav", "static"),
    love.filesystem.newFile("x"), love.filesystem.newFileData("x", "x"), love.data.newByteData("x"),
    love.data.compress("data", "zlib", "x"), love.thread.newChannel(), love.thread.newThread("\n"),
    love.font.newRasterizer(12),
}) do
    list(object:type(), getmetatable(object))
    say(type(object), object:type(), object:typeOf("Object"), object:typeOf("Drawable"), object:typeOf("Data"))
    say(tostring(object):match("^%a+: 0x"), object:release(), object:release())
end
