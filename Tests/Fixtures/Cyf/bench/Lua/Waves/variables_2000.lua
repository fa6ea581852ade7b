-- luacheck: allow defined top, ignore 131, read globals CreateProjectile
-- The same circles with seven uses of each projectile a frame: its variables, its position and a relative move.
local bullets = {}
for i = 1, 2000 do
    local radius, angle = 45 + i % 76, (i * 2.4) % (2 * math.pi)
    bullets[i] = CreateProjectile("square", math.cos(angle) * radius, math.sin(angle) * radius)
    bullets[i].SetVar("radius", radius)
    bullets[i].SetVar("angle", angle)
end

function Update()
    for i = 1, #bullets do
        local bullet = bullets[i]
        if bullet.isactive then
            local radius, angle = bullet.GetVar("radius"), bullet.GetVar("angle") + 0.025
            bullet.SetVar("angle", angle)
            bullet.Move(math.cos(angle) * radius - bullet.x, math.sin(angle) * radius - bullet.y)
        end
    end
end
