-- SpeechBubble: those that scripts make. Each goes on by itself, unlike the engine's in the enemies' turn.
local native, Engine = ...

local MARGIN_X, MARGIN_Y, TEXT_WIDTH = 10, 7, 190
local INK = { 0.05, 0.03, 0.09, 1 }

Engine.class("SpeechBubble", Object, "bubble")
SpeechBubble.draw = native.draw

function SpeechBubble:init(text, x, y, options, speaker)
    Object.init(self, x, y)
    options = options or {}
    self.speaker = speaker
    self.actor = options.actor or speaker and speaker.actor
    self.advance_callback = options.after
    self.layer = BATTLE_LAYERS.above_arena - 1
    self.text = self:addChild(DialogueText("", MARGIN_X, MARGIN_Y, TEXT_WIDTH, SCREEN_HEIGHT, {
        font = "plain", style = "none", color = INK, line_offset = 2, actor = self.actor, functions = options.functions,
    }))
    self:setRight(options.right)
    self:setText(text, self.advance_callback, options.line_callback)
end

local function fit(bubble)
    local width, height = bubble.text:getSize()
    bubble:setSize(width + 2 * MARGIN_X, height + 2 * MARGIN_Y)
    -- A long line near an edge stays on the screen.
    bubble.x = math.max(bubble.x, bubble.origin_x * bubble.width)
    bubble.y = math.max(bubble.y, bubble.origin_y * bubble.height)
end

function SpeechBubble:setText(text, afterAll, beforeEach)
    self.text:setText(text, afterAll or self.advance_callback, beforeEach or self.text.line_callback)
    fit(self)
end

function SpeechBubble:update()
    Object.update(self)
    fit(self)
end

function SpeechBubble:setRight(isRight)
    self.right = isRight or false
    self:setOrigin(isRight and 0 or 1, 0.5)
end

function SpeechBubble:setCallback(callback)
    self.advance_callback = callback
    self.text.advance_callback = callback
end

function SpeechBubble:setLineCallback(callback) self.text.line_callback = callback end
function SpeechBubble:setAuto(isOn) self.text.auto_advance = isOn or false end
function SpeechBubble:setAdvance(isOn) self.text.can_advance = isOn or false end
function SpeechBubble:setSkippable(isOn) self.text.skippable = isOn or false end
function SpeechBubble:advance() self.text:advance() end
function SpeechBubble:isTyping() return self.text:isTyping() end
function SpeechBubble:isDone() return self.text:isDone() end

function Battler:spawnSpeechBubble(text, options)
    options = TableUtils.copy(options or {})
    if options.right == nil then options.right = self:includes(PartyBattler) end
    local body, side = self.sprite or self, options.right and -1 or 1
    local x, y = body:getRelativePos(options.right and body.width or 0, body.height / 2, Game.battle)
    local bubble = SpeechBubble(text, x + side * self.dialogue_offset[1], y + self.dialogue_offset[2], options, self)
    bubble:setCallback(function()
        bubble:remove()
        if self.bubble == bubble then self.bubble = nil end
        if options.after then options.after() end
    end)
    self.bubble = bubble
    return Game.battle:addChild(bubble)
end
