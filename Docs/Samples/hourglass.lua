-- A Kristal wave that allows two seconds of rewinding, and has a ray that stays where it is through them.
-- luacheck: read globals Class Wave
-- luacheck: globals Rollback
local Hourglass = Class(Wave)

function Hourglass:onStart()
    local rewind = Rollback.rewind
    rewind.allowance = 2
    rewind.exempt(self:spawnBullet("ray", 600, 60, math.pi))
    function rewind.onFrame()
        if rewind.countInWave > 2 then rewind.interrupt("Twice is enough.") end
    end
end

return Hourglass
