local Ray, super = Class(Bullet)

function Ray:init(x, y, direction)
    super.init(self, x, y)
    self.collider = CircleCollider(self, 0, 0, 2)
    self.physics = { speed = 6, direction = direction }
end

function Ray:draw()
    love.graphics.circle("fill", 0, 0, 3)
end

return Ray
