local say, fails = ...

local function implicit(...)
    return arg == _G.arg, select("#", ...)
end

say(implicit(1, 2))
say(math.random(), math.random(), math.random(10), math.random(-5, 5))
math.randomseed(42)
say(math.random(), math.random(1000), math.random(5, 1), math.random(0.5, 2.5))
say(coroutine.running(), coroutine.wrap(function()
    return type(coroutine.running())
end)())
say(require("lib").name, require("lib") == package.loaded.lib, fails(require, "absent"))
say(require("love.image") == love.image, rawget(_G, "utf8"), require("utf8").len("ö"), require("bit").bxor(5, 3))
say(package.searchpath("absent", "?.txt"))
say(require("table.new")(1, 1), type(jit.os), type(io.write), ("%d %s %5s"):format(3.7, nil, true))
say(love.getVersion() == 11, love.isVersionCompatible("11.3"), love.isVersionCompatible("0.10.2"))
io.write("@ language ", 1, " in ")
io.stdout:write("parts\n")
