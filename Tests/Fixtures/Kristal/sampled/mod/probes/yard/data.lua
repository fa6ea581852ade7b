local function machine(log)
    local manager = StateManager("A", { name = "master" }, true)
    manager:addState("A", { leave = function() log("leave A") end })
    manager:addState("B", { enter = function(_, old) log("enter B", old) end })
    return manager
end

return {
    { "Registry:registerMap", function(say)
        local class = Class(Map)
        Registry.registerMap("made", class)
        say(Registry.getMap("made") == class, class.id, Registry.createMap("made", Game.world).width)
    end },
    { "Actor:getTalkSpeed", function(say)
        local actor = Registry.createActor("post")
        actor.talk_sprites = { still = 0.2 }
        say(actor:getTalkSpeed("still"), actor:getTalkSpeed("other"))
    end },
    { "PolygonCollider:getPoints", function(say)
        local given = { { 0, 0 }, { 8, 0 }, { 4, 6 } }
        local collider = PolygonCollider(nil, given)
        local points = collider:getPoints()
        points[3][2] = 9
        say(#points, points[2][1], collider:getPoints()[3][2], points == given)
    end },
    { "Registry:registerSpell", function(say)
        Registry.registerSpell("made", Class(Spell))
        local spell = Registry.createSpell("made")
        say(spell.id, spell:getTPCost(), spell:getTarget(), spell:isUsable())
    end },
    { "Input:isConfirm", function(say)
        say(Input.isConfirm("z"), Input.isConfirm("return"), Input.isConfirm("x"), Input.isConfirm("q"))
    end },
    { "Inventory:replaceItem", function(say)
        local inventory = Game.inventory
        local first = inventory:addItem("dark_candy")
        inventory:addItem("darkburger")
        local result = inventory:replaceItem(first, "cd_bagel")
        say(result and result.id, inventory:getItem("items", 1).id, inventory:getItem("items", 2).id)
        say(inventory:replaceItem("top_cake", "cd_bagel"))
    end },
    { "Draw:setColor", function(say)
        Draw.setColor({ 1, 0, 0.2 }, 0.4)
        say(love.graphics.getColor())
        Draw.setColor(0, 1, 0)
        say(love.graphics.getColor())
    end },
    { "StateManager:doIf", function(say)
        local manager = machine(say)
        manager:doIf("A", function(master) say("A", master and master.name) end, "B", function() say("B") end)
        manager:setState("B")
        manager:doIf({ B = function() say("table B") end })
    end },
    { "Utils:format", function(say) say(Utils.format("{a} and {1}, {b}", { "one", a = 2 })) end },
    { "Text:init", function(say)
        local text = Text("Hello", 3, 4)
        say(text.x, text.y, text.width, text.height, text.font, text.style, text.align, text.wrap, text.line_offset)
    end },
    { "Game:getSoulColor", function(say)
        say(Game:getSoulColor())
        Game.party[2].soul_color = { 0, 1, 0 }
        Game.party[2].soul_priority = 9
        say(Game:getSoulColor())
    end },
    { "Object:cutout_left", function(say)
        local object = Object(0, 0, 20, 20)
        say(object.cutout_left)
        object.cutout_left = 3
        say(object:getCutout())
    end },
    { "StateManager:removeState", function(say)
        local manager = machine(say)
        manager:removeState("B")
        manager:setState("B")
        say(manager:hasState("B"), manager:hasState("A"), manager.state)
    end },
    { "DialogueText:skipHeld", function(say) say(DialogueText("Hello", 0, 0):skipHeld()) end },
    { "Input:getBoundKeys", function(say)
        for _, name in ipairs({ "confirm", "cancel", "left" }) do say(unpack(Input.getBoundKeys(name, false))) end
    end },
    { "AlphaFX:init", function(say)
        local plain, faint = AlphaFX(), AlphaFX(0.3, 5)
        say(plain.alpha, plain.priority, faint.alpha, faint.priority, faint:isActive(), plain:isActive())
    end },
    { "Actor:onResetSprite", function(say)
        local actor = Registry.createActor("post")
        function actor:onResetSprite(sprite) say("reset", sprite.sprite) end
        actor:createSprite():resetSprite()
    end },
    { "PartyMember:getSoulPriority", function(say)
        say(Game:getPartyMember("ralsei"):getSoulPriority(), PartyMember():getSoulPriority())
    end },
    { "Collider:radius", function(say)
        local a, b = Object(0, 0), Object(20, 0)
        a.collider = CircleCollider(a, 0, 0, 5)
        b.collider = CircleCollider(b, 0, 0, 5)
        say(a:meetsObject(b))
        a.collider.radius = 16
        say(a:meetsObject(b), a.collider.radius)
    end },
    { "StringUtils:trim", function(say) say(StringUtils.trim("  a b\n\t"), #StringUtils.trim("   ")) end },
    { "DarkInventory:getDarkInventory", function(say) say(Game.inventory:getDarkInventory() == Game.inventory) end },
    { "Actor:getWidth", function(say) say(Registry.createActor("susie"):getWidth(), Actor():getWidth()) end },
    { "Registry:createBullet", function(say)
        local bullet = Registry.createBullet("dot", 1, 2, 3)
        say(bullet.id, bullet.x, bullet.damage, bullet.width, bullet.layer, bullet.destroy_on_hit, bullet.tp)
    end },
    { "Utils:absMax", function(say) say(Utils.absMax(-5, 3), Utils.absMax(2, -2), Utils.absMax(1, 4)) end },
}
