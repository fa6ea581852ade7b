-- The acts, spells and items that the engine's menu offers, and what choosing one does.
local native, Engine = ...

local function helpersOf(act)
    local bits = 0
    for _, id in ipairs(act.party or {}) do
        local index = Game.battle:getPartyIndex(id)
        if not index then return nil end
        bits = bit.bor(bits, 2 ^ (index - 1))
    end
    return bits
end

local function perform(enemy, battler, name, short)
    enemy:onActStart(battler, name)
    local text = short and enemy:onShortAct(battler, name) or enemy:onAct(battler, name)
    if text then return Game.battle:setActText(text) end
    if not short and Engine.canFinishActs() then Engine.awaitFinish() end
end

-- What a spell or an item is handed as its target.
local function targetOf(kind, chosen)
    return kind == "party" and Game.battle.party or kind == "enemies" and Game.battle:getActiveEnemies() or chosen
end

Engine.targetOf = targetOf

local lists = {}

function lists.ACT(battler, enemy)
    local options = {}
    for _, act in ipairs(enemy.acts) do
        local helpers = helpersOf(act)
        if helpers and not act.hidden and (not act.character or act.character == battler.chara.id) then
            options[#options + 1] = {
                name = act.name, description = act.description, cost = act.tp, helpers = helpers, unusable = act.unusable, data = act,
                use = function() perform(enemy, battler, act.name, act.short) end,
            }
        end
    end
    return options
end

function lists.SPELL(battler)
    local chara, options = battler.chara, {}
    if not chara:hasSpells() then return options end
    if Game.battle.encounter.default_xactions and chara:hasXAct() then
        options[1] = {
            name = chara:getXActName(), target = "enemy",
            use = function(enemy) perform(enemy, battler, enemy:getXAction(battler), enemy:isXActionShort(battler)) end,
        }
    end
    for _, action in ipairs(Game.battle.xactions) do
        if action.party == chara.id then
            options[#options + 1] = {
                name = action.name, description = action.description, cost = action.tp, target = "enemy",
                use = function(enemy) perform(enemy, battler, action.name) end,
            }
        end
    end
    for _, spell in ipairs(chara:getSpells()) do
        options[#options + 1] = {
            name = spell:getName(), description = spell:getBattleDescription(), cost = spell:getTPCost(chara), target = spell:getTarget(),
            unusable = not spell:isUsable(chara), data = spell,
            use = function(chosen) spell:onStart(battler, targetOf(spell:getTarget(), chosen)) end,
        }
    end
    return options
end

-- The engine knows an item by its name, so the order says which of several it was.
local function useItem(battler, item, target)
    local order = battler.__order or {}
    item = order.item or item
    if not order.isKept then Game.inventory:replaceItem(item, item:hasResultItem() and item:createResultItem() or nil) end
    if item.instant then return end
    local text = item:getBattleText(battler, target)
    if text then Engine.say(text) end
    Engine.performAfter(battler, "battle/item", function() return item:onBattleUse(battler, target) end)
end

function lists.ITEM(battler)
    local options = {}
    for index, item in ipairs(Game.inventory:getStorage("items")) do
        options[index] = {
            name = item:getName(), description = item:getBattleDescription(), target = item:getTarget(),
            unusable = item.usable_in ~= "all" and item.usable_in ~= "battle", data = item,
            use = function(chosen)
                useItem(battler, item, targetOf(item:getTarget(), chosen))
            end,
        }
    end
    return options
end

local offered

function Engine.listOptions(kind, battler) return lists[kind](battler) end
function Engine.hasAct(battler) return battler.chara:hasAct() end
function Engine.titleOf(enemy) return (Engine.markup(enemy.name)) end

function Engine.options(kind, battler, enemy)
    local options = lists[kind](battler, enemy)
    offered = options
    for _, option in ipairs(options) do
        option.name, option.description = Engine.markup(option.name), Engine.markup(option.description or "")
    end
    return options
end

local function begin(kind, battler, target, option)
    local battle = Game.battle
    battle.__hasFinished = false
    battle.current_processing_action = {
        action = kind, character_id = battle:getPartyIndex(battler.chara.id), target = target,
        name = option and option.name, data = option and option.data, party = option and option.data and option.data.party,
    }
end

Engine.beginAction = begin

function Engine.perform(kind, index, battler, target)
    begin(kind, battler, target, offered[index])
    offered[index].use(target)
end

function Engine.offerMercy(enemy, battler)
    begin("SPARE", battler, enemy)
    local isEnough = enemy:canSpare()
    local text = enemy:getSpareText(battler, isEnough)
    if text then Engine.say(text) end
    Engine.performAfter(battler, "battle/spare", function()
        enemy:onMercy(battler)
        if not isEnough then enemy:mercyFlash() end
    end)
end

-- The commands that the player has given, by place in the party.
function Engine.commands()
    local commands = {}
    for index in ipairs(Game.battle.party) do
        local kind, target = native.command(index)
        commands[index] = kind and { action = kind, character_id = index, target = target }
    end
    return commands
end
