namespace Reprise.Benchmarks.Lua;

/// <summary>The scripts that every Lua is timed on. Each returns a function that does <c>n</c> operations and returns a checksum.</summary>
internal static class LuaWorkloads
{
    public static readonly (string Name, int Operations, string Source)[] All =
    [
        ("method calls", 300_000, """
            local Shape = {}
            Shape.__index = Shape
            function Shape:move(dx, dy) self.x = self.x + dx; self.y = self.y + dy end
            local Box = setmetatable({}, Shape)
            Box.__index = Box
            function Box:area() return self.width * self.height end
            return function(n)
                local box, sum = setmetatable({ x = 0, y = 0, width = 3, height = 2 }, Box), 0
                for i = 1, n do
                    box:move(1, 2)
                    sum = sum + box:area()
                end
                return sum + box.x + box.y
            end
            """),
        ("closures", 200_000, """
            local function counter(step)
                local count = 0
                return function() count = count + step; return count end
            end
            return function(n)
                local sum = 0
                for i = 1, n do
                    local advance = counter(i % 7)
                    advance()
                    sum = sum + advance()
                end
                return sum
            end
            """),
        ("table churn", 100_000, """
            return function(n)
                local live, sum = {}, 0
                for i = 1, n do
                    local item = { id = i, position = { i, i + 1 } }
                    item.age = i % 5
                    table.insert(live, item)
                    if #live > 64 then
                        for _, old in ipairs(live) do sum = sum + old.age + old.position[2] end
                        for _, value in pairs(table.remove(live).position) do sum = sum + value end
                        live = {}
                    end
                end
                return sum
            end
            """),
        ("string building", 50_000, """
            return function(n)
                local parts, sum = {}, 0
                for i = 1, n do
                    local line = "HP " .. i % 100 .. "/" .. string.format("%03d", i % 1000)
                    parts[#parts + 1] = line:sub(2, -2):upper()
                    if #parts == 50 then
                        sum = sum + #table.concat(parts, ", ")
                        parts = {}
                    end
                end
                return sum
            end
            """),
        ("coroutine switches", 200_000, """
            local function wait(frames) return coroutine.yield(frames) end
            return function(n)
                local scene = coroutine.create(function()
                    local total = 0
                    while true do total = total + wait(total % 10) end
                end)
                local sum = 0
                for i = 1, n do
                    local _, frames = coroutine.resume(scene, 3)
                    sum = sum + frames
                end
                return sum
            end
            """),
        ("bullet update", 200_000, """
            local Bullet = {}
            Bullet.__index = Bullet
            function Bullet:update(dt)
                self.angle = self.angle + self.spin * dt
                self.x = self.x + math.cos(self.angle) * self.speed * dt
                self.y = self.y + math.sin(self.angle) * self.speed * dt
                if self.x < 0 or self.x > 640 then self.x = 320 end
            end
            return function(n)
                local bullets = {}
                for i = 1, 1000 do
                    bullets[i] = setmetatable({ x = 320, y = 240, angle = i * 0.01, spin = 1.5, speed = 120 }, Bullet)
                end
                for frame = 1, n / 1000 do
                    for i = 1, #bullets do bullets[i]:update(1 / 60) end
                end
                return math.floor(bullets[1000].x + bullets[1].y)
            end
            """),
    ];
}
