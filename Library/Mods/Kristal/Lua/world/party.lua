-- Player and Follower.
local native, Engine = ...

local SLIDE_SPEED = 12

local function slide(player)
    player:setFacing("down")
    native.step(player, ((Input.down("right") and 1 or 0) - (Input.down("left") and 1 or 0)) * 6 * DTMULT, 0)
    player.y = player.y + SLIDE_SPEED * DTMULT
end

Engine.class("Player", Character)
Player.is_player, Player.hurt_timer, Player.interact_buffer, Player.run_timer, Player.moving_x, Player.moving_y = true, 0, 0, 0, 0, 0
Player.force_run, Player.force_walk = false, false

function Player:init(...)
    Character.init(self, ...)
    self.noclip, self.walk_speed, self.state_manager = false, 4, StateManager("WALK", self, true)
    self.state_manager:addState("WALK", { update = self.updateWalk })
    self.state_manager:addState("SLIDE", { update = slide })
end

function Player:isMovementEnabled()
    return native.isPlayerFree() and Game.state == "OVERWORLD" and Game.world.state == "GAMEPLAY" and self.hurt_timer == 0 and Game.world.door_delay == 0
end

function Player:getBaseWalkSpeed() return Game:isLight() and 6 or self.walk_speed end
function Player:interact() return native.interact() end
function Player:isMoving() return self.sprite.walking end
function Player:isSliding() return self.state == "SLIDE" end
function Player:isClimbing() return false end
function Player:getSoulOffset() return self.actor:getSoulOffset() end
function Player:alignFollowers(facing, x, y, spacing) native.alignFollowers(facing, x or self.x, y or self.y, spacing) end
function Player:interpolateFollowers() native.interpolateFollowers() end
Player.resetFollowerHistory = Player.interpolateFollowers

function Player:updateWalk() return self:isMovementEnabled() and self:handleMovement() end

function Player:handleMovement()
    local x, y = self.x, self.y
    native.steerPlayer(self, self:getBaseWalkSpeed(), not self.force_walk and (self.force_run or nil))
    self.moving_x, self.moving_y = self.x - x, self.y - y
end

function Player:setState(state, ...)
    if not self.state_manager:hasState(state) then return Engine.lack("the player's state " .. state) end
    self.state_manager:setState(state, ...)
end

function Player:update()
    self.hurt_timer = math.max(0, self.hurt_timer - DTMULT)
    if not Game.world.cutscene and Game.world.state ~= "MENU" then
        self.interact_buffer = math.max(0, self.interact_buffer - DT)
    end
    self.state_manager:update()
    Character.update(self)
end

Engine.class("Follower", Character, nil, {
    following = native.following,
    returning = function(self) return native.returnSpeed(self) > 0 end,
    index = function(self) return TableUtils.getIndex(Game.world.followers, self) end,
}, {
    following = native.following,
    returning = function(self, returning) native.returnSpeed(self, returning and 6 or 0) end,
    index = function() end,
})
Follower.is_follower = true
Engine.needless(Follower, "Follower:", "updateIndex")

function Follower:init(...)
    Character.init(self, ...)
    self.state_manager = StateManager("WALK", self, true)
end

function Follower:getTarget() return Game.world.player end
function Follower:returnToFollowing(speed) native.returnSpeed(self, speed or 6) end
Follower.interpolateHistory, Follower.moveToTarget = Player.interpolateFollowers, function() native.snapFollowers() end
