-- love.sound. A SoundData stands for its file until a script touches a sample, and then has a buffer of its own.
local core = ...
local native, own, check = core.native, core.native.own, core.check

local module = {}
local SoundData = core.class("SoundData", "Data")
local Decoder = core.class("Decoder", "Object")
local pack = love.data.pack

-- Tracker modules and FLAC, which LÖVE plays. A game can go on without hearing them.
local UNHEARD = { mod = true, s3m = true, xm = true, it = true, mid = true, midi = true, flac = true }

local function openSound(source)
    local file, name = core.resourceOf(source)
    local frames, rate, channels, bits, start = native.measureSound(file)
    if frames then
        return { file = file, frames = frames, rate = rate, channels = channels, bits = bits, start = start }
    elseif not UNHEARD[name:lower():match("[^.]*$")] then
        core.raise("Could not decode %s: Reprise plays WAV, Ogg Vorbis and MP3.", name)
    end
    core.warn(name .. " is in a format that Reprise can't play, so it is a minute of silence.")
    return { frames = 60 * 44100, rate = 44100, channels = 2, bits = 16, start = 0 }
end

local function byteCount(sound)
    return sound.frames * sound.channels * sound.bits / 8
end

local function samplesOf(sound)
    if not sound.samples then
        if sound.start == 0 then
            core.refuse("Using the samples of a sound that is not a plain WAV file")
        end
        local bytes = native.readBytes(sound.file):sub(sound.start + 1, sound.start + byteCount(sound))
        sound.samples = native.newSamples(#bytes, sound.bits, bytes)
    end
    return sound.samples
end

local function toWave(sound)
    local bytes, frameSize = native.readSamples(sound.samples), sound.channels * sound.bits / 8
    local header = pack("string", "<c4I4c8I4I2I2I4I4I2I2c4I4", "RIFF", 36 + #bytes, "WAVEfmt ", 16, 1, sound.channels,
        sound.rate, sound.rate * frameSize, frameSize, sound.bits, "data", #bytes)
    return native.newBytes(header .. bytes)
end

-- The measures and the file of a SoundData, a Decoder or anything that names a file.
function core.soundOf(source)
    if not core.is(source, "SoundData") and not core.is(source, "Decoder") then
        return openSound(source)
    end
    local sound = own(source)
    if sound.isChanged then
        sound.file = toWave(sound)
        sound.start = 44
        sound.isChanged = false
    end
    local copy = core.copy(sound)
    copy.samples = nil
    return copy
end

function module.newDecoder(source)
    return native.newObject(Decoder, openSound(source))
end

function module.newSoundData(frames, rate, bits, channels)
    if type(frames) ~= "number" then
        return native.newObject(SoundData, core.soundOf(frames))
    end
    local sound = { frames = math.floor(frames), rate = rate or 44100, bits = bits or 16, channels = channels or 2 }
    if sound.frames <= 0 or sound.rate <= 0 or sound.channels <= 0 or sound.bits ~= 8 and sound.bits ~= 16 then
        core.raise("Invalid sample count, sample rate, bit depth or channel count.")
    end
    sound.samples = native.newSamples(byteCount(sound), sound.bits)
    sound.isChanged = true
    return native.newObject(SoundData, sound)
end

for _, class in ipairs({ SoundData, Decoder }) do
    for name, field in pairs({
        getSampleRate = "rate", getBitDepth = "bits", getChannelCount = "channels", getChannels = "channels",
    }) do
        class[name] = function(self)
            return own(self)[field]
        end
    end

    function class:getDuration()
        return native.toFloat(own(self).frames / own(self).rate)
    end

    function class:clone()
        return native.newObject(class, core.soundOf(self))
    end
end

function SoundData:getSampleCount()
    return own(self).frames
end

function SoundData:getSize()
    return byteCount(own(self))
end

function SoundData:__bytes()
    return native.readSamples(samplesOf(own(self)))
end

function SoundData:getSample(index, channel)
    local sound = own(self)
    return native.getSample(samplesOf(sound), channel and math.floor(index) * sound.channels + channel - 1 or index)
end

function SoundData:setSample(index, channel, value)
    local sound = own(self)
    local place = value and math.floor(index) * sound.channels + channel - 1 or index
    native.setSample(samplesOf(sound), place, check(value or channel, "number", 2))
    sound.isChanged = true
end

love.sound = module
