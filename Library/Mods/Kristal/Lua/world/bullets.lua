-- WorldBullet and OverworldSoul: danger on the map, while the world is "in battle".
local _, Engine = ...

local MARGIN = 100

Engine.class("WorldBullet", Object)
WorldBullet.onAdd = Event.onAdd

function WorldBullet:init(x, y, texture)
    Object.init(self, x, y)
    self:setOrigin(0.5, 0.5)
    self:setScale(2)
    self.damage, self.inv_frames, self.destroy_on_hit, self.battle_fade, self.remove_offscreen = 10, Game:getDefaultInvulnFrames(), false, true, true
    self:setSprite(texture, 0.25, true)
    self:setHitbox(self.width / 4, self.height / 4, self.width / 2, self.height / 2)
end

function WorldBullet:setSprite(texture, delay, ...)
    if self.sprite then self.sprite:remove() end
    self.sprite = texture and self:addChild(Sprite(texture))
    if not texture then return end
    self.sprite.inherit_color = true
    self:setSize(self.sprite:getSize())
    if delay then self.sprite:play(delay, ...) end
    return self.sprite
end

function WorldBullet:getDamage() return self.damage end
function WorldBullet:getInvulnFrames() return self.inv_timer and self.inv_timer * 30 or self.inv_frames end

function WorldBullet:onDamage(soul)
    if self:getDamage() <= 0 then return end
    Game:setInvulnFrames(Game:applyInvulnBonuses(self:getInvulnFrames()))
    Game.world:hurtParty(self:getDamage())
    soul:onDamage(self, self:getDamage())
end

function WorldBullet:onCollide(soul)
    if soul ~= Game.world.soul or not Game.world:inBattle() then return end
    if not Game:hasInvulnerability() then self:onDamage(soul) end
    if self.destroy_on_hit then self:remove() end
end

function WorldBullet:update()
    Object.update(self)
    local world = Game.world
    if self.sprite and self.battle_fade then self.sprite.alpha = world.battle_alpha end
    if self.remove_offscreen and math.max(-self.x, -self.y, self.x - world.width, self.y - world.height) > MARGIN then self:remove() end
end

Engine.class("OverworldSoul", Object)
Engine.callbacks(OverworldSoul, "onDamage")

function OverworldSoul:init(x, y)
    Object.init(self, x, y)
    self:setColor(Game:getSoulColor())
    self.layer, self.alpha, self.inv_frames, self.collider = WORLD_LAYERS.soul, 0, -1, CircleCollider(self, 0, 0, 8)
    self.sprite = self:addChild(Sprite("player/heart_dodge"))
    self.sprite:setOrigin(0.5, 0.5)
    self.sprite.inherit_color = true
end

function OverworldSoul:update()
    local world = Game.world
    self.inv_frames = math.max(-1, self.inv_frames - DTMULT)
    self.alpha = world.battle_alpha * (self.inv_frames % 8 < 4 and self.inv_frames > 0 and 0.5 or 1)
    if world.battle_alpha == 0 or not world.player then return end
    local x, y = world.player:getSoulOffset()
    self:setPosition(world.player:getRelativePos(x or world.player.width / 2, y or world.player.height / 2))
    for _, bullet in ipairs(Game.stage:getObjects(WorldBullet)) do
        if bullet:collidesWith(self) then bullet:onCollide(self) end
    end
    Object.update(self)
end
