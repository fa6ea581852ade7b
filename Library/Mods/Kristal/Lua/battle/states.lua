-- Battle's states. Most are the engine's phases. Any other, such as CUTSCENE, holds the engine where it is.
local native, Engine = ...

local PHASES = {}
for name in ("TRANSITION INTRO ACTIONSELECT ACTIONS ATTACKING ACTIONSDONE ENEMYDIALOGUE DEFENDINGBEGIN DEFENDING DEFENDINGEND VICTORY TRANSITIONOUT DEFEAT"):gmatch("%S+") do
    PHASES[name] = true
end

local MENUS = { MENUSELECT = true, ENEMYSELECT = true, PARTYSELECT = true, XACTENEMYSELECT = true }

function Engine.isBusy() return not PHASES[Game.battle.state] or Game.battle.__awaited ~= nil end

function Battle:getState() return self.state end

local change

function Battle:setState(state, reason)
    if MENUS[state] then return Engine.lack("setting the battle's state to " .. state) end

    if self.__isLeaving and state ~= "TRANSITIONOUT" then return end
    -- To the engine, going to the transition means beginning again.
    if state == "TRANSITION" and self.state == state then return end

    -- The engine can't start one change of phase from inside another, so this one waits for that to end.
    if PHASES[state] and native.isChanging() then
        self.__queued = { state, reason }
        return
    end

    local old = self.state
    if self.encounter:beforeStateChange(old, state, reason) or self.state ~= old then return end
    self.state, self.state_reason, self.__changed = state, reason, false
    if not self.__isBypassed then self:onStateChange(old, state, reason) end

    -- Some mods put a whole copy of Kristal's method in place of ours, and that can't move this engine.
    if self.__isBypassed or (PHASES[state] and not self.__changed and self.state == state) then
        Engine.advise("replacing Battle:onStateChange without calling the original is not supported, so the replacement is skipped")
        self.__isBypassed = true
        change(self, old, state, reason)
    end
end

function Battle:__flush()
    local queued = self.__queued
    self.__queued = nil
    if queued then self:setState(queued[1], queued[2]) end
end

local function talk(battle)
    if #battle:getActiveEnemies() == 0 then return battle:setState("VICTORY") end
    for _, enemy in ipairs(battle:getActiveEnemies()) do enemy.current_target = enemy:getTarget() end
    local scene = { battle.encounter:getDialogueCutscene() }
    if scene[1] then
        return battle:startCutscene(unpack(scene)):after(function() battle:setState("DIALOGUEEND") end)
    end
    for _, enemy in ipairs(battle:getActiveEnemies()) do
        local line = enemy:getEnemyDialogue()
        enemy.__speech = line and (type(line) == "table" and line or { line })
    end
    native.beginSpeech()
end

local APRON_HEALING = 0.16

local function beginActions(battle)
    battle.encounter:onActionsStart()
    for _, battler in ipairs(battle.party) do
        local _, aprons = battler.chara:checkArmor("greenapron")
        if aprons > 0 and battler.defending then battler:heal(MathUtils.round(aprons * APRON_HEALING * battler.chara:getStat("health"))) end
    end
end

local CLOSING = { DEFENDINGEND = true, TRANSITIONOUT = true, ACTIONSELECT = true, VICTORY = true, INTRO = true, ACTIONS = true, ATTACKING = true }

-- If any wave objects, they all go on, with the arena, through the menus until the next are launched.
local function askWaves(battle, old)
    local running = TableUtils.filter(battle.waves, function(wave) return not wave.__ended end)
    if TableUtils.some(running, function(wave) return wave:beforeEnd() end) and old == "DEFENDING" then
        battle.__keepsWaves = true
        battle.__keptArena = battle.arena
    end
end

local function afterWaves(battle)
    for _, battler in ipairs(battle.party) do battler.targeted = false end
    battle.encounter:onWavesDone()
end

local ENTRIES = {
    INTRO = function(battle) battle.encounter:onBattleStart() end,
    ACTIONS = beginActions,
    ENEMYDIALOGUE = talk,
    DIALOGUEEND = function(battle) battle.encounter:onDialogueEnd() end,
    DEFENDINGEND = function(battle)
        battle:undarken()
        battle:hideTargets()
    end,
    TRANSITIONOUT = function(battle) Engine.onLeavingBattle(battle) end,
}

function change(self, old, new, reason)
    self.__changed = true
    if old == "ACTIONSELECT" and new == "ACTIONS" then Engine.watchOrders(self) end
    if CLOSING[new] then askWaves(self, old) end
    if PHASES[new] and new ~= "ACTIONS" then Engine.finishAction(self) end
    local isResumed = not PHASES[old] and new == native.phase() and (new ~= "DEFENDINGBEGIN" or reason == "CUTSCENE")
    if PHASES[new] and not isResumed then native.goTo(new) end
    if ENTRIES[new] and self.state == new and not (isResumed and new ~= "ENEMYDIALOGUE") then ENTRIES[new](self) end
    if CLOSING[new] and (old == "DEFENDING" or new == "DEFENDINGEND") and not self.__keepsWaves then afterWaves(self) end
    self:__flush()
    if self.state == new then self.encounter:onStateChange(old, new, reason) end
end

Battle.onStateChange = change

-- Tells some listeners of an event in turn, until one returns true. Returns whether one did.
local function isTakenOver(listeners, event)
    for _, listener in ipairs(listeners) do
        if listener[event](listener) then return true end
    end
    return false
end

local function refresh(battle, battler)
    local chara = battler.chara
    battler.hit_count = 0
    if battler.is_down and chara:canAutoHeal() and battle.encounter:isAutoHealingEnabled(battler) then battler:heal(chara:autoHealAmount()) end
end

function Battle:nextTurn()
    local isFirst = self.turn_count == 0
    self.turn_count = self.turn_count + 1
    if not isFirst and isTakenOver(TableUtils.merge({ self.encounter }, self:getActiveEnemies()), "onTurnEnd") then return end
    for _, enemy in ipairs(self.enemies) do enemy.selected_wave = nil end
    for _, battler in ipairs(self.party) do refresh(self, battler) end
    TableUtils.filterInPlace(self.waves, function(wave) return not wave.__ended end)
    local text, portrait, actor = self[isFirst and "getInitialEncounterText" or "getEncounterText"](self)
    if portrait then Engine.lack("a portrait beside an encounter's text") end
    self.battle_ui.current_encounter_text = { text = text, portrait = portrait, actor = actor }
    self:setState("ACTIONSELECT")
    for _, soul in ipairs(native.souls()) do
        local x, y = self:getSoulLocation(true)
        soul:transitionTo(x, y, true)
    end
    self.encounter:onTurnStart()
    for _, enemy in ipairs(self:getActiveEnemies()) do enemy:onTurnStart() end
    for _, battler in ipairs(self.party) do battler.chara:onTurnStart(battler) end
end

function Battle:checkGameOver()
    self.__hasAsked = true
    if not self:getActiveParty()[1] and not self.encounter:onGameOver() then Game:gameOver(self:getSoulLocation()) end
end

function Engine.fall()
    local battle = Game.battle
    if not battle or battle.state == "DEFEAT" then return end
    battle.cutscene, battle.state = nil, "DEFEAT"
    Engine.stopMusic()
    Engine.endLoops()
    if native.isChanging() then battle.__queued = { "DEFEAT" } else native.goTo("DEFEAT") end
end

-- With --wave, nothing that the encounter does may come between the start and that wave, or hold the end.
local function playAlone(battle, next)
    if next ~= "DEFENDINGBEGIN" then
        battle.state = next
        return true
    end
    battle.turn_count = 1
    battle.encounter:onBattleStart()
    battle.cutscene, battle.__queued, battle.state, battle.state_reason = nil, nil, next, { Engine.loneWave }
    native.closeDialogue()
    return true
end

-- The engine has finished a phase. This returns whether it should go on by itself.
function Engine.onPhaseDone(next)
    local battle = Game.battle
    if Engine.loneWave and (next == "DEFENDINGBEGIN" or next == "ACTIONSELECT") and not battle.__hasLeftWave then
        battle.__hasLeftWave = next == "ACTIONSELECT"
        return playAlone(battle, next)
    elseif next == "DEFEAT" then
        -- An encounter that calls the game over off is not asked again until someone else falls.
        if not battle.__hasAsked then battle:checkGameOver() end
    elseif next == "ACTIONSELECT" then
        battle:nextTurn()
    elseif next == "DEFENDINGBEGIN" then
        battle:setState("DIALOGUEEND")
    elseif next == "DEFENDINGEND" then
        battle:endWaves()
    elseif battle.state == "ACTIONSDONE" and battle.encounter:onActionsEnd() then
        return false
    elseif PHASES[next] then
        battle:setState(next)
    else
        return true
    end
    return false
end

function Battle:endWaves() self:setState("DEFENDINGEND") end

-- Whatever asked for this may be a cutscene, whose end mustn't bring the battle back.
function Battle:returnToWorld()
    self.active = true
    self.__isLeaving = true
    Engine.finishAction(self)
    self:setState("TRANSITIONOUT")
end

-- Everyone who fought, or who grows along with them, gains a level.
local function growStronger(battle)
    local growing = {}
    for _, battler in ipairs(battle.party) do
        table.insert(growing, battler.chara)
        for _, id in ipairs(battler.chara:getStrongerAbsent()) do table.insert(growing, Game:getPartyMember(id)) end
    end
    Game.level_up_count = Game.level_up_count + 1
    for _, chara in ipairs(TableUtils.removeDuplicates(growing)) do chara:onLevelUp(Game.level_up_count) end
end

function Engine.onVictory()
    local battle, encounter = Game.battle, Game.battle.encounter
    battle.music:stop()
    for _, battler in ipairs(battle.party) do
        if battler.is_down then battler.chara:setHealth(battler.chara:autoHealAmount()) end
        battler.chara:resetBuffs()
        battler:setSleeping(false)
    end
    battle.money = math.floor(math.max(0, battle:applyMoneyBonuses(battle.money + math.floor(Game:getTension() / 4) * Game.chapter)))
    battle.money, battle.xp = encounter:getVictoryMoney(battle.money) or battle.money, encounter:getVictoryXP(battle.xp) or battle.xp
    Game.money, Game.xp = Game.money + battle.money, Game.xp + battle.xp
    local text = "* You won!\n* You got " .. battle.xp .. " experience and " .. battle.money .. " coins."
    if battle.used_violence and Game:getConfig("growStronger") then
        growStronger(battle)
        text = text .. "\n* The fight has made you stronger."
    end
    if not encounter.no_end_message then Engine.say(encounter:getVictoryText(text, battle.money, battle.xp) or text) end
    encounter:onBattleEnd()
end
