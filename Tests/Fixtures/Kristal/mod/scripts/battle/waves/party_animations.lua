-- The built-in party has poses that cutscenes ask for by name.
local W, super = Class(Wave)
local say = Mod.say

function W:init()
    super.init(self)
    self.time, self.frame = 0.5, 0
end

function W:onStart()
    for _, id in ipairs({ "kris", "susie", "ralsei" }) do
        local actor, known = Registry.createActor(id), 0
        for _, name in ipairs({
            "battle/transition", "battle/swooned", "jump_ball", "slide", "battle/rude_buster", "laugh", "hug",
        }) do
            known = known + (actor:getAnimation(name) and 1 or 0)
        end
        say(id, known)
    end
end

return W
