-- LuaSocket and ENet. Many games load them only to look for updates, so they load, and then act as if offline.
local core = ...

local PROBLEM = "The network is not supported by Reprise"

local function offline(name)
    return function()
        core.warn(("%s, so %s fails."):format(PROBLEM, name))
        return nil, PROBLEM
    end
end

-- A module with some functions that fail, and whose other names are refused.
local function module(name, failing, members)
    members = members or {}
    for member in failing:gmatch("%S+") do
        members[member] = offline(name .. "." .. member)
    end
    return setmetatable(members, {
        __index = function(_, member)
            core.refuse(name .. "." .. tostring(member))
        end,
    })
end

local timer = core.copy(love.timer)

local function now()
    return core.startTime + timer.getTime()
end

function core.addNetwork(preload)
    local socket = module("socket", "tcp udp connect bind", { gettime = now, sleep = timer.sleep })
    socket.dns = module("socket.dns", "toip tohostname gethostname getaddrinfo")
    preload.socket = core.constant(socket)
    preload["socket.http"] = core.constant(module("socket.http", "request"))
    preload.enet = core.constant(module("enet", "host_create"))
    for name in ("socket.url socket.ftp socket.smtp mime ltn12"):gmatch("%S+") do
        preload[name] = core.constant(module(name, ""))
    end
end
