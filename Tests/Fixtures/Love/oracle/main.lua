-- Runs on LÖVE and on Reprise. Each file in values prints lines, and each function in pictures draws one tile.
local TILE, COLUMNS = 128, 5

local function describe(value)
    if type(value) == "number" then
        return (("%.5g"):format(math.abs(value) < 1e-5 and 0 or value))
    elseif type(value) == "userdata" then
        return value:type()
    elseif type(value) ~= "table" then
        return (tostring(value):gsub("^(%a+): .*x%x+$", "%1"):gsub("[^ -~]", function(letter)
            return "\\" .. letter:byte()
        end))
    end
    local parts = {}
    for key, item in pairs(value) do
        parts[#parts + 1] = describe(key) .. "=" .. describe(item)
    end
    table.sort(parts)
    return "{" .. table.concat(parts, " ") .. "}"
end

local function run(name)
    local function say(...)
        local parts = { "@", name, debug.getinfo(2, "l").currentline }
        for i = 1, select("#", ...) do
            parts[#parts + 1] = describe((select(i, ...)))
        end
        print(table.concat(parts, " "))
    end

    local function fails(...)
        return not pcall(...)
    end

    love.filesystem.load("values/" .. name .. ".lua")(say, fails)
    love.graphics.reset()
end

function love.load()
    for _, file in ipairs(love.filesystem.getDirectoryItems("values")) do
        run(file:match("^%w+"))
    end
end

function love.draw()
    for i, picture in ipairs(require("pictures.tiles")) do
        local x, y = (i - 1) % COLUMNS * TILE, math.floor((i - 1) / COLUMNS) * TILE
        print(("@ tile %s %d %d"):format(picture[1], x, y))
        love.graphics.push("all")
        love.graphics.translate(x, y)
        love.graphics.setScissor(x, y, TILE, TILE)
        picture[2](x, y)
        love.graphics.pop()
    end
    love.graphics.captureScreenshot("screen.png")
    love.event.quit()
end
