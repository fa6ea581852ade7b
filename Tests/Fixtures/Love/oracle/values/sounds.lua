local say, fails = ...

for _, path in ipairs({ "assets/tone.wav", "assets/tone.ogg" }) do
    local sound = love.sound.newSoundData(path)
    say(sound:getSampleCount(), sound:getSampleRate(), sound:getBitDepth(), sound:getChannelCount(), sound:getSize())
    local source = love.audio.newSource(path, "static")
    say(source:getDuration(), source:getDuration("samples"), source:getType(), source:getChannelCount())
end
say(love.sound.newSoundData("assets/tone.wav"):getSample(3), fails(love.audio.newSource, "assets/tile.png", "static"))

local made = love.sound.newSoundData(8000, 8000, 16, 2)
made:setSample(1, 2, 0.5)
say(made:getSample(3), made:getSample(0), made:getDuration(), fails(made.getSample, made, 16000))

local source = love.audio.newSource(made)
source:setVolume(0.5)
source:setPitch(0.25)
source:setLooping(true)
source:seek(0.5)
say(source:isPlaying(), source:tell(), source:tell("samples"), source:clone():getVolume(), source:clone():tell())
say(source:play(), source:isPlaying(), love.audio.getActiveSourceCount(), love.audio.pause(), source:isPlaying())
source:stop()
say(source:tell(), source:getPitch(), source:isLooping(), fails(source.setPitch, source, 0), love.audio.getVolume())
