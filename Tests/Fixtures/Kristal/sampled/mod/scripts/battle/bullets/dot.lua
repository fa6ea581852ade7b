local Dot, super = Class(Bullet)

function Dot:init(x, y, damage)
    super.init(self, x, y, "bullets/square")
    self.damage = damage
end

return Dot
