local say, fails = ...

local jobs, results = love.thread.getChannel("jobs"), love.thread.newChannel()
local worker = love.thread.newThread([[
    local results, factor = ...
    leaked = true
    require("love.image")
    while true do
        local job = love.thread.getChannel("jobs"):demand()
        if job == "stop" then break end
        results:push({ job.value * factor, image = love.image.newImageData(job.value, 1) })
    end
]])
worker:start(results, 10)
local job = { value = 3 }
say(jobs:push(job), worker:isRunning())
job.value = 4
local result = results:demand()
say(result, result.image:getWidth(), results:pop(), results:getCount(), rawget(_G, "leaked"))
say(jobs:supply("stop"))
worker:wait()
say(worker:isRunning(), worker:getError(), results:demand(0), fails(results.push, results, print))

local id = results:push("a")
results:push(false)
say(results:peek(), results:hasRead(id), results:pop(), results:hasRead(id), results:getCount(), results:pop())
say(results:performAtomic(function(channel, extra)
    return channel:getCount() + extra
end, 5))

local failing = love.thread.newThread("error('no', 0)\n")
failing:start()
failing:wait()
say(failing:getError():match("^%a+"))
love.event.clear()
love.event.push("custom", 1, "two")
for name, first, second in love.event.poll() do
    say(name, first, second)
end
say(love.keyboard.isDown("a", "space"), love.keyboard.hasKeyRepeat(), love.mouse.isDown(1), love.touch.getTouches())
