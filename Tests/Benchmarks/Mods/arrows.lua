-- As physics_10000, but each bullet points the way that it flies, so no two have the same shape on the screen.
local Arrows, super = Class(Wave)

function Arrows:init()
    super.init(self)
    self.time = -1
end

function Arrows:onStart()
    local soul = Game.battle.soul
    for i = 1, 10000 do
        local radius, angle = 45 + i % 76, (i * 2.4) % (2 * math.pi)
        local x, y = soul.x + math.cos(angle) * radius, soul.y + math.sin(angle) * radius
        local bullet = self:spawnBullet("bullets/square", x, y)
        bullet.rotation = angle + math.pi / 2
        bullet.physics.match_rotation = true
        bullet.physics.speed = radius * 0.05
        bullet.physics.spin = 0.05
    end
end

return Arrows
