-- The SpriteBatch and Text types.
local core = ...
local native, own, check = core.native, core.native.own, core.check

-- The number of MeshMode.Sprites.
local SPRITES = 4

local graphics = love.graphics
local Batch = core.class("SpriteBatch", "Drawable")
local Text = core.class("Text", "Drawable")

function core.drawSprites(texture, sprites, ...)
    native.drawMesh(texture, sprites, SPRITES, ...)
end

function graphics.newSpriteBatch(texture, size)
    local batch = { texture = check(texture, "Texture"), size = size or 1000, sprites = {} }
    if batch.size <= 0 then
        core.raise("Invalid SpriteBatch size.")
    end
    return native.newObject(Batch, batch)
end

local function put(batch, index, ...)
    local color = batch.color
    if color then
        batch.sprites[index] = native.packSprite(batch.texture, color[1], color[2], color[3], color[4], ...)
    else
        batch.sprites[index] = native.packSprite(batch.texture, 1, 1, 1, 1, ...)
    end
    batch.packed = nil
end

function Batch:add(...)
    local batch = own(self)
    local index = #batch.sprites + 1
    put(batch, index, ...)
    if index > batch.size then
        batch.size = batch.size * 2
    end
    return index
end

function Batch:set(index, ...)
    local batch = own(self)
    if index < 1 or index > batch.size then
        core.raise("Invalid sprite index: %d", index)
    elseif index <= #batch.sprites then
        put(batch, math.floor(index), ...)
    end
end

function Batch:clear()
    own(self).sprites = {}
    own(self).packed = nil
end

function Batch:setColor(...)
    local color = ... and core.list(...)
    own(self).color = color and { color[1], color[2], color[3], color[4] or 1 }
end

function Batch:getColor()
    return unpack(own(self).color or {})
end

function Batch:setTexture(texture)
    own(self).texture = check(texture, "Texture")
end

function Batch:getTexture()
    return own(self).texture
end

function Batch:getCount()
    return #own(self).sprites
end

function Batch:getBufferSize()
    return own(self).size
end

function Batch:setDrawRange(start, count)
    if start and (start < 1 or count < 1) then
        core.raise("Invalid draw range.")
    end
    own(self).range = start and { start, count }
    own(self).packed = nil
end

function Batch:getDrawRange()
    return unpack(own(self).range or {})
end

Batch.flush = core.constant()

function Batch:__draw(...)
    local batch = own(self)
    if not batch.packed then
        local first, count = unpack(batch.range or { 1, #batch.sprites })
        local last = math.min(first + count - 1, #batch.sprites)
        batch.packed = native.newBytes(table.concat(batch.sprites, "", first, last))
    end
    native.drawMesh(batch.texture, batch.packed, SPRITES, ...)
end

local printPlain, printWrapped = graphics.print, graphics.printf
local newTransform, applyTransform = love.math.newTransform, graphics.applyTransform

local function transformOf(first, ...)
    return core.is(first, "Transform") and first:clone() or newTransform(first, ...)
end

local function addText(self, text, limit, align, ...)
    local parts = own(self).parts
    own(self).font:getWrap(text, math.huge)
    text = type(text) == "table" and core.copy(text) or text
    parts[#parts + 1] = { text = text, limit = limit, align = align, transform = transformOf(...) }
    return #parts
end

function graphics.newText(font, text)
    local self = native.newObject(Text, { font = check(font, "Font"), parts = {} })
    self:set(text)
    return self
end

function Text:add(text, ...)
    return addText(self, text, nil, nil, ...)
end

function Text:addf(text, limit, align, ...)
    return addText(self, text, check(limit, "number", 2), check(align, "string", 3), ...)
end

function Text:clear()
    own(self).parts = {}
end

function Text:set(text)
    self:clear()
    if text and text ~= "" then
        self:add(text)
    end
end

function Text:setf(text, limit, align)
    self:clear()
    self:addf(text, limit, align)
end

function Text:setFont(font)
    own(self).font = check(font, "Font")
end

function Text:getFont()
    return own(self).font
end

function Text:getDimensions(index)
    local font, parts = own(self).font, own(self).parts
    local part = parts[index or #parts]
    if not part then
        return 0, 0
    end
    local width, lines = font:getWrap(part.text, part.limit or math.huge)
    local step = font:getHeight() * font:getLineHeight()
    if part.limit then
        return width, math.floor(step * #lines)
    end
    local count = lines[#lines] == "" and #lines - 1 or #lines
    return font:getWidth(table.concat(lines, "\n")), math.floor(step + 0.5) * count
end

function Text:getWidth(index)
    return (self:getDimensions(index))
end

function Text:getHeight(index)
    return (select(2, self:getDimensions(index)))
end

function Text:__draw(...)
    local font, transform = own(self).font, transformOf(...)
    native.push()
    applyTransform(transform)
    for _, part in ipairs(own(self).parts) do
        if part.limit then
            printWrapped(part.text, font, part.transform, part.limit, part.align)
        else
            printPlain(part.text, font, part.transform)
        end
    end
    native.pop()
end
