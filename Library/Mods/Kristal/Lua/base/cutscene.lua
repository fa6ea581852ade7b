-- Cutscene: what the battle's and the overworld's have in common.
local _, Engine = ...

Engine.class("Cutscene")

function Cutscene:init(body, ...)
    self.wait_timer, self.paused, self.ended, self.during_stack = 0, false, false, {}
    self.coroutine = coroutine.create(body)
    self:resume(self, ...)
end

function Cutscene:resume(...)
    self.paused, self.wait_func = false, nil
    Engine.resume(self.coroutine, ...)
end

local function yield(self, name)
    if coroutine.running() ~= self.coroutine then error("cutscene:" .. name .. " can only be called from the cutscene's own function, and not from a callback", 3) end
    return coroutine.yield()
end

function Cutscene:wait(wait)
    if type(wait) == "function" then self.wait_func = wait else self.wait_timer = wait or 0 end
    return yield(self, "wait")
end

function Cutscene:pause()
    self.paused = true
    return yield(self, "pause")
end

function Cutscene:during(action, replace)
    if replace then self.during_stack = {} end
    table.insert(self.during_stack, action)
end

function Cutscene:after(action, replace)
    local before = not replace and self.finished_callback
    self.finished_callback = before and action and function(...)
        before(...)
        action(...)
    end or action or before or nil
    if self.ended and action then action(self) end
    return self
end

function Cutscene:canEnd() return true end

function Cutscene:canResume()
    if self.paused or self.wait_timer > 0 then return false end
    if self.wait_func then return self.wait_func(self) end
    return true
end

local function resumeIf(self, ready, ...)
    if ready then self:resume(...) end
    return ready and true or false
end

function Cutscene:tryResume() return coroutine.status(self.coroutine) == "suspended" and resumeIf(self, self:canResume()) end

function Cutscene:update()
    self.wait_timer = math.max(0, self.wait_timer - DT)
    if self.paused or self.ended then return end
    for _, action in ipairs(self.during_stack[1] and TableUtils.copy(self.during_stack) or self.during_stack) do
        if action() == false then TableUtils.removeValue(self.during_stack, action) end
    end
    if self.ended then return end
    if coroutine.status(self.coroutine) ~= "dead" then
        self:tryResume()
    elseif self:canEnd() then
        self:endCutscene()
    end
end

function Cutscene:endCutscene()
    self.ended = true
    self:onEnd()
end

function Cutscene:onEnd()
    if self.finished_callback then self.finished_callback(self) end
end

function Cutscene:playSound(...)
    Assets.playSound(...)
    return Engine.finished
end

-- Returns the function that a cutscene's name stands for, and then its arguments.
function Cutscene:__find(group, id, ...)
    if type(group) == "function" then
        self.id = self.id or "<function>"
        return group, id, ...
    end
    local file, entry = tostring(group):match("^([^.]*)%.(.*)$")
    local body, isGrouped = self.getter(file or group, entry or id)
    local name = tostring(group) .. (isGrouped and not file and "." .. tostring(id) or "")
    if type(body) ~= "function" then error("there is no " .. self.__place .. " cutscene called \"" .. name .. "\"", 0) end
    self.id = name

    -- The label starts inside the coroutine, where its plugins can say lines.
    local function labelled(...)
        if not Engine.isScene(name) then Engine.enterLabel(name) end
        return body(...)
    end
    if isGrouped and not file then return labelled, ... end
    return labelled, id, ...
end

local function run(self, body, ...) return body(self, ...) end

function Cutscene:gotoCutscene(...) return run(self, self:__find(...)) end

function Engine.finished() return true end

-- Returns a callback, and a function to wait on that holds once it has been called.
function Engine.latch(after)
    local done = false
    return function(...)
        done = true
        if after then after(...) end
    end, function() return done end
end

function Engine.shaken(object, ...)
    object:shake(...)
    local graphics = (object.__shaker and object:__shaker() or object).graphics
    return function() return graphics.shake_x == 0 and graphics.shake_y == 0 end
end

function Engine.fade(fader, method, time, options)
    local signal, done = Engine.latch()

    -- Fading in takes as long as fading out did, unless told otherwise.
    time = time or method == "fadeIn" and fader.__outTime or nil
    fader.__outTime = method == "fadeOut" and time or nil
    fader[method](fader, signal, TableUtils.merge({ speed = time }, options or {}))
    return done
end

-- A line's portrait and speaker may each be left out before its options.
function Engine.lineArguments(portrait, who, options)
    if type(portrait) == "table" then portrait, who, options = nil, nil, portrait end
    if type(who) == "table" and not isClass(who) then who, options = nil, who end
    return who, TableUtils.merge({ portrait = portrait }, options or {})
end
