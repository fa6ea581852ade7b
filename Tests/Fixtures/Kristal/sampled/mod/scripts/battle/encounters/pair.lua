local Pair, super = Class(Encounter)

function Pair:init()
    super.init(self)
    self.music = nil
    self:addEnemy("post")
    self:addEnemy("post")
end

function Pair:onTurnStart()
    local battle = Game.battle
    if battle.turn_count > 1 then return Mod.probe("turn") end
    battle.timer:after(0.1, function() battle:setState("DEFENDINGBEGIN", { "probes" }) end)
end

return Pair
