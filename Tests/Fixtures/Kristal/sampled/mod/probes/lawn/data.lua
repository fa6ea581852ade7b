local function idOf(thing) return thing and thing.id end

return {
    { "StateClass:registerEvents", function(say)
        local owner, State = {}, Class(StateClass)
        function State:registerEvents(master)
            say(master == owner)
            self:registerEvent("enter", self.onEnter)
        end
        function State:onEnter(old, extra) say(old, extra) end
        local manager = StateManager("A", owner, true)
        manager:addState("B", State())
        manager:setState("B", 7)
        say(owner.state)
    end },
    { "Utils.mergeMultiple", function(say)
        say(unpack(Utils.mergeMultiple({ 1, 2 }, { 3 }, { 4 })))
        say(Utils.mergeMultiple({ a = 1 }, { a = 2, b = 3 }).a)
    end },
    { "DarkInventory:isFull", function(say)
        local bag = DarkInventory()
        say(bag:isFull("items"))
        for _ = 1, 12 do bag:addItem("darkburger") end
        say(bag:isFull("items"), bag:isFull("items", false), bag:isFull("items", true), bag:isFull("armors"))
    end },
    { "Inventory:save", function(say)
        local bag = DarkInventory()
        bag:addItem("darkburger")
        bag:addItemTo("armors", 3, "amber_card")
        local data = bag:save()
        say(data.storage_enabled, data.storages.items.max, data.storages.items.items["1"].id)
        say(data.storages.armors.items["3"].id, data.storages.armors.items["1"])
    end },
    { "PartyMember:getAttackSound", function(say)
        say(Game.party[2]:getAttackSound(), PartyMember():getAttackSound())
    end },
    { "FXBase:isActive", function(say)
        local effect = FXBase()
        say(effect:isActive())
        effect.active = false
        say(effect:isActive())
    end },
    { "Registry.getPartyMember", function(say)
        say(Registry.getPartyMember("noelle").id, Registry.getPartyMember("x"))
    end },
    { "Registry.registerShop", function(say)
        local Stall = Class(Shop)
        Registry.registerShop("stall", Stall)
        say(Registry.getShop("stall") == Stall, Registry.createShop("stall"):includes(Shop))
    end },
    { "HookSystem.hook", function(say)
        local Parent = Class()
        function Parent:size(extra) return 1 + extra end
        local Child = Class(Parent)
        HookSystem.hook(Parent, "size", function(original, self, extra) return 10 * original(self, extra) end)
        HookSystem.hook(Parent, "fresh", function(original) return original(), "new" end)
        say(Parent():size(2), Child():size(3), Child():fresh())
    end },
    { "Utils.getPointOnPath", function(say)
        say(Utils.getPointOnPath({ { 0, 0 }, { 10, 0 }, { 10, 20 } }, 15))
        say(Utils.getPointOnPath({ { 0, 0 }, { 10, 0 } }, 99))
        say(Utils.getPointOnPath({ { x = 0, y = 0 }, { x = 0, y = 8 } }, 2))
    end },
    { "Hitbox:getBounds", function(say) say(Hitbox(nil, 1, 2, 30, 40):getBounds()) end },
    { "love.graphics.getBlendMode", function(say)
        love.graphics.setBlendMode("add")
        say(love.graphics.getBlendMode())
        love.graphics.setBlendMode("alpha")
        say(love.graphics.getBlendMode())
    end },
    { "Game:addFollower", function(say)
        Game:addFollower("ralsei")
        Game:addFollower("noelle", 1)
        say(#Game.temp_followers, Game.temp_followers[1], unpack(Game.temp_followers[2]))
    end },
    { "Game:removeFollower", function(say)
        Game.temp_followers = { "ralsei", { "noelle", 1 }, "ralsei" }
        Game:removeFollower("noelle")
        Game:removeFollower("ralsei")
        say(#Game.temp_followers)
        Game.temp_followers = {}
    end },
    { "ActorSprite:init", function(say)
        local sprite = ActorSprite("post")
        say(sprite.actor.id, sprite.sprite, sprite.anim, sprite.facing, sprite.width, sprite.height, sprite.path)
        say(sprite.directional, sprite.walking, sprite.walk_speed, sprite.walk_override, sprite.aura,
            sprite.full_sprite)
    end },
    { "RecolorFX:isActive", function(say)
        local effect = RecolorFX()
        say(effect:isActive())
        effect:setColor(1, 0.5, 1)
        say(effect:isActive(), RecolorFX(1, 1, 1, 0.5):isActive())
    end },
    { "Shop:replaceTalk", function(say)
        local shop = Shop()
        shop:registerTalk("Old")
        shop:replaceTalk("New", 1)
        say(#shop.talks, shop.talks[1][1], unpack(shop.talks[1][2].color or {}))
    end },
    { "DarkInventory:replaceItem", function(say)
        local bag = DarkInventory()
        local first = bag:addItem("darkburger")
        bag:addItem("glowshard")
        say(idOf(bag:replaceItem(first, "revivemint")), idOf(bag:getItem("items", 1)), idOf(bag:getItem("items", 2)))
        say(idOf(bag:replaceItem("glowshard", "manual")), idOf(bag:replaceItem("egg", "manual")))
    end },
    { "love.timer.getDelta", function(say) say(type(love.timer.getDelta())) end },
    { "DarkInventory:setItem", function(say)
        local bag = DarkInventory()
        say(idOf(bag:setItem("weapons", 4, "wood_blade")), idOf(bag:getItem("weapons", 4)), bag:getItem("weapons", 1))
        bag:setItem("items", 1, "darkburger")
        bag:setItem("items", 2, "manual")
        bag:setItem("items", 1, nil)
        say(idOf(bag:getItem("items", 1)), bag:getItemCount("items"))
    end },
    { "PartyMember:hasXAct", function(say)
        say(Game.party[1]:hasXAct(), Game.party[2]:hasXAct(), PartyMember():hasXAct())
    end },
    { "Object:localToScreenPos", function(say)
        local parent, child = Object(100, 50, 20, 20), Object(10, 10, 8, 4)
        parent:setScale(2, 3)
        parent.rotation = 0.5
        child:setOrigin(0.5, 1)
        child.flip_x = true
        parent:addChild(child)
        say(child:localToScreenPos(3, 4))
        say(child:localToScreenPos())
    end },
    { "Utils.stringInsert", function(say)
        say(Utils.stringInsert("abcd", "XY", 2), Utils.stringInsert("abcd", "X", 0))
    end },
    { "Registry.getBullet", function(say) say(Registry.getBullet("dot").id, Registry.getBullet("none")) end },
    { "Object:alpha", function(say)
        local object = Object()
        say(object.alpha)
        object.alpha = 1.5
        say(object.alpha, select(4, object:getDrawColor()))
        object.alpha = -0.25
        say(object.alpha)
    end },
    { "Utils.ceil", function(say)
        say(Utils.ceil(2.1), Utils.ceil(-2.1), Utils.ceil(11, 5), Utils.ceil(0.26, 0.25))
    end },
    { "Object:getOrigin", function(say)
        local object = Object(0, 0, 20, 10)
        say(object:getOrigin())
        object:setOriginExact(5, 5)
        say(object:getOrigin())
    end },
    { "Registry.createActor", function(say)
        say(Registry.createActor("post"):getName(), Registry.createActor("susie").id,
            (pcall(Registry.createActor, "x")))
    end },
    { "CircleCollider:init", function(say)
        local owner = Object()
        local circle = CircleCollider(owner, 3, 4, 5)
        say(circle.x, circle.y, circle.radius, circle:getOwner() == owner, circle:isInverted(), circle:isCollidable())
    end },
    { "MathUtils.random", function(say)
        local isWithin = true
        for _ = 1, 50 do
            local unit, upTo, between = MathUtils.random(), MathUtils.random(5), MathUtils.random(-3, -2)
            isWithin = isWithin and unit < 1 and upTo >= 0 and upTo < 5 and between >= -3 and between < -2
        end
        say(isWithin, MathUtils.random(4, 4))
    end },
    { "Utils.getPolygonOffset", function(say)
        for _, corner in ipairs(Utils.getPolygonOffset({ { 0, 0 }, { 40, 0 }, { 0, 30 } },
            2)) do say(unpack(corner)) end
    end },
    { "Registry.createSpell", function(say)
        local spell = Registry.createSpell("ice_shock")
        say(spell.id, spell.cost, spell.target, spell:hasTag("ice"), (pcall(Registry.createSpell, "x")))
    end },
    { "Utils.split", function(say)
        say(unpack(Utils.split("a,b,,c", ",")))
        say(#Utils.split(",a,,", ","), #Utils.split(",a,,", ",", true), #Utils.split("", ","))
    end },
    { "SmallFaceText:init", function(say)
        local aside = SmallFaceText("Hm.", 30, 40, "bullets/square")
        say(aside.x, aside.y, aside.alpha, aside.sprite.x, aside.text.x, aside.text.y, aside.text.text)
    end },
    { "Bullet:getInvulnTime", function(say)
        local bullet = Bullet(0, 0)
        say(bullet:getInvulnTime())
        bullet.inv_timer = 0.5
        say(bullet:getInvulnTime(), bullet:getInvulnFrames())
    end },
    { "PartyMember:onSave", function(say)
        local chara = Registry.createPartyMember("susie")
        function chara:onSave(data) data.mood = data.id .. data.health end
        say(chara:save().mood)
    end },
    { "TensionItem:init", function(say)
        local item = TensionItem()
        say(item.tp_amount, item:getTensionAmount(), item.instant, item.type, item.target, item.usable_in)
    end },
    { "Object:onAddToStage", function(say)
        local parent, child = Object(), Object()
        function child:onAddToStage(stage) say(stage == Game.stage, self.stage == stage) end
        parent:addChild(child)
        say("apart")
        Game.world:addChild(parent)
        parent:remove()
    end },
}
