-- Draw effects: Kristal's that need no shader of a mod's own, and the glitches.
local native, Engine = ...

local lastNumber = 0

local function send(self)
    local parent = rawget(self, "parent")
    if not parent or not self.__settings then return end
    if self:isActive() then native.setEffect(parent, self.__number, self.priority, self:__settings()) else native.removeEffect(parent, self.__number) end
end

-- Makes a class of effect, whose named fields are sent to the engine whenever one is set.
local function effect(name, parent, fields)
    local getters, setters = {}, {}
    for field in fields:gmatch("%S+") do
        local key = "__" .. field
        getters[field] = function(self) return rawget(self, key) end
        setters[field] = function(self, value)
            rawset(self, key, value)
            send(self)
        end
    end
    return Engine.class(name, parent, nil, getters, setters)
end

effect("FXBase", nil, "active priority")

function FXBase:init(priority) self.active, self.priority, self.transformed = true, priority or 0, false end
function FXBase:isActive() return self.active ~= false end
function FXBase:canDeepCopyKey(key) return key ~= "parent" end

function FXBase:getObjectBounds()
    local object, left, top, right, bottom = self.parent, math.huge, math.huge, -math.huge, -math.huge
    for corner = 0, 3 do
        local x, y = object:localToScreenPos(corner % 2 * object.width, math.floor(corner / 2) * object.height)
        left, top, right, bottom = math.min(left, math.floor(x)), math.min(top, math.floor(y)), math.max(right, math.floor(x)), math.max(bottom, math.floor(y))
    end
    return left, top, right - left, bottom - top
end

local function setColor(self, r, g, b, a) self.color = type(r) == "table" and r or { r, g, b, a } end
local function getColor(self) return self.color[1], self.color[2], self.color[3], self.color[4] or 1 end

effect("ColorMaskFX", FXBase, "color amount")
effect("RecolorFX", FXBase, "color")
effect("AlphaFX", FXBase, "alpha")
effect("OutlineFX", FXBase, "color amount thickness")
for _, class in ipairs({ ColorMaskFX, RecolorFX, OutlineFX }) do class.setColor, class.getColor = setColor, getColor end

function ColorMaskFX:init(color, amount, priority)
    FXBase.init(self, priority)
    self.color, self.amount = color or { 1, 1, 1 }, amount or 1
end

function RecolorFX:init(r, g, b, a, priority)
    FXBase.init(self, priority or -1)
    self.color = { r or 1, g or 1, b or 1, a or 1 }
end

function AlphaFX:init(alpha, priority)
    FXBase.init(self, priority or 100)
    self.alpha = alpha or 1
end

function OutlineFX:init(color, settings, priority)
    FXBase.init(self, priority)
    self.color, self.thickness, self.amount = color or { 1, 1, 1, 1 }, settings and settings.thickness or 1, settings and settings.amount or 1
    if settings and settings.cutout then Engine.lack("OutlineFX's cutout") end
end

-- An effect that would change nothing isn't active.
function ColorMaskFX:isActive() return FXBase.isActive(self) and self.amount > 0 end
function AlphaFX:isActive() return FXBase.isActive(self) and self.alpha ~= 1 end
function RecolorFX:isActive() return FXBase.isActive(self) and not Utils.equal({ self:getColor() }, { 1, 1, 1, 1 }) end
OutlineFX.isActive = ColorMaskFX.isActive

function ColorMaskFX:__settings() return "mask", self.color[1], self.color[2], self.color[3], self.amount end
function RecolorFX:__settings() return "recolor", self:getColor() end
function AlphaFX:__settings() return "recolor", 1, 1, 1, self.alpha end
function OutlineFX:__settings() return "outline", self.color[1], self.color[2], self.color[3], (self.color[4] or 1) * self.amount, self.thickness end

-- A glitch takes a table of its options. One that it doesn't have is an error, so that a misspelling shows.
local function glitch(name, parent, fields, defaults)
    local class = effect(name, parent, fields)
    function class:init(options, priority)
        FXBase.init(self, priority)
        for field, value in pairs(defaults) do self[field] = value end
        for field, value in pairs(options or {}) do
            if not class.__setters[field] then error(name .. " has no option called \"" .. tostring(field) .. "\"", 3) end
            self[field] = value
        end
    end
end

local BANDS = { chroma = true, minbandheight = 1, offset = 30, crop = false }
glitch("GlitchFX", FXBase, "randomkey chroma minbandheight offset crop", BANDS)
glitch("AnimatedGlitchFX", GlitchFX, "timeout_base timeout_vanilla", BANDS)
glitch("SquaresGlitchFX", FXBase, "randomkey squareside chroma permutes", { squareside = 20, chroma = 0.25 })

local function period(time)
    if type(time) == "table" then return time[1], time[2] end
    return time, time
end

function GlitchFX:__settings() return "bands", self.randomkey, self.chroma, self.minbandheight, self.offset, self.crop end
function SquaresGlitchFX:__settings() return "squares", self.randomkey, self.squareside, self.chroma, self.permutes end

function AnimatedGlitchFX:__settings()
    local shortest, longest = period(self.timeout_base)
    local shortestRest, longestRest = period(self.timeout_vanilla)
    return "animated", self.randomkey, self.chroma, self.minbandheight, self.offset, self.crop, shortest, longest, shortestRest, longestRest, self.timeout_vanilla == false
end

-- These two run scripts, so they go round the object's draw method on every tick.
Engine.class("MaskFX", FXBase)
Engine.class("ScissorFX", FXBase)

function MaskFX:init(mask, drawsChildren, priority)
    FXBase.init(self, priority or 1000)
    self.mask, self.draw_children, self.inverted = mask, drawsChildren, false
end

function MaskFX:__around(draw)
    if Engine.isMasking then return draw() end
    local mask = self.mask or self.parent
    native.markDrawing()
    native.push()
    native.origin()
    native.setColor(1, 1, 1, 1)
    Engine.isMasking = true
    if type(mask) == "function" then mask = mask() end
    if mask then
        local drawsChildren = self.draw_children or self.draw_children == nil and self.mask ~= nil
        local hidden = drawsChildren and {} or TableUtils.filter(mask.children, function(child) return child.visible end)
        for _, child in ipairs(hidden) do child.visible = false end
        native.enter(mask)
        if mask.drawMask then mask:drawMask() else mask:draw() end
        for _, child in ipairs(hidden) do child.visible = true end
    end
    Engine.isMasking = false
    native.pop()
    native.beginMask(self.inverted)
    native.setColor(self.parent:getDrawColor())
    draw()
    native.endMask()
end

function ScissorFX:init(x, y, width, height, priority)
    FXBase.init(self, priority)
    self.x, self.y, self.width, self.height = x, y, width, height
end

function ScissorFX:__around(draw)
    local left, top = self:getObjectBounds()
    Draw.pushScissor()
    native.push()
    native.origin()
    Draw.scissor(left + self.x, top + self.y, self.width, self.height)
    native.pop()
    draw()
    Draw.popScissor()
end

local function drawThrough(self, index)
    local fx = self.draw_fx[index or 1]
    if not fx then return (self.__ownDraw or getmetatable(self).draw)(self) end
    if not (fx.__around and fx:isActive()) then return drawThrough(self, (index or 1) + 1) end
    fx:__around(function() drawThrough(self, (index or 1) + 1) end)
end

function Object:addFX(fx, id)
    lastNumber = lastNumber + 1
    self.draw_fx = self.draw_fx or {}
    table.insert(self.draw_fx, fx)
    fx.parent, fx.id, fx.__number = self, id or fx.id, lastNumber
    if fx.__around and rawget(self, "draw") ~= drawThrough then self.__ownDraw, self.draw = rawget(self, "draw"), drawThrough end
    send(fx)
    return fx
end

function Object:getFX(id)
    for _, fx in ipairs(self.draw_fx or {}) do
        if fx == id or fx.id == id or (isClass(id) and fx:includes(id)) then return fx end
    end
end

function Object:removeFX(id)
    local fx = self:getFX(id)
    if not fx then return nil end
    native.removeEffect(self, fx.__number or 0)
    if fx.parent == self then fx.parent = nil end
    return TableUtils.removeValue(self.draw_fx, fx)
end

-- A script may still set up one of the effects that are not drawn.
local Undrawn = Class(FXBase)
Undrawn.amount, Undrawn.alpha, Undrawn.color, Undrawn.setColor = 1, 1, { 1, 1, 1, 1 }, setColor

function Undrawn:init()
    FXBase.init(self)
    self.vars, self.shader = {}, Engine.hollow("Shader")
end

Engine.skipClasses(Undrawn, "ShaderFX GradientFX ShadowFX BattleOutlineFX PaletteFX")
