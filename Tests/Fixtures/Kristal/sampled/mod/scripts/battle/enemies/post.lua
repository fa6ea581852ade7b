local Post, super = Class(EnemyBattler)

function Post:init()
    super.init(self)
    self.name = "Post"
    self.waves = { "probes" }
    self:setActor("post")
end

return Post
