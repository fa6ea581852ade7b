-- Casts a spell, and says on which tick it takes effect and on which it finishes. Its text is left out.
local function casting(id, isTired)
    return { id, function(say, wait)
        local battle, ticks = Game.battle, 0
        local user, enemy = battle.party[2], battle.enemies[1]
        local spell = Registry.createSpell(id)
        function spell:getCastMessage() return "[next]" end
        function battle:battleText() end
        function battle:finishAction() say("finished", ticks) end
        battle.finishActionBy = battle.finishAction
        function enemy:hurt(amount) say("hurt", ticks, spell:hasTag("rude") and amount) end
        function enemy:spare(isPacified) say("spared", ticks, isPacified) end
        function user:heal(amount) say("healed", ticks, amount) end
        enemy.tired = isTired or false
        local targets = { ally = user, party = { user }, enemy = enemy, enemies = { enemy } }
        if id == "revivesong" then
            spell:onCast(user, user)
        else
            spell:onStart(user, targets[spell.target])
        end
        while ticks < (id == "snowgrave" and 290 or id == "scythemare" and 200 or 160) do
            wait(0)
            ticks = ticks + 1
        end
        enemy.done_state = nil
        battle.battleText, battle.finishAction, battle.finishActionBy = nil, nil, nil
        enemy.hurt, enemy.spare, user.heal = nil, nil, nil
    end }
end

local function shoot(wave, x, y, mode, say)
    local bullet = wave:spawnBullet("dot", x, y, 0)
    bullet.collider = CircleCollider(bullet, 4, 4, 2, mode)
    function bullet:onCollide()
        say("hit", self.x)
        self:remove()
    end
    function bullet:onGraze(isFirst) return isFirst and say("grazed", self.x) end
    return bullet
end

return {
    { "enemy", function(say)
        local enemy = Game.battle.enemies[2]
        enemy.check = "Still."
        enemy.defense = 1
        say(enemy:getCheckText(), enemy:getAttackDamage(0, Game.battle.party[1], 107), enemy:isXActionShort())
        say(Game.battle.encounter:getSoulSpawnLocation())
    end },
    casting("heal_prayer"),
    casting("rude_buster"),
    casting("red_buster"),
    casting("ice_shock"),
    casting("snowgrave"),
    casting("pacify", true),
    casting("sleep_mist", true),
    casting("scythemare", true),
    casting("revivesong"),
    { "inverted_bullet", function(say, wait, wave)
        local bullet = shoot(wave, 100, 172, { invert = true }, say)
        wait(0.05)
        bullet:remove()
    end },
    { "inverted_soul", function(say, wait, wave)
        local soul = Game.battle.soul
        local arena, plain = Game.battle.arena, soul.collider
        arena.active = false
        soul.collider = CircleCollider(soul, 0, 0, 8, { invert = true })
        local near = shoot(wave, soul.x, soul.y, nil, say)
        shoot(wave, 100, soul.y, nil, say)
        wait(0.05)
        near:remove()
        soul.collider = plain
        arena.active = true
    end },
    { "boxed_aura", function(say, wait, wave)
        local soul = Game.battle.soul
        soul.graze_collider = Hitbox(soul, 40, -10, 30, 20)
        local bullets = { shoot(wave, soul.x + 55, soul.y, nil, say), shoot(wave, soul.x - 20, soul.y, nil, say) }
        wait(0.05)
        for _, bullet in ipairs(bullets) do bullet:remove() end
    end },
    { "kept_wave", function(say, _, wave)
        Mod.kept = { wave = wave, bullet = wave:spawnBullet("dot", 20, 20, 0), soul = Game.battle.soul }
        function wave:beforeEnd()
            say("asked", Game.battle.state)
            return true
        end
        function wave:onEnd() say("ended", Game.battle.state) end
        function Game.battle.encounter:onWavesDone() say("done") end
    end },
}
