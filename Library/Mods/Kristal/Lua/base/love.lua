-- The parts of LÖVE that aren't drawing.
local native, Engine = ...

love = {}
for name in ("graphics math timer window system keyboard mouse audio filesystem image event thread"):gmatch("%S+") do love[name] = setmetatable({}, { __index = Engine.absent }) end

-- LuaJIT takes any bounds, even fractions or the wrong way round, and mods give it those.
math.random, love.math.random = native.random, native.random

function love.math.colorFromBytes(r, g, b, a) return r / 255, g / 255, b / 255, a and a / 255 end
function love.math.randomNormal(deviation, mean)
    return (mean or 0) + (deviation or 1) * math.sqrt(-2 * math.log(1 - math.random())) * math.cos(2 * math.pi * math.random())
end

-- Value noise: a number for each corner of a lattice, blended along one axis after another.
local function blend(seed, at, ...)
    if not at then return seed * seed % 65521 / 65520 end
    local cell = math.floor(at)
    local function corner(index) return (seed * 31 + index % 65521 * 7919 + 13849) ^ 2 % 1000003 end
    local share, from = at - cell, blend(corner(cell), ...)
    return from + (blend(corner(cell + 1), ...) - from) * share * share * (3 - 2 * share)
end

function love.math.noise(x, y, z, w) return blend(1, x, y, z, w) end

function love.timer.getTime() return RUNTIME end
function love.timer.getDelta() return DT end
function love.timer.getFPS() return FRAMERATE end
function love.system.getOS() return "Linux" end
function love.getVersion() return 11, 4, 0 end

function love.keyboard.isDown(...) return TableUtils.some({ ... }, Input.down) end

Engine.skip(love.mouse, "love.mouse.", "getPosition getX getY", function() return 0, 0 end)
Engine.skip(love.window, "love.window.", "getPosition getDesktopDimensions", function() return 0, 0 end)
Engine.skip(love.thread, "love.thread.", "newThread newChannel getChannel", function() return Engine.hollow("Thread", { start = native.nothing, push = native.nothing, pop = native.nothing }) end)
Engine.skip(love.window, "love.window.", "getTitle", function() return "" end)

-- Scripts can't read or write pixels, so this is one clear pixel.
function Engine.imageData()
    local data = Engine.hollow("ImageData")
    Engine.skip(data, "ImageData:", "getWidth getHeight getDimensions", function() return 1, 1 end)
    Engine.skip(data, "ImageData:", "getPixel", function() return 0, 0, 0, 0 end)
    return data
end

Engine.skip(love.image, "love.image.", "newImageData", Engine.imageData)

-- What a script writes lies over the mod's files, in the game's state. It is saved and rewound, and never reaches the disk.
local F, written = love.filesystem, {}
Engine.written = written

local function tidy(path) return (("/" .. path):gsub("\\", "/"):gsub("/%./", "/"):gsub("/+", "/"):gsub("^/", ""):gsub("/?%.?$", "")) end

function F.getSaveDirectory() return "" end
function F.getRealDirectory() return "" end
function F.createDirectory() return true end

function F.write(path, text)
    written[tidy(path)] = tostring(text)
    return true
end

function F.append(path, text) return F.write(path, (F.read(path) or "") .. text) end

function F.remove(path)
    local existed = written[tidy(path)] ~= nil
    written[tidy(path)] = nil
    return existed
end

function F.read(path)
    local text = written[tidy(path)] or native.readFile(tidy(path))
    return text, text and #text or "there is no text file called " .. path
end

function F.lines(path) return (assert(F.read(path)):gsub("[^\n]$", "%0\n")):gmatch("([^\n]*)\n") end
function F.load(path) return loadstring(assert(F.read(path)), "=" .. tidy(path)) end

function F.getDirectoryItems(path)
    local folder, seen = tidy(path) == "" and "" or tidy(path) .. "/", {}
    for _, file in ipairs(TableUtils.merge(native.filesUnder(folder), TableUtils.getKeys(written))) do
        if file:sub(1, #folder):lower() == folder:lower() then seen[file:match("[^/]+", #folder + 1)] = true end
    end
    local names = TableUtils.getKeys(seen)
    table.sort(names)
    return names
end

function F.getInfo(path, wanted)
    local kind = (written[tidy(path)] or native.hasFile(tidy(path))) and "file" or F.getDirectoryItems(path)[1] and "directory"
    return kind and (type(wanted) ~= "string" or wanted == kind) and { type = kind } or nil
end

-- The name of the asset that a path leads to, such as "a/b" for "./assets/sprites/a/b.png".
function Engine.assetAt(path, folder) return type(path) == "string" and tidy(path):lower():match("assets/" .. folder .. "/(.*)%.%w+$") or nil end

JSON = { encode = Engine.writeJson, decode = function(text) return Engine.parseJson(text, nil, utf8.char) end }

io = {}
Engine.skip(io, "io.", "open popen read write close")
Engine.skip(os, "os.", "getenv execute exit remove rename")
