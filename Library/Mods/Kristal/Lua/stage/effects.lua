-- Simple shapes, after-images, and stand-ins for Kristal's built-in effects.
local native, Engine = ...

for name, paint in pairs({
    Rectangle = function(self, mode) love.graphics.rectangle(mode, 0, 0, self.width, self.height) end,
    Ellipse = function(self, mode) love.graphics.ellipse(mode, self.width / 2, self.height / 2, self.width / 2, self.height / 2) end,
}) do
    local class = Engine.class(name, Object)
    class.line, class.line_width = false, 1
    function class:draw()
        love.graphics.setLineWidth(self.line_width)
        paint(self, self.line and "line" or "fill")
        Object.draw(self)
    end
end

function Ellipse:init(x, y, radiusX, radiusY)
    Object.init(self, x, y, radiusX * 2, (radiusY or radiusX) * 2)
    self:setOrigin(0.5, 0.5)
end

Engine.class("UIBox", Object)

function UIBox:getBorder() return 20, 20 end

function UIBox:draw()
    native.frameBox(-20, -20, self.width + 40, self.height + 40)
    Object.draw(self)
end

Engine.class("AfterImage", Object)

function AfterImage:init(source, alpha, speed)
    Object.init(self, 0, 0, SCREEN_WIDTH, SCREEN_HEIGHT)
    self.sprite, self.alpha = source, alpha or 1
    self:fadeOutSpeedAndRemove(speed)

    -- Earlier images may be the source's own children, and copying those would double their number each time.
    local earlier = TableUtils.filter(native.children(source, true), function(child) return child.visible and child:includes(AfterImage) end)
    for _, image in ipairs(earlier) do image.visible = false end
    native.trace(self, source)
    for _, image in ipairs(earlier) do image.visible = true end
    local x, y = source:getScreenPos()
    self:setScaleOriginExact(x, y)
    self:setRotationOriginExact(x, y)
end

-- It stays where its source was on the screen, whatever it is added to.
function AfterImage:draw()
    native.drawOnScreen(self)
end

function AfterImage:onAdd(parent)
    if self.sprite.parent == parent then self.layer = self.sprite.layer - 0.001 elseif parent == self.sprite or self.sprite.parent then self.layer = self.layer - 0.001 end
end

Engine.class("FlashFade", Sprite)

function FlashFade:init(texture, x, y, color)
    Sprite.init(self, texture, x, y)
    self:setColor(color or COLORS.white)
    Engine.fadeOver(self, 0, 0.4, self.remove)
end

function FlashFade:draw()
    love.graphics.setBlendMode("add")
    Sprite.draw(self)
    love.graphics.setBlendMode("alpha")
end

-- Each of these is a burst of the engine's own sparks, of some colour and size.
for name, look in pairs({
    Explosion = { COLORS.orange, 8 }, HeartBurst = { COLORS.white, 4 }, SpareSparkle = { COLORS.yellow, 2 }, HealSparkle = { COLORS.lime, 2 },
    IceSpellEffect = { COLORS.aqua, 3 }, IceSpellBurst = { COLORS.aqua, 6 }, RudeBusterBurst = { COLORS.fuchsia, 5 }, BreakEffect = { COLORS.white, 4 },
}) do
    local class = Engine.class(name, Sprite)
    function class:init(x, y, third)
        if type(x) ~= "number" then x, y = y, third end
        Sprite.init(self, "effects/sparkle", x, y)
        self:setOrigin(0.5, 0.5)
        self:setScale(look[2])
        self:setColor(look[1])
        self.layer = BATTLE_LAYERS.above_battlers
        self:play(0.1, false, self.remove)
    end
end

Explosion.play_sound = true

function Explosion:onAdd()
    if self.play_sound then Assets.playSound("badexplosion") end
end

function Object:explode(x, y, keep, options)
    if not self.parent then return end
    options = options or {}
    local explosion = Explosion(self:getRelativePos(self.width / 2 + (x or 0), self.height / 2 + (y or 0)))
    explosion.layer, explosion.play_sound = self.layer + 0.001, options.play_sound ~= false
    native.scatter(self, options.pieces, options.speed, options.floor)
    self.parent:addChild(explosion)
    if not keep then self:remove() end
    return explosion
end

Engine.class("Fader", Rectangle)

Fader.state = "NONE"

function Fader:init()
    Rectangle.init(self, 0, 0, SCREEN_WIDTH, SCREEN_HEIGHT)
    self:setColor(0, 0, 0, 0)
    self.layer, self.__timer = 1000, self:addChild(Timer())
end

local function fade(fader, alpha, callback, options)
    if type(callback) == "table" then callback, options = nil, callback end
    options = options or {}
    fader.color = options.color or fader.color
    fader.__timer:clear()
    fader.state = alpha == 0 and "FADEIN" or "FADEOUT"
    fader.__timer:tween(options.speed or 0.25, fader, { alpha = alpha or options.alpha or 1 }, "linear", function()
        fader.state = "NONE"
        if callback then callback() end
    end)
    if options.music then
        Game:getActiveMusic():fade(alpha == 0 and 1 or 0, tonumber(options.music) or options.speed or 0.25)
    end
end

function Fader:fadeOut(callback, options) fade(self, nil, callback, options) end
function Fader:fadeIn(callback, options) fade(self, 0, callback, options) end

function Fader:transition(middle, finish, options)
    self:fadeOut(function()
        if middle then middle() end
        self:fadeIn(finish, options)
    end, options)
end
