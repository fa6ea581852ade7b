-- The battle's interface is the engine's own. Scripts reach its narration, and get blank objects in place of its other parts.
local native, Engine = ...

function Engine.narration(text)
    text = text or Game.battle.battle_ui.current_encounter_text
    if type(text) == "table" then text = text.text or text[1] end
    return (Engine.markup(type(text) == "table" and text[1] or text or ""))
end

-- What a script adds to one is drawn, but the engine's own part stays as it is.
local function blank(label, parent, x, y, fields, class)
    local part = parent:addChild((class or Object)(x, y))
    for name, value in pairs(fields or {}) do part[name] = value end
    Engine.skip(part, label .. ":", "setText setSprite")
    return part
end

local function actionBox(panel, index, battler)
    local box = blank("ActionBox", panel, (index - 1) * 213, 0, { index = index, battler = battler, buttons = {}, selected_button = 1 })
    for _, name in ipairs({ "box", "head_sprite", "name_sprite", "hp_sprite" }) do box[name] = blank("ActionBox." .. name, box) end
    Engine.skip(box, "ActionBox:", "setHeadIcon resetHeadIcon createButtons select unselect")
    Engine.skip(box, "ActionBox:", "getButtons getSelectableButtons", function() return {} end)
    return box
end

local Panel = Class(Object)
Engine.fields(Panel, {
    action_boxes = function(self)
        Engine.advise("ActionBox is not supported, so BattleUI.action_boxes are blank")
        return self.__boxes
    end,
}, {})

local PLACES = { BattleUI = { 0, 325 }, TensionBar = { 38, 40 } }

local function noteChange(label, part)
    local isAsMade = part.visible and part.alpha == 1 and part.x == PLACES[label][1] and part.y == PLACES[label][2]
    if not isAsMade then Engine.lack("moving or hiding the " .. label) end
end

function Engine.watchInterface(battle)
    -- The engine itself hides all that is in a battle as that ends.
    if battle.state == "TRANSITIONOUT" or battle.state == "DEFEAT" then return end
    noteChange("BattleUI", battle.__panel)
    noteChange("TensionBar", battle.__bar)
end

local function panelOf(battle)
    local panel = blank("BattleUI", battle, 0, 325, { layer = BATTLE_LAYERS.ui, shown = true, animation_done = true, __boxes = {}, attack_boxes = {} }, Panel)
    local narration = Engine.hollow("BattleUI.encounter_text", {
        setText = function(self, text)
            self.text.text = type(text) == "table" and (text.text or text[1]) or text
            native.narrate(Engine.narration(text))
        end,
        text = setmetatable({}, { __index = function(_, name) return name == "state" and { typing = native.isNarrating() } or nil end }),
    })
    panel.encounter_text, panel.choice_box = narration, Engine.hollow("BattleUI.choice_box")
    for line = 1, 3 do panel["short_act_text_" .. line] = Engine.hollow("BattleUI.short_act_text") end
    function panel:clearEncounterText() narration:setText("") end
    function panel:getTransitionBounds() return 480, 325 end
    Engine.skip(panel, "BattleUI:", "transitionIn transitionOut beginAttack endAttack")
    for index, battler in ipairs(battle.party) do panel.__boxes[index] = actionBox(panel, index, battler) end
    return panel
end

local function tensionBarOf(battle)
    local bar = blank("TensionBar", battle, 38, 40, { width = 25, height = 196, shown = true })
    function bar:giveTension(amount) return Game:giveTension(amount) end
    function bar:removeTension(amount) return Game:removeTension(amount) end
    function bar:setTension(amount) Game:setTension(amount) end
    function bar:getTension() return Game:getTension() end
    Engine.skip(bar, "TensionBar:", "show hide flash setTensionPreview")
    return bar
end

-- Mods replace Battle's methods with edited copies, which keep the books of Kristal's interface in these fields. Nothing here reads them.
local BOOKS = {
    [0] = "afterimage_count actions_done_timer pacify_glow_timer auto_attack_timer intro_timer defending_begin_timer defending_end_timer textbox_timer spell_delay"
        .. " offset background_fade_alpha",
    [1] = "current_menu_x current_menu_y selected_enemy current_action_index current_button battletext_index",
}
local SWITCHES = "attack_done cancel_attack finished_waves processing_action should_finish_action spell_finished"
local LISTS = [[menu_items attackers normal_attackers auto_attackers current_actions short_actions processed_action selected_action_stack
    selected_character_stack enemy_dialogue enemies_to_remove enemy_beginning_positions party_world_characters enemy_world_characters]]

function Engine.addInterface(battle)
    for value, names in pairs(BOOKS) do
        for name in names:gmatch("%S+") do battle[name] = value end
    end
    for name in SWITCHES:gmatch("%S+") do battle[name] = false end
    for name in LISTS:gmatch("%S+") do battle[name] = {} end
    battle.spare_sound, battle.ui_move, battle.ui_select = Assets.newSound("spare"), Assets.newSound("ui_move"), Assets.newSound("ui_select")
    battle.battle_ui, battle.tension_bar = panelOf(battle), tensionBarOf(battle)
    battle.__panel, battle.__bar = battle.battle_ui, battle.tension_bar
    battle.camera = Engine.hollow("Camera", {
        x = SCREEN_WIDTH / 2, y = SCREEN_HEIGHT / 2, width = SCREEN_WIDTH, height = SCREEN_HEIGHT, ox = 0, oy = 0, zoom_x = 1, zoom_y = 1, rotation = 0,
        parent = battle, shake_x = 0, shake_y = 0, shake = Engine.shakeCamera,
        stopShake = function(camera) camera:shake(0, 0) end,
        getPosition = function(camera) return camera.x, camera.y end,
        getRect = function() return 0, 0, SCREEN_WIDTH, SCREEN_HEIGHT end,
    })
end
