-- The state of love.graphics that changes seldom. The colour, the transform and the drawing itself are native.
local core = ...
local native, own, check = core.native, core.native.own, core.check

local graphics = love.graphics
local blendMode = core.enum("blend mode", {
    "alpha", "add", "subtract", "multiply", "lighten", "darken", "screen", "replace", "none",
})
local alphaMode = core.enum("blend alpha mode", { "alphamultiply", "premultiplied" })
local compareMode = core.enum("compare mode", {
    "always", "never", "equal", "notequal", "less", "lequal", "greater", "gequal",
})
local stencilAction = core.enum("stencil draw action", {
    "keep", "replace", "increment", "decrement", "incrementwrap", "decrementwrap", "invert",
})
local lineStyle = core.enum("line style", { "rough", "smooth" })
local lineJoin = core.enum("line join", { "miter", "bevel", "none" })
local stackType = core.enum("graphics stack type", { "transform", "all" })
local NEEDS_PREMULTIPLIED = { multiply = true, lighten = true, darken = true }

local state, defaultFont
local saved, screenshots = {}, {}
local stencilWrite, stencilValue = 0, 0

core.adopt(graphics, "graphics")
local setColor, getColor, origin = graphics.setColor, graphics.getColor, graphics.origin
local newFont = graphics.newFont

local function applyStyle()
    local s, isStencil = state, stencilWrite > 0
    native.setStyle(s.blend, s.alphaMode == "premultiplied", isStencil and 0 or s.mask,
        s.scissorX, s.scissorY, s.scissorWidth, s.scissorHeight,
        isStencil and 0 or s.test, isStencil and stencilValue or s.testValue, stencilWrite,
        s.lineWidth, s.lineStyle == "smooth", s.join, s.pointSize, s.isWireframe)
end

-- Tells the recorder that a shader's values have changed, if it is the current one. With nil, it may be any.
function core.refreshShader(shader)
    if not shader or shader == state.shader then
        native.setShader(state.shader and own(state.shader).values)
    end
end

function core.applyTarget()
    native.setTarget(state.canvas or core.screen)
end

local function applyAll()
    applyStyle()
    core.applyTarget()
    core.refreshShader()
    native.setFont(state.font or defaultFont)
end

function graphics.reset()
    state = {
        background = { 0, 0, 0, 1 },
        blendMode = "alpha", blend = 0, alphaMode = "alphamultiply", mask = 15,
        scissorX = 0, scissorY = 0, scissorWidth = -1, scissorHeight = -1,
        testMode = "always", test = 0, testValue = 0,
        lineWidth = 1, lineStyle = "smooth", lineJoin = "miter", join = 0, pointSize = 1, isWireframe = false,
    }
    core.defaultFilter = core.newFilter("linear")
    stencilWrite = 0
    setColor(1, 1, 1, 1)
    origin()
    applyAll()
end

function graphics.push(kind, transform)
    local savesAll = kind and stackType(kind) == 1
    local depth = native.push()
    saved[depth] = savesAll and state or false
    if savesAll then
        state.color = { getColor() }
        state.filter = core.defaultFilter
        state = core.copy(state)
    end
    if transform then
        native["graphics.applyTransform"](transform)
    end
end

function graphics.pop()
    local before = saved[native.pop()]
    if before then
        state = before
        core.defaultFilter = state.filter
        setColor(state.color)
        applyAll()
    end
end

function graphics.setBackgroundColor(...)
    local color = core.list(...)
    local toFloat = native.toFloat
    state.background = { toFloat(color[1]), toFloat(color[2]), toFloat(color[3]), toFloat(color[4] or 1) }
end

function graphics.getBackgroundColor()
    return unpack(state.background)
end

function graphics.clear(red, green, blue, alpha, stencil)
    local clearsColor = red ~= false
    if type(red) == "table" then
        stencil = green
        red, green, blue, alpha = unpack(red, 1, 4)
    elseif type(red) ~= "number" and type(red) ~= "string" then
        stencil = green
        red, green, blue, alpha = 0, 0, 0, 0
    end
    native.clear(clearsColor, stencil == false and -1 or tonumber(stencil) or 0, red, green, blue, alpha)
end

function graphics.setBlendMode(mode, alpha)
    alpha = alpha or "alphamultiply"
    local blend = blendMode(mode)
    if alphaMode(alpha) == 0 and NEEDS_PREMULTIPLIED[mode] then
        core.raise("The '%s' blend mode must be used with premultiplied alpha.", mode)
    end
    state.blendMode = mode
    state.blend = blend
    state.alphaMode = alpha
    applyStyle()
end

function graphics.getBlendMode()
    return state.blendMode, state.alphaMode
end

function graphics.setColorMask(red, green, blue, alpha)
    local isAll = red == nil and green == nil
    state.mask = isAll and 15 or (red and 1 or 0) + (green and 2 or 0) + (blue and 4 or 0) + (alpha and 8 or 0)
    applyStyle()
end

function graphics.getColorMask()
    local mask = state.mask
    return mask % 2 >= 1, mask % 4 >= 2, mask % 8 >= 4, mask >= 8
end

local function whole(value, position)
    return (math.modf(check(value, "number", position)))
end

local function setScissor(x, y, width, height)
    state.scissorX = x
    state.scissorY = y
    state.scissorWidth = width
    state.scissorHeight = height
    applyStyle()
end

local function readBox(x, y, width, height)
    width = whole(width, 3)
    height = whole(height, 4)
    if width < 0 or height < 0 then
        core.raise("Can't set scissor with negative width and/or height.")
    end
    return whole(x, 1), whole(y, 2), width, height
end

function graphics.setScissor(x, y, width, height)
    if x == nil then
        setScissor(0, 0, -1, -1)
    else
        setScissor(readBox(x, y, width, height))
    end
end

function graphics.intersectScissor(...)
    local x, y, width, height = readBox(...)
    local left, top = math.max(x, state.scissorX), math.max(y, state.scissorY)
    local right, bottom = x + width, y + height
    if state.scissorWidth >= 0 then
        right = math.min(right, state.scissorX + state.scissorWidth)
        bottom = math.min(bottom, state.scissorY + state.scissorHeight)
    end
    setScissor(left, top, math.max(0, right - left), math.max(0, bottom - top))
end

function graphics.getScissor()
    if state.scissorWidth >= 0 then
        return state.scissorX, state.scissorY, state.scissorWidth, state.scissorHeight
    end
end

function graphics.setStencilTest(mode, value)
    state.test = compareMode(mode or "always")
    state.testMode = mode or "always"
    state.testValue = mode and whole(value, 2) or 0
    applyStyle()
end

function graphics.getStencilTest()
    return state.testMode, state.testValue
end

function graphics.stencil(draw, action, value, keeps)
    local write = stencilAction(action or "replace")
    if state.canvas and not state.hasStencil then
        core.raise("Drawing to the stencil buffer with a Canvas active requires either stencil=true or a custom "
            .. "stencil-type Canvas to be used, in setCanvas.")
    end
    if keeps ~= true then
        native.clear(false, tonumber(keeps) or 0, 0, 0, 0, 0)
    end
    stencilWrite = write
    stencilValue = value or 1
    applyStyle()
    draw()
    stencilWrite = 0
    applyStyle()
end

function graphics.setLineWidth(width)
    state.lineWidth = native.toFloat(width)
    applyStyle()
end

function graphics.setLineStyle(style)
    lineStyle(style)
    state.lineStyle = style
    applyStyle()
end

function graphics.setLineJoin(join)
    state.join = lineJoin(join)
    state.lineJoin = join
    applyStyle()
end

function graphics.setPointSize(size)
    state.pointSize = native.toFloat(size)
    applyStyle()
end

function graphics.setWireframe(isOn)
    state.isWireframe = isOn and true or false
    applyStyle()
end

for name, field in pairs({
    getLineWidth = "lineWidth", getLineStyle = "lineStyle", getLineJoin = "lineJoin", getPointSize = "pointSize",
    isWireframe = "isWireframe", getShader = "shader",
}) do
    graphics[name] = function()
        return state[field]
    end
end

function graphics.setDefaultFilter(...)
    core.defaultFilter = core.newFilter(...)
end

function graphics.getDefaultFilter()
    return unpack(core.defaultFilter)
end

function graphics.setShader(shader)
    state.shader = shader ~= nil and check(shader, "Shader") or nil
    core.refreshShader()
end

function graphics.setFont(font)
    state.font = check(font, "Font")
    native.setFont(font)
end

function graphics.setNewFont(...)
    state.font = newFont(...)
    native.setFont(state.font)
    return state.font
end

function graphics.getFont()
    return state.font or defaultFont
end

function graphics.setCanvas(canvas, second)
    local hasStencil = false
    if type(canvas) == "table" then
        hasStencil = canvas.stencil or canvas.depthstencil
        second = canvas[2]
        canvas = type(canvas[1]) == "table" and canvas[1][1] or canvas[1]
    end
    if core.is(second, "Canvas") then
        core.refuse("Drawing to several canvases at once")
    end
    state.canvas = canvas ~= nil and check(canvas, "Canvas") or nil
    state.hasStencil = hasStencil
    core.applyTarget()
end

function graphics.getCanvas()
    return state.canvas
end

function graphics.captureScreenshot(target)
    if type(target) == "string" then
        core.warn("love.graphics.captureScreenshot writes no file in Reprise. Use its own screenshot key.")
    else
        screenshots[#screenshots + 1] = target
    end
end

function graphics.present()
    if state.canvas then
        core.raise("love.graphics.present cannot be called while a Canvas is active.")
    end
    native.present()
    while screenshots[1] do
        local target = table.remove(screenshots, 1)
        local data = core.newImageData(native.getContents(core.screen), core.screen:getDimensions())
        if type(target) == "function" then
            target(data)
        else
            target:push(data)
        end
    end
    core.presented()
end

function graphics.getWidth()
    return (core.screen:getWidth())
end

function graphics.getHeight()
    return (core.screen:getHeight())
end

function graphics.getDimensions()
    return core.screen:getDimensions()
end

-- Counts of the graphics card's work would differ between machines.
function graphics.getStats(stats)
    stats = stats or {}
    for name in ("drawcalls drawcallsbatched canvasswitches shaderswitches canvases images fonts"):gmatch("%a+") do
        stats[name] = 0
    end
    stats.texturememory = 0
    return stats
end

function graphics.getSupported()
    return {
        clampzero = true, lighten = true, fullnpot = true, pixelshaderhighp = true, shaderderivatives = true,
        glsl3 = true, multicanvasformats = false, instancing = false,
    }
end

function graphics.getSystemLimits()
    return {
        pointsize = 64, texturesize = 16384, multicanvas = 1, canvasmsaa = 0, anisotropy = 1, texturelayers = 0,
        volumetexturesize = 0, cubetexturesize = 0,
    }
end

function graphics.setDepthMode(mode)
    if mode and mode ~= "always" then
        core.refuse("Depth testing")
    end
end

function graphics.setMeshCullMode(mode)
    if mode ~= "none" then
        core.refuse("Culling")
    end
end

graphics.getPixelWidth = graphics.getWidth
graphics.getPixelHeight = graphics.getHeight
graphics.getPixelDimensions = graphics.getDimensions
graphics.getDPIScale = core.constant(1)
graphics.isActive = core.constant(true)
graphics.isCreated = core.constant(true)
graphics.isGammaCorrect = core.constant(false)
graphics.getDepthMode = core.constant("always", false)
graphics.getMeshCullMode = core.constant("none")
graphics.getRendererInfo = core.constant("OpenGL", "3.3", "Reprise", "Reprise")

-- These two are hints about speed.
graphics.discard = core.constant()
graphics.flushBatch = core.constant()
core.setting(graphics, "getFrontFaceWinding", "setFrontFaceWinding", "ccw")
core.setting(graphics, "getDefaultMipmapFilter", "setDefaultMipmapFilter", "linear", 0)

core.getCanvas = graphics.getCanvas
core.setCanvas = graphics.setCanvas
core.screen = core.newScreen(800, 600)
defaultFont = newFont(12)
while graphics.getStackDepth() > 0 do
    native.pop()
end
graphics.reset()
