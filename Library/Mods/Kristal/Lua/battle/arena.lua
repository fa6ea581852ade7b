-- Arena.
local native, Engine = ...

-- Hides its children outside the arena.
local Mask = Engine.class("ArenaMask", Object)

function Mask:init(layer, x, y, arena)
    Object.init(self, x, y)
    self.layer, self.arena = layer or 1, arena
end

function Mask:drawMask()
    local arena = self.arena or Game.battle and Game.battle.arena
    if not arena then return end
    native.enter(arena)
    arena:drawMask()
end

function Mask:draw()
    if not self.children[1] then return end
    self.mask_fx = self.mask_fx or TableUtils.merge(MaskFX(self), { parent = self })
    self.mask_fx:__around(function() Object.draw(self) end)
end

-- Kristal's lists end with their first corner again.
local function closed(corners) return TableUtils.mergeMany(corners, { corners[1] }) end

Engine.class("Arena", Object, "arena", {
    -- A script may change the corners in place, so it always gets the same table.
    shape = function(self)
        self.__shape = self.__shape or native.arenaShape(self)
        return self.__shape
    end,
    bg_color = function(self) return self.__floor end,
    collider = function(self)
        local group, corners = ColliderGroup(), self.shape
        for index, from in ipairs(corners) do
            local to = corners[index % #corners + 1]
            group.colliders[index] = LineCollider(nil, from[1], from[2], to[1], to[2])
        end
        group.parent = self
        return group
    end,
    area_collider = function(self) return PolygonCollider(self, native.arenaShape(self)) end,
    clockwise = function(self) return ShapeUtils.isPolygonClockwise(self.shape) end,
    triangles = function(self) return Engine.triangulate(closed(self.shape)) end,
    border_line = function(self) return TableUtils.flatten(closed(ShapeUtils.getPolygonOffset(self.shape, self.line_width / 2))) end,
}, {
    shape = function(self, shape) self:setShape(shape) end,
    bg_color = function(self, color)
        self.__floor = color
        native.arenaFloor(self, ColorUtils.unpackColor(color))
    end,
})

function Arena:init(x, y, shape)
    Object.init(self, math.floor(x or 0), math.floor(y or 0))
    self.color, self.bg_color, self.line_width = { 0, 0.75, 0 }, { 0, 0, 0 }, 4
    self.layer = BATTLE_LAYERS.arena
    self.sprite, self.mask = self:addChild(Object()), self:addChild(Mask())
    if shape then self:setShape(shape) else self:setSize(142, 142) end
end

function Arena:drawMask() love.graphics.polygon("fill", TableUtils.flatten(self.shape)) end

function Arena:update()
    if self.__shape and not Utils.equal(self.__shape, native.arenaShape(self), true) then self:setShape(self.__shape) end
    if self.width ~= self.processed_width or self.height ~= self.processed_height then self:setSize(self.width, self.height) end
    native.update(self)
end

function Arena:draw()
    -- Kristal leaves this width set, and bullets that draw lines rely on it.
    love.graphics.setLineWidth(self.line_width)
    if self.sprite.visible and self.sprite.alpha > 0 then native.draw(self) else Object.draw(self) end
end

function Arena:setShape(shape)
    native.setArenaShape(self, TableUtils.flatten(shape))
    self:__measure()
end

-- The four edges are whole numbers, as they were when the shape was last set. Moving the arena leaves them behind.
function Arena:__measure()
    self.__shape = nil
    self.processed_width, self.processed_height = self:getSize()
    for edge, reach in pairs({ left = -self.width, right = self.width }) do self[edge] = math.floor(self.x + reach / 2) end
    for edge, reach in pairs({ top = -self.height, bottom = self.height }) do self[edge] = math.floor(self.y + reach / 2) end
end

function Arena:__setCorners(...) self:setShape({ ... }) end
function Arena:__setRotation(rotation) self.rotation = rotation end

local CLOCKWISE = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } }

function Arena:setSize(width, height)
    height = height or width
    local corners = {}
    for index, share in ipairs(CLOCKWISE) do corners[index] = { share[1] * width, share[2] * height } end
    self:setShape(corners)
end

Engine.accessors(Arena, { getBackgroundColor = "bg_color" })
function Arena:setBackgroundColor(...) self.bg_color = ColorUtils.ensureAlpha({ ... }) end

-- Points of its bounding box, as shares of the width and the height, in its parent's space.
for name, share in pairs({ TopLeft = { 0, 0 }, TopRight = { 1, 0 }, Center = { 0.5, 0.5 }, BottomLeft = { 0, 1 }, BottomRight = { 1, 1 } }) do
    local across, down = unpack(share)
    Arena["get" .. name] = function(self) return self:getRelativePos(across * self.width, down * self.height) end
end

for corner, edges in pairs({ getTopLeft = { "getLeft", "getTop" }, getBottomRight = { "getRight", "getBottom" } }) do
    for axis, name in ipairs(edges) do
        Arena[name] = function(self) return (select(axis, self[corner](self))) end
    end
end
