-- Event, and what all things on a map share.
local native, Engine = ...

local function uniqueID(self)
    return self.unique_id or self.object_id and Game.world.map:getUniqueID() .. "#" .. self.object_id
end

local function join(self, parent) self.world = parent and (parent == Game.world and parent or parent.world) end

local function part(self)
    local map = self.world and self.world.map
    if not self.parent then self.world = nil end
    if not map or not self.data or self.parent or map.events_by_id[self.data.id] ~= self then return end
    map.events_by_id[self.data.id] = nil
    for _, list in ipairs({ map.events, map.events_by_name[self.data.name], map.events_by_layer[self.layer_name] }) do TableUtils.removeValue(list, self) end
end

function Engine.inhabitant(class)
    class.getUniqueID, class.onAdd, class.onRemove = uniqueID, join, part
    Engine.uniqueFlags(class)
end

Engine.class("Event", Object)
Engine.inhabitant(Event)
Engine.callbacks(Event, "onLoad postLoad")
Event.solid, Event.interact_buffer = false, 5 / 30

-- The place and the shape come as numbers, with the shape as a list, or as an object of the map.
function Event:init(x, y, width, height)
    local shape = type(width) == "table" and width or { width, height }
    if type(x) == "table" then x, y, shape = x.x, x.y, { x.width, x.height, x.polygon } end
    Object.init(self, x, y, shape[1], shape[2])
    self.collider = TiledUtils.colliderFromShape(self, { width = self.width, height = self.height, polygon = shape[3] })
    self.__ownCollider = not shape[3] and self.collider
end

function Event:setSprite(texture, delay, takesSize)
    if self.sprite then self.sprite:remove() end
    self.sprite = texture and self:addChild(Sprite(texture))
    if not texture then return end
    self.sprite:setScale(2)
    if delay then self.sprite:play(delay) end
    if takesSize == false then return end
    self:setSize(self.sprite.width * 2, self.sprite.height * 2)
    if self.collider == self.__ownCollider then self.collider:setBounds(0, 0, self.width, self.height) end
end

function Event:__shaker() return self.sprite or self end
function Event:shake(...) Object.shake(self:__shaker(), ...) end
function Event:stopShake() Object.stopShake(self:__shaker()) end
function Event:flash(sprite, ...) return (sprite or self.sprite):flash(...) end
Event.shakeSelf, Event.stopShakeSelf = Object.shake, Object.stopShake

Engine.class("TileObject", Event)

function TileObject:init(gid, x, y, width, height, rotation)
    Event.init(self, x, y, width, height)
    self.gid, self.rotation = gid, rotation
end

function TileObject:draw()
    native.drawTile(self.gid, self.width, self.height)
    Event.draw(self)
end

-- Gives an event the properties that say what it does.
function Engine.readDeeds(self, properties)
    self.cutscene, self.script, self.text = properties.cutscene, properties.script, TiledUtils.parsePropertyMultiList("text", properties)
    self.set_flag, self.set_value, self.interact_count = properties.setflag, properties.setvalue, 0
end

-- Does them, and returns the cutscene if that started one.
function Engine.doDeeds(self, speaker, ...)
    self.interact_count = self.interact_count + 1
    if self.script then (Registry.getEventScript(self.script) or error(Engine.place() .. "there is no script called \"" .. self.script .. "\"", 0))(self, ...) end
    if self.set_flag then Game:setFlag(self.set_flag, self.set_value == nil or self.set_value) end
    if self.cutscene then return Game.world:startCutscene(self.cutscene, self, ...) end
    local lines = self.text[math.min(self.interact_count, #self.text)]
    return lines and Game.world:startCutscene(function(cutscene)
        cutscene:setSpeaker(speaker, self.talk)
        for _, line in ipairs(type(lines) == "table" and lines or self.text) do cutscene:text(line) end
    end)
end

-- For a moment after an event has answered, and its cutscene has ended, the player touches nothing.
function Engine.interact(event)
    local player = Game.world.player
    if player.interact_buffer > 0 then return true end
    local answer = event.onInteract and event:onInteract(player, player:getFacing())
    if answer then player.interact_buffer = event.interact_buffer or 0 end
    return answer
end

-- Moves an object through some points, and tells `moved` of each step.
function Engine.followPath(self, path, options, moved)
    options = options or {}
    local named = type(path) == "string" and (Game.world.map:getPath(path) or error(Engine.place() .. "there is no path called \"" .. path .. "\"", 0))
    local source, points, lengths, total = named and named.points or path, {}, {}, 0
    local loops = options.loop or (options.loop == nil and named and named.closed)
    for index = 1 + (options.skip or 0), #source do
        local point = source[options.reverse and #source + 1 - index or index]
        local x, y = point.x or point[1], point.y or point[2]
        if options.relative then x, y = self.x + x - (named and source[1].x or 0), self.y + y - (named and source[1].y or 0) end
        table.insert(points, { x, y })
    end
    if not (options.snap or loops) then table.insert(points, 1, { self.x, self.y }) end
    for index = 2, #points do
        total = total + MathUtils.dist(points[index - 1][1], points[index - 1][2], points[index][1], points[index][2])
        lengths[index] = total
    end

    if self.__path then self.__path:remove() end
    local timer, time, elapsed = self:addChild(Timer()), math.max(DT, options.time or total / (options.speed or 4) / 30), 0
    self.__path = timer
    timer:during(math.huge, function()
        elapsed = loops and (elapsed + DT) % time or math.min(time, elapsed + DT)
        local distance, index = total * native.ease(Engine.easing(options.ease), elapsed / time), math.min(2, #points)
        while index < #points and lengths[index] < distance do index = index + 1 end
        local from, to, start = points[index - 1] or points[index], points[index], lengths[index - 1] or 0
        local share = (lengths[index] or 0) > start and (distance - start) / (lengths[index] - start) or 1
        local x, y = MathUtils.lerp(from[1], to[1], share), MathUtils.lerp(from[2], to[2], share)
        if moved then moved(x - self.x, y - self.y) end
        self:setPosition(x, y)
        if elapsed < time then return end
        timer:remove()
        self.__path = nil
        if options.after then options.after() end
        return false
    end)
end

function Object:slidePath(path, options) Engine.followPath(self, path, options) end
