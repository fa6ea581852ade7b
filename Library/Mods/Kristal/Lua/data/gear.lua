-- What the party's gear does to money, to healing and to the time after a hit.
local _, Engine = ...

local function unchanged(_, value) return value end
local function noPriority() return 0 end

Item.applyMoneyBonus = unchanged
Item.applyHealBonus = unchanged
Item.calculateBattleMoney = unchanged
Item.calculateBattleHeal = unchanged
Item.calculateInvulnFrames = unchanged
Item.calculateBattleMoneyPriority = noPriority
Item.calculateBattleHealPriority = noPriority
Item.calculateInvulnFramesPriority = noPriority

local function allWorn()
    local worn = {}
    for _, chara in ipairs(Game.party) do TableUtils.merge(worn, chara:getEquipment()) end
    return worn
end

local function countOf(worn, id) return #TableUtils.filter(worn, function(item) return item.id == id end) end

-- Each kind of item has one say, however many of it are worn. The lowest priority goes first.
local function consultKinds(value, priority, consult)
    local worn, seen = allWorn(), {}
    local kinds = TableUtils.filter(worn, function(item)
        local isFirst = not seen[item.id or item]
        seen[item.id or item] = true
        return isFirst
    end)
    table.stable_sort(kinds, function(a, b) return a[priority](a) < b[priority](b) end)
    for _, item in ipairs(kinds) do value = consult(item, value, countOf(worn, item.id)) end
    return value
end

function Engine.moneyWithGear(base)
    local money = base
    for _, item in ipairs(allWorn()) do money = item:applyMoneyBonus(money) end
    return consultKinds(money, "calculateBattleMoneyPriority", function(item, value, count)
        return item:calculateBattleMoney(value, base, count)
    end)
end

function Engine.healingWithGear(base, healer, patient)
    local amount = base
    for _, item in ipairs(allWorn()) do amount = item:applyHealBonus(amount, base, healer) end
    return consultKinds(amount, "calculateBattleHealPriority", function(item, value)
        return item:calculateBattleHeal(value, base, healer, patient)
    end)
end

function Engine.protectionWithGear(base)
    return consultKinds(base, "calculateInvulnFramesPriority", function(item, value, count)
        return item:calculateInvulnFrames(value, base, count)
    end)
end
