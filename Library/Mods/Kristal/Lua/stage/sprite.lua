-- Sprite.
local native, Engine = ...

local _, super = Engine.class("Sprite", Object, "sprite", {
    texture = function(self) return self.__picture and Assets.getTexture((native.frame(self.__picture, native.getters.sprite.frame(self)))) or nil end,
    texture_path = function(self) return self.__picture and native.frame(self.__picture, native.getters.sprite.frame(self)) or nil end,
    frames = function(self) return self.__frames or (self.__picture and Assets.getFrames(self.__picture)) or nil end,
}, {
    texture = function(self, texture) self:setTextureExact(texture) end,
})

-- An animation that a script steps through has its own timer, and a list of pictures its own place.
local shownFrame, showFrame = native.getters.sprite.frame, native.setters.sprite.frame
local isPlaying, setPlaying = native.getters.sprite.playing, native.setters.sprite.playing

-- A speed of 0 holds the animation, and must leave a way back.
local LEAST_SPEED = 1e-4
local function paceOf(sprite) return math.max(LEAST_SPEED, sprite.anim_speed) end

Engine.fields(Sprite, {
    anim_speed = function(self) return rawget(self, "__speed") or 1 end,
    frame = function(self) return self.__frames and self.__place or shownFrame(self) end,
    playing = function(self) return self.__script and self.__script.active or isPlaying(self) end,
}, {
    frame = function(self, frame)
        if not self.__frames then return showFrame(self, frame) end
        self.__place = MathUtils.wrapIndex(math.floor(frame), math.max(1, #self.__frames))
        self:setTextureExact(self.__frames[self.__place])
    end,
    anim_speed = function(self, speed)
        local before = paceOf(self)
        rawset(self, "__speed", speed)
        native.stretchAnimation(self, before / paceOf(self))
        if self.__script then self.__script.timescale = paceOf(self) end
    end,
    playing = function(self, playing)
        if self.__script then self.__script.active = playing else setPlaying(self, playing) end
    end,
})

function Sprite:init(texture, x, y, width, height, path)
    super.init(self, x, y, width, height)
    self.path, self.use_texture_size = path or "", width == nil
    if texture then self:setSprite(texture) end
end

Sprite.update, Sprite.draw = native.update, native.draw
Sprite.loop, Sprite.anim_delay = false, 0
Sprite.crossfade_alpha, Sprite.crossfade_out, Sprite.anim_duration = 0, false, -1
Engine.accessors(Sprite, { getTexture = "texture" })

function Sprite:getPath(name) return self.path ~= "" and name ~= "" and self.path .. "/" .. name or self.path .. name end
function Sprite:hasSprite(name) return native.frameCount(self:getPath(name)) > 0 end
function Sprite:isSprite(name) return self.__picture == self:getPath(name):lower() or self.texture_path == self:getPath(name):lower() end
function Sprite:setWrap(x, y) self.wrap_texture_x, self.wrap_texture_y = x, y or (y == nil and x) end
function Sprite:pause() self.playing = false end
function Sprite:resume() self.playing = true end
function Sprite:setProgress(progress) self:setFrame(math.floor(#(self.frames or { 1 }) * progress) + 1) end

function Sprite:setTextureExact(texture)
    local name = Assets.getTextureID(texture)
    self.__picture = native.setSprite(self, type(name) == "string" and name or nil) or false
    if type(name) == "string" and not self.__picture then Engine.warn("there is no sprite called \"" .. name .. "\"") end
end

function Sprite:setTexture(texture, keepAnimation)
    self.__frames = nil
    self:setTextureExact(texture)
    if not keepAnimation then self:stop() end
end

-- Pictures that are no series are stepped through here, because the engine knows only series.
function Sprite:setFrames(frames, keepAnimation)
    self:setTexture(type(frames) == "table" and frames[1] or frames, keepAnimation)
    self.__frames, self.__place = type(frames) == "table" and frames or nil, 1
end

function Sprite:setSprite(texture, keepAnimation)
    if type(texture) == "table" and not texture.__texture then return self:setFrames(texture, keepAnimation) end
    self:setTexture(type(texture) == "string" and self:getPath(texture) or texture, keepAnimation)
end

function Sprite:set(look)
    if type(look) == "table" and not look.__texture then self:setAnimation(look) else self:setSprite(look) end
end

function Sprite:setFrame(frame) self.frame = frame end

function Sprite:stop(keepFrame)
    if self.__script then self.__script:remove() end
    self.__script, self.anim_callback = nil, nil
    self.playing = false
    if not keepFrame then self:setFrame(1) end
end

function Engine.onAnimationEnded(self)
    if self.__script then self.__script:remove() end
    self.__script = nil
    if self.anim_callback then self.anim_callback(self) end
end

function Sprite:parseFrames(frames)
    local order = {}
    for _, entry in ipairs(frames or {}) do
        local first, operator, second = tostring(entry):match("^%s*(%d+)%s*([-*]?)%s*(%d*)%s*$")
        if not first then error("\"" .. tostring(entry) .. "\" is no frame, range of frames or repeated frame", 3) end
        first, second = tonumber(first), tonumber(second)
        for step = 0, operator == "-" and math.abs(second - first) or (second or 1) - 1 do
            order[#order + 1] = first + (operator == "-" and step * MathUtils.sign(second - first) or 0)
        end
    end
    return order
end

function Sprite:setAnimation(animation)
    if type(animation) == "function" then animation = { animation } end
    self:stop(true)
    local source, delay, loop = animation[1], animation[2], animation[3]
    local script = type(source) == "function" and source or type(delay) == "function" and delay
    if source and source ~= script then self:setSprite(source, true) end

    local next, callback = animation.next, animation.callback
    self.loop, self.anim_sprite, self.anim_delay = loop or false, source, tonumber(delay) or 1 / 30
    self.anim_callback = not next and callback or next and function()
        self:set(type(next) == "table" and TableUtils.pick(next) or next)
        if callback then callback(self) end
    end
    if self.__frames and not script then
        script = function(_, wait)
            repeat
                for frame = 1, #self.__frames do
                    self:setFrame(frame)
                    wait(delay or 1 / 30)
                end
            until not loop or #self.__frames == 0
        end
    end

    if script then
        local timer = self:addChild(Timer())
        self.__script, timer.timescale = timer, paceOf(self)
        timer:script(function(wait)
            script(self, wait)
            timer:after(0, function() Engine.onAnimationEnded(self) end)
        end)
    elseif self.__picture then
        native.animate(self, (delay or 1 / 30) / paceOf(self), loop, animation.frames and self:parseFrames(animation.frames), animation.duration)
    end
end

function Sprite:play(delay, loop, callback)
    Sprite.setAnimation(self, { nil, delay, loop ~= false, callback = callback })
end

function Sprite:flash(x, y, layer, color)
    local flash = FlashFade(self.texture, x or 0, y or 0, color)
    flash.layer = layer or 100
    return self:addChild(flash)
end

local function drawCrossFade(self)
    local r, g, b, a = self:getDrawColor()
    if self.crossfade_out then love.graphics.setColor(r, g, b, a * (1 - self.crossfade_alpha)) end
    getmetatable(self).draw(self)
    love.graphics.setColor(r, g, b, a * self.crossfade_alpha)
    love.graphics.draw(self.crossfade_texture)
end

function Sprite:resetCrossFade()
    Game.stage.timer:cancel(self.__crossFade)
    if rawget(self, "draw") == drawCrossFade then self.draw = nil end
    self.crossfade_alpha, self.crossfade_texture = 0, nil
end

-- The options are a table, or else whether the old picture fades out meanwhile.
function Sprite:crossFadeTo(texture, time, options, after)
    self:resetCrossFade()
    self.crossfade_texture = type(texture) == "string" and Assets.getTexture(self:getPath(texture)) or texture
    self.crossfade_out = options == true or type(options) == "table" and options.fade_out or false
    if type(self.crossfade_texture) == "table" and not rawget(self, "draw") then self.draw = drawCrossFade end
    self.__crossFade = Game.stage.timer:tween(time or 1, self, { crossfade_alpha = 1 }, "linear", function()
        self:resetCrossFade()
        self:setSprite(texture)
        if after then after(self) end
    end)
end

function Sprite:crossFadeToSpeed(texture, speed, ...) self:crossFadeTo(texture, 1 / (30 * (speed or 0.04)), ...) end
