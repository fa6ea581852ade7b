local Lamp, super = Class(EnemyBattler)

function Lamp:init()
    super.init(self)
    self:setSize(24, 48)
    self.name, self.check = "Lamp", "It has not slept in years."
    self.max_health, self.health, self.attack, self.money = 400, 400, 4, 30
    self.waves = { "sweep" }
    self.text = { "* The lamp turns, and turns." }
    self.dialogue = { "Mind the rocks.", "Any ships?" }
    self:registerAct("Polish", "Clean the glass")
end

function Lamp:onAct(battler, name)
    if name ~= "Polish" then return super.onAct(self, battler, name) end
    Game.battle:startActCutscene("polish")
end

function Lamp:draw()
    Draw.setColor(0.85, 0.85, 0.9, self.alpha)
    love.graphics.polygon("fill", 6, 14, 18, 14, 23, 48, 1, 48)
    Draw.setColor(0.8, 0.25, 0.25, self.alpha)
    love.graphics.rectangle("fill", 4, 26, 16, 7)
    Draw.setColor(1, 0.9, 0.4, self.alpha)
    love.graphics.circle("fill", 12, 8, 7 + math.sin(Kristal.getTime() * 4))
    super.draw(self)
end

return Lamp
