local Probes, super = Class(Wave)

function Probes:init()
    super.init(self)
    self.time = 4
end

function Probes:onStart()
    self.timer:script(function(wait) Mod.probe("battle", wait, self) end)
end

return Probes
