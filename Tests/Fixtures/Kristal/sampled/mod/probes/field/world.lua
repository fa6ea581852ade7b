local function area(say, mode)
    local event = Game.world:addChild(Event(500, 400, { 200, 200 }))
    event.collider = Hitbox(event, 0, 0, 200, 200, mode)
    function event:onEnter(who) return who.is_player and say("enter", who.x) end
    function event:onExit(who) return who.is_player and say("exit", who.x) end
    return event
end

-- Kristal would tell a removed event of one more contact.
local function drop(event)
    event.onEnter, event.onExit, event.onInteract, event.solid = nil, nil, nil, false
    event:remove()
end

-- The player is wholly inside the area, across its edge, outside it, and inside again.
local function tour(scene)
    for _, x in ipairs({ 600, 700, 800, 610 }) do
        Game.world.player:setPosition(x, 500)
        scene:wait(0.05)
    end
end

local function touring(mode)
    return function(say, scene)
        local event = area(say, mode)
        tour(scene)
        drop(event)
    end
end

return {
    { "inverted_event", touring({ invert = true }) },
    { "inner_event", touring({ inner = true }) },
    { "inverted_inner_event", touring({ invert = true, inner = true }) },
    { "pen", function(say)
        local pen, player = area(say, { invert = true, inner = true }), Game.world.player
        pen.solid = true
        player:setPosition(600, 500)
        player:move(1, 0, 300)
        say(math.floor(player.x / 4))
        drop(pen)
    end },
    { "inverted_character", function(say, scene)
        local event, player = area(say), Game.world.player
        player.collider:setInverted(true)
        tour(scene)
        drop(event)
        player.collider:setInverted(false)
    end },
    { "reach", function(say)
        local event, player = area(say, { invert = true }), Game.world.player
        function event:onInteract()
            say("touched", player.x)
            return true
        end
        for _, x in ipairs({ 600, 900 }) do
            player:setPosition(x, 500)
            say(player:interact())
        end
        drop(event)
    end },
}
