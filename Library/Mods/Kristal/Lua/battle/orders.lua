-- What happens as the player gives a command or takes it back. The engine's menu is watched for that on each tick.
local native, Engine = ...

local function spellAt(battler, slot) return Engine.listOptions("SPELL", battler)[slot].data end

local function give(battler, kind, target, slot, tensionBefore)
    local order = { kind = kind, tensionBefore = tensionBefore }
    if kind == "DEFEND" then
        Game:setTension(tensionBefore + Game.battle:getDefendTension(battler))
    elseif kind == "ITEM" then
        order.item = Game.inventory:getStorage("items")[slot]
        order.target = order.item and Engine.targetOf(order.item:getTarget(), target)
        order.isKept = order.item and order.item:onBattleSelect(battler, order.target) == false
    elseif kind == "SPELL" then
        order.spell = spellAt(battler, slot)
        order.target = order.spell and Engine.targetOf(order.spell:getTarget(), target)
        if order.spell and order.spell:onSelect(battler, order.target) == false then Game:setTension(tensionBefore) end
    end
    return order
end

local function takeBack(battler, order)
    if order.item then order.item:onBattleDeselect(battler, order.target) end
    if order.spell then order.spell:onDeselect(battler, order.target) end
    if order.kind == "DEFEND" or order.spell then Game:setTension(order.tensionBefore) end
end

-- The engine has cleared the commands for a new turn, so none of them has been taken back.
function Engine.onHeroTurn(battler)
    battler.__order = nil
    Game.battle.__chooser = nil
    Engine.excuseIfAsleep(battler)
end

function Engine.watchOrders(battle)
    local wasTakenBack = false
    for place, battler in ipairs(battle.party) do
        local kind, target = native.command(place)
        if kind and not battler.__order then
            battler.__order = give(battler, kind, target, native.commandSlot(place), battle.__tensionInMenu)
        elseif battler.__order and not kind then
            takeBack(battler, battler.__order)
            battler.__order = nil
            wasTakenBack = true
        end
    end

    local chooser = battle.party[native.selecting()]
    if chooser and chooser ~= battle.__chooser then
        chooser.chara:onActionSelect(chooser, wasTakenBack)
        battle.encounter:onCharacterTurn(chooser, wasTakenBack)
    end
    battle.__chooser = chooser
end
