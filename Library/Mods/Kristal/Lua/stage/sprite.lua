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
Engine.fields(Sprite, {
    frame = function(self) return self.__frames and self.__place or shownFrame(self) end,
    playing = function(self) return self.__script and self.__script.active or isPlaying(self) end,
}, {
    frame = function(self, frame)
        if not self.__frames then return showFrame(self, frame) end
        self.__place = MathUtils.wrapIndex(math.floor(frame), math.max(1, #self.__frames))
        self:setTextureExact(self.__frames[self.__place])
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
Sprite.loop, Sprite.anim_speed, Sprite.anim_delay = false, 1, 0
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
        self.__script = timer
        timer:script(function(wait)
            script(self, wait)
            timer:after(0, function() Engine.onAnimationEnded(self) end)
        end)
    elseif self.__picture then
        native.animate(self, (delay or 1 / 30) / self.anim_speed, loop, animation.frames and self:parseFrames(animation.frames), animation.duration)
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

function Sprite:crossFadeTo(texture, time, _, after)
    local next = self:addChild(Sprite(self:getPath(texture)))
    next.alpha = 0
    Engine.fadeOver(next, 1, time, function()
        next:remove()
        self:setSprite(texture)
        if after then after(self) end
    end)
end
