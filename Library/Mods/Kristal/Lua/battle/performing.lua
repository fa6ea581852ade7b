-- An action under way. It holds the battle until its script, or the end of its pose, says that it has finished.
local native, Engine = ...

-- Seconds with no text and no cutscene. A script may be waiting on one of Kristal's effects that we lack.
local LONGEST_WAIT = 20

function Engine.awaitFinish()
    local battle = Game.battle
    if battle and battle.current_processing_action and not battle.__hasFinished then
        battle.__awaited = LONGEST_WAIT
    end
end

function Engine.finishAction(battle)
    local performer = battle.__heldPose
    battle.__awaited = nil
    battle.__heldPose = nil
    battle.__hasFinished = true
    if performer and not performer.is_down then Engine.strike(performer, "idle") end
end

function Engine.watchAction(battle)
    if not battle.__awaited or battle.state ~= "ACTIONS" or native.isDialogueOpen() then return end
    battle.__awaited = battle.__awaited - DT
    if battle.__awaited > 0 then return end
    Engine.advise("an action never called Battle:finishAction, so the battle goes on without it")
    Engine.finishAction(battle)
end

-- The engine ends a pose after a moment. That of someone whose action is under way lasts until it has finished.
function Engine.holdsPose(battler)
    local battle = Game.battle
    if not battle or not battle.__awaited then return false end
    if battle.party[battle.current_processing_action.character_id] ~= battler then return false end
    battle.__heldPose = battler
    return true
end

local function isEndless(animation) return type(animation) == "table" and animation[3] and not animation.duration end

-- Plays an animation, and then calls a function, even if the animation is missing, endless or cut short.
function Engine.afterPose(battler, name, after)
    local isOver = false
    local function finish()
        if isOver then return end
        isOver = true
        after()
    end

    battler:setAnimation(name, finish)
    if not battler.sprite or isEndless(battler.actor:getAnimation(name)) then finish() end
    if isOver then return end
    Game.battle.timer:afterCond(function() return isOver or battler.sprite.anim ~= name end, finish)
end

-- Holds the battle for a pose and then an effect. An effect that returns false finishes the action itself, later.
function Engine.performAfter(battler, pose, effect)
    local battle = Game.battle
    Engine.awaitFinish()
    Engine.afterPose(battler, pose, function()
        if effect() ~= false then battle:finishAction() end
    end)
end

local FINISHERS = { "finishAction", "finishAllActions", "markAsFinished", "setActText" }
local canFinishActs

-- An act that has no text finishes itself. In a mod with no call that could do so, it is over at once.
function Engine.canFinishActs()
    if canFinishActs == nil then canFinishActs = TableUtils.some(FINISHERS, native.findInMod) end
    return canFinishActs
end
