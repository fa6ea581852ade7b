-- love.window and love.system. The window is a canvas that the host scales, on a machine that is always the same.
local core = ...
local native, check = core.native, core.check

local DESKTOP_WIDTH, DESKTOP_HEIGHT = 1920, 1080

local window = {}
local flags

local function usualFlags()
    return {
        fullscreen = false, fullscreentype = "desktop", vsync = 1, msaa = 0, stencil = true, depth = 0,
        resizable = false, minwidth = 1, minheight = 1, borderless = false, centered = true, display = 1,
        highdpi = false, usedpiscale = true, refreshrate = core.RATE, x = 0, y = 0,
    }
end

local function applyMode(width, height, base, changes)
    width = check(width, "number") > 0 and math.floor(width) or DESKTOP_WIDTH
    height = check(height, "number", 2) > 0 and math.floor(height) or DESKTOP_HEIGHT
    core.checkSize("Window", width, height)
    flags = base
    for name, value in pairs(changes or {}) do
        if flags[name] ~= nil then
            flags[name] = value
        end
    end
    if type(flags.vsync) == "boolean" then
        flags.vsync = flags.vsync and 1 or 0
    end
    if width ~= core.screen:getWidth() or height ~= core.screen:getHeight() then
        core.screen = core.newScreen(width, height)
        core.applyTarget()
    end
    native.setWindowSize(width, height)
    return true
end

function window.setMode(width, height, changes)
    return applyMode(width, height, usualFlags(), changes)
end

function window.updateMode(width, height, changes)
    if type(width) == "table" then
        changes = width
        width, height = core.screen:getDimensions()
    end
    return applyMode(width, height, flags, changes)
end

function window.getMode()
    return core.screen:getWidth(), core.screen:getHeight(), core.copy(flags)
end

-- The host decides how large the picture is shown, so the game's size stays.
function window.setFullscreen(isOn, kind)
    flags.fullscreen = check(isOn, "boolean")
    flags.fullscreentype = kind or flags.fullscreentype
    return true
end

function window.getFullscreen()
    return flags.fullscreen, flags.fullscreentype
end

function window.getFullscreenModes()
    return { { width = DESKTOP_WIDTH, height = DESKTOP_HEIGHT }, { width = 1280, height = 720 } }
end

function window.setVSync(vsync)
    flags.vsync = tonumber(vsync) or vsync and 1 or 0
end

function window.getVSync()
    return flags.vsync
end

function window.getSafeArea()
    return 0, 0, core.screen:getDimensions()
end

function window.toPixels(...)
    return ...
end

-- There is nobody to ask inside a tick, so the answer is the box's default.
function window.showMessageBox(title, message, buttons)
    native.warn(("%s: %s"):format(title, message))
    return type(buttons) ~= "table" or buttons.enterbutton or 1
end

window.fromPixels = window.toPixels
window.hasMouseFocus = core.hasPointer
window.getDesktopDimensions = core.constant(DESKTOP_WIDTH, DESKTOP_HEIGHT)
window.getDisplayCount = core.constant(1)
window.getDisplayName = core.constant("Reprise")
window.getDisplayOrientation = core.constant("landscape")
window.getDPIScale = core.constant(1)
window.getNativeDPIScale = core.constant(1)
window.isOpen = core.constant(true)
window.isVisible = core.constant(true)
window.hasFocus = core.constant(true)
window.isMaximized = core.constant(false)
window.isMinimized = core.constant(false)
core.setting(window, "getTitle", "setTitle", "Untitled")
core.setting(window, "getIcon", "setIcon", nil)
core.setting(window, "getPosition", "setPosition", 0, 0, 1)
core.setting(window, "isDisplaySleepEnabled", "setDisplaySleepEnabled", false)

-- The real window is the player's to arrange.
for name in ("close maximize minimize restore requestAttention"):gmatch("%a+") do
    window[name] = core.constant()
end

local system = {
    getOS = core.constant("Linux"),
    getProcessorCount = core.constant(2),
    getPowerInfo = core.constant("nobattery", nil, nil),
    hasBackgroundMusic = core.constant(false),
    vibrate = core.constant(),
}

function system.openURL(address)
    core.warn(("The game asked to open %s, which Reprise doesn't do."):format(address))
    return false
end

-- The game has a clipboard of its own.
core.setting(system, "getClipboardText", "setClipboardText", "")

window.setMode(800, 600)
love.window = window
love.system = system
