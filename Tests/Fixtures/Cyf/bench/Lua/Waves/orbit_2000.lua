-- luacheck: allow defined top, ignore 131, read globals CreateProjectile
-- 2000 projectiles circle the soul, 45 to 120 px away, as Kristal's scripted bullets do. Their data is in tables.
local orbiters = {}
for i = 1, 2000 do
    local radius, angle = 45 + i % 76, (i * 2.4) % (2 * math.pi)
    local bullet = CreateProjectile("square", math.cos(angle) * radius, math.sin(angle) * radius)
    orbiters[i] = { bullet = bullet, radius = radius, angle = angle }
end

function Update()
    for i = 1, #orbiters do
        local orbiter = orbiters[i]
        orbiter.angle = orbiter.angle + 0.025
        orbiter.bullet.MoveTo(math.cos(orbiter.angle) * orbiter.radius, math.sin(orbiter.angle) * orbiter.radius)
    end
end
