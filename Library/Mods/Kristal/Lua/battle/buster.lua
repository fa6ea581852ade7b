-- RudeBusterBeam: a bolt that curves in on its target, and hits harder for a well-timed press.
local _, Engine = ...

local REACH, FIRST_SPEED, ACCELERATION, FIRST_SWERVE = 40, 24, 1.5, math.rad(20)

-- By the thirtieths of a second between the press and the hit. The nearest three are marked by a sound.
local BONUSES = { [0] = 30, 28, 22, 20, 13, 11, 10 }
local MARKED = 2

local Beam = Engine.class("RudeBusterBeam", Sprite)

local function bearing(beam) return MathUtils.angle(beam.x, beam.y, beam.target_x, beam.target_y) end

function Beam:init(isRed, x, y, targetX, targetY, onHit)
    Sprite.init(self, "effects/rudebuster/beam" .. (isRed and "_red" or ""), x, y)
    TableUtils.merge(self, { red = isRed, target_x = targetX, target_y = targetY, after_func = onHit })
    TableUtils.merge(self, { pressed = false, bolt_timer = 0, chosen_bolt = 0, origin_x = 0.5, origin_y = 0.5 })
    self.physics = { speed = FIRST_SPEED, friction = -ACCELERATION, match_rotation = true }
    self.rotation = bearing(self) + FIRST_SWERVE
    self.__wasHeld = Input.down("confirm")
    self:setScale(isRed and 2.5 or 2)
    self:play(1 / 30)
    if not Engine.hasOwnArt() then self:setColor(isRed and COLORS.red or COLORS.fuchsia) end
end

-- The dialogue box takes a press of Confirm for itself, so this watches the button go down.
local function notePress(beam)
    local isHeld = Input.down("confirm")
    if isHeld and not beam.__wasHeld and not beam.pressed then
        beam.pressed = true
        beam.chosen_bolt = beam.bolt_timer
    end
    beam.__wasHeld = isHeld
end

-- Returns the extra damage, and whether the press was a good one.
local function reward(beam)
    if not beam.pressed then return 0, false end
    if Game:getConfig("oldRudeBuster") then return BONUSES[0], true end
    local earliness = MathUtils.round(beam.bolt_timer) - MathUtils.round(beam.chosen_bolt)
    return BONUSES[earliness] or 0, earliness <= MARKED
end

local function land(beam)
    local burst = beam.parent:addChild(RudeBusterBurst(beam.target_x, beam.target_y))
    burst.layer = beam.layer
    Assets.playSound("rudebuster_hit")
    if beam.after_func then beam.after_func(reward(beam)) end
    beam:remove()
end

function Beam:update()
    self.bolt_timer = self.bolt_timer + DTMULT
    notePress(self)
    if MathUtils.dist(self.x, self.y, self.target_x, self.target_y) <= REACH then return land(self) end
    self.rotation = MathUtils.lerpAngle(self.rotation, bearing(self), DTMULT / 4)
    if self.bolt_timer % 1 == 0 then self.parent:addChild(AfterImage(self, 0.6, 0.12)) end
    Sprite.update(self)
end
