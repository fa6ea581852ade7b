-- Three bugs for the monkey to find, as a hook on the sample mod's enemy.
local Enemy, super = HookSystem.hookScript(EnemyBattler)

function Enemy:init(...)
    super.init(self, ...)
    self.history = ""
    for _, name in ipairs({ "Wind", "Listen", "Count" }) do self:registerAct(name) end
end

function Enemy:onActStart(battler, name)
    self.history = self.history .. name
    if self.history:find("CheckWind") then
        self.key.turns = 1
    elseif name == "Listen" and Game:getTension() >= 16 then
        Game.battle:startActCutscene(function(cutscene) cutscene:wait(function() return self.bell end) end)
    elseif name == "Count" and nextTicket then
        self.ticket = nextTicket()
    end
end

return Enemy
