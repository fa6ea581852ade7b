-- Assets: textures and fonts. Names ignore letter case.
local native, Engine = ...

Assets = {}

-- Whether the pictures are those of the player's own Kristal, and not our white stand-ins.
Engine.hasOwnArt = native.hasDefaults

local Texture = Class()
function Texture:getWidth() return self.width end
function Texture:getHeight() return self.height end
function Texture:getDimensions() return self.width, self.height end
function Texture:canDeepCopy() return false end

function Engine.onlyNearest(_, mode)
    if mode ~= "nearest" then Engine.lack("the filter " .. tostring(mode)) end
end

function Texture:setWrap(mode)
    if mode ~= "clamp" then Engine.lack("Texture:setWrap") end
end

Texture.setFilter = Engine.onlyNearest
Engine.needless(Texture, "Texture:", "release")

local textures = {}

function Assets.getTexture(path)
    if type(path) ~= "string" then return nil end
    if not textures[path] then
        local name, width, height = native.frame(path, 1)
        if not name then return nil end
        textures[name] = textures[name] or setmetatable({ __texture = name, width = width, height = height }, Texture)
        textures[path] = textures[name]
    end
    return textures[path]
end

function Assets.getFramesOrTexture(path)
    local frames = {}
    for index = 1, native.frameCount(path) do frames[index] = Assets.getTexture((native.frame(path, index))) end
    frames[0] = Assets.getTexture(path .. "_0")
    return frames[1] and frames
end

function Assets.getFrames(path)
    local frames = Assets.getFramesOrTexture(path)
    return frames and frames[1].__texture ~= path:lower() and frames or nil
end

function Assets.getTextureID(texture) return type(texture) == "table" and texture.__texture or texture end

local Font = Class()
function Font:getWidth(text) return native.textWidth(self.name, tostring(text)) * self.scale end
function Font:getHeight() return native.lineHeight(self.name) * self.scale end
function Font:getLineHeight() return 1 end
function Font:hasGlyphs() return true end
Font.setFilter = Engine.onlyNearest
Engine.skip(Font, "Font:", "setFallbacks")
Engine.needless(Font, "Font:", "release")

function Assets.getFont(path, size)
    local name, scale = native.font(path, size)
    return setmetatable({ name = name, scale = scale }, Font)
end

function Assets.getQuad(...) return love.graphics.newQuad(...) end
function Assets.getFontScale() return 1 end

Assets.data = setmetatable({}, { __index = function(_, kind) return Engine.lack("Assets.data." .. tostring(kind)) or {} end })
Engine.skip(Assets, "Assets.", "getVideoPath newVideo")
Engine.skip(Assets, "Assets.", "getTextureData", Engine.imageData)
Engine.skip(Assets, "Assets.", "getShader newShader", function() return Engine.hollow("Shader") end)
