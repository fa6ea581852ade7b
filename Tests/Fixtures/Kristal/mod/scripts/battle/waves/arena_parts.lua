-- The parts of an arena that scripts use to ask what is inside it.
local W, super = Class(Wave)
local say = Mod.say

function W:init()
    super.init(self)
    self.time, self.frame = 0.5, 0
end

function W:onStart()
    local arena = Game.battle.arena
    say("parts", arena.area_collider ~= nil, arena.triangles and #arena.triangles,
        arena.clockwise, arena.border_line and #arena.border_line)
    say("inside", arena.area_collider and arena.area_collider:collidesWith(Game.battle.soul))
end

return W
