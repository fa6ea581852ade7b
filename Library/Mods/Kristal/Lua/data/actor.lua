-- Actor and ActorSprite.
local native, Engine = ...

Engine.class("Actor")
Engine.unheeded(Actor, "Actor.", { can_blush = false })

function Actor:init()
    self.width, self.height, self.color, self.path, self.default = 0, 0, { 1, 0, 0 }, "", ""
    self.animations, self.offsets, self.talk_sprites, self.flip_sprites, self.mirror_sprites = {}, {}, {}, {}, {}
end

Engine.accessors(Actor, {
    getWidth = "width", getHeight = "height", getSpritePath = "path", getDefaultSprite = "default_sprite", getDefaultAnim = "default_anim",
    getVoice = "voice", getFont = "font", getPortraitPath = "portrait_path", getMiniface = "miniface", getIndentString = "indent_string",
})
Engine.callbacks(Actor, [[onSpriteInit preSet onSet preSetSprite onSetSprite preSetAnimation onSetAnimation preResetSprite onResetSprite
    preSpriteUpdate onSpriteUpdate preSpriteDraw onSpriteDraw onBattleUpdate onBattleDraw onWorldUpdate onWorldDraw]])
Engine.callbacks(Actor, "onTalkStart onTalkEnd onTextSound")

function Actor:getName() return self.name or self.id end
function Actor:getSize() return self:getWidth(), self:getHeight() end
function Actor:getColor() return ColorUtils.unpackColor(self.color) end
function Actor:getHitbox()
    local box = self.hitbox or {}
    return box[1] or 0, box[2] or 0, box[3] or self:getWidth(), box[4] or self:getHeight()
end
function Actor:getSoulOffset() return unpack(self.soul_offset or { 10, 24 }) end
function Actor:getPortraitOffset() return unpack(self.portrait_offset or { 0, 0 }) end
function Actor:getMinifaceOffset() return unpack(self.miniface_offset or { 0, 0 }) end
function Actor:getDefault() return self:getDefaultAnim() or self:getDefaultSprite() or self.default or "" end
function Actor:getFlipDirection(sprite) return self.flip or self.flip_sprites[sprite] end

-- Each of these looks a name up in one of the actor's tables, and makes its answer of the entry, which may be nil.
local function lookUp(method, field, answer)
    Actor[method] = function(self, name) return answer(self[field][name]) end
end

local function isListed(entry) return entry ~= nil end

lookUp("getAnimation", "animations", function(entry) return entry end)
lookUp("hasOffset", "offsets", isListed)
lookUp("getOffset", "offsets", function(entry) return unpack(entry or { 0, 0 }) end)
lookUp("hasTalkSprite", "talk_sprites", isListed)
lookUp("getTalkSpeed", "talk_sprites", function(entry) return entry or 0.25 end)

function Actor:createSprite() return ActorSprite(self) end

local ICE = { 0.55, 0.75, 1 }

local _, super = Engine.class("ActorSprite", Sprite, nil, {
    frozen = function(self) return self:getFX("frozen") ~= nil end,
}, {
    frozen = function(self, isFrozen)
        self:removeFX("frozen")
        if isFrozen then self:addFX(ColorMaskFX(ICE, 0.6), "frozen") end
    end,
})

Engine.unheeded(ActorSprite, "ActorSprite.", { aura = false, run_away = false })
TableUtils.merge(ActorSprite, { walking = false, was_walking = false, last_facing = "down", freeze_progress = 1 })

function ActorSprite:init(actor)
    self.actor, self.facing = type(actor) == "string" and Registry.createActor(actor) or actor, "down"
    super.init(self, nil, 0, 0, self.actor:getWidth(), self.actor:getHeight(), self.actor:getSpritePath())
    self.offsets, self.walk_frame, self.walk_speed, self.run_away_timer, self.sprite_options = self.actor.offsets, 1, 4, 0, {}
    self.actor:onSpriteInit(self)
    self:resetSprite()
end

function ActorSprite:setActor(actor)
    local id = type(actor) == "string" and actor or actor.id
    if id and id == self.actor.id then return end
    for _, child in ipairs(native.children(self)) do child:remove() end
    self:init(actor)
end

function ActorSprite:resetSprite(quietly)
    if not quietly and self.actor:preResetSprite(self) then return end
    self:set(self.actor:getDefault())
    self.actor:onResetSprite(self)
end

-- A name may be that of an animation or of a picture. A picture has nothing to wait for, so its callback runs at once.
local function showEither(self, name, callback)
    if self.actor:getAnimation(name) then return self:setAnimation(name, callback) end
    self:setSprite(name)
    return callback and callback(self)
end

function ActorSprite:set(name, callback, quietly)
    local isVetoed = not quietly and self.actor:preSet(self, name, callback)
    if not isVetoed then
        showEither(self, name, callback)
        self.actor:onSet(self, name, callback)
    end
end

local function show(self, name, keepAnimation, x, y)
    self.sprite, self.directional, self.sprite_options = name, nil, { name }
    self.full_sprite = type(name) == "string" and self:getPath(name) or nil
    if not keepAnimation then self.anim = nil end
    if type(name) == "string" and not self:hasSprite(name) then
        local joined = name == "" and self.facing or name .. "/" .. self.facing
        name = self:hasSprite(joined) and joined or self:hasSprite(name .. "_" .. self.facing) and name .. "_" .. self.facing or name ~= "" and name or nil
        self.directional = name ~= nil and name ~= self.sprite or nil

        -- Our stand-ins have few poses, and someone who strikes another mustn't vanish.
        if self.actor.__isStandIn and name and not self:hasSprite(name) and self.path ~= "" then
            Engine.warn("the stand-in for " .. self.actor.id .. " has no sprite called \"" .. name .. "\"")
            name = "walk/" .. self.facing
        end
    end
    if not x then x, y = self.actor:getOffset(self.actor:hasOffset(name or "") and name or self.sprite or "") end
    super.setSprite(self, name, keepAnimation)
    native.offset(self, x, y)
end

function ActorSprite:setSprite(name, keepAnimation, quietly)
    if not quietly and self.actor:preSetSprite(self, name, keepAnimation) then return end
    self.path, self.walk_override = self.actor:getSpritePath(), false
    show(self, name, keepAnimation)
    self.actor:onSetSprite(self, name, keepAnimation)
end

function ActorSprite:setCustomSprite(name, x, y, keepAnimation)
    self.path = ""
    show(self, name, keepAnimation, y and x, y)
end

function ActorSprite:setAnimation(name, callback, quietly)
    if not quietly and self.actor:preSetAnimation(self, name, callback) then return end
    local found, before = type(name) == "string" and self.actor:getAnimation(name) or type(name) ~= "string" and name, self.anim or self.sprite
    if not found then
        if callback then callback(self) end
        return false
    end
    local animation = type(found) == "function" and { found } or TableUtils.copy(found)
    local own = animation.temp and function() self:set(before) end or animation.callback
    animation.callback = function(sprite)
        if own then own(sprite) end
        if callback then callback(sprite) end
    end
    self.anim = name
    super.setAnimation(self, animation)
    if not quietly then self.actor:onSetAnimation(self, animation, callback) end
    return true
end

-- A picture answers to its own name, to its series', and to that without the direction.
function ActorSprite:isSprite(name)
    local path = self:getPath(name):lower()
    return self.sprite == name or self.__picture == path or self.texture_path == path
end

function ActorSprite:getFacing() return self.facing end

function ActorSprite:setFacing(facing)
    self.facing = facing
    if type(self.sprite) == "string" and not self:hasSprite(self.sprite) then show(self, self.sprite, true) end
    local flips = self.actor:getFlipDirection(self.sprite or "")
    if flips and not self.directional and (facing == "left" or facing == "right") then self.flip_x = facing == flips end
end

function ActorSprite:setWalkSprite(name)
    self:setSprite(name)
    self.walk_override = true
end

function ActorSprite:canTalk() return self.actor:hasTalkSprite(self.sprite or ""), self.actor:getTalkSpeed(self.sprite or "") end

-- Moves the mouth for as long as a text is being typed.
function Engine.talk(sprite, isTalking)
    if not sprite or not sprite.canTalk or (sprite.__isTalking or false) == isTalking then return end
    local can, delay = sprite:canTalk()
    sprite.__isTalking = isTalking
    sprite.actor[isTalking and "onTalkStart" or "onTalkEnd"](sprite.actor, nil, sprite)
    if can and isTalking then sprite:play(delay, true) elseif can then sprite:stop() end
end

function ActorSprite:update()
    if self.actor:preSpriteUpdate(self) then return end
    super.update(self)
    self.actor:onSpriteUpdate(self)
end

function ActorSprite:draw()
    if self.actor:preSpriteDraw(self) then return end
    super.draw(self)
    self.actor:onSpriteDraw(self)
end
