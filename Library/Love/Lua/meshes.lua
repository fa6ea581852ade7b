-- The Mesh type. Its vertices are lists of numbers, which are packed when it is first drawn after a change.
local core = ...
local native, own, check = core.native, core.native.own, core.check

local MAX_VERTICES = 1024 * 1024
local USUAL_FORMAT = {
    { "VertexPosition", "float", 2 }, { "VertexTexCoord", "float", 2 }, { "VertexColor", "byte", 4 },
}

-- Where each attribute starts in a MeshVertex, and how many numbers it has there.
local PLACES = { VertexPosition = { 0, 2 }, VertexTexCoord = { 2, 2 }, VertexColor = { 4, 4 } }

local Mesh = core.class("Mesh", "Drawable")
local drawMode = core.enum("mesh draw mode", { "fan", "strip", "triangles", "points" })

local function changed(self)
    local mesh = own(self)
    mesh.packed = nil
    return mesh
end

local function vertexAt(mesh, index)
    return mesh.vertices[index] or core.raise("Invalid vertex index: %d", index)
end

local function store(attribute, value)
    if attribute[2] == "byte" then
        return native.toFloat(math.floor(core.clamp(value or 1, 0, 1) * 255) / 255)
    end
    return native.toFloat(value or 0)
end

local function newVertex(format, values)
    local vertex = {}
    for _, attribute in ipairs(format) do
        for _ = 1, attribute[3] do
            vertex[#vertex + 1] = store(attribute, values[#vertex + 1])
        end
    end
    return vertex
end

local function attributeAt(mesh, index)
    local offset = 0
    for i = 1, index - 1 do
        offset = offset + (mesh.format[i] and mesh.format[i][3] or 0)
    end
    return mesh.format[index] or core.raise("Invalid vertex attribute index: %d", index), offset
end

function love.graphics.newMesh(format, vertices, mode)
    if type(vertices) ~= "table" and type(vertices) ~= "number" then
        format, vertices, mode = USUAL_FORMAT, format, vertices
    end
    for _, attribute in ipairs(format) do
        if not PLACES[attribute[1]] or attribute[3] > PLACES[attribute[1]][2] then
            core.refuse(("The vertex attribute %s with %d components"):format(attribute[1], attribute[3]))
        end
    end
    local count = type(vertices) == "number" and vertices or #check(vertices, "table")
    if count < 1 or count > MAX_VERTICES then
        core.raise("Invalid number of vertices (%d).", count)
    end
    local mesh = { format = format, vertices = {}, mode = mode or "fan", disabled = {} }
    drawMode(mesh.mode)
    for i = 1, count do
        mesh.vertices[i] = newVertex(format, type(vertices) == "table" and vertices[i] or { 0, 0, 0, 0, 0, 0, 0, 0 })
    end
    return native.newObject(Mesh, mesh)
end

function Mesh:setVertex(index, ...)
    local mesh = changed(self)
    vertexAt(mesh, index)
    mesh.vertices[index] = newVertex(mesh.format, core.list(...))
end

function Mesh:getVertex(index)
    return unpack(vertexAt(own(self), index))
end

function Mesh:setVertices(vertices, start, count)
    if core.is(vertices, "Data") then
        core.refuse("Mesh:setVertices with Data")
    end
    local mesh = changed(self)
    start = start or 1
    count = math.min(count or #vertices, #vertices)
    if start < 1 or start + count - 1 > #mesh.vertices then
        core.raise("Too many vertices (expected at most %d, got %d)", #mesh.vertices - start + 1, count)
    end
    for i = 1, count do
        mesh.vertices[start + i - 1] = newVertex(mesh.format, vertices[i])
    end
end

function Mesh:setVertexAttribute(index, which, ...)
    local mesh = changed(self)
    local attribute, offset = attributeAt(mesh, which)
    for i = 1, attribute[3] do
        vertexAt(mesh, index)[offset + i] = store(attribute, (select(i, ...)))
    end
end

function Mesh:getVertexAttribute(index, which)
    local attribute, offset = attributeAt(own(self), which)
    return unpack(vertexAt(own(self), index), offset + 1, offset + attribute[3])
end

function Mesh:getVertexCount()
    return #own(self).vertices
end

function Mesh:getVertexFormat()
    local format = {}
    for i, attribute in ipairs(own(self).format) do
        format[i] = core.copy(attribute)
    end
    return format
end

function Mesh:setAttributeEnabled(name, isEnabled)
    changed(self).disabled[name] = not isEnabled
end

function Mesh:isAttributeEnabled(name)
    return not own(self).disabled[name]
end

function Mesh:setVertexMap(...)
    if core.is(..., "Data") then
        core.refuse("Mesh:setVertexMap with Data")
    end
    local map = ... and core.copy(core.list(...))
    for _, index in ipairs(map or {}) do
        if not own(self).vertices[index] then
            core.raise("Invalid vertex map value: %d", index)
        end
    end
    changed(self).map = map
end

function Mesh:getVertexMap()
    return own(self).map and core.copy(own(self).map)
end

function Mesh:setTexture(texture)
    own(self).texture = texture and check(texture, "Texture")
end

function Mesh:getTexture()
    return own(self).texture
end

function Mesh:setDrawMode(mode)
    drawMode(mode)
    own(self).mode = mode
end

function Mesh:getDrawMode()
    return own(self).mode
end

function Mesh:setDrawRange(start, count)
    if start and (start < 1 or count < 1) then
        core.raise("Invalid draw range.")
    end
    changed(self).range = start and { start, count }
end

function Mesh:getDrawRange()
    return unpack(own(self).range or {})
end

Mesh.flush = core.constant()

local function pack(mesh)
    local total = #(mesh.map or mesh.vertices)
    local first, count = unpack(mesh.range or { 1, total })
    local numbers = {}
    for i = first, math.min(first + count - 1, total) do
        local vertex = mesh.vertices[mesh.map and mesh.map[i] or i]
        local start, offset = #numbers, 0
        for component = 1, 8 do
            numbers[start + component] = component > 4 and 1 or 0
        end
        for _, attribute in ipairs(mesh.format) do
            if not mesh.disabled[attribute[1]] then
                table.move(vertex, offset + 1, offset + attribute[3], start + PLACES[attribute[1]][1] + 1, numbers)
            end
            offset = offset + attribute[3]
        end
    end
    return native.newBytes(native.packFloats(numbers))
end

function Mesh:__draw(...)
    local mesh = own(self)
    mesh.packed = mesh.packed or pack(mesh)
    native.drawMesh(mesh.texture, mesh.packed, drawMode(mesh.mode), ...)
end
