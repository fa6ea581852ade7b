local Probes, super = Class(Wave)

function Probes:init()
    super.init(self)
    self.time = Game.world.map.id == "yard" and 4 or -1
end

function Probes:onStart()
    self.timer:script(function(wait)
        Mod.probe("battle", wait, self)
        self.finished = self.time < 0
    end)
end

return Probes
