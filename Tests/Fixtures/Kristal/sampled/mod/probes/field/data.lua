return {
    { "item_flags", function(say)
        local first, second = Registry.createItem("egg"), Registry.createItem("egg")
        first:addFlag("cracks", 2)
        say(first:getFlag("cracks"), second:getFlag("cracks", 0), first:save().flags.cracks)
    end },
    { "stats", function(say)
        local chara = Registry.createPartyMember("susie")
        chara:setArmor(1, "pink_ribbon")
        chara:addStatBuff("attack", 5)
        say(chara:getStats().attack, chara:getStats().graze_size, chara:getStat("health", 0, true))
        say(chara:getActor(true).id, chara:getDamageColor())
    end },
    { "no_storage", function(say)
        local bag = Game.inventory
        say(bag:getItem("x", 1) or false, bag:getItemCount("x"), bag:getFreeSpace("x"), bag:isFull("x"))
    end },
    { "nameless_event", function(say)
        local first, second = Event(0, 0), Event(0, 0)
        first:setFlag("seen", true)
        say(first:getUniqueID() or false, second:getFlag("seen", 0))
    end },
    { "objects", function(say)
        local parent = Object()
        say(#parent:addChild(Object()):getHierarchy(), parent:slideTo("gate", 1))
        say(ActorSprite("post"):isSprite("still"), Game.world:getSoulPartyCharacter() == Game.world.player)
    end },
    { "music", function(say)
        local music = Music("hum", 0.5, 2)
        music:seek(0.5)
        music:play("hum")
        say(music:tell() > 0.4, music.pitch, music:getVolume())
        music:stop()
        music:play("hum")
        say(music:tell() > 0.4, music.pitch)
        music:remove()
    end },
    { "fader", function(say)
        Game.fader:fadeOut()
        say(Game.fader.state)
        Game.fader:fadeIn()
    end },
    { "keys", function(say)
        for _, id in ipairs({ "cell_phone", "egg", "lancer", "shadowcrystal", "starwalker", "keygen" }) do
            local item = Registry.createItem(id)
            say(id, item.usable_in, item.onWorldUse ~= Item.onWorldUse)
        end
    end },
    { "crystal", function(say)
        function Mod:onShadowCrystal(item, isLight)
            say(item.id, isLight)
            return true
        end
        local crystal = Registry.createItem("shadowcrystal")
        say(crystal:onWorldUse() or false, crystal:getFlag("used_none"), crystal:getCollected())
    end },
}
