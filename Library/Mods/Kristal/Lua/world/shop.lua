-- Shop and Shopkeeper. Where the guide and today's Kristal give a method different arguments, both work.
local native, Engine = ...

Engine.class("Shopkeeper", Object)
Shopkeeper.slide, Shopkeeper.talk_sprite = false, true

local function wear(self, sprite)
    if self.sprite then self.sprite:remove() end
    self.sprite = self:addChild(sprite)
    sprite:setScale(2)
    sprite:setOrigin(0.5, 1)
    return sprite
end

function Shopkeeper:setActor(actor)
    self.actor = type(actor) == "string" and Registry.createActor(actor) or actor
    return wear(self, self.actor:createSprite())
end

function Shopkeeper:setSprite(name)
    if self.sprite then self.sprite:setSprite(name) end
    return self.sprite or wear(self, Sprite(name))
end

function Shopkeeper:getActor() return self.actor end
function Shopkeeper:setAnimation(animation) (self.sprite or error("the shopkeeper has no sprite to animate", 2)):setAnimation(animation) end
function Shopkeeper:onEmote(emote) return self.sprite and self.sprite:set(emote) or self.sprite or self:setSprite(emote) end

Engine.class("Shop", Object, "shop")
Engine.unheeded(Shop, "Shop.", { hide_price = false, hide_main_menu_currency = false })
Shop.hide_storage_text, Shop.fading_out = false, false
Engine.callbacks(Shop, "startTalk onTalk")
Engine.accessors(Shop, { getState = "state", isWorldHidden = "hide_world" })
Engine.flags(Shop, "shop")

-- The cursors of Kristal's screen, which a shop's own draw may read. Ours are the engine's.
for name in ("main_current_selecting current_selecting current_selecting_choice current_selecting_storage"):gmatch("%S+") do Shop[name] = 1 end
Shop.item_offset, Shop.fade_alpha = 0, 0

function Shop:init()
    Object.init(self)
    self.state, self.currency_text, self.shop_music, self.background_speed, self.hide_world = "NONE", "$%d", "", 5 / 30, true
    self.items, self.talks, self.talk_replacements, self.sell_options_text, self.leave_options, self.custom_commands = {}, {}, {}, {}, {}, {}
    self.menu_options = { { "Buy", "BUYMENU" }, { "Sell", "SELLMENU" }, { "Talk", "TALKMENU" }, { "Exit", "LEAVE" } }
    self.sell_options = { { "Sell items", "items" }, { "Sell weapons", "weapons" }, { "Sell armour", "armors" }, Game.inventory.storage_enabled and { "Sell from pocket", "storage" } or nil }
    self.music, self.timer, self.shopkeeper = Music(), self:addChild(Timer()), self:addChild(Shopkeeper(SCREEN_WIDTH / 2, SCREEN_HEIGHT / 2))
    self.shopkeeper.layer, self.bg_cover = SHOP_LAYERS.shopkeeper, Object()
    self.custom_commands.emote = function(_, node) self:onEmote(node.arguments[1]) end
    self.dialogue_text = Engine.hollow("Shop.dialogue_text", { setText = function(_, text) self:setDialogueText(text) end })
    self.right_text = Engine.hollow("Shop.right_text", { setText = function(_, text) self:setRightText(text) end })
end

function Shop:postInit()
    self:processReplacements()
    if not self.background or self.background == "" then return end
    self.background_sprite = self:addChild(Sprite(self.background))
    self.background_sprite.layer = SHOP_LAYERS.background
    self.background_sprite:setScale(2)
    self.background_sprite:play(self.background_speed)
end

function Shop:onEnter()
    native.shopkeeper(self.shopkeeper)
    self:setState("MAINMENU")
    self:setDialogueText(self.encounter_text or native.shopText("Welcome"))
    if self.shop_music and self.shop_music ~= "" then self.music:play(self.shop_music) end
end

function Shop:update()
    Engine.talk(self.shopkeeper.sprite, self.shopkeeper.talk_sprite and native.isKeeperSpeaking())
    native.update(self)
end

function Shop:__markup(text) return (Engine.markup(type(text) == "table" and text[1] or text or "", { custom_commands = self.custom_commands }, nil, self.shopkeeper:getActor())) end
function Shop:setDialogueText(text) native.shopSay(self:__markup(text)) end
function Shop:setRightText(text) native.shopSay(self:__markup(text), true) end
function Shop:getVoice() return self.voice or self.shopkeeper:getActor() and self.shopkeeper:getActor():getVoice() end
function Shop:onEmote(emote) self.shopkeeper:onEmote(emote) end
function Shop:onLeave() self:startDialogue(self.leaving_text or native.shopText("Farewell"), "LEAVING") end

-- A shop with a currency of its own replaces these two, and the rest follow.
function Shop.getMoney() return Game.money end
function Shop.setMoney(_, balance) Game.money = balance end

for name, sign in pairs({ addMoney = 1, removeMoney = -1 }) do
    Shop[name] = function(self, sum) self:setMoney(sign * sum + self:getMoney()) end
end

function Shop:buyItem(entry) native.buy(TableUtils.getIndex(self.items, entry) or error("that is not one of the shop's items", 2)) end
function Shop:sellItem(item) native.sell((select(2, Game.inventory:getItemIndex(item)))) end

function Shop:setState(state, reason)
    local old = self.state
    self.state, self.state_reason = state, reason
    self:onStateChange(old, state)
end

local PHASES = { MAINMENU = true, BUYMENU = true, BUYCONFIRM = true, SELLMENU = true, SELLING = true, SELLCONFIRM = true, TALKMENU = true, DIALOGUE = true, LEAVE = true }
local ENTRIES = { TALKMENU = "onTalk", LEAVE = "onLeave", LEAVING = "leave" }

function Shop:onStateChange(_, new)
    local storage
    for index, option in ipairs(new == "SELLING" and self.sell_options or {}) do
        if option[2] == self.state_reason then storage, self.selected_storage = index, option[2] end
    end
    if new == "TALKMENU" then self:processReplacements() end
    native.shopGoTo(PHASES[new] and new or "Idle", storage)
    if ENTRIES[new] then self[ENTRIES[new]](self) end
end

function Shop:startDialogue(text, after)
    local back, lines = self.state == "TALKMENU" and "TALKMENU" or "MAINMENU", {}
    self:setState("DIALOGUE")
    for index, line in ipairs(type(text) == "table" and text or { text }) do lines[index] = self:__markup(line) end
    self.__afterDialogue = function()
        if type(after) ~= "function" or not after() then self:setState(type(after) == "string" and after or back, "DIALOGUE") end
    end
    native.shopTalk(lines)
end

function Shop:leave()
    self.music:fade(0, 0.5)
    native.shopGoTo("Leaving")
end

function Shop:leaveImmediate()
    local options, world = self.leave_options, Game.world
    self.music:stop()
    native.closeShop()
    Game.shop, Game.state = nil, "OVERWORLD"
    if options.marker or options.x then return world:loadMap(options.map or world.map.id, options.marker or { options.x, options.y }, options.facing) end
    if options.facing and world.player then world.player:setFacing(options.facing) end
    if self.__resumesMusic then world.music:resume() end
end

function Shop:registerItem(item, ...) return self:replaceItem(#self.items + 1, item, ...) end

function Shop:replaceItem(index, item, options, flag)
    if type(index) ~= "number" then index, item = item, index end
    if type(item) == "string" and not Registry.getItem(item) then error("there is no item called \"" .. item .. "\"", 2) end
    item = type(item) == "string" and Registry.createItem(item) or item
    options = TableUtils.merge({
        name = item:getName(), description = item:getShopDescription(), price = item:getBuyPrice(), bonuses = item:getStatBonuses(),
        flag = flag or "stock_" .. index .. "_" .. item.id,
    }, type(options) == "table" and options or { stock = options })
    options.stock = self:getFlag(options.flag, options.stock)
    self.items[index] = { item = item, options = options }
    return true
end

function Shop:replaceTalk(topic, index, color) self.talks[index] = { topic, { color = color or COLORS.yellow } } end
function Shop:registerTalk(topic, color) self:replaceTalk(topic, #self.talks + 1, color or COLORS.white) end

function Shop:registerTalkAfter(topic, index, flag, value, color)
    table.insert(self.talk_replacements, { index, { topic, { flag = flag or "talk_" .. index, value = value, color = color or COLORS.yellow } } })
end

function Shop:processReplacements()
    for _, entry in ipairs(self.talk_replacements) do
        local topic, rule = unpack(entry[2])
        if self.talks[entry[1]] and self:getFlag(rule.flag) == (rule.value == nil or rule.value) then self:replaceTalk(topic, entry[1], rule.color) end
    end
end
