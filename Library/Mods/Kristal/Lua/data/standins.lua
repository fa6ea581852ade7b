-- What the stand-ins for Kristal's built-in data share. The figures are Kristal's, and the words are ours.
local _, Engine = ...

local standIns = {}
Engine.standIns = standIns

function standIns.define(kind, id, parent, fill, methods)
    local class = Class(parent, id)
    function class:init()
        parent.init(self)
        fill(self)
    end
    for name, method in pairs(methods or {}) do class[name] = method end
    Registry[kind][id] = class
    return class
end

function standIns.title(id) return StringUtils.titleCase((id:gsub(".*/", ""):gsub("_", " "))) end

-- The entry for this chapter. The last stands for all later ones.
function standIns.ofChapter(list) return list[MathUtils.clamp(math.floor(Game.chapter), 1, #list)] end

local TRUTHS = { ["true"] = true, ["false"] = false }

local function parse(word)
    if TRUTHS[word] ~= nil then return TRUTHS[word] end
    if word ~= "-" then return tonumber(word) or word end
end

-- Sets fields from a text such as "price=200/400 bonuses.attack=2", where slashes part the chapters.
function standIns.assign(target, text)
    for path, values in text:gmatch("(%S+)=(%S+)") do
        local group, name = path:match("^(.+)%.(.+)$")
        local owner = group and target[group] or target
        owner[name or path] = parse(standIns.ofChapter(StringUtils.split(values, "/")))
    end
    return target
end
