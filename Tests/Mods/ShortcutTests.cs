using Reprise.Core;
using Reprise.Mods.Kristal;
using Reprise.Tests.Support;

namespace Reprise.Tests.Mods;

/// <summary>The engine and the VM remember what a class has. A script may change that at any moment, and must see the change at once.</summary>
public class ShortcutTests
{
    /// <summary>The benchmark's mod, a few ticks into a wave.</summary>
    public static KristalGame InBenchWave(string wave)
    {
        var game = new KristalGame(new(Checkout.PathOf("Tests/Fixtures/Kristal/bench")));
        game.Start(new StartConditions().With("encounter", "bench").With("wave", wave));
        while (game.Battle.Dodging.Clock < 0.1)
        {
            game.Advance(default);
        }

        return game;
    }

    [Test]
    [NonParallelizable]
    public void A_steady_tick_makes_no_garbage([Values("physics_1000", "scripted_1000")] string wave)
    {
        var game = InBenchWave(wave);
        var garbage = new long[20];
        for (var tick = 0; tick < garbage.Length; tick++)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            game.Advance(default, present: tick % 2 == 0);
            garbage[tick] = GC.GetAllocatedBytesForCurrentThread() - before;
        }

        Assert.That(garbage[4..], Is.All.Zero);
    }

    [TestCase("b.update = note")]
    [TestCase("b.draw = note")]
    [TestCase("rawset(b, 'update', note)")]
    [TestCase("b.sprite.update = note")]
    [TestCase("b.sprite.draw = note")]
    [TestCase("Leaf.update = note")]
    [TestCase("Base.draw = note")]
    [TestCase("rawset(Base, 'up' .. 'date', note)")]
    [TestCase("HookSystem.hook(Bullet, 'update', note)")]
    [TestCase("local Other = Class(Bullet) Other.update = note self.timer:after(0, function() setmetatable(b, Other) end)")]
    [TestCase("b.sprite:addChild(Object()).draw = note")]
    [TestCase("local child = b.sprite:addChild(Object()) child.onRemove = note b.active = false self.timer:after(0.1, function() child:remove() end)")]
    public void A_method_that_arrives_after_an_object_has_run_plainly_is_called(string change)
    {
        using var mod = new ModFolder();
        var game = mod.PlayWave(
            $$"""
            local Base = Class(Bullet)
            local Leaf = Class(Base)
            local b, isNoted = self:spawnBullet(Leaf(20, 20, "bullets/smallbullet"))
            local function note() if not isNoted then isNoted = true print("called") end end
            self.timer:after(0.2, function() {{change}} end)
            """,
            frames: 34);

        // With no restore between ticks, nothing is forgotten unless the change itself is noticed.
        var lines = new List<string>();
        while (game.Frame < 70)
        {
            game.Advance(default, present: false);
            lines.AddRange(game.Cues.ToArray().Where(cue => cue.Kind == CueKind.Log).Select(cue => cue.Name));
        }

        Assert.That(lines, Is.EqualTo(["called"]));
    }

    [TestCase("b.active = false")]
    [TestCase("b.sprite.active = false")]
    [TestCase("b.timescale = 2")]
    [TestCase("b.sprite.physics.speed_x = 1")]
    [TestCase("b:setHitbox(-200, -200, 400, 400)")]
    [TestCase("b.collider = CircleCollider(b, 0, 0, 300)")]
    [TestCase("b:setOrigin(-9, -5) self.timer:after(0.05, function() b.origin_exact = true end)")]
    [TestCase("b:fadeOutAndRemove(0.1)")]
    [TestCase("b:shake(150, 70)")]
    [TestCase("b:setParent(Game.battle.soul) b:setPosition(0, 0)")]
    [TestCase("b:setColor(1, 0, 0, 0.5) b.sprite.flip_y = true")]
    [TestCase("b.color = { 0, 1, 0 }")]
    [TestCase("b:addFX(ColorMaskFX({ 1, 0, 0 }))")]
    public void A_bullet_that_a_script_changes_runs_and_looks_as_it_would_without_the_bulk_paths(string change)
    {
        using var mod = new ModFolder();
        var wave = $$"""
            local b
            for i = 1, 3 do
                b = self:spawnBullet("bullets/smallbullet", 60 + i, 40)
                b.physics.speed = 1
            end
            self.timer:after(0.2, function() {{change}} end)
            """;
        var bulk = mod.PlayWave(wave, frames: 34);
        var plain = mod.PlayWave(wave, frames: 34);
        plain.Stage.TakesShortcuts = false;

        while (bulk.Frame < 70)
        {
            bulk.Advance(default);
            plain.Advance(default);
            Assert.That(bulk.State.Hash(), Is.EqualTo(plain.State.Hash()), $"The state of frame {bulk.Frame}");
            Assert.That(Looks(bulk), Is.EqualTo(Looks(plain)), $"The quads of frame {bulk.Frame}");
        }

        static IEnumerable<object> Looks(KristalGame game) =>
            game.DrawList.Quads.ToArray().Select(quad => (object)(quad.Image?.Path, quad with { Image = null }));
    }

    [Test]
    public void Members_follow_their_classes()
    {
        using var mod = new ModFolder();
        mod.PlayWave("""
            local Base = Class(Object)
            local Leaf, super = Class(Base)
            local o = Leaf(0.1, 2)
            local function show() print(o.tag, o.x, super.name(o, 1), super:name(o, 2)) end
            function Base:name(n) return "base" .. n end
            show()
            Base.tag, Base.name = "a", function(self, n) return self.y + n end
            show()
            Leaf.tag, o.x = "b", "7"
            show()
            Leaf.tag = nil
            rawset(o, "x", "own")
            show()
            rawset(o, "x", nil)
            local usual = Leaf.__index
            Leaf.__index = function(self, key) return key == "tag" and "mine" or usual(self, key) end
            show()
            """);

        Assert.That(mod.Log.Select(line => line.Replace('\t', ' ')), Is.EqualTo(["nil 0.1 base1 base2", "a 0.1 3 4", "b 7 3 4", "a own 3 4", "mine 7 3 4"]));
    }
}
