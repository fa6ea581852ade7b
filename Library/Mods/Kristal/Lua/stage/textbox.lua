-- Lines for the engine's dialogue box, and the boxes that a mod makes for itself.
local native, Engine = ...

-- The dialogue box's text, as its functions and commands see it.
local Line = { __label = false, __isBox = true, font = "main_mono", skippable = true, text_color = { 1, 1, 1, 1 } }
Line.__index = Line
for name in ("registerCommand addFunction isTyping isTrue isModifier getFont getActor canSkip skip isSkipping"):gmatch("%S+") do Line[name] = DialogueText[name] end

local function say(text, options)
    local actor = options.actor
    local self = setmetatable({
        text = text, actor = actor, functions = options.functions or {}, custom_commands = {}, custom_command_dry = {},
        style = Engine.dialogueStyle(text, options), indent_string = actor and actor:getIndentString() or "* ",
    }, Line)
    self.state = Engine.textState(self)
    Kristal.callEvent("registerTextCommands", self)
    local line = { text = text, owner = self, actor = actor, reactions = options.reactions }
    local markup, prefix = Engine.translate(line)
    local portrait, font = Engine.portrait(options.portrait, actor), options.font or actor and actor:getFont()
    local start = (portrait and Engine.portraitCommand(portrait, actor, options.x, options.y) or line.face and not markup:find("^%[portrait") and "[portrait]" or "")
        .. Engine.modifiers.style(line, self.style) .. (font and Engine.modifiers.font(line, font, options.font_size) or "")
        .. (options.align == "center" and "[align:0.5]" or options.align == "right" and "[align:1]" or "") .. (options.skip == false and "[noskip]" or "")
    local finish = options.auto and "[next]" or options.advance == false and "[stopinstant][noskip][talk:false][wait:1000000s]" or ""
    local choices = options.choices and TableUtils.copy(options.choices)
    for index, choice in ipairs(choices or {}) do choices[index] = Engine.markup(choice) end
    self.__prefix = #start + #prefix
    native.say(choices and text == "" and "" or start .. markup .. finish, portrait, Engine.voice(actor and actor:getVoice()), choices)
    return self
end

-- Says one line or a list of them in the dialogue box, and returns the first one's text.
function Engine.say(text, options)
    local first
    for _, line in ipairs(type(text) == "table" and text or { text }) do
        local said = say(tostring(line), options or {})
        first = first or said
    end
    return first
end

Engine.class("SmallFaceText", Object)

function SmallFaceText:init(text, x, y, face, actor)
    Object.init(self, x, y)
    local portrait = Engine.portrait(face, actor)
    self.alpha = 0
    self.sprite = portrait and self:addChild(Sprite(portrait))
    self.text = self:addChild(Text(text, 70, 10, { wrap = false, font = actor and actor:getFont(), font_size = 16 }))
    for _, part in ipairs(self.children) do
        part.inherit_color = true
        part.x = part.x + 40
        part:slideToSpeed(part.x - 40, part.y, 10)
    end
    self:fadeToSpeed(1, 0.2)
end

local FACE_WIDTH = 116

Engine.class("Textbox", Object)

function Textbox:init(x, y, width, height, font, size, isInBattle)
    Object.init(self, x, y, width, height)
    self.box, self.face, self.text = self:addChild(UIBox(0, 0, width, height)), self:addChild(Sprite()), self:addChild(DialogueText("", 2, -4, width, SCREEN_HEIGHT))
    self.box.visible, self.battle_box, self.face_x, self.face_y = not isInBattle, isInBattle, isInBattle and -4 or 18, isInBattle and 2 or 6
    self.default_font, self.default_font_size, self.reactions, self.reaction_instances = font or "main_mono", size, {}, {}
    self.face:setScale(2)
    self:setFont()
    self.text:registerCommand("face", function(_, node) self:setFace(unpack(node.arguments)) end)
    self.text:registerCommand("facec", function(_, node) self:__showFace(nil, unpack(node.arguments)) end)
    self.text:registerCommand("react", function(_, node)
        local id = node.arguments[1]
        local parts = node.arguments[2] and node.arguments or self.reactions[tonumber(id) or id]
        if not parts then return Engine.warn("there is no reaction called \"" .. tostring(id) .. "\" for [react]") end
        local text, across, down, face, actor = Engine.reaction(parts)
        across, down = native.reactionPlace(across, down)
        table.insert(self.reaction_instances, self:addChild(SmallFaceText(text, across, down, face, actor)))
    end)
end

function Textbox:__showFace(actor, face, x, y)
    local ownX, ownY = 0, 0
    if actor then ownX, ownY = actor:getPortraitOffset() end
    self.face:setSprite(Engine.portrait(face, actor))
    self.face:play(4 / 30)
    self.face:setPosition(self.face_x + ownX + (tonumber(x) or 0), self.face_y + ownY + (tonumber(y) or 0))
    self:updateTextBounds()
end

function Textbox:updateTextBounds(hasFace)
    local room = (hasFace or self.face.texture) and FACE_WIDTH or 0
    self.text.x, self.text.width = 2 + room, self.width - room + (self.battle_box and 0 or 14)
end

local function clearReactions(self)
    for _, reaction in ipairs(self.reaction_instances) do reaction:remove() end
    self.reaction_instances = {}
end

function Textbox:setText(text, callback)
    local actor = self.actor
    self.text.font, self.text.font_size, self.text.indent_string = actor and actor:getFont() or self.font, self.font_size, actor and actor:getIndentString() or "* "
    self:updateTextBounds(table.concat(type(text) == "table" and text or { text }):find("[face", 1, true))
    self.text:setText(text, callback or self.advance_callback, function() clearReactions(self) end)
end

function Textbox:setActor(actor)
    self.actor = type(actor) == "string" and Registry.createActor(actor) or actor
    self.text.actor = self.actor
end

function Textbox:setSize(width, height)
    Object.setSize(self, width, height)
    self.box:setSize(width, height)
    self:updateTextBounds()
end

function Textbox:resetReactions()
    self.reactions = {}
    clearReactions(self)
end

function Textbox:update()
    Object.update(self)
    if not self:isTyping() then self.face:stop() end
end

function Textbox:setFace(...) self:__showFace(self.actor, ...) end
function Textbox:setFont(font, size) self.font, self.font_size = font or self.default_font, font and size or not font and self.default_font_size or nil end
function Textbox:setAuto(isOn) self.text.auto_advance = isOn or false end
function Textbox:setAdvance(isOn) self.text.can_advance = isOn or false end
function Textbox:setSkippable(isOn) self.text.skippable = isOn or false end
function Textbox:setAlign(align) self.text.align = align or "left" end
function Textbox:setCallback(callback) self.advance_callback, self.text.advance_callback = callback, callback end
function Textbox:addReaction(id, text, x, y, face, actor) self.reactions[id] = { text = text, x = x, y = y, face = face, actor = actor } end
function Textbox:addFunction(id, action) self.text:addFunction(id, action) end
function Textbox:resetFunctions() self.text.functions = {} end
function Textbox:getText() return self.text.text end
function Textbox:getBorder() return self.box.visible and 20 or 0, self.box.visible and 20 or 0 end
function Textbox:advance() self.text:advance() end
function Textbox:isTyping() return self.text:isTyping() end
function Textbox:isDone() return self.text:isDone() end
