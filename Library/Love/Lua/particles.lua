-- The ParticleSystem type. All systems draw on one generator, apart from the game's.
local core = ...
local native, own, check = core.native, core.native.own, core.check

local MAX_PARTICLES = 1024 * 1024

local System = core.class("ParticleSystem", "Drawable")
local generator = love.math.newRandomGenerator()
local insertMode = core.enum("insert mode", { "top", "bottom", "random" })
local cos, sin, floor = math.cos, math.sin, math.floor

local function between(low, high)
    return low + (high - low) * generator:random()
end

local function mix(from, to, part)
    return from + (to - from) * part
end

-- Each gives a point in an area with a half width and a half height.
local AREAS = {}

function AREAS.none()
    return 0, 0
end

function AREAS.uniform(width, height)
    return between(-width, width), between(-height, height)
end

function AREAS.normal(width, height)
    return generator:randomNormal(width), generator:randomNormal(height)
end

function AREAS.ellipse(width, height)
    local x, y = AREAS.uniform(1, 1)
    return width * x * math.sqrt(1 - y * y / 2), height * y * math.sqrt(1 - x * x / 2)
end

function AREAS.borderellipse(width, height)
    local angle = between(0, 2 * math.pi)
    return width * cos(angle), height * sin(angle)
end

function AREAS.borderrectangle(width, height)
    local along = between(-2 * (width + height), 2 * (width + height))
    local side = along < 0 and -1 or 1
    if math.abs(along) < 2 * height then
        return side * width, along - side * height
    end
    return along - side * (2 * height + width), side * height
end

local function varied(value, other, variation)
    return between(value - other * variation / 2, value + other * variation / 2)
end

-- Adds a particle where the emitter was a part of the way through its last move.
local function spawn(system, part)
    local particles = system.particles
    if #particles >= system.size then
        return
    end
    local p = { originX = mix(system.lastX, system.x, part), originY = mix(system.lastY, system.y, part) }
    local life, area, pull = system.ParticleLifetime, system.EmissionArea, system.LinearAcceleration
    p.lifetime = life[1] == life[2] and life[1] or between(life[1], life[2])
    p.life = p.lifetime
    local direction = system.Direction[1] + between(-0.5, 0.5) * system.Spread[1]
    local x, y = AREAS[area[1]](area[2], area[3])
    p.x = p.originX + x * cos(area[4]) - y * sin(area[4])
    p.y = p.originY + x * sin(area[4]) + y * cos(area[4])
    if area[5] then
        direction = direction + math.atan2(p.y - p.originY, p.x - p.originX)
    end
    local speed = between(unpack(system.Speed))
    p.speedX = speed * cos(direction)
    p.speedY = speed * sin(direction)
    p.pullX = between(pull[1], pull[3])
    p.pullY = between(pull[2], pull[4])
    p.radial = between(unpack(system.RadialAcceleration))
    p.tangential = between(unpack(system.TangentialAcceleration))
    p.damping = between(unpack(system.LinearDamping))
    p.sizeFrom = between(0, system.SizeVariation[1])
    p.sizeTo = 1 - between(0, system.SizeVariation[1])
    p.spinFrom = varied(system.Spin[1], system.Spin[2], system.SpinVariation[1])
    p.spinTo = varied(system.Spin[2], system.Spin[1], system.SpinVariation[1])
    p.angle = between(unpack(system.Rotation))
    local place = system.insertMode == "top" and #particles + 1 or 1
    table.insert(particles, system.insertMode == "random" and generator:random(#particles + 1) or place, p)
end

local function move(p, dt)
    local outX, outY = p.x - p.originX, p.y - p.originY
    local distance = math.sqrt(outX * outX + outY * outY)
    local unit = distance > 0 and 1 / distance or 0
    local drag = 1 + p.damping * dt
    p.speedX = (p.speedX + ((outX * p.radial - outY * p.tangential) * unit + p.pullX) * dt) / drag
    p.speedY = (p.speedY + ((outY * p.radial + outX * p.tangential) * unit + p.pullY) * dt) / drag
    p.x = p.x + p.speedX * dt
    p.y = p.y + p.speedY * dt
    p.angle = p.angle + mix(p.spinTo, p.spinFrom, p.life / p.lifetime) * dt
end

-- The two neighbours in a list at a part of its length, and how far it is between them.
local function neighbours(list, part)
    local place = core.clamp(part, 0, 1) * (#list - 1)
    local index = floor(place) + 1
    return list[index], list[index + 1] or list[index], place % 1
end

local function centre(system)
    if system.quads[1] then
        local _, _, width, height = system.quads[1]:getViewport()
        return width / 2, height / 2
    end
    return system.texture:getWidth() / 2, system.texture:getHeight() / 2
end

local function packParticle(system, p, offsetX, offsetY)
    local age = p.lifetime > 0 and 1 - p.life / p.lifetime or 0
    local from, to, part = neighbours(system.colors, age)
    local red, green = mix(from[1], to[1], part), mix(from[2], to[2], part)
    local blue, alpha = mix(from[3], to[3], part), mix(from[4], to[4], part)
    local size = mix(neighbours(system.sizes, age == 0 and 0 or mix(p.sizeFrom, p.sizeTo, age)))
    local angle = system.isRelative and p.angle + math.atan2(p.speedY, p.speedX) or p.angle
    local texture, quad = system.texture, system.quads[math.min(floor(age * #system.quads) + 1, #system.quads)]
    if quad then
        return native.packSprite(texture, red, green, blue, alpha, quad, p.x, p.y, angle, size, size, offsetX, offsetY)
    end
    return native.packSprite(texture, red, green, blue, alpha, p.x, p.y, angle, size, size, offsetX, offsetY)
end

local NUMBERS = { "Direction", "Spread", "SizeVariation", "SpinVariation", "EmissionRate" }
local RANGES = {
    "ParticleLifetime", "Speed", "RadialAcceleration", "TangentialAcceleration", "LinearDamping", "Spin", "Rotation",
}

function love.graphics.newParticleSystem(texture, size)
    local system = {
        texture = check(texture, "Texture"), particles = {}, quads = {}, sizes = { 1 }, colors = { { 1, 1, 1, 1 } },
        x = 0, y = 0, lastX = 0, lastY = 0, isActive = true, lifetime = -1, life = 0, owed = 0, insertMode = "top",
        LinearAcceleration = { 0, 0, 0, 0 }, EmissionArea = { "none", 0, 0, 0, false },
    }
    for _, name in ipairs(NUMBERS) do
        system[name] = { 0 }
    end
    for _, name in ipairs(RANGES) do
        system[name] = { 0, 0 }
    end
    local self = native.newObject(System, system)
    self:setBufferSize(size or 1000)
    return self
end

local function addGetter(name)
    System["get" .. name] = function(self)
        return unpack(own(self)[name])
    end
end

for _, name in ipairs(NUMBERS) do
    addGetter(name)
    System["set" .. name] = function(self, value)
        own(self)[name] = { native.toFloat(value) }
    end
end

for _, name in ipairs(RANGES) do
    addGetter(name)
    System["set" .. name] = function(self, low, high)
        own(self)[name] = { native.toFloat(low), native.toFloat(high or low) }
    end
end

addGetter("LinearAcceleration")
addGetter("EmissionArea")

function System:setLinearAcceleration(lowX, lowY, highX, highY)
    own(self).LinearAcceleration = { check(lowX, "number"), lowY or 0, highX or lowX, highY or lowY or 0 }
end

function System:setEmissionArea(kind, width, height, angle, isRelative)
    if not AREAS[kind or "none"] then
        core.raise("Invalid particle distribution '%s'", kind)
    end
    own(self).EmissionArea = { kind or "none", width or 0, height or 0, angle or 0, isRelative or false }
end

System.setAreaSpread = System.setEmissionArea
System.getAreaSpread = System.getEmissionArea

function System:setBufferSize(size)
    if size < 1 or size > MAX_PARTICLES then
        core.raise("Invalid ParticleSystem size")
    end
    own(self).size = floor(size)
    self:reset()
end

function System:setEmitterLifetime(seconds)
    own(self).lifetime = native.toFloat(seconds)
    own(self).life = own(self).lifetime
end

function System:setInsertMode(mode)
    insertMode(mode)
    own(self).insertMode = mode
end

function System:setTexture(texture)
    own(self).texture = check(texture, "Texture")
end

function System:setRelativeRotation(isOn)
    own(self).isRelative = isOn
end

for name, field in pairs({
    getBufferSize = "size", getEmitterLifetime = "lifetime", getInsertMode = "insertMode", getTexture = "texture",
    hasRelativeRotation = "isRelative", isActive = "isActive",
}) do
    System[name] = function(self)
        return own(self)[field] or false
    end
end

function System:moveTo(x, y)
    own(self).x = check(x, "number")
    own(self).y = check(y, "number", 2)
end

function System:setPosition(x, y)
    self:moveTo(x, y)
    own(self).lastX = own(self).x
    own(self).lastY = own(self).y
end

function System:getPosition()
    return own(self).x, own(self).y
end

function System:setOffset(x, y)
    own(self).offset = { check(x, "number"), check(y, "number", 2) }
end

function System:getOffset()
    return unpack(own(self).offset or { centre(own(self)) })
end

function System:setSizes(first, ...)
    own(self).sizes = { check(first, "number"), ... }
end

function System:getSizes()
    return unpack(own(self).sizes)
end

function System:setColors(...)
    local values, colors = { ... }, {}
    local isFlat = type(values[1]) ~= "table"
    for i = 1, #values, isFlat and 4 or 1 do
        local color = isFlat and { unpack(values, i, i + 3) } or values[i]
        colors[#colors + 1] = {}
        for channel = 1, 4 do
            colors[#colors][channel] = core.clamp(color[channel] or 1, 0, 1)
        end
    end
    own(self).colors = colors[1] and colors or core.raise("At least one color is needed.")
end

function System:getColors()
    local colors = {}
    for i, color in ipairs(own(self).colors) do
        colors[i] = core.copy(color)
    end
    return unpack(colors)
end

function System:setQuads(...)
    own(self).quads = core.copy(core.list(...))
end

function System:getQuads()
    return core.copy(own(self).quads)
end

function System:getCount()
    return #own(self).particles
end

function System:start()
    own(self).isActive = true
end

function System:pause()
    own(self).isActive = false
end

function System:stop()
    local system = own(self)
    system.isActive = false
    system.life = system.lifetime
    system.owed = 0
end

function System:reset()
    local system = own(self)
    system.particles = {}
    system.life = system.lifetime
    system.owed = 0
end

function System:isPaused()
    return not own(self).isActive and own(self).life < own(self).lifetime
end

function System:isStopped()
    return not own(self).isActive and own(self).life >= own(self).lifetime
end

function System:clone()
    local copy = native.newObject(System, core.copy(own(self)))
    copy:reset()
    return copy
end

function System:emit(count)
    local system = own(self)
    for _ = 1, system.isActive and math.min(count, system.size) or 0 do
        spawn(system, 1)
    end
end

local function emitDue(system, dt)
    local period = 1 / system.EmissionRate[1]
    system.owed = period < math.huge and system.owed + dt or 0
    local span = system.owed - period
    while system.owed > period do
        system.owed = system.owed - period
        spawn(system, 1 - system.owed / span)
    end
end

function System:update(dt)
    local system = own(self)
    local particles, living = system.particles, 0
    if dt == 0 then
        return
    end
    for i = 1, #particles do
        local p = particles[i]
        particles[i] = nil
        p.life = p.life - dt
        if p.life > 0 then
            move(p, dt)
            living = living + 1
            particles[living] = p
        end
    end
    if system.isActive then
        emitDue(system, dt)
        system.life = system.life - dt
        if system.lifetime ~= -1 and system.life < 0 then
            self:stop()
        end
    end
    system.lastX = system.x
    system.lastY = system.y
end

function System:__draw(...)
    local system, sprites = own(self), {}
    local offsetX, offsetY = self:getOffset()
    for i, p in ipairs(system.particles) do
        sprites[i] = packParticle(system, p, offsetX, offsetY)
    end
    if sprites[1] then
        core.drawSprites(system.texture, native.newBytes(table.concat(sprites)), ...)
    end
end
