-- love.timer. Time is the count of ticks, and the game's main thread is a coroutine that waits for the next.
local core = ...
local native = core.native

local RATE = 60
local EPOCH = 1700000000

-- How often the main thread may ask in one tick. Another thread gives way a hundred times sooner.
local MAX_POLLS, THREAD_COST = 100000, 100

core.startTime = EPOCH + core.seed

local timer = {}
local ticks, lastStep, delta = 0, 0, 0
local slept, polls, pollCost = 0, 0, 1

-- Starts counting one thread's sleeps and polls.
function core.beginTurn(isMain)
    slept = 0
    polls = 0
    pollCost = isMain and 1 or THREAD_COST
end

function core.advanceClock()
    ticks = ticks + 1
    core.beginTurn(true)
    native.setClock(ticks, core.startTime)
end

function core.now()
    return ticks / RATE
end

-- Lets the rest of the game go on until the next tick. A coroutine of the game's own can't, and gets false.
function core.wait()
    local running = coroutine.running()
    if running and (running == core.main or core.threadOf(running)) and coroutine.isyieldable() then
        coroutine.yield()
        return true
    end
    return false
end

-- A game that keeps asking is waiting for a change, which only the next tick can bring.
function core.poll()
    polls = polls + pollCost
    if polls > MAX_POLLS then
        core.wait()
    end
end

function timer.getTime()
    core.poll()
    return ticks / RATE
end

function timer.step()
    delta = (ticks - lastStep) / RATE
    lastStep = ticks
    return delta
end

function timer.getDelta()
    return delta
end

function timer.sleep(seconds)
    local owed = slept + math.max(0, core.check(seconds, "number")) * RATE
    while owed > 1 - 1e-6 and core.wait() do
        owed = owed - 1
    end
    slept = owed % 1
end

timer.getFPS = core.constant(RATE)
timer.getAverageDelta = core.constant(1 / RATE)

native.setClock(0, core.startTime)
core.RATE = RATE
love.timer = timer
