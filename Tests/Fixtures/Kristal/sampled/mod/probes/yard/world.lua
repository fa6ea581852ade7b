return {
    { "Map:onGameOver", function(say)
        function Game.world.map:onGameOver()
            say("asked")
            return true
        end
        say(Game.world:hurtParty(999))
        say(Game.party[1]:getHealth(), Game.state)
        for _, chara in ipairs(Game.party) do chara:setHealth(chara:getStat("health")) end
    end },
    { "NPC:onInteract", function(say, scene)
        local npc = scene:spawnNPC("post", 500, 500, { setflag = "met", turn = true })
        say(npc:onInteract(Game.world.player, "left"))
        say(npc.interact_count, Game:getFlag("met"), npc:getFacing())
    end },
    { "Timer:approach", function(say, scene)
        local values = {}
        local function note(value) table.insert(values, value) end
        Game.world.timer:approach(0.1, 10, 20, note, "in-quad", function() say("done") end)
        scene:wait(0.3)
        say(unpack(values))
    end },
    { "Event:onAdd", function(say)
        local event = Game.world:addChild(Event(10, 10, { 20, 20 }))
        say(event.world == Game.world, event:addChild(Event(0, 0, { 5, 5 })).world == Game.world)
    end },
    { "Timer:tween", function(say, scene)
        local thing = { x = 0, color = { 1, 1 } }
        Game.world.timer:tween(0.5, thing, { x = 10, color = { 0, 0.5 } }, "out-back")
        for _ = 1, 3 do
            scene:wait(0.21)
            say(thing.x, thing.color[2])
        end
    end },
    { "Camera:pan_target", function(say, scene)
        local camera = Game.world.camera
        scene:detachCamera()
        say(camera.pan_target)
        camera:panTo(700, 520, 0.2)
        say(camera.pan_target.x, camera.pan_target.y, camera.pan_target.time)
        scene:wait(0.4)
        say(camera.pan_target, camera.x, camera.y)
    end },
    { "Camera:getOffset", function(say)
        local camera = Game.world.camera
        say(camera:getOffset())
        camera.ox = 12
        say(camera:getOffset())
        camera.ox = 0
    end },
    { "WorldCutscene:closeText", function(say, scene)
        scene:text("* Hello.", nil, nil, { wait = false })
        say(scene.textbox ~= nil, Game.world:isTextboxOpen())
        scene:closeText()
        say(scene.textbox ~= nil, Game.world:isTextboxOpen())
    end },
    { "ChaserEnemy:init", function(say)
        local enemy = ChaserEnemy("post", 10, 20, { encounter = "pair", chase = true })
        say(enemy.encounter, enemy.can_chase, enemy.chasing, enemy.chase_speed, enemy.chase_dist, enemy.once)
        say(enemy.noclip, enemy.enemy_collision, enemy.remove_on_encounter, enemy.speed, enemy.progress)
    end },
    { "Event:onRemove", function(say, scene)
        local event = Game.world:addChild(Event(10, 10, { 20, 20 }))
        event:remove()
        say(event.world ~= nil)
        scene:wait(0.1)
        say(event.world ~= nil)
    end },
    { "Map:update", function(say, scene)
        local count = 0
        function Game.world.map:update() count = count + 1 end
        scene:wait(0.25)
        say(count)
    end },
    { "Camera:zoom_x", function(say)
        local camera = Game.world.camera
        camera:setZoom(2)
        say(camera.zoom_x, camera.zoom_y, camera:getRect())
        camera:setZoom(1)
    end },
    { "Camera:shake_y", function(say, scene)
        local camera = Game.world.camera
        camera:shake(0, 3)
        for _ = 1, 4 do
            scene:wait()
            say(camera.shake_x, camera.shake_y)
        end
    end },
    { "QuicksaveEvent:init", function(say)
        local event = QuicksaveEvent(1, 2, { 30, 40 }, "gate")
        say(event.x, event.width, event.height, event.marker)
    end },
    { "Player:isMoving", function(say, scene)
        local player = Game.world.player
        say(player:isMoving())
        player:walkTo(player.x + 40, player.y, 0.3)
        scene:wait(0.1)
        say(player:isMoving())
        scene:wait(0.4)
    end },
    { "World:mapTransition", function(say, scene)
        Game.world:mapTransition("yard", "gate", "left")
        say(Game.world.state)
        scene:wait(1)
        say(Game.world.state, Game.world.player.x, Game.world.player.y, Game.world.player:getFacing())
    end },
}
