local function report(say, kept)
    local battle = Game.battle
    say(battle.state, #battle.waves, battle.arena ~= nil, battle.soul == kept.soul)
    say(kept.wave.parent ~= nil, kept.bullet.parent ~= nil)
end

-- This one stays when it ends, and so does a bullet that no wave has spawned.
local function stubborn(say)
    local wave = Wave()
    wave.id, wave.time = "stubborn", 0.1
    function wave:onStart()
        report(say, Mod.kept)
        Mod.kept = { wave = self, bullet = Game.battle:addChild(Bullet(30, 30, "bullets/square")) }
    end
    function wave:onEnd() return true end
    return wave
end

return {
    { "kept_wave", function(say)
        local battle = Game.battle
        battle.timer:after(0.3, function()
            report(say, Mod.kept)
            if battle.turn_count == 2 then battle:setState("DEFENDINGBEGIN", { stubborn(say) }) end
        end)
    end },
}
