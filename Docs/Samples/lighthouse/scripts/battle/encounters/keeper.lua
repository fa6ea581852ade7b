local Keeper, super = Class(Encounter)

function Keeper:init()
    super.init(self)
    self.text = "* A lamp has wandered off its tower."
    self:addEnemy("lamp", 520, 250)
end

return Keeper
