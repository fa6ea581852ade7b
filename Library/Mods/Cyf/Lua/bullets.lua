-- Projectiles: sprites that are placed from the arena's centre, and that hurt the player.

local HITBOX = 4
local abs, sin, cos, rad, number, world, place = math.abs, math.sin, math.cos, math.rad, number, Nodes.world, Nodes.place

local Bullet, methods = class("bullet")

Bullets = {}

local function nodeOf(self) return self.node end

local function onRemove(node)
    local bullet, x, y = node.bullet, world(node)
    bullet.gone, bullet.lastX, bullet.lastY = true, x - B.arena.centreX, y - B.arena.centreY
    B.hasGoneBullets = true
end

function Bullets.create(owner, name, x, y, layer)
    x, y = number(x), number(y)
    local parent = layer and (B.layers[text(layer, "a layer's name") .. "Bullet"] or Nodes.layer(layer)) or B.layers.BulletPool
    local node = Sprites.new(name, parent, { onRemove = onRemove, px = 0.5, py = 0.5 })
    place(node, x, y)
    node.bullet = { node = node, owner = owner }
    B.bullets[#B.bullets + 1] = node.bullet
    return Bullet:face(node.bullet)
end

function methods:MoveToAbs(x, y)
    if self.gone then return warn("a removed bullet was moved, which Create Your Frisk allows only in its retro mode") end
    place(self.node, number(x), number(y))
end

local moveToAbs = methods.MoveToAbs

-- A wave may move thousands of bullets on each frame. Nearly all lie on a layer, where a node's x and y are the screen's.
function methods:MoveTo(x, y)
    if type(x) ~= "number" or type(y) ~= "number" then x, y = number(x), number(y) end
    local node, arena = self.node, B.arena
    if node.parent.flat and not self.gone then
        node.x, node.y = arena.centreX + x, arena.centreY + y
    else
        moveToAbs(self, arena.centreX + x, arena.centreY + y)
    end
end

function methods:Move(x, y)
    if type(x) ~= "number" or type(y) ~= "number" then x, y = number(x), number(y) end
    local node = self.node
    if node.parent.flat and not self.gone then
        node.x, node.y = node.x + x, node.y + y
    else
        local left, foot = world(node)
        moveToAbs(self, left + x, foot + y)
    end
end

Bullet:property("x", function(self)
    local node = self.node
    return self.lastX or (node.parent.flat and node.x or world(node)) - B.arena.centreX
end, function(self, x)
    local _, y = world(self.node)
    moveToAbs(self, B.arena.centreX + number(x), y)
end)

Bullet:property("y", function(self)
    local node = self.node
    return self.lastY or (node.parent.flat and node.y or select(2, world(node))) - B.arena.centreY
end, function(self, y) moveToAbs(self, world(self.node), B.arena.centreY + number(y)) end)

local function isPixelPerfect(self)
    if self.pixelPerfect == nil then return B.pixelPerfect end
    return self.pixelPerfect
end

function shared.SetPPCollision(on) B.pixelPerfect = flag(on, false) end

function methods:ResetCollisionSystem() self.pixelPerfect = nil end

function methods:Remove() Nodes.remove(self.node) end

Sprites.absolute(Bullet, nodeOf)
Bullet:property("sprite", function(self) return Sprites.class:face(self.node) end)
Bullet:property("isactive", function(self) return not self.gone end)
Bullet:property("ppcollision", isPixelPerfect, function(self, on) self.pixelPerfect = flag(on, false) end)
Bullet:property("ppchanged", function(self) return self.pixelPerfect ~= nil end)
Bullet:property("isPersistent", function(self) return self.persists or false end, function(self, on) self.persists = flag(on, false) end)
Bullet:property("OnHit", function(self) return self.onHit end, function(self, handler)
    self.onHit = handler ~= nil and type(handler) ~= "function" and error("bullet.OnHit must be a function or nil") or handler
end)
Bullet:property("layer", function(self) return self.node.parent.name:match("^(.*)Bullet$") or "" end, function(self, name)
    local layer = B.layers[name == "" and "BulletPool" or text(name, "a layer's name") .. "Bullet"]
    if layer then Nodes.reparent(self.node, layer) end
end)

-- Looks for ink under each pixel of the hitbox, in the picture's own space.
local function touchesInk(node, across, up, angle, mirror)
    local reach = node.w * (abs(node.px - 0.5) + 0.5) + node.h * (abs(node.py - 0.5) + 0.5) + HITBOX
    if abs(across) > reach or abs(up) > reach or node.w == 0 or node.h == 0 then return false end
    local c, s, flip, kx, ky = cos(rad(angle)), sin(rad(angle)), mirror and -1 or 1, node.width / node.w, node.height / node.h
    local x, y = (across - HITBOX + 0.5) * flip, up - HITBOX + 0.5
    return native.touches(node.image, (x * c + y * s) * kx + node.px * node.width, (y * c - x * s) * ky + node.py * node.height,
        flip * c * kx, -flip * s * ky, s * kx, c * ky)
end

-- Without pixel-perfect collision a bullet is an upright rectangle, though it turns round its pivot.
local function touches(bullet, playerX, playerY)
    local node = bullet.node
    local x, y, angle, mirror = world(node)
    if isPixelPerfect(bullet) then return touchesInk(node, playerX - x, playerY - y, angle, mirror) end
    if node.px ~= 0.5 or node.py ~= 0.5 then
        local across, up = (0.5 - node.px) * node.width * node.sx, (0.5 - node.py) * node.height * node.sy
        local c, s = cos(rad(node.turn)), sin(rad(node.turn))
        x, y = x + across * c - up * s, y + across * s + up * c
    end
    return abs(x - playerX) < node.w / 2 + HITBOX and abs(y - playerY) < node.h / 2 + HITBOX
end

function methods:isColliding() return not self.gone and touches(self, world(B.player.node)) end

function Bullets.update()
    local bullets, x, y = B.bullets, world(B.player.node)
    if B.hasGoneBullets then
        B.hasGoneBullets = false
        sweep(bullets)
    end
    for i = 1, #bullets do
        local bullet = bullets[i]
        local node = bullet.node

        -- However it is turned, a bullet with its pivot in the middle reaches less far than this.
        local reach = node.w + node.h + 2 * HITBOX
        local across, up = node.x - x, node.y - y
        local isFar = across * across + up * up > reach * reach and node.px == 0.5 and node.py == 0.5 and node.parent.flat
        if not isFar and not bullet.gone and touches(bullet, x, y) then
            local handler = bullet.onHit or bullet.owner:get("OnHit")
            if handler then handler(bullet.face) else Player.hurt(3) end
            if B.death or B.over then return end
            x, y = world(B.player.node)
        end
    end
end

function Bullets.clear()
    for _, bullet in ipairs(B.bullets) do
        if not bullet.persists then Nodes.remove(bullet.node) end
    end
end

Bullet:variables()
Nodes.family(Bullet, nodeOf, true)

eachBattle(function() B.bullets, B.pixelPerfect = {}, false end)
