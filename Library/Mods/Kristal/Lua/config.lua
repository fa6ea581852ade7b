-- Game:getConfig: the settings that follow a mod's chapter, unless its mod.json has them.

-- The switches, by the chapters in which they are on.
local SWITCHES = {
    ["1"] = [[smallSaveMenu lessEquipments oldTensionBar oldUIPositions oldGameOver oldPacify oldDualHealFormula targetSystem soulInvBetweenWaves
        prioritySpareableText overworldSpells]],
    ["12"] = "recruitsProgressSpaces oldRudeBuster", ["123"] = "canTossLightWeapons", ["12345"] = "pushBlockInputLock damageUnderflowFix",
    ["2345"] = "enableStorage enableRecruits partyActions growStronger enemyAuras mercyMessages mercyBar enemyBarPercentages", ["245"] = "healthConversion",
    ["345"] = "pacifyGlow tiredMessages checkActDescription newShopSpaceUI newSpellCostCalculation", ["45"] = "awakeMessages", ["5"] = "newChoicers",
    [""] = "keepTensionAfterBattle",
}
local chaptersOf = {}
for chapters, names in pairs(SWITCHES) do
    for name in names:gmatch("%S+") do chaptersOf[name] = chapters end
end

-- The rest, by chapter. The last stands for all later ones.
local VALUES = {
    darkCurrency = { "coins" }, darkCurrencyShort = { "c" }, lightCurrency = { "cash" }, lightCurrencyShort = { "$" }, tpName = { "TP" },
    defaultInvulnTime = { 40, 40, 30, 40 }, storageSlots = { 0, 24, 24, 36, 48 }, susieStyle = { 1, 2 }, ralseiStyle = { 1, 2 },
    growStrongerChara = { false, "noelle" }, speechBubble = { "round", "cyber" }, darkCandyForm = { "dark", "dark", "dark", "darker" },
    darkTextboxStyle = { "dark_old", "dark_old", "dark" }, lightTextboxStyle = { "light" },
}

function Game:getConfig(key)
    local own, chapter = (Mod.info.config or {}).kristal or {}, MathUtils.clamp(math.floor(Game.chapter), 1, 5)
    local answer = Kristal.callEvent("getConfig", key)
    if answer ~= nil then return answer end
    if own[key] ~= nil then return own[key] end
    if VALUES[key] then return VALUES[key][math.min(chapter, #VALUES[key])] end
    return chaptersOf[key] and chaptersOf[key]:find(chapter) ~= nil
end
