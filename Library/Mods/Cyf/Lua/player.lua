-- The player: their figures, their soul, and what hurts it.

local HP_LIMIT, BLINK = 999, 0.18

local Status, methods = singleton("Player", "player")

Player = { class = Status, methods = methods }

local function maxHp(self) return self.baseHp + self.shift end

local function absorb(damage) return shared.Rollback.assists.absorb(damage) end

Player.maxHp = maxHp

function Player.undoHarm()
    local self = B.player
    if not self.unharmed then return end
    self.hp, self.unharmed = math.max(self.hp, math.min(self.unharmed, maxHp(self))), nil
    Ui.showHealth()
end

-- BeforeDeath saves the player by setting their health above 0 again.
function Player.setHp(hp, mayExceed)
    local self = B.player
    hp = math.min(round(hp * 1e5) / 1e5, HP_LIMIT)
    if hp ~= hp then return end
    -- With no damage, a wave's script sees what it took until the frame ends, so that a loop which drains health ends.
    if hp < self.hp and B.state == "DEFENDING" and absorb(1) == 0 then
        self.unharmed, hp = self.unharmed or self.hp, hp > 0 and hp or math.min(self.hp, 1)
    end
    if hp > 0 then
        self.hp, self.isDying = mayExceed and hp or math.min(hp, math.max(maxHp(self), self.hp)), false
        Ui.showHealth()
    elseif not self.isDying then
        self.isDying = true
        B.encounter:call("BeforeDeath")
        if self.isDying then Death.begin() end
    end
end

function Player.hurt(damage, seconds, ignoresDefence, sounds)
    local self = B.player
    seconds, sounds = seconds or 1.7, flag(sounds, true)
    if self.usesDefence and not ignoresDefence and damage > 0 then
        damage = damage + 2 - math.floor((self.def + self.armordef) / 5)
        damage = damage > 0 and damage or 1
    end
    if damage == 0 and seconds == 0 then
        self.safety, self.node.hidden = 0, false
    elseif damage < 0 then
        if sounds then Sounds.play("healsound") end
        Player.setHp(self.hp - damage)
    elseif self.safety <= 0 or seconds < 0 then
        if sounds and B.frame > self.soundedAt + 2 then
            self.soundedAt = B.frame
            Sounds.play("hurtsound")
        end
        if seconds >= 0 then self.safety = seconds end
        if absorb(damage) ~= 0 then Player.setHp(self.hp - damage, true) end
    end
end

-- The text command [health]. It leaves 1 unless it is told to kill, and then BeforeDeath has no say.
function Player.obeyText(amount, mode)
    local self = B.player
    local named, change = ({ kill = 0, Max = maxHp(self), ["Max-1"] = maxHp(self) - 1 })[amount], tonumber(amount)
    local hp = named or change and (mode == "killable" and self.hp + change or math.max(1, mode == "set" and change or self.hp + change))
    if not hp then return warn("[health:" .. tostring(amount) .. "] needs a number, Max, Max-1 or kill") end
    Sounds.play(hp < self.hp and "hurtsound" or "healsound")
    if hp <= 0 then Death.begin() else Player.setHp(hp) end
end

function Player.place(x, y, ignoresWalls)
    local node, arena = B.player.node, B.arena
    if not ignoresWalls then
        local across, up = (arena.width - node.w) / 2, (arena.height - node.h) / 2
        x, y = clamp(x, arena.centreX - across, arena.centreX + across), clamp(y, arena.centreY - up, arena.centreY + up)
    end
    node.x, node.y = x, y
end

function Player.push(across, up)
    local self, x, y = B.player, B.player.node.x, B.player.node.y
    Player.place(x + across, y + up)
    self.isMoving = self.node.x ~= x or self.node.y ~= y
end

local function axis(less, more) return (Keys.state(more) > 0 and 1 or 0) - (Keys.state(less) > 0 and 1 or 0) end

function Player.update(seconds)
    local self = B.player
    if self.isSteered then
        local step = self.speed * (self.movesByFrame and 1 / 60 or seconds) / (Keys.state("Cancel") > 0 and 2 or 1)
        Player.push(axis("Left", "Right") * step, axis("Down", "Up") * step)
    end
    if self.safety > 0 then
        self.safety = self.safety - seconds - 1e-9
        self.node.hidden = self.safety > 0 and self.safety % BLINK > BLINK / 2
    end
end

local function setLevel(self, level)
    self.lv = clamp(level, 1, 99)
    self.baseHp, self.atk, self.def, self.exp = native.level(self.lv)
    self.shift = math.min(self.shift, HP_LIMIT - self.baseHp)
    self.hp = math.min(self.hp, maxHp(self))
end

-- Says whether the experience raised the LV.
function Player.earn(exp)
    local self = B.player
    local total = math.min(self.exp + exp, 99999)
    local rises = self.lv < native.levelOf(total)
    if rises then setLevel(self, native.levelOf(total)) end
    self.exp = total
    Ui.showAll()
    return rises
end

function methods:SetMaxHPShift(amount, seconds, sets, heals, sounds)
    local old = maxHp(self)
    local new = math.min(whole(amount) + (sets and 0 or old), HP_LIMIT)
    if flag(sounds, true) then Sounds.play(new < old and "hurtsound" or "healsound") end
    if new < old then self.safety = number(seconds, 1.7) end
    if new <= 0 then return Player.setHp(0) end
    self.shift = new - self.baseHp
    if new ~= old then Player.setHp(math.min(new, self.hp + (heals and math.max(0, new - old) or 0))) end
    Ui.showHealth()
end

function methods:ResetStats(health, attack, defence)
    local _, atk, def = native.level(self.lv)
    self.shift, self.atk, self.def = flag(health, true) and 0 or self.shift, flag(attack, true) and atk or self.atk, flag(defence, true) and def or self.def
    Ui.showHealth()
end

function methods:Hurt(damage, seconds, ignoresDefence, sounds) Player.hurt(number(damage), number(seconds, 1.7), ignoresDefence, sounds) end
function methods:Heal(amount) Player.hurt(-number(amount), 0) end
function methods:ForceHP(hp) Player.setHp(number(hp), true) end
function methods:MoveToAbs(x, y, ignoresWalls) Player.place(number(x), number(y), ignoresWalls) end
function methods:MoveTo(x, y, ignoresWalls) Player.place(B.arena.centreX + number(x), B.arena.centreY + number(y), ignoresWalls) end
function methods:Move(x, y, ignoresWalls) Player.place(self.node.x + number(x), self.node.y + number(y), ignoresWalls) end

function methods:SetControlOverride(overrides)
    if B.state == "DEFENDING" then self.isSteered = not overrides end
end

function shared.SetFrameBasedMovement(on) B.player.movesByFrame = on end

function shared.AllowPlayerDef(on) B.player.usesDefence = on end

for names, field in pairs({
    ["MaxHPShift maxhpshift"] = "shift", ["isMoving ismoving"] = "isMoving", weapon = "weapon", weaponatk = "weaponatk", armor = "armor", armordef = "armordef",
    lastenemychosen = "lastEnemy", lasthitmultiplier = "lastMultiplier",
}) do
    Status:property(names, function(self) return self[field] end)
end

for name, convert in pairs({ atk = whole, def = whole, speed = number }) do
    Status:property(name, function(self) return self[name] end, function(self, value) self[name] = convert(value) end)
end

Status:property("x", function(self) return self.node.x - B.arena.centreX end)
Status:property("y", function(self) return self.node.y - B.arena.centreY end)
Status:property("absx", function(self) return self.node.x end)
Status:property("absy", function(self) return self.node.y end)
Status:property("sprite", function(self) return Sprites.class:face(self.node) end)
Status:property("isHurting ishurting", function(self) return self.safety > 0 end)
Status:property("hp", function(self) return self.hp end, function(_, hp) Player.setHp(number(hp)) end)
Status:property("maxhp", maxHp, function(self, hp) methods.SetMaxHPShift(self, hp, 0, true, false, false) end)
Status:property("name", function(self) return self.name end, function(self, name)
    self.name = text(name, "Player.name"):sub(1, 9)
    Ui.showAll()
end)
Status:property("lv", function(self) return self.lv end, function(self, level)
    if whole(level) ~= self.lv then setLevel(self, whole(level)) end
    Ui.showAll()
end)

eachBattle(function()
    B.player = {
        node = Nodes.above("BelowPlayer", Sprites.new("ut-heart", B.root, { name = "player", x = 48, y = 25, ax = 0, ay = 0, g = 0, b = 0 })),
        name = "Guest", hp = 20, shift = 0, speed = 120, safety = 0, soundedAt = -3, isMoving = false,
        weapon = "Stick", weaponatk = 0, armor = "Bandage", armordef = 0, lastEnemy = -1, lastMultiplier = -1,
    }
    setLevel(B.player, 1)
end)
