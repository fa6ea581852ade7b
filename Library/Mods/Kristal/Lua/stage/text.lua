-- Text and DialogueText, and the translation of Kristal's modifiers into the engine's.
local native, Engine = ...

local NAMED = { purple = "800080", maroon = "800000", pink = "ff80ff", lime = "80ff80", reset = "" }
local SHADOWS = { menu = "black", dark = "1a1a60", dark_menu = "332033", GONER = "404040" }

-- A reaction has its text first if its second entry is a place, as in today's Kristal, and last as in the guide.
local PLACES = { left = true, leftmid = true, mid = true, middle = true, rightmid = true, right = true }
local SHARED = { wait = true, speed = true, instant = true, stopinstant = true, noskip = true, next = true, shake = true, wave = true }
for name in ("indent miniface talk emote"):gmatch("%S+") do Engine.lacking["modifier:" .. name] = true end

-- The functions that [call:N] stands for. Only the newest are kept, which are far more than can be on the screen.
local calls, lastCall, MAX_CALLS = {}, 0, 256

function Engine.onTextCall(number)
    if calls[number] then calls[number]() end
end

local function call(action)
    lastCall = lastCall % MAX_CALLS + 1
    calls[lastCall] = action
    return "[call:" .. lastCall .. "]"
end

function Engine.voice(name)
    return name ~= "none" and (name and native.sound("voice/" .. name) or "voice") or nil
end

-- Returns the engine's markup, and the portrait that the text asks for.
function Engine.markup(text, owner, functions, actor, reactions)
    local face

    -- The engine measures in the font's own pixels, and Kristal in the screen's.
    local function pixels(number) return (tonumber(number) or 0) / Assets.getFont(owner and owner.font or "main", owner and owner.font_size).scale end
    local markup = tostring(text):gsub("(\\?)%[(%w+):?([^%]]*)%]", function(escape, name, rest)
        local arguments = StringUtils.split(rest:gsub("%s*,%s*", ","), ",", true)
        local custom = owner and owner.custom_commands and owner.custom_commands[name]
        if escape ~= "" then
            return nil
        elseif custom then
            return call(function() custom(owner, { type = "modifier", command = name, arguments = arguments }, false) end)
        elseif SHARED[name] then
            return "[" .. name .. ":" .. (arguments[1] or "") .. "]"
        elseif name == "color" then
            return "[color:" .. (NAMED[rest] or rest) .. "]"
        elseif name == "font" then
            local font = rest ~= "reset" and rest ~= "default" and Assets.getFont(arguments[1], tonumber(arguments[2]))
            return font and "[font:" .. font.name .. "," .. pixels(font.scale) .. "]" or "[font]"
        elseif name == "style" then
            return "[shadow:" .. (SHADOWS[rest] or "") .. "]"
        elseif name == "spacing" or name == "offset" then
            return "[" .. name .. ":" .. pixels(arguments[1]) .. (name == "offset" and "," .. pixels(arguments[2]) or "") .. "]"
        elseif name == "image" then
            if native.frameCount(arguments[1]) == 0 then Engine.warn("there is no sprite called \"" .. tostring(arguments[1]) .. "\"") end
            local scale = arguments[4] or 1
            return ("[image:%s,%g,%g,%g,%g]"):format(tostring(arguments[1]):lower(), pixels(arguments[2]), pixels(arguments[3]), pixels(scale), pixels(arguments[5] or scale))
        elseif name == "react" then
            -- The panel has no room for a second face, so a reaction is a line in small print.
            local reaction = reactions and (reactions[tonumber(rest)] or reactions[rest])
            return reaction and "\n[font:small][color:gray]" .. Engine.markup(reaction.text or (tonumber(reaction[2]) or PLACES[reaction[2]]) and reaction[1] or reaction[5]) .. "[color][font]" or ""
        elseif name == "voice" then
            return "[voice:" .. (Engine.voice(rest == "reset" and actor and actor:getVoice() or rest) or "none") .. "]"
        elseif name == "sound" then
            return call(function() Assets.playSound(arguments[1], tonumber(arguments[2]), tonumber(arguments[3])) end)
        elseif name == "func" then
            local action = functions and functions[arguments[1]]
            return action and call(function() action(owner, unpack(arguments, 2)) end) or ""
        elseif name == "bind" or name == "button" then
            return "\\" .. Input.getText(rest)
        elseif name == "face" or name == "facec" then
            face = face or arguments[1]
            return ""
        elseif Engine.lacking["modifier:" .. name] then
            Engine.lack("the text modifier [" .. name .. "]")
            return ""
        end
    end)
    return markup, face
end

function Engine.portrait(face, actor)
    if not face then return nil end
    local own = actor and actor:getPortraitPath() and actor:getPortraitPath() .. "/" .. face
    return own and native.frame(own, 1) or native.frame("face/" .. face, 1) or native.frame(face, 1)
end

-- Says one line or a list of them in the dialogue box.
function Engine.say(text, options)
    options = options or {}
    local actor = options.actor
    for _, line in ipairs(type(text) == "table" and text or { text }) do
        local markup, face = Engine.markup(options.font and "[font:" .. options.font .. "]" .. line or line, nil, options.functions, actor, options.reactions)
        markup = (options.skip == false and "[noskip]" or "") .. markup .. (options.auto and "[next]" or options.advance == false and "[stopinstant][noskip][wait:1000000s]" or "")
        native.say(markup, Engine.portrait(options.portrait or face, actor), Engine.voice(actor and actor:getVoice()), options.choices)
    end
end

local _, super = Engine.class("Text", Object, nil, {
    state = function(self) return { typing = self:isTyping() } end,
})

function Text:init(text, x, y, width, height, options, style)
    if type(width) == "table" then options, width = width, nil end
    if type(options) ~= "table" then options = { font = options, style = style } end
    super.init(self, x, y, width or SCREEN_WIDTH, height or SCREEN_HEIGHT)
    self.font, self.font_size, self.align, self.wrap = options.font or "main", options.font_size, options.align or "left", options.wrap ~= false
    self.custom_commands, self.functions, self.actor = {}, options.functions, options.actor
    self.__label = self:addChild(Engine.Label())
    self.__label.inherit_color = true
    self.style = options.style
    if options.color then self.__label:setColor(options.color) end
    self:setText(text or "")
end

Engine.Label = Class(Object)
Engine.Label.__kind, Engine.Label.update, Engine.Label.draw = "text", native.update, native.draw

function Text:__write(text, voice)
    local label, font = self.__label, Assets.getFont(self.font, self.font_size)
    self.text = text
    label:setScale(font.scale)
    label.width = self.wrap and self.width / font.scale or 0
    local width, height = native.write(label, Engine.markup(self.style and "[style:" .. self.style .. "]" .. text or text, self, self.functions, self.actor), font.name, voice)
    self.text_width, self.text_height = width * font.scale, height * font.scale
    label.x = (self.width - self.text_width) * (({ center = 0.5, right = 1 })[self.align] or 0)
end

function Text:setText(text) self:__write(text) end
function Text:setTextColor(...) self.__label:setColor(...) end
function Text:registerCommand(name, action) self.custom_commands[name] = action end
function Text:isTyping() return native.isTyping(self.__label) end
Engine.accessors(Text, { getTextWidth = "text_width", getTextHeight = "text_height" })

Engine.class("DialogueText", Text)
DialogueText.can_advance, DialogueText.skippable, DialogueText.auto_advance = true, true, false

function DialogueText:setText(text, callback)
    self.__rest, self.advance_callback, self.done = type(text) == "table" and TableUtils.copy(text) or { text }, callback, false
    self:advance()
end

function DialogueText:advance()
    local line = table.remove(self.__rest, 1)
    if line then return self:__write(line, Engine.voice(self.actor and self.actor:getVoice()) or "") end
    local callback = not self.done and self.advance_callback
    self.done = true
    if callback then callback() end
end

function DialogueText:skip() native.skip(self.__label) end
function DialogueText:addFunction(name, action) self.functions = TableUtils.merge(self.functions or {}, { [name] = action }) end
function DialogueText:isDone() return self.done end

function DialogueText:update()
    if self:isTyping() then
        if self.skippable and (Input.down("cancel") or Input.down("menu")) then native.skip(self.__label) end
    elseif self.auto_advance or (self.can_advance and (Input.pressed("confirm") or Input.down("menu"))) then
        self:advance()
    end
    super.update(self)
end
