function love.conf(t)
    t.identity = "oracle"
    t.window.width = 640
    t.window.height = 512
end
