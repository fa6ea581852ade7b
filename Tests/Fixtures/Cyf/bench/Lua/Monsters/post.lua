-- luacheck: allow defined top, ignore 131, read globals CreateProjectile
name = "Post"
sprite = "square"
hp, atk, def = 30, 1, 1
check = "A post."
commands = {}
comments = { "It waits." }
randomdialogue = { "Hm." }
dialogbubble = "right"
