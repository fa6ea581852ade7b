-- Encounter.
local _, Engine = ...

Engine.class("Encounter")
TableUtils.merge(Encounter, { hide_world = false, no_end_message = false, reduced_tension = false })

function Encounter:init()
    self.text, self.music, self.background, self.queued_enemy_spawns = "* A battle begins!", "battle", true, {}
    self.default_xactions = Game:getConfig("partyActions")
end

Engine.callbacks(Encounter, [[onBattleInit onBattleStart onBattleEnd onTurnStart onTurnEnd onActionsStart onActionsEnd onWavesDone onGameOver
    onCharacterTurn beforeStateChange onStateChange getDialogueCutscene getVictoryMoney getVictoryXP getVictoryText onReturnToWorld update draw drawBackground]])
Engine.skip(Encounter, "Encounter:", [[onActionSelect onMenuSelect onMenuCancel onEnemySelect onEnemyCancel onPartySelect
    onPartyCancel createBackground]])
Engine.accessors(Encounter, { getInitialEncounterText = "text", hasReducedTension = "reduced_tension" })
Engine.flags(Encounter, "encounter")

function Encounter:canDeepCopy() return false end
function Encounter:getSoulColor() return Game:getSoulColor() end
function Encounter:getSoulSpawnLocation()
    local chara = Game:getSoulPartyMember()
    local bearer = chara and chara:getSoulPriority() >= 0 and Game.battle:getPartyBattler(chara.id)
    if not bearer then return 0, 0 end
    return bearer:localToScreenPos(bearer.actor:getSoulOffset())
end
function Encounter:createSoul(x, y, color) return Soul(x, y, color) end
function Encounter:onDialogueEnd() Game.battle:setState("DEFENDINGBEGIN") end
function Encounter:getDefeatedEnemies() return Game.battle.defeated_enemies end
function Encounter:canSwoon() return true end
function Encounter:getDefendTension() return self:hasReducedTension() and 2 or 16 end
function Encounter:isAutoHealingEnabled() return true end

-- An enemy with no place of its own goes below the others, which move up to keep the group centred.
function Encounter:addEnemy(enemy, x, y, ...)
    if type(enemy) == "string" then enemy = Registry.createEnemy(enemy, ...) end
    local battle = Game.battle
    local others = battle and battle.enemies or self.queued_enemy_spawns
    if not (x and y) then
        for _, other in ipairs(others) do
            other:move(-10, -45)
            other.target_x, other.target_y = other:getPosition()
        end
        x, y = 550 + 10 * #others, 200 + 45 * #others
    end
    enemy:setPosition(x, y)
    enemy.target_x, enemy.target_y, enemy.encounter = x, y, self
    if battle then battle:__enlist(enemy) else table.insert(others, enemy) end
    return enemy
end

function Encounter:getEncounterText()
    local enemy = TableUtils.pick(TableUtils.filter(Game.battle:getActiveEnemies(), function(each) return not each.text or #each.text > 0 end))
    if enemy then return enemy:getEncounterText() end
    return self:getInitialEncounterText()
end

function Encounter:getNextWaves()
    local waves = {}
    for _, enemy in ipairs(Game.battle:getActiveEnemies()) do waves[#waves + 1] = enemy:selectWave() end
    return waves
end

function Encounter:getPartyPosition(index)
    local battler, count = Game.battle.party[index], #Game.battle.party
    local x, y = battler.chara:getBattleOffset()
    return 80 + battler.actor:getWidth() + 2 * x, (({ 140, 100 })[count] or 50) + 80 * (index - 1) + 2 * (battler.actor:getHeight() + y)
end
