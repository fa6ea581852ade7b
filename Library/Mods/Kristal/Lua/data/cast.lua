-- Stand-ins for the party that Kristal has built in, and for their actors.
local native, Engine = ...

local standIns = Engine.standIns

-- `growth` is the health that a level gives, and the levels between gains of the other stats.
local CHARACTERS = {
    kris = {
        size = { 19, 37 }, hitbox = { 0, 25, 19, 14 }, soul = { 10, 24 }, color = { 0, 1, 1 }, offset = { 2, 1 },
        priority = 2, pitch = 1, slash = "cut", growth = { 2, attack = 10 },
        tint = { 0.5, 1, 1 },
    },
    susie = {
        size = { 25, 43 }, hitbox = { 3, 31, 19, 14 }, soul = { 12.5, 24 }, color = { 1, 0, 1 }, offset = { 3, 1 },
        priority = 1, pitch = 0.9, slash = "mash", growth = { 2, health = 2, attack = 10, magic = 10 },
        tint = { 1, 0.5, 1 }, damageTint = { 0.8, 0.6, 0.8 },
    },
    ralsei = {
        size = { 21, 40 }, hitbox = { 1, 28, 19, 14 }, soul = { 10.5, 24 }, color = { 0, 1, 0 }, offset = { 2, 6 },
        priority = -1, pitch = 1.15, slash = "slap_r", growth = { 2, attack = 10, magic = 10 },
        tint = { 0.5, 1, 0.5 },
    },
    noelle = {
        size = { 23, 46 }, hitbox = { 2, 33, 19, 14 }, soul = { 11.5, 28 }, color = { 1, 1, 0 }, offset = { 0, 0 },
        priority = 1, pitch = 1.5, slash = "slap_n", growth = { 4, attack = 4, magic = 4 },
        tint = { 1, 1, 0.5 }, damageTint = { 1, 1, 0.3 },
    },
}

local function hasSprite(actor, name) return native.frameCount(actor.path .. "/" .. name) > 0 end

-- Our own pictures stand on the middle of the actor's lower edge.
local function centre(actor, sprite)
    local _, width, height = native.frame(actor.path .. "/" .. sprite, 1)
    if width then actor.offsets[sprite] = { math.floor((actor.width - width) / 2), actor.height - height } end
end

-- A picture of ours may have fewer frames than Kristal's, and is stretched to last as long.
local function stretched(actor, sprite, length)
    local count, frames = native.frameCount(actor.path .. "/" .. sprite), {}
    if count == length or count == 0 then return nil end
    for index = 1, length do frames[index] = math.ceil(index * count / length) end
    return frames
end

local function addPose(actor, name, sprite, length, rate, ending, offset)
    if native.hasDefaults() then
        actor.offsets[sprite] = { tonumber(offset:match("^%S+")), tonumber(offset:match("%S+$")) }
    else
        if not hasSprite(actor, sprite) then sprite = name:find("^battle/") and "battle/idle" or "walk/down" end
        centre(actor, sprite)
    end
    local animation = { sprite, 1 / tonumber(rate), ending == "loop" }
    animation.frames = stretched(actor, sprite, tonumber(length))
    if ending == "back" then
        animation.temp = true
        animation.duration = 0.5
    elseif ending ~= "loop" and ending ~= "hold" then
        animation.next = ending
    end
    actor.animations[name] = animation
end

local function dress(actor, id, poses)
    local facts = CHARACTERS[id]
    local isLight = poses ~= id
    actor.name = standIns.title(id)
    actor.width, actor.height = unpack(facts.size)
    actor.hitbox = facts.hitbox
    actor.soul_offset = facts.soul
    actor.color = facts.color
    actor.path = "party/" .. id .. (isLight and native.hasDefaults() and "/light" or "/dark")
    actor.default = "walk"
    actor.voice = id ~= "kris" and id or nil
    actor.portrait_path = "face/" .. id
    actor.__isStandIn = true
    for _, facing in ipairs(native.hasDefaults() and {} or FACINGS) do centre(actor, "walk/" .. facing) end
    for _, row in ipairs(native.facts("poses", poses)) do addPose(actor, unpack(row)) end
end

local function equip(member, id)
    local level, stats, limits, spells, gear = unpack(standIns.ofChapter(native.facts("party", id)))
    member.level = tonumber(level)
    member.stats = standIns.assign({}, stats)
    member.max_stats = standIns.assign({}, limits)
    member.health = member.stats.health
    for spell in spells:gmatch("[%w_]+") do member:addSpell(spell) end
    local worn = StringUtils.split(gear, " ")
    member:setWeapon(worn[1])
    member:setArmor(1, worn[2])
    member:setArmor(2, worn[3])
end

local function introduce(member, id)
    local facts = CHARACTERS[id]
    member.name = standIns.title(id)
    member.color = facts.color
    member.soul_color = { 1, 0, 0 }
    member.soul_priority = facts.priority
    member.battle_offset = facts.offset
    member.head_icons = "party/" .. id .. "/icon"
    member.menu_icon = member.head_icons .. "/head"
    member.has_act = id == "kris"
    member.has_spells = id ~= "kris"
    member.xact_name = id:sub(1, 1):upper() .. "-Action"
    member.attack_sound = "laz_c"
    member.attack_pitch = facts.pitch
    member.attack_sprite = "effects/attack/" .. facts.slash
    member.stronger_absent = id ~= "noelle" and { "kris", "susie", "ralsei" } or {}
    member.xact_color = facts.tint
    member.dmg_color = facts.damageTint or facts.tint
    member.name_sprite = "party/" .. id .. "/name"
    member:setActor(id)
    if id ~= "ralsei" then member:setLightActor(id .. "_lw") end
    if id == "susie" then member.flags = { auto_attack = false, can_wear_ribbons = false } end
    if id == "noelle" then
        member.flags = { iceshocks_used = 0, boldness = Game.chapter >= 2 and 100 or -12, weird = false }
    end
end

local function grow(member, growth, level)
    member:increaseStat("health", growth[1])
    for _, stat in ipairs({ "health", "attack", "magic" }) do
        if growth[stat] and level % growth[stat] == 0 then member:increaseStat(stat, 1) end
    end
end

for id, facts in pairs(CHARACTERS) do
    standIns.define("actors", id, Actor, function(self) dress(self, id, id) end)
    standIns.define("actors", id .. "_lw", Actor, function(self) dress(self, id, id .. "_lw") end)
    standIns.define("party_members", id, PartyMember, function(self)
        introduce(self, id)
        equip(self, id)
    end, { onLevelUp = function(self, level) grow(self, facts.growth, level) end })
end

local Susie = Registry.party_members.susie

function Susie:onAttackHit()
    Assets.playSound("impact", 0.8)
    Game.battle:shakeCamera(4)
end

function Susie:onTurnStart()
    if self:getFlag("auto_attack") then Engine.lack("the flag auto_attack") end
end
