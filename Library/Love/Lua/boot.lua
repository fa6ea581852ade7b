-- Builds love for a game, starts the game, and returns the function that runs one tick of it.
local native, options, seed, hasLauncher = ...

local MODULES = {
    "objects", "clock", "events", "data", "pack", "filesystem", "file", "math", "curve", "luajit", "image", "textures",
    "fonts", "shaders", "graphics", "batches", "meshes", "particles", "sound", "audio", "input", "window", "thread",
    "network", "run", "refused",
}

-- The built-in scripts have globals of their own, since games replace even the standard ones.
local private = native.newEnvironment()
local ipairs, loadfile, assert, next = ipairs, loadfile, assert, next

local function start(globals)
    local core = { native = native, options = options, seed = seed, globals = globals }
    private.love = {}
    for _, name in ipairs(MODULES) do
        assert(loadfile("[love]/" .. name .. ".lua", "t", private))(core)
    end
    local option = next(options)
    if option and not hasLauncher then
        native.refuseStart(("A LÖVE game starts at its beginning, so it takes no --%s."):format(option))
    end
    core.furnish(globals, private.love)
    if hasLauncher then
        assert(loadfile("[love]/launcher.lua", "t", private))(core)
    end
    core.start()
    return core
end

local core = start(_G)

return function()
    if core.tick() == "restart" then
        core = start(native.newEnvironment())
    end
end
