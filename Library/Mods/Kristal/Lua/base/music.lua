-- Music. Each piece that plays has one of the engine's tracks. A paused one keeps its own until another needs it.
local native, Engine = ...

-- Kristal plays music at this share of its volume, and the engine has a share of its own.
local USUAL_VOLUME = MUSIC_VOLUME

local holders = {}

local function trackOf(music) return TableUtils.getKey(holders, music) end

local function claimTrack(music)
    for track = 1, native.trackCount() do
        if not holders[track] or holders[track].paused then return track end
    end
    Engine.warn("only " .. #holders .. " pieces of music play at once, so \"" .. music.current .. "\" ends another")
    return #holders
end

-- LÖVE's Source, as a view of the piece.
local function sourceOf(music)
    local source = {}
    for name in ("tell seek pause stop isPlaying setLooping setVolume getVolume setPitch getPitch"):gmatch("%S+") do
        source[name] = function(_, ...) return Music[name](music, ...) end
    end
    function source.isLooping() return music.looping end
    function source.play()
        if music:canResume() then
            music:resume()
        elseif not music:isPlaying() then
            music:play()
        end
    end
    return Engine.hollow("Music.source", source)
end

Engine.class("Music")

function Music:init(name, volume, pitch)
    self.volume = 1
    self.pitch = 1
    self.looping = true
    self.source = sourceOf(self)
    if name then self:play(name, volume, pitch) end
end

local function start(music)
    local found = native.music(music.current)
    music:stop()
    local track = claimTrack(music)
    music.__hasPlayed = true
    holders[track] = music
    native.playTrack(track, found)
end

-- A piece that is already playing goes on. With no name, a paused one does too.
function Music:play(name, volume, pitch)
    if name and not native.music(name) then
        return Engine.warn("there is no music called \"" .. tostring(name) .. "\"")
    end
    local isNew = name and (name ~= self.current or not self:isPlaying())
    self.current = name or self.current
    self.volume = volume or self.volume
    self.pitch = pitch or isNew and 1 or self.pitch
    self.target_volume = nil
    if isNew then start(self) else self:resume() end
end

function Music:stop()
    self.paused = false
    self.target_volume = nil
    self.__left = nil
    local track = trackOf(self)
    if track then
        holders[track] = nil
        native.playTrack(track, nil)
    end
end

-- The time is that of a fade over the whole range, so a smaller change is over sooner.
function Music:fade(volume, time, callback)
    self.target_volume = volume or 0
    self.fade_speed = time or 1 / 3
    self.fade_callback = callback
end

function Music:pause()
    if trackOf(self) then self.__left = self:tell() end
    self.paused = true
end

-- Another piece may have had the track meanwhile.
function Music:resume()
    if self:canResume() then
        local position, target = self.__left or 0, self.target_volume
        start(self)
        self:seek(position)
        self.target_volume = target
    end
    self.paused = false
end

function Music:tell()
    local track = trackOf(self)
    return track and native.trackPosition(track) or self.__left or 0
end

function Music:seek(seconds)
    local track = trackOf(self)
    if track then native.trackPosition(track, seconds) end
    if self.__left then self.__left = seconds end
end

function Music:isPlaying() return trackOf(self) ~= nil and not self.paused end
function Music:canResume() return self.__hasPlayed == true and not self:isPlaying() end
function Music:setVolume(volume) self.volume = volume end
function Music:setPitch(pitch) self.pitch = pitch end
function Music:setLooping(looping) self.looping = looping end
function Music:getVolume() return self.volume * MUSIC_VOLUME * (MUSIC_VOLUMES[self.current] or 1) end
function Music:getPitch() return self.pitch * (MUSIC_PITCHES[self.current] or 1) end
Music.remove = Music.stop

local function stepFade(music)
    music.volume = MathUtils.approach(music.volume, music.target_volume, DT / music.fade_speed)
    if music.volume ~= music.target_volume then return end
    music.target_volume = nil
    if music.fade_callback then music.fade_callback(music) end
end

function Engine.updateMusic()
    for track = 1, native.trackCount() do
        if holders[track] and holders[track].target_volume then stepFade(holders[track]) end
        local music = holders[track]
        if music then
            local volume = music:getVolume() / USUAL_VOLUME
            native.shapeTrack(track, volume, music:getPitch(), music.paused, music.looping)
        end
    end
end

-- Ends all that is playing but one piece.
function Engine.stopMusic(kept)
    for _, music in pairs(holders) do
        if music ~= kept and not music.paused then music:stop() end
    end
end
