using CsCheck;
using Reprise.Core;
using Reprise.Mods.Cyf;
using Reprise.Tests.Support;

namespace Reprise.Tests.Mods.Cyf;

public class ProjectileTests
{
    private const string Wave = """
        local bullets, arm = {}, CreateSprite("px")
        arm.rotation = 30
        local function near() return (math.random() - 0.5) * 60 end
        local changes = {
            function(b) b.Move(near(), tostring(near())) end,
            function(b) b.MoveTo(Player.x + near(), Player.y + near()) end,
            function(b) b.MoveTo(tostring(Player.x), Player.y + near()) end,
            function(b) b.x, b.y = b.y, b.x end,
            function(b) b.sprite.Scale(near(), near()) end,
            function(b) b.sprite.SetPivot(math.random(2) / 2, math.random(6) / 2) end,
            function(b) b.sprite.rotation = near() * 6 end,
            function(b) b.ppcollision = not b.ppcollision end,
            function(b) if math.random(4) == 1 then b.sprite.SetParent(arm) end end,
            function(b) if math.random(4) == 1 then b.Remove() end end,
        }
        function OnHit(b) say("hit", b.GetVar(1)) end
        function Update()
            bullets[#bullets + 1] = CreateProjectile("px", near(), near())
            bullets[#bullets].SetVar("1", #bullets)
            for i, b in ipairs(bullets) do
                pcall(changes[math.random(#changes)], b)
                say(i, string.format("%.17g %.17g", b.x, b.y))
            end
        end
        """;

    // The first edition's scripts take no shortcut for a projectile that lies on a layer, or far from the soul.
    [Test]
    public void Projectiles_move_and_hit_as_they_do_without_the_shortcuts()
    {
        using var hearth = new Hearth().Add(Hearth.WaveScript, Wave);
        var mod = new CyfMod(hearth.Path);
        Gen.ULong.Check(4, seed =>
        {
            var plain = Play(mod, new() { Seed = seed, EngineEdition = 1 });

            Assert.That(plain, Has.Some.StartsWith("hit"));
            Assert.That(Play(mod, new() { Seed = seed }), Is.EqualTo(plain));
        });
    }

    private static List<string> Play(CyfMod mod, StartConditions conditions)
    {
        var game = new CyfGame(mod);
        game.Start(conditions.With("encounter", "hearth").With("wave", "sparks"));
        List<string> log = [];
        while (game.Frame < 80)
        {
            game.Advance(default);
            log.AddRange(game.Cues.ToArray().Where(cue => cue.Kind == CueKind.Log).Select(cue => cue.Name));
        }

        return log;
    }
}
