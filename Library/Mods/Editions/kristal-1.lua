-- Has the first edition's scripts give all the progress that later ones keep.
local Engine = ...

local function upvalue(fn, wanted)
    for index = 1, 255 do
        local name, value = debug.getupvalue(fn, index)
        if name == wanted or name == nil then return value end
    end
end

-- A mod may have replaced any one of the functions that hold the written files.
for _, name in ipairs({ "getInfo", "remove", "write", "read" }) do
    local holder = love.filesystem[name]
    Engine.written = Engine.written or type(holder) == "function" and upvalue(holder, "written") or nil
end

local save = Game.save

function Game:save(...)
    local data = save(self, ...)
    if type(data) ~= "table" then return data end
    data.lw_money, data.tension, data.max_tension = self.lw_money, self.tension, self.max_tension
    for id, saved in pairs(data.party_data or {}) do
        local member = self.party_data[id] or {}
        saved.lw_lv, saved.lw_exp = member.lw_lv, member.lw_exp
        saved.lw_health, saved.lw_stats = member.lw_health, member.lw_stats
    end
    return data
end
