-- Which steps of one FIGHT turn a mod can hook. Libraries that add buttons, party members or attack bars use these.
local Setup, super = Class(Encounter)
local called = {}

local OF_BATTLE = {
    "onKeyPressed", "pushAction", "commitAction", "nextParty",
    "beginAction", "processAction", "finishAction", "updateAttacking",
}
local OF_ENCOUNTER = { "onCharacterTurn", "onActionSelect", "onEnemySelect" }

local function watch(owner, names)
    for _, name in ipairs(names) do
        local original = owner[name]
        owner[name] = function(...)
            called[name] = true
            return original(...)
        end
    end
end

function Setup:init()
    super.init(self)
    self.music = nil
    self:addEnemy("post", 540, 220)
    watch(Game.battle, OF_BATTLE)
    watch(self, OF_ENCOUNTER)
end

function Setup:onStateChange(_, new)
    if new == "ENEMYSELECT" then called.ENEMYSELECT = true end
end

function Setup:getDialogueCutscene()
    for _, names in ipairs({ OF_BATTLE, OF_ENCOUNTER, { "ENEMYSELECT" } }) do
        for _, name in ipairs(names) do Mod.say(name, called[name] or false) end
    end
end

function Setup:onDialogueEnd() end

return Setup
