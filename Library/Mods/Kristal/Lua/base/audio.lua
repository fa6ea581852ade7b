-- Sounds and music.
local native, Engine = ...

-- A sound starts when the tick ends, because scripts often set its pitch or volume just after playing it.
-- One that loops lasts, so it gets a channel, which is state as the music is.
local starting, looping = {}, {}

local function loop(sound)
    for channel = 1, native.channelCount() do
        if not looping[channel] then
            looping[channel] = sound
            return native.playLoop(channel, sound.name)
        end
    end
    Engine.warn("only " .. #looping .. " sounds can loop at once, and \"" .. sound.name .. "\" is left out")
end

function Engine.flushSounds()
    for index = 1, #starting do
        local sound = starting[index]
        starting[index] = nil
        if sound.looping then loop(sound) else native.playSound(sound.name, sound.volume, sound.pitch) end
    end
    for channel, sound in pairs(looping) do native.shapeLoop(channel, sound.volume, sound.pitch) end
end

local function endLoops(isChosen)
    for channel, sound in pairs(looping) do
        if isChosen(sound) then
            looping[channel] = nil
            native.playLoop(channel, nil)
        end
    end
end

function Engine.endLoops() endLoops(function() return true end) end

local Source = Class()
Engine.accessors(Source, { getVolume = "volume", getPitch = "pitch", isLooping = "looping" })
function Source:init(name) self.name, self.volume, self.pitch, self.looping = Engine.soundName(name), 1, 1, false end
function Source:clone() return setmetatable(TableUtils.copy(self), Source) end
function Source:setVolume(volume) self.volume = volume end
function Source:setPitch(pitch) self.pitch = pitch end
function Source:isPlaying() return TableUtils.contains(starting, self) or TableUtils.contains(looping, self) end

function Source:setLooping(loops)
    self.looping = loops
    if not loops then endLoops(function(sound) return sound == self end) end
end

function Source:play()
    if self.name and not self:isPlaying() and (self.looping or not native.isSkipping()) then starting[#starting + 1] = self end
end

function Source:stop()
    TableUtils.removeValue(starting, self)
    endLoops(function(sound) return sound == self end)
    if self.name then native.stopSound(self.name) end
end

Source.pause, Source.release = Source.stop, Source.stop
Engine.skip(Source, "Source:", "seek setFilter setEffect")
Engine.skip(Source, "Source:", "tell getDuration", function() return 0 end)

function Engine.soundName(name)
    local found = name and native.sound(tostring(name))
    if name and not found then Engine.warn("there is no sound called \"" .. tostring(name) .. "\"") end
    return found
end

local shared = {}

function Assets.newSound(name) return Source(name) end

function Assets.getSound(name)
    shared[name] = shared[name] or Source(name)
    return shared[name]
end

function Assets.playSound(name, volume, pitch)
    local sound = Source(name)
    sound.volume, sound.pitch = volume or 1, pitch or 1
    sound:play()
    return sound
end

function Assets.startSound(name) return Assets.stopAndPlaySound(name) end

function Assets.stopSound(name)
    local stopped = Assets.getSound(name)
    stopped:stop()
    endLoops(function(sound) return sound.name == stopped.name end)
end

function love.audio.newSource(path)
    local name = Engine.assetAt(path, "sounds")
    if not name then Engine.lack("love.audio.newSource of anything but a file under assets/sounds") end
    return Source(name)
end

function Assets.stopAndPlaySound(name, volume, pitch)
    Assets.stopSound(name)
    return Assets.playSound(name, volume, pitch)
end

function Assets.getMusicPath(name) return native.music(name) end
