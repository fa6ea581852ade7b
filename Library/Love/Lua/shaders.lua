-- The Shader type. Only the renderer compiles GLSL, so what scripts can ask is read from the declarations.
local core = ...
local native, own, check = core.native, core.native.own, core.check

local MAX_ARRAY = 4096
local PRECISIONS = { highp = true, mediump = true, lowp = true, LOVE_HIGHP_OR_MEDIUMP = true }
local TEXTURES = { Image = true, sampler2D = true }
local SCALARS = { float = true, number = true, int = true, uint = true, bool = true }

local graphics = love.graphics
local Shader = core.class("Shader", "Object")

local function withoutComments(code)
    local parts, from = {}, 1
    while true do
        local start, _, second = code:find("/([/*])", from)
        parts[#parts + 1] = code:sub(from, (start or 0) - 1)
        if not start then
            return table.concat(parts, " ")
        end
        local _, stop = code:find(second == "/" and "%f[\n]" or "%*/", start + 2)
        from = (stop or #code) + 1
    end
end

local function shapeOf(kind)
    local columns, rows = kind:match("^mat(%d)x?(%d?)$")
    if columns then
        return { columns = tonumber(columns), rows = tonumber(rows) or tonumber(columns) }
    elseif TEXTURES[kind] then
        return { isTexture = true }
    end
    local size = SCALARS[kind] and 1 or tonumber(kind:match("^[biu]?vec(%d)$"))
    return size and { size = size }
end

-- Adds the uniforms of a declaration such as "vec2 a, b[4]". A struct's fields count as uniforms of their own.
local function declare(shader, declaration, prefix)
    declaration = declaration:gsub("%b()", ""):gsub("[%w_]+", function(word)
        return PRECISIONS[word] and "" or word
    end)
    local kind, sharedCount, names = declaration:match("^%s*([%w_]+)%s*(%b[])(.*)$")
    if not kind then
        sharedCount = ""
        kind, names = declaration:match("^%s*([%w_]+)%s+(.*)$")
    end
    for name, rest in (names or ""):gmatch("([%a_][%w_]*)([^,]*)") do
        local count = (sharedCount .. rest):match("^%s*%[%s*(.-)%s*%]")
        local uniform = shapeOf(kind)
        if uniform then
            uniform.count = count and (tonumber(count) or MAX_ARRAY) or 1
            uniform.word = name
            shader.uniforms[prefix .. name] = uniform
        elseif prefix == "" then
            shader.structs[name] = shader.code:match("struct%s+" .. kind .. "%s*{(.-)}")
        end
    end
end

local function findUniform(shader, name)
    local base, path = name:match("^(([%w_]+)[%[%]%d]*%.)")
    if base and not shader.uniforms[name] then
        for declaration in (shader.structs[path] or ""):gmatch("[^;]+") do
            declare(shader, declaration, base)
        end
    end
    return shader.uniforms[name]
end

-- Gives the stages' code, and a name for messages.
local function readStages(...)
    local stages, names = {}, {}
    for i = 1, 2 do
        local code = select(i, ...)
        if core.is(code, "FileData") or type(code) == "string" and core.isFile(code) then
            local file, name = core.resourceOf(code)
            names[#names + 1] = name
            code = native.readBytes(file):gsub("^\239\187\191", "")
        elseif type(code) == "string" and #code < 64 and code:find("^[^\n]*%.%w+$") then
            core.raise("Could not open file %s. Does not exist.", code)
        end
        local plain = code and withoutComments(check(code, "string", i)) or ""
        stages.vertex = plain:find("vec4%s+position%s*%(") and code or stages.vertex
        stages.pixel = plain:find("[%w]%s+effect%s*%(") and code or stages.pixel
    end
    return stages, names[1]
end

local function callerPlace()
    for level = 3, 12 do
        local frame = debug.getinfo(level, "Sl")
        if frame and frame.currentline > 0 and not frame.source:find("^@%[love%]/") then
            return ("the shader made at %s:%d"):format(frame.short_src, frame.currentline)
        end
    end
    return "a shader"
end

-- What is plainly wrong, if anything. The renderer's compiler finds the rest.
local function faultOf(stages, name)
    if not stages.vertex and not stages.pixel then
        return "Could not parse shader code (missing 'position' or 'effect' function?)"
    end
    for _, code in pairs(stages) do
        code = withoutComments(code)
        local isUnbalanced = code:gsub("%b()", ""):find("[()]") or code:gsub("%b{}", ""):find("[{}]")
        if isUnbalanced and not code:find("#%s*if") then
            return ("Error in %s: its brackets don't match"):format(name or "a shader")
        end
    end
end

function graphics.newShader(first, second)
    local stages, name = readStages(first, second)
    local fault = faultOf(stages, name)
    if fault then
        core.raise(fault)
    end
    local vertex, pixel = stages.vertex or "", stages.pixel or ""
    local code = withoutComments(vertex == pixel and pixel or vertex .. "\n" .. pixel)
    local source = native.newBytes(table.concat({ name or callerPlace(), vertex, pixel }, "\0"))
    local shader = { code = code, uniforms = {}, structs = {}, values = { source } }
    for _, keyword in ipairs({ "extern", "uniform" }) do
        for declaration in code:gmatch("%f[%w_]" .. keyword .. "%s([^;]*);") do
            declare(shader, declaration, "")
        end
    end
    return native.newObject(Shader, shader)
end

function graphics.validateShader(_, first, second)
    local fault = faultOf(readStages(first, second))
    return not fault, fault
end

-- A compiler drops a uniform that the code never mentions again.
function Shader:hasUniform(name)
    local shader = own(self)
    local uniform = findUniform(shader, check(name, "string"))
    if uniform and uniform.isUsed == nil then
        uniform.isUsed = select(2, shader.code:gsub("%f[%w_]" .. uniform.word .. "%f[^%w_]", "%0")) > 1
    end
    return uniform ~= nil and uniform.isUsed
end

Shader.getWarnings = core.constant("")

local function numberOf(value, position)
    if type(value) == "boolean" then
        return value and 1 or 0
    end
    return check(value, "number", position)
end

local function addMatrix(numbers, uniform, matrix, layout)
    if core.is(matrix, "Transform") then
        matrix = { matrix:getMatrix() }
        layout = "row"
    end
    local flat = core.flatten(check(matrix, "table", 2))
    for column = 0, uniform.columns - 1 do
        for row = 0, uniform.rows - 1 do
            local at = layout == "column" and column * uniform.rows + row or row * uniform.columns + column
            numbers[#numbers + 1] = numberOf(flat[at + 1], 2)
        end
    end
end

local function encode(uniform, values)
    local layout = uniform.columns and type(values[1]) == "string" and table.remove(values, 1)
    if core.is(values[1], "Data") then
        core.refuse("Shader:send with Data")
    end
    local result = {}
    for i = 1, core.clamp(#values, 1, uniform.count) do
        local value = values[i]
        if uniform.isTexture then
            result[i] = check(value, "Texture", i + 1)
        elseif uniform.columns then
            addMatrix(result, uniform, value, layout)
        elseif uniform.size == 1 then
            result[i] = numberOf(value, i + 1)
        else
            check(value, "table", i + 1)
            for component = 1, uniform.size do
                result[#result + 1] = numberOf(value[component], i + 1)
            end
        end
    end
    return uniform.isTexture and result or native.packFloats(result)
end

function Shader:send(name, ...)
    local shader = own(self)
    local uniform = findUniform(shader, check(name, "string"))
    if not uniform then
        core.raise("Shader uniform '%s' does not exist.\nA common error is to define but not use the variable.", name)
    end
    local value = encode(uniform, { ... })
    uniform.slot = uniform.slot or #shader.values + 1
    shader.values[uniform.slot] = name
    if uniform.count > 1 and not uniform.isTexture then
        value = value .. (shader.values[uniform.slot + 1] or ""):sub(#value + 1)
    end
    shader.values[uniform.slot + 1] = value
    core.refreshShader(self)
end

function Shader:sendColor(name, ...)
    local colors = { ... }
    for i, color in ipairs(colors) do
        colors[i] = { color[1], color[2], color[3], color[4] or 1 }
    end
    self:send(name, unpack(colors))
end
