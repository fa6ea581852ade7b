-- NPC and ChaserEnemy.
local native, Engine = ...

local function dress(self, properties)
    self.idle_sprite, self.idle_animation, self.start_facing = properties.sprite, properties.animation, properties.facing or "down"
    self.path, self.speed, self.progress = properties.path, properties.speed or 6, (properties.progress or 0) % 1
    if properties.facing then self:setFacing(properties.facing) end
    if properties.sprite then self:setSprite(properties.sprite) elseif properties.animation then self:setAnimation(properties.animation) end
end

local function isActive() return not Game.world.encountering_enemy and not Game.world:hasCutscene() and Game.world.state ~= "MENU" and Game.state == "OVERWORLD" end

Engine.class("NPC", Character)
NPC.isActive = isActive

function NPC:init(actor, x, y, properties)
    Character.init(self, actor, x, y)
    properties = properties or {}
    dress(self, properties)
    Engine.readDeeds(self, properties)
    self.solid, self.turn, self.talk, self.talk_sprite = properties.solid ~= false, properties.turn or false, properties.talk ~= false, properties.talksprite
end

function NPC:onInteract(player, facing)
    if self.talk_sprite then self:setSprite(self.talk_sprite) end
    if self.turn then self:facePlayer() end
    local cutscene = Engine.doDeeds(self, self, player, facing)
    if not cutscene then return end
    cutscene:after(function() self:onTextEnd() end)
    return true
end

function NPC:onTextEnd()
    if self.talk_sprite then self.sprite:set(self.idle_sprite or self.idle_animation or self.actor:getDefault()) end
    if self.turn then self:setFacing(self.start_facing) end
end

function NPC:update()
    if self.path and self:isActive() then native.patrol(self, self.path, self.speed) end
    Character.update(self)
end

Engine.class("ChaserEnemy", Character)
Engine.callbacks(ChaserEnemy, "onAlerted onEncounterTransitionOut")

function ChaserEnemy:init(actor, x, y, properties)
    Character.init(self, actor, x, y)
    properties = properties or {}
    dress(self, properties)
    self.encounter, self.enemy, self.group, self.once = properties.encounter, properties.enemy, properties.group, properties.once or false
    self.can_chase, self.chasing, self.chase_dist = properties.chase, properties.chasing or false, properties.chasedist or 200
    self.chase_speed, self.chase_max, self.chase_accel = properties.chasespeed or 9, properties.chasemax, properties.chaseaccel
    self.enemy_collision, self.remove_on_encounter, self.encountered, self.noclip = true, true, false, not self.chasing
    self.chase_type, self.pace_type, self.pace_marker = properties.chasetype or "linear", properties.pacetype, TiledUtils.parsePropertyList("marker", properties)
    self.pace_interval, self.pace_return, self.pace_speed = properties.paceinterval or 24, properties.pacereturn ~= false, properties.pacespeed or 4
    self.swing_divisor, self.swing_length, self.spawn_x, self.spawn_y, self.pace_timer, self.pace_index = properties.swingdiv or 24, properties.swinglength or 400, x, y, 0, 0
end

function ChaserEnemy:isActive() return not self.encountered and isActive() end

function ChaserEnemy:chaseMovement()
    local speed, gain = self.chase_speed, self.chase_accel
    self.chase_speed = not gain and speed or math.min(self.chase_max or math.huge, self.chase_type == "multiplier" and speed * gain ^ DTMULT or speed + gain * DTMULT)
    native.pursue(self, self.chase_type == "flee" and -self.chase_speed or self.chase_speed)
end

-- It swings about its place, or rests between walks to its markers and home again.
function ChaserEnemy:paceMovement()
    local markers, axis = self.pace_marker, self.pace_type:match("^(.*)swing$")
    self.pace_timer = native.isSliding(self) and 0 or self.pace_timer + DTMULT
    if axis then
        local reach = math.sin(self.pace_timer / self.swing_divisor) * self.swing_length / 2
        self:moveTo(self.spawn_x + (axis == "horizontal" and reach or 0), self.spawn_y + (axis == "vertical" and reach or 0))
    elseif self.pace_timer >= self.pace_interval and self.__goesHome then
        self.__goesHome, self.pace_timer = false, 0
        self:walkToSpeed(self.spawn_x, self.spawn_y, self.pace_speed)
    elseif self.pace_timer >= self.pace_interval and markers[1] then
        self.pace_index = self.pace_type == "randomwander" and math.random(#markers) or self.pace_index % #markers + 1
        self.__goesHome, self.pace_timer = self.pace_return or (self.pace_type == "wander" and self.pace_index == #markers), 0
        self:walkToSpeed(markers[self.pace_index], self.pace_speed)
    end
end

function ChaserEnemy:update()
    if not self:isActive() or self.alert_icon then
        return Character.update(self)
    elseif self.chasing then
        self:chaseMovement()
    elseif self.can_chase and native.seesPlayer(self, self.chase_dist) then
        self:alert(nil, { callback = function()
            self.chasing, self.noclip = true, false
            self:setAnimation("chasing")
        end })
        self:slideTo(self.x, self.y)
        self:setAnimation("alerted")
        self:onAlerted()
    elseif self.path then
        native.patrol(self, self.path, self.speed)
    elseif self.pace_type then
        self:paceMovement()
    end
    Character.update(self)
end

function ChaserEnemy:onCollide(other)
    if not other.is_player or not self:isActive() then return end
    if not self.encounter then error(Engine.place() .. "the enemy that is object " .. tostring(self.object_id) .. " has no encounter", 0) end
    self.encountered, Game.world.encountering_enemy, Game.lock_movement = true, true, true
    self:setAnimation("hurt")
    Assets.playSound("tensionhorn")
    Game.world.timer:after(20 / 30, function()
        Game.world.encountering_enemy, Game.lock_movement = false, false
        Game:encounter(self.encounter, true, self, self)
    end)
end

function ChaserEnemy:getGroupedEnemies(withSelf)
    return TableUtils.filter(Game.stage:getObjects(ChaserEnemy), function(other)
        return other == self and withSelf or other ~= self and self.group ~= nil and other.group == self.group
    end)
end

function ChaserEnemy:onEncounterStart() self.visible = false end

function ChaserEnemy:onEncounterEnd()
    if self.once then self:setFlag("dont_load", true) end
    if self.remove_on_encounter then self:remove() else self.visible = true end
end
