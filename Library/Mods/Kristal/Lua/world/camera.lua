-- Camera: a view of the overworld's.
local native, Engine = ...

local getters, setters = {}, {}

for name, access in pairs({ [""] = native.camera, o = native.cameraNudge }) do
    getters[name .. "x"] = function() return (access()) end
    getters[name .. "y"] = function() return (select(2, access())) end
    setters[name .. "x"] = function(_, x) access(x, (select(2, access()))) end
    setters[name .. "y"] = function(_, y) access(access(), y) end
end

function getters.attached_x() return (native.attachCamera()) end
function getters.attached_y() return (select(2, native.attachCamera())) end
function setters.attached_x(self, attached) native.attachCamera(attached, self.attached_y) end
function setters.attached_y(self, attached) native.attachCamera(self.attached_x, attached) end
function getters.zoom_x() return native.zoom() end
function setters.zoom_x(_, zoom) native.zoom(zoom) end
getters.zoom_y, setters.zoom_y = getters.zoom_x, setters.zoom_x
function getters.pan_target(self) return native.isPanning() and self.__pan or nil end
function getters.rotation() return 0 end
function setters.rotation(_, angle) return angle ~= 0 and Engine.lack("Camera.rotation") end

for name, send in pairs({ target = native.cameraTarget, keep_in_bounds = native.cameraBounds }) do
    getters[name] = function(self) return rawget(self, "__" .. name) end
    setters[name] = function(self, value)
        rawset(self, "__" .. name, value)
        send(value)
    end
end

Engine.class("Camera", nil, nil, getters, setters)

function Camera:init(parent) self.parent, self.width, self.height, self.__keep_in_bounds, self.__held = parent, SCREEN_WIDTH, SCREEN_HEIGHT, true, {} end
function Camera:getPosition() return native.camera() end
function Camera:setPosition(x, y) native.camera(x, y) end
function Camera:getOffset() return native.cameraNudge() end
function Camera:setOffset(x, y) native.cameraNudge(x, y) end
function Camera:getZoom() return self.zoom_x, self.zoom_y end
function Camera:setZoom(zoom, down)
    if down and down ~= zoom then Engine.lack("a different zoom for each axis") end
    native.zoom(zoom or 1)
end
function Camera:getBounds() return 0, 0, self.parent.width, self.parent.height end
function Camera:getTarget() return self.target and self.target.stage and self.target or self.parent.player end
function Camera:getTargetPosition() return native.cameraGoal() end
Camera.shake_x, Camera.shake_y, Camera.shake = 0, 0, Engine.shakeCamera
function Camera:stopShake() self:shake(0, 0) end
function Camera:setAttached(x, y) native.attachCamera(x, y == nil and x or y) end
function Camera:approachDirect(x, y, step) self:setPosition(MathUtils.approach(self.x, x, step), MathUtils.approach(self.y, y, step)) end
Camera.moveTo = Camera.setPosition

function Camera:approach(x, y, step)
    self:setPosition(Vector.add(self.x, self.y, Vector.trim(step, x - self.x, y - self.y)))
end

function Camera:getRect(isZoomed)
    local zoom = isZoomed == false and 1 or self.zoom_x
    local width, height = self.width / zoom, self.height / zoom
    return self.x + self.ox - width / 2, self.y + self.oy - height / 2, width, height
end

function Camera:panTo(x, y, time, ease, after)
    if type(x) == "string" then
        local markerX, markerY = self.parent.map:getMarker(x)
        return self:panTo(markerX, markerY, y, time, ease)
    end
    self.__pan = { x = x, y = y, time = time or 1, ease = ease or "linear", after = after }
    native.pan(x or self.x, y or self.y, time or 1, Engine.easing(ease))
    self:__endPan()
    return native.isPanning()
end

function Camera:panToSpeed(x, y, speed, after)
    if type(x) == "string" then
        after, speed, x, y = speed, y, self.parent.map:getMarker(x)
    end
    return self:panTo(x, y, MathUtils.dist(self.x, self.y, x or self.x, y or self.y) / (speed or 4) / 30, nil, after)
end

function Camera:update()
    Engine.stepShake(self)
    self:__endPan()
end

function Camera:__endPan()
    local pan = self.__pan
    if pan and not native.isPanning() then
        self.__pan = nil
        if pan.after then pan.after() end
    end
end

function Camera:setModifier(name, value, pace, unit)
    if name ~= "x" and name ~= "y" then return Engine.lack("the camera modifier \"" .. tostring(name) .. "\"") end
    self.__held[name] = value
    local x, y = self:getTargetPosition()
    local distance = MathUtils.dist(self.x, self.y, self.__held.x or x, self.__held.y or y)
    native.holdCamera(self.__held.x, self.__held.y, (pace == true or pace == "instant" or unit == "instant") and 0 or unit == "time" and distance / (pace or 0.25) / 30 or pace or 16)
end

function Camera:resetModifiers(atOnce)
    self.__held = {}
    native.holdCamera(nil, nil, atOnce and 0 or 16)
end
