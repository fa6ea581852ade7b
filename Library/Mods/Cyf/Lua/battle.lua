-- An encounter from its loading on, and the order of things in a frame.

function Engine.choose(encounter, wave) Engine.encounter, Engine.wave = encounter, wave end

function Engine.prepare() B, Engine.view, Engine.isHeld, Engine.dt = nil, nil, false, 1 / 60 end

local function equip(encounter)
    local env = encounter.env
    Scripts.arm(encounter)
    env.RandomEncounterText, env.SetButtonLayer, env.CreateEnemy, env.Flee = Monsters.comment, Ui.setButtonLayer, Monsters.create, States.flee
end

-- With no enemypositions there is one place, in the middle.
local function loadMonsters(encounter)
    local names, places = list(encounter:get("enemies"), "enemies"), encounter:get("enemypositions") or { { 0, 0 } }
    for i = 1, #names do
        local place = type(places) == "table" and places[i]
        if type(place) ~= "table" then error("enemypositions has no place for monster number " .. i) end
        names[i] = Monsters.create(names[i], tonumber(place[1]) or 0, tonumber(place[2]) or 0)
    end
end

local function load()
    newBattle()
    native.goTo("ActionSelect")
    if not Engine.wave then native.countTurn() end
    local encounter = Scripts.new(Engine.encounter)
    B.encounter = encounter
    Ui.build(encounter)
    Scripts.shareWithSubmods()
    native.announce(Engine.encounter)
    encounter:run("Encounters")
    equip(encounter)
    local music = encounter:get("music")
    loadMonsters(encounter)
    rawset(encounter.env, "Wave", {})
    Sounds.startMusic(type(music) == "string" and music or "mus_battle1", type(music) ~= "string" and 0.6 or nil)
    B.hasLoaded = true
    Monsters.tell("EncounterStarting")
    if not B.hasSwitched then States.switch("ACTIONSELECT") end
    if Engine.wave and B.state ~= "DEFENDING" and not B.over and not B.death then States.enter("DEFENDING") end
end

Scripts.shareWithSubmods()

-- Lets `reprise check` and the compatibility table see the globals of each kind of script.
function Engine.sample()
    newBattle()
    local encounter = Scripts.new("encounter")
    B.encounter = encounter
    equip(encounter)
    return { encounter = encounter.env, monster = Monsters.new("monster", 0, 0).script.env, wave = Waves.new("wave").env, standard = native.newEnvironment() }
end

function Engine.beginFrame()
    if not B then load() end
    B.frame, B.dt, B.hasSwitched = B.frame + 1, Engine.dt, false
    if B.death then return Death.update() end
    if B.over then return end
    B.time = B.time + B.dt
    Keys.steer()
    if B.isPaused then
        B.waveEnd = B.waveEnd + B.dt
    else
        Arena.follow()
        Player.update(B.dt)
    end
    Bullets.update()
    if not B.death then B.encounter:call("Update") end
    if not B.isPaused and not Arena.isResizing(B.arena) then B.ui.text.isPaused = false end
end

function Engine.endFrame()
    if not B.death then
        Player.undoHarm()
        Texts.updateAll(B.dt)
        Sprites.update(B.dt)
        Bars.update(B.dt)
        if not B.isPaused then Blows.update(B.dt) end
        Monsters.update()
        Ui.showButtons(false)
        if B.runner then B.runner.x = math.max(-20, B.runner.x - 1) end
    end
    if B.over then return end
    local player = B.player
    updateCamera()
    Sounds.update()
    Nodes.tidy()
    native.notePlayer(math.ceil(player.hp), Player.maxHp(player), player.exp, round(player.node.x), round(player.node.y), #B.bullets)
end
