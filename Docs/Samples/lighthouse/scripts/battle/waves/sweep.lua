local Sweep, super = Class(Wave)

function Sweep:init()
    super.init(self)
    self.time = 4
    self:setArenaSize(200, 130)
end

function Sweep:onStart()
    self.timer:script(function(wait)
        while true do
            for step = -2, 2 do
                self:spawnBullet("ray", 500, 170, math.pi + step * 0.15 + Utils.random(-0.05, 0.05))
                wait(0.12)
            end
        end
    end)
end

return Sweep
