return {
    { "PartyBattler:parent", function(say) say(Game.battle.party[1].parent == Game.battle) end },
    { "PartyBattler:action", function(say) say(Game.battle.party[1].action) end },
    { "EnemyBattler:onHurt", function(say)
        local enemy = Game.battle.enemies[1]
        enemy.health = 40
        enemy:onHurt(60, Game.battle.party[1])
        local sprite = enemy:getActiveSprite()
        say(enemy.tired, enemy.comment, sprite == enemy.sprite, sprite.graphics.shake_x, sprite.graphics.shake_friction)
    end },
    { "EnemyBattler:onHurtEnd", function(say)
        local enemy = Game.battle.enemies[1]
        enemy:toggleOverlay(true)
        enemy.overlay_sprite:shake(5)
        enemy:onHurtEnd()
        say(enemy.sprite.visible, enemy.overlay_sprite.visible, enemy.overlay_sprite.graphics.shake_x)
    end },
    { "Bullet:onDamage", function(say, _, wave)
        local bullet = wave:spawnBullet("dot", 20, 20, 12)
        function bullet:getTarget() return Game.battle.party[2] end
        local hurt = bullet:onDamage(Game.battle.soul)
        say(#hurt, hurt[1].chara.id, hurt[1].chara:getHealth(), Game.inv_frames)
        bullet.damage = 0
        say(#bullet:onDamage(Game.battle.soul))
    end },
    { "EnemyBattler:registerActFor", function(say)
        local enemy = Game.battle.enemies[1]
        enemy:registerActFor("susie", "Lean", "Rest", "all", 8)
        local act = enemy:getAct("Lean")
        say(act.character, act.description, act.tp, act.short, unpack(act.party))
    end },
    { "Battle:registerXAction", function(say)
        Game.battle:registerXAction("susie", "Shout", "Loud")
        local action = Game.battle.xactions[1]
        say(action.party, action.name, action.description, action.tp, action.short, unpack(action.color or {}))
    end },
    { "Battle:setEncounterText", function(say)
        Game.battle:setEncounterText({ text = "* A breeze." })
        say(Game.battle.battle_ui.encounter_text.text.text)
        Game.battle.battle_ui:clearEncounterText()
    end },
    { "Battler:setSprite", function(say, wait)
        local enemy = Game.battle.enemies[2]
        enemy.actor.path = "bullets"
        enemy.sprite.path = "bullets"
        enemy:setSprite("blink", 0.05, false, function() say("over") end)
        say(enemy.sprite.texture_path, enemy.sprite.playing)
        wait(0.3)
        say(enemy.sprite.texture_path, enemy.sprite.playing)
    end },
    { "Battler:spawnSpeechBubble", function(say)
        local enemy = Game.battle.enemies[1]
        enemy.sprite:stopShake()
        local bubble = enemy:spawnSpeechBubble("Hi.")
        say(bubble == enemy.bubble, bubble.parent == Game.battle, bubble.speaker == enemy, bubble:isTyping())
        say(bubble.init_x, bubble.init_y)
        bubble:remove()
    end },
    { "PartyBattler:getElementReduction", function(say)
        say(Game.battle.party[1]:getElementReduction(0), Game.battle.party[1]:getElementReduction(2))
    end },
    { "Soul:moveY", function(say)
        local soul = Game.battle.soul
        say(soul:moveY(2.5, 0))
        say(soul.y, soul.partial_y)
        say(soul:moveY(200, 0))
        say(soul.y, soul.last_collided_y)
        say(soul:moveY(1, 0))
        say(soul:moveY(0, 0))
    end },
    { "PartyBattler:swoon", function(say)
        local battler = Game.battle.party[2]
        battler:swoon()
        say(battler.is_down, battler.sleeping, battler:getActiveSprite().anim, battler.chara:getHealth())
        battler:revive()
        say(battler.is_down)
    end },
    { "Encounter:onStateChange", function(say)
        function Game.battle.encounter:onStateChange(old, new, reason) say(old, new, reason) end
    end },
}
