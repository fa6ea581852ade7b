-- Every built-in item is used or worn, and every spell that heals is cast.
local W, super = Class(Wave)
local say = Mod.say

local ITEMS = [[
    absorbax amber_card ancientsweet aquaknife autoaxe bittertear blackshard blueribbon blueshoes bounceblade
    brave_ax brokencake brokenkey_a brokenkey_b brokenkey_c brokenscarf brokenswd bshotbowtie butjuice cd_bagel
    cell_phone chainmail cheerscarf chocdiamond clubssandwich daintyscarf dark_candy darkburger darkgoldband
    dd_burger dealmaker deluxedinner devilsknife dice_brace dogdollar dogwidow doorkey egg empty_disk
    everybodyweapon execbuffet favwich fiberscarf flatsoda flavigne flexscarf floweryscarf flowerysoda frayedbowtie
    freezering gigasalad gildedrose gingerguard glowshard glowwrist goldwidow greenapron greentea heartsdonut
    ironshackle javacookie jevilstail jingleblade justiceaxe keygen kris_tea lancer lancercookie lightcandy
    loaded_disk lodestone mane_ax mannequin manual mechasaber mistlewp monarchrbn mousetoken mysticband netskiehat
    noelle_tea o_glove orangejuice phanta pink_ribbon pipis powerband princessrbn punchbowl puppetscarf purecrystal
    ragger ragger2 ralsei_tea raw_moon red_scarf redribbon revivebrite revivedust revivemint rhapsotea rottentea
    rouxls_kaard rouxlsroux royalpin s_poison s_potion saber10 scarfmark scarlixir schadenbrot sethspecs
    shadowcrystal shadowmantle shikacola silver_card silver_watch skymantle snowring spagetticode spikeband
    spikeshackle spincake spookysword starwalker susie_tea tennatie tensionbit tensionbow tensiongem tensionmax
    thatchet thornring top_cake toxicaxe treecake trefoil truetie tvdinner tvslop twinribbon twistedswd waferguard
    white_ribbon winglade wood_blade woodblade2 yellowhat
]]
local HEALING = "heal_prayer ultimate_heal ultra_heal heal ok_heal better_heal dual_heal"
local HARMING = "rude_buster red_buster snowgrave"
local OTHER = "pacify sleep_mist scythemare ice_shock revivesong"

function W:init()
    super.init(self)
    self.time = 0.5
end

local function use(battler, id, health)
    local item = Registry.createItem(id)
    local target = item.target == "party" and Game.battle.party or battler
    battler.chara:setHealth(health)
    Game:setTension(0)
    local isKept = item:onBattleSelect(battler, target) == false
    item:onBattleUse(battler, target)
    return battler.chara:getHealth() .. "/" .. Game:getTension() .. (isKept and "/kept" or "")
end

local function wear(chara, item)
    local wearers = {}
    for _, id in ipairs({ "kris", "susie", "ralsei", "noelle" }) do
        if item:canEquip(Game:getPartyMember(id), item.type, 1) then table.insert(wearers, id) end
    end
    chara:setArmor(1, item)
    local battle = Game.battle
    say(item.id, item:getSellPrice(), table.concat(wearers, "+"), chara:getStat("attack"), chara:getStat("defense"),
        chara:getStat("magic"), Soul(0, 0).graze_size_factor, battle:applyMoneyBonuses(333),
        battle:applyHealBonuses(50, chara, chara), Game:applyInvulnBonuses(40))
    chara:setArmor(1, nil)
end

local function cast(battler, id, hat)
    local spell = Registry.createSpell(id)
    battler.chara:setArmor(1, hat)
    battler.chara:setHealth(1)
    spell:onCast(battler, spell.target == "party" and Game.battle.party or battler)
    say(id, spell:getTPCost(battler.chara), battler.chara:getHealth())
end

function W:onStart()
    local battler, enemy = Game.battle.party[1], Game.battle.enemies[1]
    local chara = battler.chara
    chara.stats.health = 900
    for id in ITEMS:gmatch("%S+") do
        local item = Registry.createItem(id)
        if item.type == "item" then
            say(id, item:getSellPrice(), use(battler, id, -30), use(battler, id, 10))
        elseif item.type ~= "key" then
            wear(chara, item)
        end
    end

    chara.stats.magic = 13
    enemy.defense = 3
    for id in HEALING:gmatch("%S+") do
        cast(battler, id, nil)
        cast(battler, id, "yellowhat")
    end
    for id in HARMING:gmatch("%S+") do say(id, Registry.createSpell(id):getDamage(battler, enemy, 0)) end
    chara:setWeapon("thornring")
    for id in (HARMING .. " " .. OTHER):gmatch("%S+") do say(id, Registry.createSpell(id):getTPCost(chara)) end
end

return W
