-- love.audio. A source's position is state, and follows the ticks. The host plays whatever is in the list.
local core = ...
local native, own, check = core.native, core.native.own, core.check

local MAX_PLAYING = 64

local audio = {}
local Source = core.class("Source", "Object")
local sourceType = core.enum("source type", { "static", "stream" })
local timeUnit = core.enum("time unit", { "seconds", "samples" })
local playing = native.playing
local masterVolume, lastVoice = 1, 0

local function applyVolume(source)
    source.gain = core.clamp(source.volume, source.minVolume, source.maxVolume) * masterVolume
end

-- A new number tells the host to start again from the source's position.
local function renew(source)
    lastVoice = lastVoice + 1
    source.voice = lastVoice
end

local function pause(self)
    own(self).isPlaying = false
    for i = #playing, 1, -1 do
        if playing[i] == self then
            table.remove(playing, i)
        end
    end
end

local function stop(self)
    pause(self)
    own(self).position = 0
end

local function play(self)
    local source = own(self)
    if not source.isPlaying and #playing < MAX_PLAYING then
        source.isPlaying = true
        playing[#playing + 1] = self
        applyVolume(source)
        renew(source)
    end
    return source.isPlaying
end

function core.advanceAudio()
    for i = #playing, 1, -1 do
        local source = own(playing[i])
        source.position = source.position + source.pitch / core.RATE
        if source.position >= source.duration then
            if source.looping and source.duration > 0 then
                source.position = source.position % source.duration
            else
                stop(playing[i])
            end
        end
    end
end

function audio.newSource(from, kind)
    local isDecoded = core.is(from, "SoundData")
    if not isDecoded and not core.is(from, "Decoder") then
        sourceType(check(kind, "string", 2))
    end
    local sound = core.soundOf(from)
    return native.newObject(Source, {
        file = sound.file, rate = sound.rate, channels = sound.channels, duration = sound.frames / sound.rate,
        kind = isDecoded and "static" or kind or "stream", position = 0, isPlaying = false, looping = false,
        pitch = 1, volume = 1, minVolume = 0, maxVolume = 1,
    })
end

Source.play = play
Source.pause = pause
Source.stop = stop

function Source:clone()
    local copy = core.copy(own(self))
    copy.isPlaying = false
    copy.position = 0
    return native.newObject(Source, copy)
end

for name, field in pairs({
    isLooping = "looping", getPitch = "pitch", getVolume = "volume", getType = "kind",
    getChannelCount = "channels", getChannels = "channels",
}) do
    Source[name] = function(self)
        return own(self)[field]
    end
end

function Source:isPlaying()
    core.poll()
    return own(self).isPlaying
end

function Source:setLooping(loops)
    own(self).looping = check(loops, "boolean")
end

function Source:setPitch(pitch)
    pitch = native.toFloat(pitch)
    if not (pitch > 0 and pitch < math.huge) then
        core.raise("Pitch has to be non-zero, positive, finite number.")
    end
    own(self).pitch = pitch
end

function Source:setVolume(volume)
    own(self).volume = native.toFloat(volume)
    applyVolume(own(self))
end

function Source:setVolumeLimits(low, high)
    own(self).minVolume = native.toFloat(low)
    own(self).maxVolume = native.toFloat(high)
    applyVolume(own(self))
end

function Source:getVolumeLimits()
    return own(self).minVolume, own(self).maxVolume
end

local function perSecond(source, unit)
    return timeUnit(unit or "seconds") == 0 and 1 or source.rate
end

function Source:seek(offset, unit)
    local source = own(self)
    if check(offset, "number") < 0 then
        core.raise("bad argument #1 to 'seek' (can't seek to a negative position)")
    end
    source.position = offset / perSecond(source, unit)
    renew(source)
end

function Source:tell(unit)
    core.poll()
    local position = own(self).position * perSecond(own(self), unit)
    return unit == "samples" and math.floor(position + 0.5) or position
end

function Source:getDuration(unit)
    local duration = own(self).duration * perSecond(own(self), unit)
    return unit == "samples" and math.floor(duration + 0.5) or duration
end

-- Places in space are kept for scripts to read back, but are not heard.
local function addSpatial(getter, setter, ...)
    local usual = { ... }
    Source[getter] = function(self)
        return unpack(own(self)[getter] or usual)
    end
    Source[setter] = function(self, ...)
        core.warn("Positional audio is not supported by Reprise, so every source plays in the middle.")
        own(self)[getter] = table.move({ ... }, 1, select("#", ...), 1, core.copy(usual))
    end
end

addSpatial("getPosition", "setPosition", 0, 0, 0)
addSpatial("getVelocity", "setVelocity", 0, 0, 0)
addSpatial("getDirection", "setDirection", 0, 0, 0)
addSpatial("getCone", "setCone", 2 * math.pi, 2 * math.pi, 0, 1)
addSpatial("getRolloff", "setRolloff", 1)
addSpatial("getAttenuationDistances", "setAttenuationDistances", 1, 1000000)
addSpatial("getAirAbsorption", "setAirAbsorption", 0)
addSpatial("isRelative", "setRelative", false)

-- LÖVE too answers false on a system that has no effects.
local function lackEffects(_, wanted)
    if wanted then
        core.warn("Audio effects and filters are not supported by Reprise, so sources play without them.")
    end
    return false
end

local function noEffects()
    return {}
end

Source.setEffect = lackEffects
Source.setFilter = lackEffects
Source.getEffect = core.constant(false)
Source.getFilter = core.constant()
Source.getActiveEffects = noEffects
Source.getFreeBufferCount = core.constant(0)

local function chosen(...)
    return ... and core.list(...) or core.copy(playing)
end

function audio.play(first, ...)
    local arePlaying = true
    for _, source in ipairs(core.list(first or check(first, "Source"), ...)) do
        arePlaying = play(check(source, "Source")) and arePlaying
    end
    return arePlaying
end

function audio.stop(...)
    for _, source in ipairs(chosen(...)) do
        stop(check(source, "Source"))
    end
end

function audio.pause(...)
    local sources = chosen(...)
    for _, source in ipairs(sources) do
        pause(check(source, "Source"))
    end
    return not ... and sources or nil
end

function audio.setVolume(volume)
    masterVolume = native.toFloat(volume)
    for _, source in ipairs(playing) do
        applyVolume(own(source))
    end
end

function audio.getVolume()
    return masterVolume
end

function audio.getActiveSourceCount()
    return #playing
end

audio.getSourceCount = audio.getActiveSourceCount
audio.isEffectsSupported = core.constant(false)
audio.setEffect = lackEffects
audio.getEffect = core.constant()
audio.getActiveEffects = noEffects
audio.getRecordingDevices = noEffects
audio.getMaxSceneEffects = core.constant(0)
audio.getMaxSourceEffects = core.constant(0)
audio.setMixWithSystem = core.constant(true)
core.setting(audio, "getPosition", "setPosition", 0, 0, 0)
core.setting(audio, "getVelocity", "setVelocity", 0, 0, 0)
core.setting(audio, "getOrientation", "setOrientation", 0, 0, -1, 0, 1, 0)
core.setting(audio, "getDistanceModel", "setDistanceModel", "inverseclamped")
core.setting(audio, "getDopplerScale", "setDopplerScale", 1)

audio.stop()
love.audio = audio
