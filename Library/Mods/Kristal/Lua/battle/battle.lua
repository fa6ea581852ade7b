-- Battle: a view of the engine's battle, and the root of its objects.
local native, Engine = ...

Engine.class("Battle", Object, "battle", {
    -- A soul that is flying home is no longer the engine's, and scripts can still reach it.
    soul = function(self) return native.soul() or (self.__soul and self.__soul.parent and self.__soul) end,
    arena = function(self) return native.arena() or self.__keptArena end,
    character_actions = function() return Engine.commands() end,
    current_selecting = function(self) return native.selecting() > 0 and native.selecting() or self.__selecting or 0 end,
}, {
    soul = function(self, soul)
        local isNew = soul and soul ~= self.soul
        self.__soul = soul
        if isNew then native.ensoul(soul) end
    end,
    arena = function() end,
    current_selecting = function(self, index)
        if native.selecting() == 0 then self.__selecting = index elseif index ~= native.selecting() then Engine.lack("setting Battle.current_selecting in the menu") end
    end,
})

Engine.unheeded(Battle, "Battle.", { use_textbox_timer = true })

function Battle:init()
    Object.init(self)
    self.state, self.substate, self.turn_count, self.money, self.xp, self.used_violence = "TRANSITION", "NONE", 0, 0, 0, false
    self.party, self.enemies, self.enemies_index, self.defeated_enemies, self.waves, self.xactions = {}, {}, {}, {}, {}, {}
    self.battler_targets, self.party_beginning_positions, self.transition_timer, self.music = {}, {}, 0, Music()
    self.timer, self.mask = self:addChild(Timer()), self:addChild(ArenaMask(BATTLE_LAYERS.above_arena))
    self.background = self:addChild(Object())
    self.background.layer, self.background.draw = BATTLE_LAYERS.background, function() return Engine.drawsBackground and self.encounter:drawBackground(1) end
    for index = 1, Engine.battlers() do self.party[index] = PartyBattler(Game.party[index]) end
    Engine.addInterface(self)
end

function Battle:postInit(_, encounter)
    self.__ranOwnPostInit = true
    self.encounter = type(encounter) == "string" and Registry.createEncounter(encounter) or encounter
end

-- A mod's postInit may be an edited copy of Kristal's, which makes an interface and leaves the enemies off the screen for the transition.
function Engine.prepareBattle(battle, encounter)
    local panel, bar = battle.battle_ui, battle.tension_bar
    battle:postInit("TRANSITION", encounter)
    battle.battle_ui, battle.tension_bar, battle.__isInitialised = panel, bar, not battle.__ranOwnPostInit
    for _, enemy in ipairs(battle.enemies) do enemy:setPosition(enemy.target_x or enemy.x, enemy.target_y or enemy.y) end
end

function Engine.createHero(index)
    local battle = Game.battle
    local battler, chara = battle.party[index], battle.party[index].chara
    battler:setPosition(battle.encounter:getPartyPosition(index))
    battle.battler_targets[index], battle.party_beginning_positions[index] = { battler:getPosition() }, { battler:getPosition() }
    native.introduce(battler, chara:getName(), (chara:getHeadIcons() or "") .. "/head", chara:getColor())
    return battler
end

function Engine.onBattleBegun()
    local battle = Game.battle
    for _, battler in ipairs(battle.party) do Engine.report(battler) end
    for _, enemy in ipairs(TableUtils.mergeMany(battle.enemies, battle.encounter.queued_enemy_spawns)) do battle:__enlist(enemy) end
    Engine.noteReplacements(battle, battle.encounter)
    if battle.encounter.music then battle.music:play(battle.encounter.music) end
    battle.layer = 0.5
    if not battle.__isInitialised then battle.encounter:onBattleInit() end
    battle.encounter:onStateChange("NONE", battle.state)
end

function Battle:__enlist(enemy)
    if not TableUtils.contains(self.enemies, enemy) then
        table.insert(self.enemies, enemy)
        table.insert(self.enemies_index, enemy)
    end
    native.lineUp(self:getActiveEnemies())
    if enemy.parent ~= self then self:addChild(enemy) end
end

function Battle:removeEnemy(enemy, defeated)
    enemy.__leaves = true
    if defeated then table.insert(self.defeated_enemies, enemy) end
    native.lineUp(self:getActiveEnemies())
end

local function update(self)
    self.__updatesMissed = false
    self:__flush()
    self.transition_timer, self.__selecting = MathUtils.approach(self.transition_timer, self.state == "TRANSITIONOUT" and 0 or 10, DTMULT), nil
    TableUtils.filterInPlace(self.enemies, function(enemy) return not enemy.__leaves end)
    native.lineUp(self:getActiveEnemies())
    if self.cutscene then self.cutscene:update() end
    if self.__afterText and not native.isDialogueOpen() then self.__afterText() end
    for _, battler in ipairs(self.party) do
        Engine.report(battler)
        self.__hasAsked = self.__hasAsked and battler.is_down
    end
    Engine.watchAction(self)
    self.__tensionInMenu = Game:getTension()
    native.runPhase()
    if not self.stage then return end
    for _, soul in ipairs(Engine.protectsUntilZero and native.souls() or {}) do
        if soul.inv_frames <= 0 then soul.inv_frames = -1 end
    end
    if self.state == "ACTIONSELECT" then Engine.watchOrders(self) end
    if self.state ~= "DEFEAT" and self.state ~= "TRANSITIONOUT" then self.encounter:update() end
    Object.update(self)
    Engine.stepShake(self.camera)
    Engine.watchInterface(self)
end

Battle.update = update

-- A whole copy of Kristal's method can't move this engine, and would leave the battle standing still for ever.
function Engine.watchBattle()
    local battle = Game.battle
    if not battle or battle.__updatesMissed == false or not battle:isFullyActive() then return end
    battle.__updatesMissed = (battle.__updatesMissed or 0) + 1
    if battle.__updatesMissed == 3 then
        Engine.advise("replacing Battle:update without calling the original is not supported, so the replacement is skipped")
        battle.update = update
    end
end

function Battle:draw()
    Object.draw(self)
    if self.state ~= "DEFEAT" then self.encounter:draw(1) end
end

function Battle:getActiveEnemies() return TableUtils.filter(self.enemies, function(enemy) return not enemy.done_state and not enemy.__leaves end) end
function Battle:getActiveParty() return TableUtils.filter(self.party, function(battler) return not battler.is_down end) end
function Battle:getEnemyBattler(id) return TableUtils.filter(self.enemies, function(enemy) return enemy.id == id end)[1] end
function Battle:getPartyBattler(id) return TableUtils.filter(self.party, function(battler) return battler.chara.id == id end)[1] end
function Battle:getPartyIndex(id) return TableUtils.getIndex(self.party, self:getPartyBattler(id)) end
function Battle:getInitialEncounterText() return self.encounter:getInitialEncounterText() end
function Battle:getEncounterText() return self.encounter:getEncounterText() end
function Battle:setEncounterText(text) self.battle_ui.encounter_text:setText(text) end
function Battle:hasReducedTension() return self.encounter:hasReducedTension() end
function Battle:hasCutscene() return self.cutscene ~= nil end
function Battle:getCurrentAction() return self.current_processing_action end
function Battle:getActionBy(battler) return battler.action end
function Battle:hasAction(index) return self.character_actions[index] ~= nil end
function Battle:shakeCamera(x, y, friction) self.camera:shake(x, y, friction) end
function Battle:retargetEnemy() return self:getActiveEnemies()[1] end
function Battle:applyHealBonuses(...) return Engine.healingWithGear(...) end
function Battle:applyMoneyBonuses(money) return Engine.moneyWithGear(money) end
function Battle:getDefendTension(battler) return self.encounter:getDefendTension(battler) end
function Battle:setSubState(state) self.substate = state end
function Battle:registerXAction(party, name, description, tp)
    local hero = self:getPartyBattler(party)
    local action = { party = party, name = name, description = description, tp = tp or 0, short = false }
    action.color = hero and { hero.chara:getXActColor() }
    table.insert(self.xactions, action)
end

-- The engine runs one action at a time, so these all end the same one.
for name in ("finishAction finishActionBy finishAllActions markAsFinished"):gmatch("%S+") do Battle[name] = Engine.finishAction end
Engine.needless(Battle, "Battle:", "showUI")

function Battle:darken()
    if not self.darkener then
        self.darkener = self:addChild(Rectangle(-SCREEN_WIDTH, -SCREEN_HEIGHT, 3 * SCREEN_WIDTH, 3 * SCREEN_HEIGHT))
        self.darkener:setColor(0, 0, 0, 0)
        self.darkener.layer = BATTLE_LAYERS.darkener
    end
    self.darkener:fadeToSpeed(0.75, 0.05)
end

function Battle:undarken()
    if self.darkener then self.darkener:fadeToSpeed(0, 0.05) end
end

for name, isShown in pairs({ showTargets = true, hideTargets = false }) do
    Battle[name] = function(self)
        local marked = TableUtils.filter(self.party, function(hero) return not isShown or hero:isTargeted() end)
        for _, hero in ipairs(marked) do hero[isShown and "showTarget" or "hideTarget"](hero) end
    end
end

local function targetable(battle) return TableUtils.filter(battle.party, function(battler) return battler:canTarget() end) end

local function markAll(battle, target)
    for _, battler in ipairs(targetable(battle)) do battler.targeted = true end
    return target
end

function Battle:targetAll() return markAll(self, "ALL") end
function Battle:targetAny() return markAll(self, "ANY") end

function Battle:randomTargetOld()
    local battler = TableUtils.pick(targetable(self))
    if not battler then return "ALL" end
    battler.targeted = true
    return battler
end

function Battle:randomTarget()
    if Game:getConfig("targetSystem") or not targetable(self)[1] then return self:randomTargetOld() end
    return self:targetAny()
end

function Battle:getPartyFromTarget(target)
    if target == "ALL" then return TableUtils.copy(self.party) end
    if target == "ANY" then return { TableUtils.pick(self.party) } end
    if type(target) == "string" then return { self:getPartyBattler(target:lower()) } end
    return { self.party[target] or isClass(target) and target or nil }
end

local LOW_HEALTH = 0.35

-- A blow at anyone is drawn a second time if it falls on the leader at low health.
local function victimOf(battle, target)
    local named = target and target ~= "ANY" and battle:getPartyFromTarget(target)[1]
    if named and not named.is_down then return named end
    local drawn = battle:randomTargetOld()
    local isSpared = not named and drawn == battle.party[1] and drawn.chara:getHealth() < LOW_HEALTH * drawn.chara:getStat("health")
    return isSpared and battle:randomTargetOld() or drawn
end

-- With several players, each soul's own hero takes its blows.
function Engine.targetFor(soul)
    return native.players() > 1 and soul.player % #Game.battle.party + 1 or nil
end

function Battle:hurt(amount, exact, target, swoons)
    target = target == "ALL" and target or victimOf(self, target)
    local battlers = target == "ALL" and self:getActiveParty() or { target }
    for _, battler in ipairs(battlers) do
        battler:hurt(amount, exact, nil, { all = target == "ALL", swoon = swoons and self.encounter:canSwoon(battler) })
    end
    return battlers
end

function Battle:battleText(text, after)
    local before = self.state
    self.__afterText = function()
        self.__afterText = nil
        if type(after) ~= "function" or not after() then self:setState(type(after) == "string" and after or before) end
    end
    Engine.say(text)
    self:setState("BATTLETEXT")
end

function Battle:infoText(text) Engine.say(text) end

function Battle:setActText(text, goesOn)
    Engine.say(text)
    if goesOn then Engine.awaitFinish() else Engine.finishAction(self) end
end

function Battle:shortActText(lines) self:setActText(table.concat(lines, "\n")) end

function Battle:startCutscene(...)
    if self.cutscene then error("a cutscene can't start while \"" .. self.cutscene.id .. "\" is playing", 2) end
    self.cutscene = BattleCutscene(...)
    return self.cutscene
end

function Battle:startActCutscene(group, id, goesOn)
    local action = self:getCurrentAction()
    local user = self.party[action.character_id]
    local cutscene
    if type(id) == "string" then
        cutscene = self:startCutscene(group, id, user, action.target)
    else
        goesOn = id
        cutscene = self:startCutscene(group, user, action.target)
    end
    return cutscene:after(function()
        if goesOn then Engine.awaitFinish() else Engine.finishAction(self) end
        self:setState("ACTIONS", "CUTSCENE")
    end)
end

local POWER_TIME = 24 / 30

-- An act that has someone else cast a spell, once its own text has been read.
function Battle:powerAct(spell, battler, user, target)
    user = self:getPartyBattler(user) or battler
    spell = type(spell) == "string" and Registry.createSpell(spell) or spell
    local kind, start = spell:getTarget(), RUNTIME
    target = target or Engine.targetOf(kind, kind == "ally" and user or kind == "enemy" and self:retargetEnemy() or nil)
    self:setActText("* " .. battler.chara:getName() .. " lends " .. user.chara:getName() .. " strength!", true)
    Assets.playSound("boost")
    user:flash()
    self.timer:afterCond(function()
        return RUNTIME >= start + POWER_TIME and self.state == "ACTIONS" and not native.isDialogueOpen()
    end, function()
        Engine.finishAction(self)
        Engine.beginAction("SPELL", user, target, { name = spell:getName(), data = spell })
        spell:onStart(user, target)
    end)
end

function Battle:setWaves(waves, allowDuplicates)
    for _, wave in ipairs(self.waves) do Engine.endWave(wave, false, true) end
    local seen = {}
    self.waves = {}
    for _, wave in ipairs(waves) do
        local id = type(wave) == "string" and wave or wave.id or wave
        if allowDuplicates or not seen[id] then
            seen[id] = true
            wave = type(wave) == "string" and Registry.createWave(wave) or wave
            table.insert(self.waves, wave)
            Engine.announce(wave.id)
            native.launch(wave)
        end
    end
    return self.waves
end

-- A wave whose onEnd returns true stays, with all that it has spawned, unless another is taking its place.
function Engine.endWave(wave, partyFell, isReplaced)
    if wave.__ended then return end
    wave.__ended = true
    if wave:onEnd(partyFell) and not isReplaced then return end
    wave:clear()
    wave:remove()
end

function Engine.keepsWaves() return Game.battle ~= nil and Game.battle.__keepsWaves end

function Engine.launchWaves()
    local battle = Game.battle
    battle.__keepsWaves = nil
    battle.__keptArena = nil
    local named = type(battle.state_reason) == "table" and battle.state_reason
    battle:setWaves(named or battle.encounter:getNextWaves())
    local owners = named and TableUtils.filter(battle.enemies, function(enemy) return TableUtils.contains(enemy.waves, named[1]) end) or {}
    for _, enemy in ipairs(named and #owners == 0 and { battle.enemies[1] } or owners) do enemy.selected_wave = named[1] end
    for _, wave in ipairs(battle.waves) do native.plan(wave, wave.arena_shape and TableUtils.flatten(wave.arena_shape)) end
end

function Engine.createArena(x, y) return Arena(x, y) end

function Engine.onArenaEnter(wave)
    local battle = Game.battle
    if wave == battle.waves[1] then
        if battle.arena then battle.arena:__measure() end
        if battle.soul then battle.soul:onWaveStart() end
    end
    if wave:onArenaEnter() then wave.active = true end
end

function Engine.createSoul(x, y)
    local encounter = Game.battle.encounter
    Game.battle.__soul = encounter:createSoul(x, y, { encounter:getSoulColor() })
    return Game.battle.__soul
end

-- A soul whose update is a copy of Kristal's flies by these.
function Engine.onSoulFlight(soul, x, y, isLeaving)
    soul.original_x, soul.original_y, soul.target_x, soul.target_y, soul.timer, soul.transition_destroy = soul.x, soul.y, x, y, 0, isLeaving
end

function Battle:getSoulLocation(home)
    if self.soul and not home then return self.soul:getPosition() end
    return self.encounter:getSoulSpawnLocation()
end

function Battle:spawnSoul(x, y)
    local middleX, middleY = 320, 172
    if self.arena then middleX, middleY = self.arena:getCenter() end
    if not native.soul() then native.sendSouls(x or middleX, y or middleY) end
end

function Battle:returnSoul(keep)
    if not self.soul then return end
    local x, y = self:getSoulLocation(true)
    self.soul:transitionTo(x, y, not keep)
end

function Battle:swapSoul(soul)
    local old = self.soul
    if old then soul.x, soul.y, soul.layer, soul.player, soul.inv_frames = old.x, old.y, old.layer, old.player, old.inv_frames end
    self.soul = soul
end

function Battle:checkSolidCollision(collider)
    for _, solid in ipairs(TableUtils.merge({ self.arena }, Game.stage:getObjects(Solid))) do
        if solid:collidesWith(collider) then return true, solid end
    end
    return false
end

Battle.solidMeetsCollider = Battle.checkSolidCollision
local ownCheck = Battle.checkSolidCollision

-- A soul asks this at each step, so the engine answers unless a script has a say.
function Battle:solidMeetsObject(object)
    local isPlain = self.checkSolidCollision == ownCheck and object:includes(Soul)
        and not Engine.hasMode(object) and not Engine.modedObjects(Solid)[1]
    if not isPlain then return self:checkSolidCollision(object) end
    local solid = native.solidAt(object)
    return solid ~= nil, solid
end

Engine.bypassed(Battle, "Battle:", "spawnSoul returnSoul")
Engine.skip(Battle, "Battle:", [[onKeyPressed processAction beginAction commitAction commitSingleAction removeAction removeSingleAction pushAction
    pushForcedAction processCharacterActions tryProcessNextAction nextParty previousParty setSelectedParty addMenuItem clearMenuItems canSelectMenuItem
    getItemIndex isHighlighted updateTransition updateIntro updateAttacking updateWaves updateChildren drawBackground drawDebug createUI handleActionSelectInput]])
