return {
    { "Camera:setAttached", function(say, scene)
        local camera, player = Game.world.camera, Game.world.player
        camera:setAttached(true, false)
        player:setPosition(640, 540)
        scene:wait(0.1)
        say(camera.attached_x, camera.attached_y, camera.x, camera.y)
        camera:setAttached(true)
        scene:wait(0.1)
        say(camera.attached_x, camera.attached_y, camera.x, camera.y)
    end },
    { "Camera:getPosition", function(say) say(Game.world.camera:getPosition()) end },
    { "Map:loadController", function(say)
        local map, data = Game.world.map, { properties = { flag = "lit" } }
        say(map:loadController("toggle", data).flag)
        Mod.Controllers = { own = function(given) return given == data end }
        say(map:loadController("own", data))
    end },
    { "Character:slideToSpeed", function(say, scene)
        local npc = scene:spawnNPC("post", 500, 500)
        say(npc:slideToSpeed(530, 540, 5, function() say("there") end))
        scene:wait(0.1)
        say(npc.x, npc.y, npc:getFacing())
        scene:wait(0.4)
        say(npc:slideToSpeed(530, 540, 5))
        npc:remove()
    end },
    { "Music:canResume", function(say)
        local music = Music()
        say(music:canResume())
        music:play("hum")
        say(music:canResume())
        music:pause()
        say(music:canResume())
        music:stop()
        say(music:canResume())
    end },
    { "Music:isPlaying", function(say)
        local music = Music()
        say(music:isPlaying())
        music:play("hum")
        say(music:isPlaying())
        music:pause()
        say(music:isPlaying())
        music:resume()
        say(music:isPlaying())
        music:remove()
    end },
    { "World:canOpenMenu", function(say)
        local world = Game.world
        local running = world.cutscene
        say(world:canOpenMenu())
        world.cutscene = nil
        say(world:canOpenMenu())
        world.can_open_menu = false
        say(world:canOpenMenu())
        world.can_open_menu = true
        world.cutscene = running
    end },
    { "WorldCutscene:setAnimation", function(say, scene)
        local npc = scene:spawnNPC("post", 500, 500)
        npc.actor.path = "bullets"
        npc.sprite.path = "bullets"
        local isOver, ticks = scene:setAnimation(npc, { "blink", 0.1, false }), 0
        while not isOver() and ticks < 60 do
            ticks = ticks + 1
            scene:wait(0)
        end
        say(ticks, npc.sprite.frame)
        npc:remove()
    end },
    { "Map:getShapeLayer", function(say)
        local layer = Game.world.map:getShapeLayer("beds")
        say(layer.name, #layer.objects, layer.objects[1].name, layer.objects[1].width,
            Game.world.map:getShapeLayer("x"))
    end },
    { "WorldCutscene:attachCameraImmediate", function(say, scene)
        local camera = Game.world.camera
        scene:detachCamera()
        camera:setPosition(400, 300)
        scene:attachCameraImmediate()
        say(camera.attached_x, camera.x, camera.y)
    end },
    { "TileLayer:setTile", function(say)
        local ground = Game.world.map:getTileLayer("ground")
        local function show(x, y)
            local tileset, index = ground:getTile(x, y)
            say(tileset and tileset.name, index)
        end
        ground:setTile(1, 2, 2)
        show(1, 2)
        ground:setTile(2, 2, "turf", 2)
        show(2, 2)
        ground:setTile(3, 2, "turf", 1, 1)
        show(3, 2)
    end },
    { "Actor:onTextSound", function(say, scene)
        local actor, heard = Registry.createActor("post"), {}
        function actor:onTextSound(node)
            table.insert(heard, node.character)
            return true
        end
        scene:text("* Hi there.", nil, actor, { auto = true })
        say(table.concat(heard))
    end },
    { "Textbox:update", function(say, scene)
        local box = Game.world:addChild(Textbox(50, 50, 400, 100))
        box:setFace("bullets/blink")
        box:setText("* Hello.")
        scene:wait(0.05)
        say(box:isTyping(), box.face.playing)
        scene:wait(0.6)
        say(box:isTyping(), box.face.playing, box.face.frame)
        box:remove()
    end },
    { "World:shouldBulletsHurt", function(say)
        say(Game.world:shouldBulletsHurt() or false)
        Game.world:setBattle(true)
        say(Game.world:shouldBulletsHurt())
        Game.world:setBattle(false)
    end },
    { "Map:setFlag", function(say)
        Game.world.map:setFlag("mown", 3)
        say(Game.world.map:getFlag("mown"), Game:getFlag("#lawn:mown"))
    end },
    { "Sprite:crossFadeTo", function(say, scene)
        local sprite = Game.world:addChild(Sprite("bullets/square"))
        sprite:crossFadeTo("bullets/blink_2", 0.25, {}, function(given) say("over", given == sprite) end)
        scene:wait(0.1)
        say(sprite.texture_path, #sprite.children)
        scene:wait(0.3)
        say(sprite.texture_path, sprite.alpha)
        sprite:remove()
    end },
    { "World:attachFollowersImmediate", function(say, scene)
        local follower = Game.world.followers[1]
        scene:detachFollowers()
        follower:setPosition(100, 100)
        Game.world.player:alignFollowers("right")
        Game.world:attachFollowersImmediate()
        say(follower.following, follower.x, follower.y)
    end },
    { "TileButton:onReleased", function(say)
        local looks = { sprite = "bullets/blink", pressedsprite = "bullets/square" }
        local button = Game.world:addChild(TileButton(100, 100, { 40, 40 }, looks))
        button:onPressed()
        button:onReleased()
        say(button.sprite.texture_path, button.sprite.playing, button.sprite.anim_delay, button.width)
        button:remove()
    end },
    { "DialogueText:isSkipping", function(say, scene)
        local text = Game.world:addChild(DialogueText("A line that is long enough.", 0, 0))
        scene:wait(0.05)
        say(text:isSkipping())
        text:setText("[instant]All at once.")
        scene:wait(0.05)
        say(text:isSkipping(), text:isTyping())
        text:remove()
    end },
    { "Map:getTileObjectRect", function(say)
        say(Game.world.map:getTileObjectRect({ gid = 2, x = 100, y = 200, width = 30, height = 20 }))
    end },
    { "Cutscene:tryResume", function(say, scene)
        local isReady = false
        Game.world.timer:after(0.05, function()
            say(scene:tryResume())
            isReady = true
            say(scene:tryResume())
        end)
        -- Kristal pads these with nil to six values.
        local first, second = scene:wait(function() return isReady, "a", "b" end)
        say(first, second)
        scene:wait(0.05)
    end },
    { "Character:moveX", function(say)
        local player = Game.world.player
        player:setPosition(860, 500)
        say(player:moveX(4.5))
        say(player.x)
        say((player:moveX(60)))
        say(player.x, player.last_collided_x)
        say(player:moveX(0))
    end },
    { "Character:getFlag", function(say, scene)
        local npc = scene:spawnNPC("post", 500, 500)
        npc.unique_id = "gardener"
        say(npc:getFlag("met"), npc:getFlag("met", 4))
        Game:setFlag("gardener:met", true)
        say(npc:getFlag("met"))
        npc:remove()
    end },
}
