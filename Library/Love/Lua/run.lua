-- Starts the game as LÖVE does, from conf.lua and main.lua, and runs one turn of its main loop on each tick.
-- A launcher may set core.onLoaded, which runs after main.lua, core.isReady, which holds frame 0 back until it says
-- so, and core.onTick, which runs after each tick.
local core = ...
local native, globals = core.native, core.globals

local MAX_LOADING_TICKS = 3600

local love = love
local isInLoop, presents = false, 0
local ending

love._version = "11.5"
love._version_major = 11
love._version_minor = 5
love._version_revision = 0
love._version_codename = "Mysterious Mysteries"
love._os = "Linux"
love.getVersion = core.constant(11, 5, 0, love._version_codename)
core.setting(love, "hasDeprecationOutput", "setDeprecationOutput", false)

function love.isVersionCompatible(version)
    return tostring(version):match("^%d+") == "11"
end

love.arg = {}

function love.arg.parseGameArguments(arguments)
    return { unpack(arguments, 2) }
end

-- Hands out the queued events, and gives the exit status if the game is to end.
local function dispatchEvents()
    love.event.pump()
    for name, a, b, c, d, e, f in love.event.poll() do
        if name == "quit" and not (love.quit and love.quit()) then
            return a or 0
        end
        love.handlers[name](a, b, c, d, e, f)
    end
end

local function drawFrame(graphics)
    graphics.origin()
    graphics.clear(graphics.getBackgroundColor())
    if love.draw then
        love.draw()
    end
    graphics.present()
end

function love.run()
    if love.load then
        love.load(love.arg.parseGameArguments(globals.arg), globals.arg)
    end
    love.timer.step()
    return function()
        local status = dispatchEvents()
        if status then
            return status
        end
        local dt = love.timer.step()
        if love.update then
            love.update(dt)
        end
        drawFrame(love.graphics)
    end
end

local function usualConfiguration()
    local modules = {}
    for name in pairs(core.modules) do
        modules[name] = type(love[name]) == "table" or nil
    end
    return {
        version = love._version, modules = modules, audio = { mixwithsystem = true, mic = false },
        window = { width = 800, height = 600, fullscreen = false, resizable = false, vsync = 1, msaa = 0 },
        console = false, appendidentity = false, externalstorage = false, gammacorrect = false, title = "Untitled",
    }
end

local function configure()
    local settings = usualConfiguration()
    if core.isFile("conf.lua") then
        globals.require("conf")
    end
    if love.conf then
        love.conf(settings)
    end
    if not love.isVersionCompatible(settings.version) then
        core.warn(("This game was made for LÖVE %s, and Reprise has LÖVE 11."):format(tostring(settings.version)))
    end
    if settings.gammacorrect then
        core.warn("Gamma-correct rendering is not supported by Reprise, so colours blend as they do without it.")
    end
    love.filesystem.setIdentity(settings.identity or "game")
    local window = settings.window
    if window then
        love.window.setMode(window.width or 800, window.height or 600, window)
        love.window.setTitle(window.title or settings.title)
        if window.icon and core.isFile(window.icon) then
            love.window.setIcon(love.image.newImageData(window.icon))
        end
    end
end

local function play()
    globals.arg = { [-2] = "love", [-1] = "embedded boot.lua", "." }
    configure()
    globals.require("main")
    if core.onLoaded then
        core.onLoaded()
    end
    local loop = love.run()
    while type(loop) == "function" do
        coroutine.yield()
        isInLoop = true
        local status = loop()
        isInLoop = false
        if status then
            return status
        end
    end
    return loop
end

-- A game that loops by itself shows one frame to a tick.
function core.presented()
    presents = presents + 1
    if not isInLoop or presents > 1 then
        core.wait()
    end
end

local function finish(status)
    ending = status or 0
    if ending ~= "restart" then
        native.finish()
        native.quit()
    end
end

function core.exit()
    finish()
    core.wait()
    core.refuse("os.exit inside a coroutine")
end

-- Ends the tick with an error that no pcall can catch, and whose places are all the game's own.
function core.fail(message, routine, level)
    local report = debug.traceback(routine or coroutine.running(), tostring(message), level or 0)
    report = report:gsub("\n\t%[love%]/[^\n]*", ""):gsub("\n\t%(tail call%): %?", "")
    local place = report:match("\n\t([^\n]-:%d+:)")
    native.fail(place and report:gsub("^%[love%]/%a+%.lua:%d+:", (place:gsub("%%", "%%%%"))) or report)
end

local function resume()
    presents = 0
    local isWell, result = coroutine.resume(core.main)
    if not isWell then
        core.problem = result
        core.fail(result, core.main)
    elseif coroutine.status(core.main) == "dead" then
        finish(result)
    end
end

function core.tick()
    if core.problem then
        core.fail(core.problem, core.main)
    elseif not ending then
        core.advanceClock()
        core.advanceAudio()
        core.advanceInput()
        core.runThreads()
        resume()
        if core.onTick then
            core.onTick()
        end
    end
    return ending
end

function core.start()
    core.modules = core.copy(love)
    core.main = coroutine.create(play)
    resume()
    for _ = 1, MAX_LOADING_TICKS do
        if ending or not core.isReady or core.isReady() then
            return
        end
        core.tick()
    end
    native.fail(("The game had not finished loading after %d ticks."):format(MAX_LOADING_TICKS))
end
