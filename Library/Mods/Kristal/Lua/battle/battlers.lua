-- Battler.
local native, Engine = ...

Engine.class("Battler", Object)

function Battler:init(x, y, width, height)
    Object.init(self, x, y, width, height)
    self.layer, self.hit_count, self.dialogue_offset = BATTLE_LAYERS.battlers, 0, { 0, 0 }
    self.hurt_timer, self.flash_timer, self.alert_timer = 0, 0, 0
    self:setOrigin(0.5, 1)
    self:setScale(2)
end

function Battler:update()
    if self.actor then self.actor:onBattleUpdate(self) end
    native.update(self)
end

function Battler:draw()
    Object.draw(self)
    if self.actor then self.actor:onBattleDraw(self) end
end

function Battler:setActor(actor, useOverlay)
    self.actor = type(actor) == "string" and Registry.createActor(actor) or actor
    self:setSize(self.actor:getSize())
    self:createSprite(useOverlay)
end

function Battler:createSprite(useOverlay)
    for _, field in ipairs(useOverlay == false and { "sprite" } or { "sprite", "overlay_sprite" }) do
        if self[field] then self[field]:remove() end
        local sprite = self:addChild(self.actor and self.actor:createSprite() or Sprite())
        sprite.inherit_color, sprite.visible, self[field] = true, field == "sprite", sprite
        if sprite.setFacing then sprite:setFacing(self:includes(EnemyBattler) and "left" or "right") end
    end
end

function Battler:toggleOverlay(overlay)
    if not self.overlay_sprite then return end
    if overlay == nil then overlay = self.sprite.visible end
    self.overlay_sprite.visible, self.sprite.visible = overlay, not overlay
end

function Battler:getActiveSprite() return self.overlay_sprite and self.overlay_sprite.visible and self.overlay_sprite or self.sprite end
function Battler:setAnimation(animation, callback) return self.sprite and self.sprite:setAnimation(animation, callback) end
function Battler:resetSprite() return self.sprite and self.sprite:resetSprite() end
function Battler:flash(sprite, ...)
    sprite = sprite or self:getActiveSprite()
    return sprite and sprite:flash(...)
end
function Battler:sparkle() native.sparkle(self) end

function Battler:setSprite(name, delay, loop, after)
    if not self.sprite then self:createSprite() end
    self.sprite:setSprite(name)
    if delay then self.sprite:play(delay, loop, after) end
end

function Battler:setCustomSprite(name, x, y, delay, loop, after)
    if not self.sprite then self:createSprite() end
    self.sprite:setCustomSprite(name, x, y)
    if delay then self.sprite:play(delay, loop, after) end
end

function Battler:alert(time, options)
    options = options or {}
    if options.play_sound ~= false then Assets.playSound(options.sound or "alert") end
    if self.alert_icon then self.alert_icon:remove() end
    local icon = self:addChild(Sprite(options.sprite or "effects/alert", self.width / 2 + (options.offset_x or 0), options.offset_y))
    icon:setOrigin(0.5, 1)
    icon.layer, self.alert_icon = options.layer or 100, icon
    icon:addChild(Timer()):after(time or 20 / 30, function()
        icon:remove()
        if options.callback then options.callback() end
    end)
    return icon
end

-- The engine chooses where a message goes.
function Battler:statusMessage(_, _, kind, value, color)
    local text = kind == "mercy" and ("%+d%%"):format(value) or kind == "heal" and "+" .. value or tostring(value):upper()
    if self.stage then native.popup(self, text, unpack(type(color) == "table" and color or kind == "mercy" and COLORS.yellow or kind == "heal" and COLORS.lime or COLORS.white)) end
    return Engine.hollow("DamageNumber", { x = self.x, y = self.y })
end

-- The engine asks for each line of the speech in turn.
function Engine.speech(battler, line)
    local text = battler.__speech and battler.__speech[line]
    if not text then battler.__speech = nil end
    return text and Engine.markup(text, battler, nil, battler.actor) or nil
end

function Engine.voiceOf(battler) return Engine.voice(battler.actor and battler.actor:getVoice()) end

Engine.skip(Battler, "Battler:", "recruitMessage onBubbleSpawn onBubbleRemove")
