-- Wave and Bullet.
local native, Engine = ...

Engine.class("Wave", Object, "wave", {
    bullets = function(self)
        TableUtils.filterInPlace(self.__bullets, function(bullet) return bullet.parent end)
        return self.__bullets
    end,
}, {
    bullets = function(self, bullets) self.__bullets = bullets end,
})

function Wave:init()
    Object.init(self)
    self.has_arena, self.spawn_soul, self.arena_rotation = true, true, 0
    self.encounter, self.__bullets, self.objects = Game.battle.encounter, {}, {}
    self.timer = self:addChild(Timer())
end

Engine.callbacks(Wave, "onArenaEnter onArenaExit onStart onEnd beforeEnd")
function Wave:canEnd() return true end
function Wave:setFinished() self.finished = true end

function Wave:clear()
    local spawned = self.objects
    for index = 1, #spawned do spawned[index]:remove() end
    self.__bullets = {}
    self.objects = {}
end

function Wave:getAttackers()
    return TableUtils.filter(Game.battle:getActiveEnemies(), function(enemy)
        local chosen = enemy.selected_wave
        return chosen ~= nil and (type(chosen) == "table" and chosen.id or chosen) == self.id
    end)
end

function Wave:spawnBullet(...) return self:spawnBulletTo(nil, ...) end

function Wave:spawnBulletTo(parent, bullet, ...)
    if type(bullet) ~= "table" then
        local x, y = ...
        bullet = Registry.getBullet(bullet) and Registry.createBullet(bullet, ...) or Bullet(x, y, bullet)
    end
    bullet.attacker = TableUtils.pick(self:getAttackers()) or bullet.attacker
    table.insert(self.__bullets, bullet)
    return self:spawnObjectTo(parent or bullet.parent or Game.battle, bullet)
end

function Wave:spawnObject(...) return self:spawnObjectTo(Game.battle, ...) end

function Wave:spawnObjectTo(parent, object, x, y)
    if x or y then object:setPosition(x, y) end
    object.wave = self
    object:setParent(parent)
    table.insert(self.objects, object)
    if object.onWaveSpawn then object:onWaveSpawn(self) end
    return object
end

function Wave:spawnSprite(...) return self:spawnSpriteTo(Game.battle, ...) end

-- A wave's sprite is placed and sized as a bullet is, and lies just over the arena.
local SPRITE_LOOK = { origin_x = 0.5, origin_y = 0.5, scale_x = 2, scale_y = 2 }

function Wave:spawnSpriteTo(parent, texture, x, y, layer)
    local look = TableUtils.merge({ layer = layer or BATTLE_LAYERS.above_arena }, SPRITE_LOOK)
    return self:spawnObjectTo(parent, TableUtils.merge(Sprite(texture, x, y), look))
end

-- Each of these notes a wish for the arena or the soul, and grants it at once if that already exists.
local function wish(name, target, method, note)
    Wave[name] = function(self, ...)
        note(self, ...)
        if Game.battle[target] then Game.battle[target][method](Game.battle[target], ...) end
    end
end

wish("setArenaPosition", "arena", "setPosition", function(self, x, y) self.arena_x, self.arena_y = x, y end)
wish("setArenaOffset", "arena", "move", function(self, x, y) self.arena_x, self.arena_y = 320 + x, 172.5 + y end)
wish("setArenaSize", "arena", "setSize", function(self, width, height) self.arena_width, self.arena_height = width, height or width end)
wish("setArenaShape", "arena", "__setCorners", function(self, ...) self.arena_shape = { ... } end)
wish("setArenaRotation", "arena", "__setRotation", function(self, rotation) self.arena_rotation = rotation end)
wish("setSoulPosition", "soul", "setExactPosition", function(self, x, y) self.soul_start_x, self.soul_start_y = x, y end)
wish("setSoulOffset", "soul", "move", function(self, x, y) self.soul_offset_x, self.soul_offset_y = x, y end)

function Wave:spawnSoul(x, y)
    self.spawn_soul = false
    if self.soul_start_x then x = (x or self.soul_start_x) + (self.soul_offset_x or 0) end
    if self.soul_start_y then y = (y or self.soul_start_y) + (self.soul_offset_y or 0) end
    Game.battle:spawnSoul(x, y)
end

Engine.class("Bullet", Object, "bullet", {

    -- Most bullets keep the engine's own hitbox, so its collider is made only if a script asks.
    collider = function(self)
        if rawget(self, "__collider") == nil and self.__hitbox then
            rawset(self, "__collider", Hitbox(self, self.__hitbox / 4, self.__hitboxHeight / 4, self.__hitbox / 2, self.__hitboxHeight / 2))
        end
        return self.__collider
    end,
}, {
    collider = function(self, collider)
        self.__hitbox = nil
        Object.__setters.collider(self, collider)
    end,
})

function Bullet:init(x, y, texture)
    Object.init(self, x, y)
    if texture then self:setSprite(texture, 0.25, true) end
    self.__hitbox, self.__hitboxHeight = self.width, self.height
    native.halfHitbox(self)
end

Bullet.update = native.update
Bullet.inv_frames = 40
Engine.callbacks(Bullet, "onWaveSpawn onGraze")
function Bullet:shouldSwoon() return false end
Engine.accessors(Bullet, { canGraze = "can_graze", getInvulnTime = "inv_timer" })


-- What a bullet doesn't say of itself comes from the enemy that fired it, and failing that is the usual.
local function inherit(method, field, ofAttacker, usual)
    Bullet[method] = function(self)
        local own, enemy = field and self[field], self.attacker
        return own or enemy and ofAttacker(enemy) or usual
    end
end

inherit("getDamage", "damage", function(enemy) return 5 * enemy.attack end, 0)
inherit("getGrazeTension", "tp", function(enemy) return enemy:getGrazeTension() end, 1.6)
inherit("getTarget", nil, function(enemy) return enemy.current_target end, "ANY")

function Bullet:getInvulnFrames() return self:getInvulnTime() and self:getInvulnTime() * 30 or self.inv_frames end
function Bullet:isBullet(id) return self:includes(Registry.getBullet(id)) end

function Bullet:setSprite(texture, delay, loop, callback)
    if self.sprite then self.sprite:remove() end
    if not texture then return nil end
    local sprite = self:addChild(Sprite(texture))
    sprite.inherit_color, self.sprite, self.width, self.height = true, sprite, sprite.width, sprite.height
    if delay then sprite:play(delay, loop, callback) end
    return sprite
end

function Bullet:onCollide(soul)
    if not soul.invulnerable then self:onDamage(soul) end
    if self.destroy_on_hit then self:remove() end
end

function Bullet:onDamage(soul)
    local damage = self:getDamage()
    if damage <= 0 then return {} end
    local target = Engine.targetFor(soul) or self:getTarget()
    local hurt = Game.battle:hurt(damage, false, target, self:shouldSwoon(damage, target, soul))
    soul.inv_frames = target == "ALL" and self:getInvulnFrames() or Game:applyInvulnBonuses(self:getInvulnFrames())
    soul:onDamage(self, damage)
    return hurt
end
