local Keeper, super = Class(Encounter)

function Keeper:init()
    super.init(self)
    self.text = "* A lamp has wandered off its tower."
    self:addEnemy("lamp", 520, 250)
    for index, member in ipairs(Game.party) do member.name = ({ "Wren", "Bram", "Pim" })[index] end
end

return Keeper
