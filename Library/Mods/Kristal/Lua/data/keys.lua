-- The built-in items that are used for what they say or do, and not for a figure. The words are ours.
local _, Engine = ...

local give = Engine.standIns.give

local function show(text) Game.world:showText(text) end

-- An item that only says something, perhaps with a sound. Whether it is used up is the answer.
local function remark(ids, text, sound, isUsedUp)
    give(ids, {
        onWorldUse = function()
            if sound then Assets.stopAndPlaySound(sound) end
            if text then show(text) end
            return isUsedUp or false
        end,
    })
end

remark("egg light/egg", "* You weigh the egg in your hand. That is all that it is for.", "egg")
remark("lancer", nil, "splat")
remark("manual", "* You give up on the second page.")
remark("light/bouquet", "* The flowers smell of rain.")
remark("light/cards", "* You shuffle what there is to shuffle.")
remark("light/ball_of_junk", "* It is a fine collection of nothing much.")
remark("light/hot_chocolate", "* It is still warm, and then it is gone.", "swallow", true)
remark("light/box_of_heart_candy", "* You eat them all, and regret it.", nil, true)

give("light/glass light/cards", {
    onToss = function()
        show("* You can't bring yourself to part with it.")
        return false
    end,
})

local RINGING, NOISE = 40 / 30, 200 / 30

local function telephone(scene)
    local music = Game.world.music
    Assets.playSound("phone", 0.7)
    scene:text("* You dial the only number that you know.", { advance = false })
    scene:wait(RINGING)
    local wasPlaying = music:isPlaying()
    if wasPlaying then music:pause() end
    scene:wait(NOISE)
    if wasPlaying then music:resume() end
    scene:text("* Nobody answers.")
end

give("cell_phone", { onWorldUse = function() Game.world:startCutscene(telephone) end })

-- A mod has the first say on what is seen through these two.
give("shadowcrystal light/glass", {
    onWorldUse = function(self)
        if Kristal.callEvent("onShadowCrystal", self, self.light) then return end
        show(self:getFlag("used_none") and "* It is as dim as before." or "* Through it, the room is only dimmer.")
        self:setFlag("used_none", true)
    end,
})

give("shadowcrystal", {
    getCollected = function() return Game:getFlag("shadow_crystals", 0) end,
    getDescription = function(self)
        local count = self:getCollected()
        return count > 0 and "You have found " .. count .. "." or self.description
    end,
})

-- In a battle, the encounter may have something to say of these two.
for id, event in pairs({ manual = "onManualUse", glowshard = "onGlowshardUse" }) do
    give(id, {
        getBattleText = function(self, user)
            local encounter = Game.battle.encounter
            if encounter[event] then return encounter[event](encounter, self, user) end
            return { Item.getBattleText(self, user), "* Nothing comes of it." }
        end,
    })
end
