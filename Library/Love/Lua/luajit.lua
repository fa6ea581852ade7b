-- What LuaJIT and LÖVE add to the globals of the game and of each of its threads.
local core = ...
local native = core.native

local REFUSED_MODULES = "ffi socket.core https ssl string.buffer"

local function refusal(feature)
    return function()
        core.refuse(feature)
    end
end

local function addRandom(library)
    local state = native.newGenerator()
    local nextFraction, floor = native.nextTausworthe, math.floor
    native.seedTausworthe(state, 0)

    function library.random(low, high)
        local fraction = nextFraction(state)
        if high then
            return floor(fraction * (high - low + 1)) + low
        elseif low then
            return floor(fraction * low) + 1
        end
        return fraction
    end

    function library.randomseed(seed)
        native.seedTausworthe(state, core.check(seed, "number"))
    end
end

-- Gives the first file that one of some templates names, or nil and those that were tried.
local function search(name, templates, separator)
    local tried = ""
    name = name:gsub((separator or "."):gsub("%p", "%%%0"), "/")
    for template in templates:gmatch("[^;]+") do
        local path = template:gsub("%?", (name:gsub("%%", "%%%%")))
        if core.isFile(core.localPath(path)) then
            return path
        end
        tried = tried .. "\n\tno file '" .. path .. "'"
    end
    return nil, tried
end

local function addPackages(globals, root)
    local package = globals.package
    local getRequirePath = love.filesystem.getRequirePath
    package.path = "./?.lua"
    package.searchpath = search

    function package.loadlib()
        return nil, "package.loadlib is not supported by Reprise.", "absent"
    end

    package.loaders[2] = function(name)
        local path, tried = search(name, getRequirePath() .. ";" .. package.path)
        return path and core.loadScript(core.localPath(path), globals) or tried
    end
    package.loaders[3] = function(name)
        if (" " .. REFUSED_MODULES .. " "):find(" " .. name .. " ", 1, true) then
            core.refuse(("The module '%s'"):format(name))
        end
    end

    package.loaded.love = root
    package.loaded.io = globals.io
    package.loaded.jit = globals.jit
    package.loaded["jit.opt"] = globals.jit.opt
    for name, module in pairs(root) do
        if type(module) == "table" then
            package.preload["love." .. name] = core.constant(module)
        end
    end
    core.addNetwork(package.preload)
    package.preload["table.new"] = core.constant(function()
        return {}
    end)
    package.preload["table.clear"] = core.constant(function(target)
        for key in pairs(target) do
            target[key] = nil
        end
    end)
end

local function addSystem(os)
    local remove = love.filesystem.remove
    os.getenv = core.constant(nil)
    os.execute = refusal("os.execute")
    os.tmpname = refusal("os.tmpname")
    os.rename = refusal("os.rename")
    os.exit = core.exit

    function os.remove(path)
        if remove(core.localPath(path)) then
            return true
        end
        return nil, path .. ": No such file or directory", 2
    end

    local clock = os.clock
    function os.clock()
        core.poll()
        return clock()
    end
end

-- The game's main thread is a coroutine here, which it must not notice.
local function hideMainCoroutine(library)
    function library.running()
        local running = coroutine.running()
        if running and running ~= core.main and not core.threadOf(running) then
            return running
        end
        return nil
    end
end

core.isFile = love.filesystem.isFile

function core.furnish(globals, root)
    local nothing = core.constant()
    globals.love = root
    globals.io = core.newIo()
    globals.io.popen = refusal("io.popen")
    globals.io.tmpfile = refusal("io.tmpfile")
    globals.jit = {
        version = "LuaJIT 2.1.0-beta3",
        version_num = 20100,
        os = "Linux",
        arch = "x64",
        on = nothing,
        off = nothing,
        flush = nothing,
        status = core.constant(false),
        opt = { start = nothing },
    }
    globals.utf8 = nil
    addRandom(globals.math)
    addSystem(globals.os)
    addPackages(globals, root)
    hideMainCoroutine(globals.coroutine)
end
