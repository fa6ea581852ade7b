-- love.keyboard and love.mouse, and their events, which come from what changed between two ticks' inputs.
local core = ...
local native, check, pushEvent = core.native, core.check, core.pushEvent

local REPEAT_DELAY, REPEAT_PERIOD = 30, 2
local DOUBLE_CLICK_SECONDS = 0.5

-- The inputs number their keys as USB does, from 4. Before those come the mouse's left, middle and right buttons.
local BUTTONS = { 1, 3, 2 }
local KEYS = [[a b c d e f g h i j k l m n o p q r s t u v w x y z 1 2 3 4 5 6 7 8 9 0 return escape backspace tab space
    - = [ ] \ # ; ' ` , . / capslock f1 f2 f3 f4 f5 f6 f7 f8 f9 f10 f11 f12 printscreen scrolllock pause insert home
    pageup delete end pagedown right left down up numlock kp/ kp* kp- kp+ kpenter kp1 kp2 kp3 kp4 kp5 kp6 kp7 kp8 kp9
    kp0 kp. < application lctrl lshift lalt lgui rctrl rshift ralt rgui]]
local PLAIN, SHIFTED = [[1234567890-=[]\;'`,./]], [[!@#$%^&*()_+{}|:"~<>?]]

local keyboard, mouse = {}, {}
local names, down, buttons = {}, {}, {}
local held, repeating, repeatTicks = "", nil, 0
local hasKeyRepeat, hasTextInput = false, true
local x, y, hasPointer = 0, 0, false
local pointerX, pointerY
local lastClick = { count = 0 }

local nextNumber = #BUTTONS + 1
for name in KEYS:gmatch("%S+") do
    names[nextNumber] = name
    nextNumber = nextNumber + 1
end

-- What a key types on a US keyboard.
local function textOf(key)
    local text = key == "space" and " " or key:match("^kp(.)$")
    if down.lctrl or down.rctrl or down.lalt or down.lgui then
        return nil
    elseif text or #key > 1 then
        return text
    elseif down.lshift or down.rshift then
        local place = PLAIN:find(key, 1, true)
        return place and SHIFTED:sub(place, place) or key:upper()
    end
    return key
end

local function strike(key, isRepeat)
    if hasKeyRepeat or not isRepeat then
        pushEvent("keypressed", key, key, isRepeat)
    end
    local text = hasTextInput and textOf(key)
    if text then
        pushEvent("textinput", text)
    end
end

local function press(number)
    local button = BUTTONS[number]
    if button then
        local isAgain = lastClick.button == button and core.now() - lastClick.time <= DOUBLE_CLICK_SECONDS
        lastClick = { button = button, time = core.now(), count = isAgain and lastClick.count + 1 or 1 }
        buttons[button] = true
        pushEvent("mousepressed", x, y, button, false, lastClick.count)
    elseif names[number] then
        down[names[number]] = true
        repeating = names[number]
        repeatTicks = 0
        strike(repeating, false)
    end
end

local function release(number)
    local button = BUTTONS[number]
    if button then
        buttons[button] = nil
        pushEvent("mousereleased", x, y, button, false, lastClick.count)
    elseif names[number] then
        down[names[number]] = nil
        pushEvent("keyreleased", names[number], names[number])
    end
end

-- Goes from the last key to the first, so that a modifier is down before the key that came with it.
local function forEachMissing(keys, others, action)
    for i = #keys, 1, -1 do
        if not others:find(keys:sub(i, i), 1, true) then
            action(keys:byte(i))
        end
    end
end

local function movePointer(toX, toY)
    if (toX ~= nil) ~= hasPointer then
        hasPointer = not hasPointer
        pushEvent("mousefocus", hasPointer)
    end
    if toX and (toX ~= pointerX or toY ~= pointerY) then
        pushEvent("mousemoved", toX, toY, toX - (pointerX or toX), toY - (pointerY or toY), false)
        pointerX = toX
        pointerY = toY
        x = toX
        y = toY
    end
end

function core.advanceInput()
    local keys, wheel, toX, toY = native.readInput()
    movePointer(toX, toY)
    repeatTicks = repeatTicks + 1
    if keys ~= held then
        forEachMissing(held, keys, release)
        forEachMissing(keys, held, press)
        held = keys
    end
    if repeatTicks >= REPEAT_DELAY and repeatTicks % REPEAT_PERIOD == 0 and repeating and down[repeating] then
        strike(repeating, true)
    end
    if wheel ~= 0 then
        pushEvent("wheelmoved", 0, wheel)
    end
end

local function anyOf(set, first, second, ...)
    if type(first) == "table" then
        return anyOf(set, unpack(first))
    end
    return first ~= nil and (set[first] or second ~= nil and anyOf(set, second, ...))
end

function keyboard.isDown(...)
    return anyOf(down, ...)
end

function keyboard.setKeyRepeat(isOn)
    hasKeyRepeat = check(isOn, "boolean")
end

function keyboard.hasKeyRepeat()
    return hasKeyRepeat
end

function keyboard.setTextInput(isOn)
    hasTextInput = check(isOn, "boolean")
end

function keyboard.hasTextInput()
    return hasTextInput
end

function keyboard.getKeyFromScancode(key)
    return check(key, "string")
end

keyboard.getScancodeFromKey = keyboard.getKeyFromScancode
keyboard.isScancodeDown = keyboard.isDown
keyboard.hasScreenKeyboard = core.constant(false)

function mouse.isDown(...)
    return anyOf(buttons, ...)
end

function mouse.getX()
    return x
end

function mouse.getY()
    return y
end

function mouse.getPosition()
    return x, y
end

-- The real pointer stays where it is, and takes over again when it moves.
function mouse.setPosition(toX, toY)
    x = check(toX, "number")
    y = check(toY, "number", 2)
end

function mouse.setX(toX)
    x = check(toX, "number")
end

function mouse.setY(toY)
    y = check(toY, "number")
end

function core.hasPointer()
    return hasPointer
end

local Cursor = core.class("Cursor", "Object")

function Cursor:getType()
    return native.own(self).kind
end

function mouse.newCursor()
    core.warn("A game's own mouse cursors are not supported by Reprise, so the usual one shows.")
    return native.newObject(Cursor, { kind = "image" })
end

function mouse.getSystemCursor(kind)
    return native.newObject(Cursor, { kind = check(kind, "string") })
end

function mouse.setRelativeMode(isOn)
    if isOn then
        core.warn("The mouse's relative mode is not supported by Reprise, so the pointer stops at the window's edge.")
    end
    return not isOn
end

mouse.getRelativeMode = core.constant(false)
mouse.isCursorSupported = core.constant(true)
core.setting(mouse, "getCursor", "setCursor", nil)
core.setting(mouse, "isVisible", "setVisible", true)
core.setting(mouse, "isGrabbed", "setGrabbed", false)

local function none()
    return {}
end

love.keyboard = keyboard
love.mouse = mouse
love.touch = { getTouches = none }

-- The host turns a gamepad into buttons, which stand for keys. So a game sees no joystick to map.
love.joystick = {
    getJoysticks = none,
    getJoystickCount = core.constant(0),
    loadGamepadMappings = core.constant(),
    saveGamepadMappings = core.constant(""),
    setGamepadMapping = core.constant(true),
    getGamepadMappingString = core.constant(nil),
}
