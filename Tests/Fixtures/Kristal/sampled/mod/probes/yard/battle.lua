return {
    { "Encounter:drawBackground", function(say, wait)
        local fade = "never"
        function Game.battle.encounter:drawBackground(given) fade = given end
        wait(0.1)
        say(fade)
    end },
    { "EnemyBattler:max_health", function(say)
        local enemy = Game.battle.enemies[1]
        say(enemy.max_health)
        enemy.max_health = 150.5
        enemy:heal(80)
        say(enemy.max_health, enemy.health)
    end },
    { "PartyBattler:scale_x", function(say)
        local battler = Game.battle.party[2]
        say(battler.scale_x, battler:getRelativePos(0, 0))
        battler.scale_x = -3
        say(battler:getRelativePos(0, 0))
    end },
    { "EnemyBattler:last_y", function(say, wait)
        local enemy = Game.battle.enemies[1]
        enemy.physics.speed_y = 2
        wait(0.05)
        say(enemy.y, enemy.last_y)
        enemy.physics.speed_y = 0
    end },
    { "EnemyBattler:onSpared", function(say)
        Game.battle.enemies[2].onSpared = function(enemy) say(enemy.done_state) end
    end },
    { "EnemyBattler:spare", function(say, wait)
        local battle = Game.battle
        local enemy = battle.enemies[2]
        enemy.money = 7
        enemy:spare(true)
        say(#battle.enemies, #battle:getActiveEnemies(), #battle.defeated_enemies, battle.money)
        wait(1)
        say(#battle.enemies, enemy.parent ~= nil)
    end },
    { "Encounter:beforeStateChange", function(say)
        local battle = Game.battle
        function battle.encounter:beforeStateChange(old, new, reason)
            say(old, new, reason)
            return true
        end
        battle:setState("ACTIONSELECT", "WHY")
        battle.encounter.beforeStateChange = nil
        say(battle.state)
    end },
    { "Battle:wave_length", function(say) say(Game.battle.wave_length) end },
    { "Battle:arena", function(say)
        local arena = Game.battle.arena
        say(arena.x, arena.y, arena.width, arena.layer, arena.left, arena.bottom, arena.parent == Game.battle)
    end },
    { "Battle:hurt", function(say)
        local battle = Game.battle
        say(#battle:hurt(30, false, 2), #battle:hurt(10, true, "ALL"))
        say(battle.party[1].chara:getHealth(), battle.party[2].chara:getHealth())
    end },
    { "Battler:getActiveSprite", function(say)
        local enemy = Game.battle.enemies[1]
        say(enemy:getActiveSprite() == enemy.sprite)
        enemy:toggleOverlay(true)
        say(enemy:getActiveSprite() == enemy.overlay_sprite)
    end },
    { "Soul:onDamage", function(say, wait, wave)
        local soul = Game.battle.soul
        function soul:onDamage(bullet, amount) say(bullet.id, amount, Game:hasInvulnerability()) end
        wave:spawnBullet("dot", soul.x, soul.y, 9)
        wait(0.1)
    end },
    { "Encounter:isAutoHealingEnabled", function(say)
        Game.battle.party[2]:hurt(999, true)
        function Game.battle.encounter:isAutoHealingEnabled(battler)
            say("asked", battler.chara.id)
            return false
        end
    end },
}
