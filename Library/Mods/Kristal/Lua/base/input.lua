-- Input. A script sees the game's buttons, and a key stands for the button that it is bound to by default.
local native, Engine = ...

local BUTTONS = {
    left = 1, right = 2, up = 4, down = 8, confirm = 16, cancel = 32, menu = 64,
    z = 16, ["return"] = 16, x = 32, shift = 32, lshift = 32, rshift = 32, c = 64, ctrl = 64, lctrl = 64, rctrl = 64,
}

local function button(key)
    if not BUTTONS[key] then Engine.warn("Input: the key \"" .. tostring(key) .. "\" is not supported, and is never down") end
    return BUTTONS[key] or 0
end

Input = {}
function Input.down(key) return native.isHeld(button(key)) end
function Input.pressed(key) return native.isPressed(button(key)) end
function Input.released(key) return native.isReleased(button(key)) end
function Input.up(key) return not Input.down(key) end
function Input.clear(key) native.takePress(key and button(key) or 127) end
function Input.is(name, key) return BUTTONS[name] ~= nil and BUTTONS[name] == BUTTONS[key] end

for name, question in pairs({ confirm = "isConfirm", cancel = "isCancel", menu = "isMenu" }) do
    Input[question] = function(key) return Input.is(name, key) end
end
local BOUND = { confirm = "z", cancel = "x", menu = "c" }
local SECOND = { confirm = "return", cancel = "shift", menu = "ctrl" }

function Input.getBoundKeys(name) return { BOUND[name] or name, SECOND[name] } end
function Input.usingGamepad() return false end
function Input.getText(name) return "[" .. (BOUND[name] or name):upper() .. "]" end

for name in ("down pressed released"):gmatch("%S+") do
    Input["key_" .. name] = setmetatable({}, { __index = function(_, key) return Input[name](key) end })
end
Input.keyDown, Input.keyPressed, Input.keyReleased = Input.down, Input.pressed, Input.released

Engine.skip(Input, "Input.", "getMousePosition getCurrentCursorPosition getThumbstick getLeftThumbstick", function() return 0, 0 end)
Engine.skip(Input, "Input.", "mousePressed mouseDown mouseReleased ctrl shift alt")
