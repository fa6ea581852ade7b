-- Map and TileLayer. The engine reads the file and makes the layers, and asks here for the table of each.
local native, Engine = ...

Engine.class("Map")

function Map:init(world, data)
    local facts, properties = data or {}, data and data.properties or {}
    self.world, self.data, self.timer = world or Game.world, data, Timer()
    self.tile_width, self.tile_height, self.width, self.height = facts.tilewidth or 40, facts.tileheight or 40, facts.width or 16, facts.height or 12
    self.name, self.music, self.keep_music, self.light, self.border = properties.name, properties.music, properties.keepmusic, properties.light or false, properties.border
    self.object_layer, self.depth_per_layer, self.tilesets = facts.party_depth or 1, 0.1, facts.tilesets or {}
    self.battle_fader_layer, self.next_layer = self.object_layer - self.depth_per_layer / 2, self.depth_per_layer
    for name in ([[collision enemy_collision block_collision battle_areas battle_borders tile_layers image_layers shape_layers layers markers markers_by_id paths
        events events_by_name events_by_id events_by_layer shapes_by_id shapes_by_name hitboxes_by_id hitboxes_by_name]]):gmatch("%S+") do
        self[name] = {}
    end
end

Engine.callbacks(Map, "onEnter onExit onFootstep onGameOver update draw")

local function file(lists, name, thing)
    lists[name] = lists[name] or {}
    table.insert(lists[name], thing)
end

local function pathOf(shape)
    local path = { shape = shape.shape == "ellipse" and "ellipse" or "line", x = shape.x, y = shape.y, closed = not shape.polyline, points = {}, length = 0 }
    local corners = shape.polygon or shape.polyline or { { x = 0, y = 0 }, { x = shape.width, y = 0 }, { x = shape.width, y = shape.height }, { x = 0, y = shape.height } }
    for index = 1, #corners + (path.closed and 1 or 0) do
        local corner, last = corners[index] or corners[1], path.points[index - 1]
        path.points[index] = { x = shape.x + corner.x, y = shape.y + corner.y }
        path.length = path.length + (last and MathUtils.dist(last.x, last.y, shape.x + corner.x, shape.y + corner.y) or 0)
    end
    return path
end

local function build(self, data)
    self.__isBuilt = true
    for _, layer in ipairs(data.layers) do
        self.layers[layer.name], self.shape_layers[layer.name] = layer.depth, layer.role ~= "tiles" and layer.role ~= "picture" and layer or nil
        for _, shape in ipairs(layer.objects) do
            self.shapes_by_id[shape.id] = shape
            file(self.shapes_by_name, shape.name, shape)
            if layer.role == "markers" then self.markers[shape.name], self.markers_by_id[shape.id] = shape, shape end
            if layer.role == "paths" then self.paths[shape.name] = pathOf(shape) end
            if layer.role == "battleareas" then table.insert(self.battle_areas, TiledUtils.colliderFromShape(self.world, shape, shape.x, shape.y)) end
        end
    end
    native.buildMap()
end

Map.loadMapData = build

function Map:load()
    self.world:addChild(self.timer)
    if self.data and self.data.party_depth then
        local depth = self.object_layer
        self:loadMapData(self.data)
        if not self.__isBuilt then
            Engine.warn("replacing Map:loadMapData without calling the original is not supported, so the original runs as well")
            self.object_layer = depth
            build(self, self.data)
        end
    end
    for _, event in ipairs(TableUtils.copy(self.events)) do
        if event.onLoad then event:onLoad() end
    end
end

function Map:getUniqueID() return "#" .. tostring(self.id) end

-- Gives a class the flags that are kept under its getUniqueID(). Something with no id keeps none.
function Engine.uniqueFlags(class)
    for _, verb in ipairs({ "getFlag", "setFlag", "addFlag" }) do
        class[verb] = function(self, flag, value)
            local id = self:getUniqueID()
            if id then return Game[verb](Game, id .. ":" .. flag, value) end
            if verb == "getFlag" then return value end
        end
    end
end

Engine.uniqueFlags(Map)

-- An object is named by its name, its number, or a reference that holds the number.
local function look(byName, byId, id)
    if type(id) == "string" then return byName[id] and (byName[id][1] or byName[id].id and byName[id]) end
    return byId[type(id) == "table" and id.id or id or false]
end

function Map:hasMarker(id) return look(self.markers, self.markers_by_id, id) ~= nil end

function Map:getMarker(id)
    local marker = look(self.markers, self.markers_by_id, id)
    if marker then return marker.center_x, marker.center_y, marker end
    if self.data then Engine.warn(Engine.place() .. "there is no marker called \"" .. tostring(type(id) == "table" and id.id or id) .. "\"") end
    return self.width * self.tile_width / 2, self.height * self.tile_height / 2
end

function Map:getEvent(id) return look(self.events_by_name, self.events_by_id, id) end
function Map:getEvents(name) return name and (self.events_by_name[name] or {}) or self.events end
function Map:getShape(id) return look(self.shapes_by_name, self.shapes_by_id, id) end
function Map:getHitbox(id) return look(self.hitboxes_by_name, self.hitboxes_by_id, id) end
function Map:getPath(name) return self.paths[name] end
function Map:getImageLayer(name) return self.image_layers[name] end
function Map:getShapeLayer(name) return self.shape_layers[name] end
function Map:getTileLayer(name) return TableUtils.filter(self.tile_layers, function(layer) return not name or layer.name == name end)[1] end
function Map:getTile(x, y, layer) return self:getTileLayer(layer):getTile(x, y) end

function Map:getShapes(prefix)
    local shapes = {}
    for name, layer in pairs(self.shape_layers) do TableUtils.merge(shapes, StringUtils.startsWith(name:lower(), prefix or "") and layer.objects or {}) end
    return shapes
end

function Map:setTile(x, y, tileset, ...)
    local rest = { ... }
    return self:getTileLayer(type(rest[#rest]) == "string" and table.remove(rest) or nil):setTile(x, y, tileset, unpack(rest))
end

function Map:getTileset(id)
    local number = type(id) == "number" and TiledUtils.parseTileGid(id)
    for index = #self.tilesets, 1, -1 do
        local set = self.tilesets[index]
        if set.name == id or (number and number >= set.firstgid) then return set, number and number - set.firstgid or set.firstgid end
    end
    return nil, 0
end

function Map:getTileObjectRect(data)
    local set = self:getTileset(data.gid) or { origin_x = 0, origin_y = 0 }
    return data.x - set.origin_x * data.width, data.y - set.origin_y * data.height, data.width, data.height
end

-- A tile object is placed by the point that its tileset aligns it on, and turns about that.
function Map:createTileObject(data, x, y, width, height)
    if not data.gid then return nil end
    local angle = math.rad(data.rotation or 0)
    local tile = TileObject(data.gid, x or data.x, y or data.y, width or data.width, height or data.height, angle)
    local set = self:getTileset(data.gid)
    if set then tile:setOrigin(set.origin_x, set.origin_y) end
    if data.__tint then tile:setColor(unpack(data.__tint)) end
    return tile
end

Engine.class("TileLayer", Object, "world.tiles")
TileLayer.update, TileLayer.draw = native.update, native.draw

function TileLayer:getTile(x, y) return Game.world.map:getTileset(native.tile(self, x, y)) end

function TileLayer:setTile(x, y, tileset, index, row)
    local set, first = Game.world.map:getTileset(type(tileset) == "table" and tileset.name or tileset or false)
    if type(tileset) == "string" and not set then error(Engine.place() .. "there is no tileset called \"" .. tileset .. "\"", 2) end
    if row and set then index = index + row * set.columns end
    if not native.setTile(self, x, y, type(tileset) == "number" and tileset or set and first + index or 0) then Engine.lack("setting a tile outside its layer") end
end

local WALLS = { collision = "collision", enemycollision = "enemy_collision", blockcollision = "block_collision" }
local Wall = Class(Object)

local function wall(kind)
    local self = setmetatable({}, Wall)
    native.new(self, kind)
    return self
end

function Engine.createPart(kind, number, index)
    local map = Game.world.map
    local layer = map.data.layers[number]
    local shape, part = layer.objects[index], kind == "world.tiles" and TileLayer() or layer.role == "picture" and Sprite() or wall(kind)
    part.name = layer.name
    if shape then
        part.collider = TiledUtils.colliderFromShape(part, shape)
        map.hitboxes_by_id[shape.id] = part.collider
        file(map.hitboxes_by_name, shape.name, part.collider)
        table.insert(map[WALLS[layer.role]], part.collider)
        map.__walls = map.__walls or {}
        map.__walls[part.collider] = layer.role == "collision" and part or nil
    elseif layer.role == "tiles" then
        table.insert(map.tile_layers, part)
    elseif layer.role == "picture" then
        map.image_layers[layer.name] = part
    end
    if StringUtils.startsWith(layer.name:lower(), "battleborder") then
        map.battle_fader_layer = map.battle_borders[1] and map.battle_fader_layer or layer.depth - map.depth_per_layer / 2
        table.insert(map.battle_borders, part)
    end
    return part
end

-- A script may add to Map.collision, or take from it. Each of its colliders needs a wall in the engine.
function Engine.matchWalls(map)
    if map.__wallCount == #map.collision then return end
    local old = map.__walls or {}
    map.__walls, map.__wallCount = {}, #map.collision
    for _, collider in ipairs(map.collision) do
        local part, owner = old[collider], collider.parent
        if not part then
            part = map.world:addChild(wall("world.wall.Everyone"))
            if owner and owner ~= map.world then part:setPosition(owner:getRelativePos(0, 0, map.world)) end
            collider.parent, part.collider = part, collider
        end
        map.__walls[collider], old[collider] = part, nil
    end
    for _, part in pairs(old) do part:remove() end
end

function Map:shouldLoadObject(data)
    local properties, prefix = data.properties, self:getUniqueID() .. "#" .. tostring(data.properties.uid or data.id) .. ":"
    local function flag(name) return Game:getFlag(prefix .. name) or Game:getFlag(name) end
    if Game:getFlag(prefix .. "dont_load") then return false end
    if properties.cond then
        local test = assert(loadstring("return " .. properties.cond, "=" .. Engine.place() .. "the cond of object " .. data.id))
        return setfenv(test, setmetatable({}, { __index = function(_, name) return flag(name) or _G[name] end }))()
    end
    local name, inverted, wanted = TiledUtils.parseFlagProperties("flagcheck", nil, "flagvalue", nil, properties)
    if not name then return true end
    local value = flag(name)
    if wanted ~= nil then return (value == wanted) ~= inverted end
    return (value ~= nil and value ~= false and (type(value) ~= "number" or value > 0)) ~= inverted
end

local registered = {}

function Engine.registerEvent(name, create) registered[name] = create end

-- A mod or a library may keep a table of makers, such as Mod.Events.
local function listedMaker(list, name)
    if Mod[list] and Mod[list][name] then return Mod[list][name] end
    for _, library in Kristal.iterLibraries() do
        if library[list] and library[list][name] then return library[list][name] end
    end
end

function Map:loadObject(name, data)
    local own = Kristal.callEvent("loadObject", self.world, name, data)
    if own then return own ~= true and own or nil end
    local create = registered[name] or listedMaker("Events", name) or Registry.getLegacyEvent(name) or Engine.events[name:lower()]
    if create or data.gid then return create and create(data) or self:createTileObject(data) end
    Engine.warn(Engine.place() .. "the event \"" .. name .. "\" " .. (Engine.lacking["event:" .. name:lower()] and "is not supported" or "doesn't exist") .. ", and is left out")
end

function Map:loadController(name, data)
    local create = listedMaker("Controllers", name) or Registry.getController(name) or Engine.controllers[name:lower()]
    return Kristal.callEvent("loadController", self.world, name, data) or create and create(data)
        or Engine.warn(Engine.place() .. "the controller \"" .. name .. "\" is not supported or doesn't exist, and is left out")
end

function Engine.addEvent(number, index)
    local map = Game.world.map
    local layer = map.data.layers[number]
    local data, isController = layer.objects[index], layer.role == "controllers"
    local event = map:shouldLoadObject(data, layer) and map[isController and "loadController" or "loadObject"](map, data.type ~= "" and data.type or data.name, data)
    if not event then return end
    event.object_id, event.unique_id = event.object_id or data.id, event.unique_id or data.properties.uid
    event.layer, event.layer_name, event.data = layer.depth, layer.name, data
    if layer.parallaxx ~= 1 or layer.parallaxy ~= 1 then event:setParallax(layer.parallaxx, layer.parallaxy) end
    if data.__isTurned and not data.gid and event.x == data.x and event.y == data.y then event.rotation = math.rad(data.rotation) end
    if data.gid and event.applyTileObject then event:applyTileObject(data, map) end
    table.insert(map.events, event)
    file(map.events_by_name, data.name, event)
    file(map.events_by_layer, layer.name, event)
    map.events_by_id[data.id] = event
    local parent = isController and map.world.controller_parent or map.world
    parent:addChild(event)
end
