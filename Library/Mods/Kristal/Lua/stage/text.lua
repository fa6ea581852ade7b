-- Text and DialogueText.
local native, Engine = ...

local _, super = Engine.class("Text", Object, nil, {
    timer = function(self) return (RUNTIME - self.__born) * 30 end,
    nodes = function(self) return (self:textToNodes(self.text)) end,
    display_text = function(self) return (select(2, self:textToNodes(self.text))) end,
    canvas = function(self)
        Engine.lack("Text.canvas")
        return Engine.hollow("Canvas", { getWidth = function() return self.width end, getHeight = function() return self.height end })
    end,
}, {
    timer = function(self, timer) self.__born = RUNTIME - timer / 30 end,
})

Text.COLORS = {
    red = COLORS.red, blue = COLORS.blue, yellow = COLORS.yellow, green = COLORS.lime, white = COLORS.white, black = COLORS.black,
    purple = COLORS.purple, maroon = COLORS.maroon, pink = { 1, 0.5, 1 }, lime = { 0.5, 1, 0.5 },
}
Text.tags = {}

-- Makes any text, such as a name that a player typed, show as it is.
function Text.escape(text) return (tostring(text):gsub("[\\%[{]", "\\%0")) end

function Text.registerTag(name, action) Text.tags[name], Text.paired_tags = action, true end

function Text.isWait(part)
    local name = part[1] ~= "text" and part[2]:match("^%a+")
    return part[1] == "tag" and (name == "w" or name == "p") or part[1] == "command" and (name == "wait" or name == "pause")
end

Engine.Label = Class(Object)
Engine.Label.__kind, Engine.Label.update, Engine.Label.draw = "text", native.update, native.draw

-- The guide gives the font and the style in place of the options.
local function settle(width, height, options, style)
    if type(width) == "table" then return nil, nil, width end
    return width, height, type(options) == "table" and options or { font = options, style = style }
end

function Text:init(text, x, y, ...)
    local width, height, options = settle(...)
    super.init(self, x, y, width or SCREEN_WIDTH, height or SCREEN_HEIGHT)
    self.font, self.font_size, self.style, self.text_color = options.font or "main", options.font_size, options.style or "none", options.color or { 1, 1, 1, 1 }
    self.align, self.wrap, self.line_offset, self.auto_size = options.align or "left", options.wrap ~= false, options.line_offset or 0, options.auto_size or false
    self.indent_string, self.default_width, self.default_height = options.indent_string or "* ", self.width, self.height
    self.custom_commands, self.custom_command_dry, self.sprites, self.timer = {}, {}, {}, 0
    self.__label = self:addChild(Engine.Label())
    self.__label.inherit_color = true
    Kristal.callEvent("registerTextCommands", self)
    self:setText(text or "")
end

local ALIGN = { center = 0.5, right = 1 }

local function opening(self, scale)
    local line = { owner = self }
    return (self.style ~= "none" and Engine.modifiers.style(line, self.style) or "")
        .. (Engine.colorCode(self.text_color) ~= "ffffff" and "[color:" .. Engine.colorCode(self.text_color) .. "]" or "")
        .. (self.line_offset ~= 0 and ("[leading:%g]"):format(self.line_offset / scale) or "")
end

local function addSprites(self, pictures, scale)
    local places = native.textPictures(self.__label)
    for index = 1, math.min(#pictures, #places / 2) do
        local path, x, y, scaleX, scaleY, delay = unpack(pictures[index])
        local sprite = self:addChild(Sprite(path, places[2 * index - 1] * scale + x, places[2 * index] * scale + y))
        sprite:setOrigin(0, 0.5)
        sprite:setScale(scaleX, scaleY)
        sprite:play(delay, true)
        self.sprites[index] = sprite
    end
end

function Text:__write(text, voice)
    local label, font = self.__label, Assets.getFont(self.font, self.font_size)
    for _, sprite in ipairs(self.sprites) do sprite:remove() end
    if self.auto_size then self:setSize(self.default_width, self.default_height) end
    self.text, self.sprites, self.state, self.__skipped = tostring(text), {}, Engine.textState(self), false
    local line = { text = self.text, owner = self, actor = self.actor, reactions = self.__reactions, pictures = {}, output = {}, isStill = not voice }
    self.__output = line.output
    local markup, prefix = Engine.translate(line)
    local start = opening(self, font.scale)
    self.__output, self.__calls = nil, line.calls
    label:setScale(font.scale)
    label.width = (self.wrap ~= false and self.autowrap ~= false) and self.width / font.scale or 0
    local width, height = native.write(label, start .. markup, font.name, voice)
    self.text_width, self.text_height = width * font.scale, height * font.scale
    if self.auto_size then self:setSize(math.max(1, self.text_width), math.max(1, self.text_height)) end
    if ALIGN[self.align] then
        start = ("[align:%g,%g]"):format(ALIGN[self.align], self.width / font.scale) .. start
        native.write(label, start .. markup, font.name, voice)
    end
    self.__prefix = #start + #prefix
    self.draw_every_frame = (markup:find("[shake", 1, true) or markup:find("[wave", 1, true) or (start .. markup):find("[style:GONER", 1, true)) ~= nil
    if line.pictures[1] then addSprites(self, line.pictures, font.scale) end
end

Text.autowrap = true

function Text:setText(text) self:__write(text or "") end
function Text:getFont() return Assets.getFont(self.state.font, self.state.font_size) end
function Text:getSize() return self.text_width, self.text_height end
function Text:getScaledSize() return self.text_width * self.scale_x, self.text_height * self.scale_y end
function Text:getModifierColor(name) return Kristal.callEvent("onTextColor", name, self) or Text.COLORS[name:lower()] end
function Text:getTextColor(state) return ColorUtils.unpackColor((state or self.state).color) end
function Text:isModifier(name) return (Engine.modifiers[name] or self.custom_commands[name]) ~= nil end
function Text:isStyleAnimated(style) return style == "GONER" end
Engine.unasked(Text, "Text:", "isStyleAnimated")
function Text:isTyping() return (native.typing(self.__label)) end
Engine.accessors(Text, { getTextWidth = "text_width", getTextHeight = "text_height" })
Engine.needless(Text, "Text:", "forceRedraw")

function Text:isTrue(word)
    word = tostring(word):lower()
    return word == "true" or word == "1" or word == "yes" or word == "on"
end

function Text:resetState()
    self.state = Engine.textState(self)
    for name, value in pairs({ color = self.text_color, style = self.style, spacing = 0, shake = 0, speed = 1, noskip = false, skipping = false }) do self.state[name] = value end
    self.state.font, self.state.typing_sound = "reset", "reset"
end

function Text:setTextColor(r, g, b, a)
    self.text_color = type(r) == "table" and r or { r or 1, g or 1, b or 1, a or 1 }
    if self.text_table then self.state.color = self.text_color else self:setText(self.text) end
end

function Text:registerCommand(name, action, options) self.custom_commands[name], self.custom_command_dry[name] = action, options and options.dry end

function Text:textToNodes(text)
    local nodes, shown = {}, {}
    Engine.readMarkup(text, self, function(letters)
        shown[#shown + 1] = letters:gsub("\\([\\%[%]{*])", "%1")
        for letter in shown[#shown]:gmatch("[^\128-\191][\128-\191]*") do nodes[#nodes + 1] = { type = "character", character = letter } end
    end, function(node) nodes[#nodes + 1] = node end)
    return nodes, table.concat(shown)
end

Engine.class("DialogueText", Text)
DialogueText.can_advance, DialogueText.skippable, DialogueText.auto_advance, DialogueText.skip_speed, DialogueText.line_index = true, true, false, false, 1

function Engine.dialogueStyle(text, options) return options.style or Kristal.callEvent("getDialogueTextStyle", text, options) or Game.light and "none" or "dark" end

function DialogueText:init(text, x, y, ...)
    local width, height, options = settle(...)
    self.functions, self.actor, self.paused = options.functions or {}, options.actor, options.paused or false

    -- Kristal's lines are 36 pixels apart.
    Text.init(self, text, x, y, width, height, TableUtils.merge(
        TableUtils.copy(options), { font = options.font or "main_mono", style = Engine.dialogueStyle(text, options), line_offset = (options.line_offset or 8) - 2 }))
end

local function showSprites(self)
    local shown = select(5, native.typing(self.__label))
    for index, sprite in ipairs(self.sprites) do sprite.visible = index <= shown end
end

function DialogueText:setText(text, afterAll, beforeEach)
    self.text_table, self.advance_callback, self.line_callback, self.done = type(text) == "table" and TableUtils.copy(text) or { text }, afterAll, beforeEach, false
    if beforeEach then beforeEach(self.line_index) end
    self:__write(self.text_table[1] or "", Engine.voice(self.actor and self.actor:getVoice()) or "")
    showSprites(self)
end

function DialogueText:advance()
    self.should_advance = false
    if #self.text_table > 1 then
        self.line_index = self.line_index + 1
        return self:setText({ unpack(self.text_table, 2) }, self.advance_callback, self.line_callback)
    end
    local callback = not self.done and self.advance_callback
    self.done, self.line_index = true, 1
    if callback then callback() end
end

function DialogueText:canSkip() return self.skippable and not self.state.noskip end
function DialogueText:skipHeld() return Input.down("cancel") or Input.down("menu") end
function DialogueText:isSkipping() return self.state.skipping end
function DialogueText:setSkipCallback(callback) self.skip_callback = callback end
function DialogueText:setPaused(paused) self.paused = paused end
function DialogueText:addFunction(name, action) self.functions[name or #self.functions + 1] = action end
Engine.accessors(DialogueText, { isDone = "done", isPaused = "paused", getActor = "actor" })

function DialogueText:skip()
    if not self:canSkip() then return end
    self.__skipped = true
    native.skipLine(self.__label)
    if self.skip_callback then self.skip_callback(self) end
end

function DialogueText:shouldAdvance()
    local isTyping, _, asksTo = native.typing(self.__label)
    return not isTyping and (self.auto_advance or self.should_advance or asksTo or self.can_advance and (Input.pressed("confirm") or Input.down("menu")))
end

function DialogueText:updateTalkSprite(isTalking)
    local sprite = self.talk_sprite
    if not sprite or isTalking == (self.last_talking or false) then return end
    self.last_talking = isTalking
    if sprite.canTalk then return Engine.talk(sprite, isTalking) end
    if isTalking then sprite:play(0.25, true) else sprite:stop() end
end

function DialogueText:update()
    local isTyping, isHeld = native.typing(self.__label)
    local hurries = isTyping and not self.paused and self:skipHeld() and self:canSkip()
    if isHeld and (Input.pressed("confirm") or Input.down("menu")) then
        native.skipLine(self.__label)
    elseif hurries and not isHeld and not self.skip_speed then
        self:skip()
    elseif self:shouldAdvance() then
        self:advance()
    end
    self.__label.active, self.__label.timescale = not self.paused, hurries and self.skip_speed and 2 or 1
    super.update(self)
    self:updateTalkSprite(not self.paused and native.isTalking(self.__label))
    if self.sprites[1] then showSprites(self) end
end
