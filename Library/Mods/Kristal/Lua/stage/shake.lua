-- A camera's shake. It swings on each thirtieth of a second, and dies away on each tick.
local _, Engine = ...

local NEVER = 1e6

-- What a camera looks at moves the other way. The object's own shake is held still to carry that.
local function apply(camera)
    local graphics = camera.parent.graphics
    graphics.shake_x = -math.ceil(camera.shake_x)
    graphics.shake_y = -math.ceil(camera.shake_y)
    graphics.shake_delay = NEVER
end

function Engine.shakeCamera(camera, x, y, friction)
    camera.shake_x = x or 4
    camera.shake_y = y or camera.shake_x
    camera.shake_friction = friction or 1
    camera.shake_timer = 0
    apply(camera)
end

function Engine.stepShake(camera)
    if camera.shake_x == 0 and camera.shake_y == 0 and not camera.__wasShaking then return end
    local elapsed = (camera.shake_timer or 0) + DTMULT
    local swing = elapsed >= 1 and -1 or 1
    local loss = (camera.shake_friction or 0) * DTMULT
    camera.shake_timer = elapsed % 1
    camera.shake_x = MathUtils.approach(swing * camera.shake_x, 0, loss)
    camera.shake_y = MathUtils.approach(swing * camera.shake_y, 0, loss)
    camera.__wasShaking = camera.shake_x ~= 0 or camera.shake_y ~= 0
    apply(camera)
end
