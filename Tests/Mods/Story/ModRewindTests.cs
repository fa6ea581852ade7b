using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Timelines;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Mods.Cyf;
using Reprise.Mods.Kristal;
using Reprise.Tests.Mods.Cyf;
using Reprise.Tests.Support;
using static Reprise.Core.Buttons;

namespace Reprise.Tests.Mods.Story;

public class ModRewindTests
{
    [Test]
    public void A_wave_runs_backwards_and_a_save_in_mid_rewind_goes_on_the_same([Values] bool isCyf)
    {
        var game = Sample(isCyf);
        Run(game, 40);
        var seen = Enumerable.Range(0, 60).Select(tick => Run(game, 1, tick < 30 ? Left : Down).Digest()).ToList();
        var back = Enumerable.Range(0, 20).Select(_ => Run(game, 1, Back).Digest()).ToList();
        var loaded = Sample(isCyf);
        SaveFile.Parse(SaveFile.ToBytes(game), "save").LoadInto(loaded);
        back.AddRange(Enumerable.Range(0, 30).Select(_ => Run(loaded, 1, Back).Digest()));

        Assert.That(back, Is.EqualTo(seen[9..59].AsEnumerable().Reverse()));
        Assert.That(Run(Run(loaded, 20, Left), 30, Down).Digest(), Is.EqualTo(seen[^1]));
        Assert.That(Run(Run(Run(game, 30, Back), 20, Left), 30, Down).State.Hash(), Is.EqualTo(loaded.State.Hash()));
    }

    [Test]
    public void A_Kristal_wave_prices_it_and_keeps_a_bullet_out()
    {
        using var mod = new ModFolder();
        var game = mod.PlayWave("""
            local rewind, memory = Rollback.rewind, Rollback.exempt({ frames = 0 })
            local plain, kept = self:spawnObject(Rectangle(100, 10, 4, 4)), self:spawnObject(Rectangle(100, 20, 4, 4))
            rewind.exempt(kept)
            rewind.allowance = 0.25
            function rewind.onFrame() memory.frames = memory.frames + 1 end
            self.timer:everyInstant(1 / 60, function()
                if rewind.hasResumed then print(kept.x - plain.x, kept.age - plain.age, rewind.frames, memory.frames) end
                for _, bullet in ipairs({ plain, kept }) do bullet.x, bullet.age = bullet.x + 1, (bullet.age or 0) + 1 end
            end)
            """, frames: 70);
        Run(game, 20, Back);

        Assert.That(Printed(Run(game, 1)), Is.EqualTo("15\t15\t15\t15"));
    }

    [Test]
    public void A_CYF_wave_keeps_a_bullet_out_and_interrupts_it()
    {
        using var mod = new Hearth();
        var game = mod.Add(Hearth.WaveScript, """
            local rewind = Rollback.rewind
            local plain, kept, spent = CreateProjectile("px", 0, 200), CreateProjectile("px", 0, 210), CreateProjectile("px", 0, 220)
            rewind.exempt(kept)
            rewind.exempt(spent)
            function rewind.onFrame() if rewind.frames == 12 then rewind.interrupt("No more.") end end
            function Update()
                if rewind.hasResumed then say(kept.x - plain.x, spent.isactive) end
                plain.Move(1, 0)
                kept.Move(1, 0)
                if plain.x == 25 then spent.Remove() end
            end
            """).Play("30", wave: "sparks");

        Assert.That(Printed(Run(game, 13, Back)), Is.EqualTo("12 false"));
        Assert.That(game.Rollback.Feedback.Reason.ToString(), Is.EqualTo("No more."));
    }

    [Test]
    public void A_Kristal_party_that_has_fallen_is_rewound_and_with_no_damage_stands([Values] bool noDamage)
    {
        using var mod = new ModFolder();
        var game = mod.PlayWave("""
            self.timer:after(0.5, function() Game.battle:hurt(9999, true, "ALL") end)
            """, frames: 70, held: noDamage ? AssistButtons.NoDamageOn : None);
        Assert.That((game.Party.IsDown, game.Rollback.Assists.Hits), Is.EqualTo((!noDamage, noDamage ? game.Party.Count : 0)));

        Run(Run(Run(game, noDamage ? 0 : 200), 30, Back), 1);
        Assert.That((game.Flow.Screen, game.Battle.Phase, game.Party.IsDown), Is.EqualTo((Screen.Playing, BattlePhase.Defending, false)));
    }

    [TestCase("Player.Hurt(99, 0.1)")]
    [TestCase("Player.hp = 0")]
    [TestCase("while Player.hp > 1 do Player.hp = Player.hp - 1 end")]
    public void No_damage_holds_against_a_CYF_wave(string harm)
    {
        using var mod = new Hearth();
        var game = mod.Add(Hearth.WaveScript, $"function Update() if Input.Cancel > 0 then {harm} end end").Play("NoDamageOn 10,X", wave: "sparks");

        Assert.That((game.Battle.Phase, game.Party[0].Health), Is.EqualTo((BattlePhase.Defending, 20)));
        Assert.That(game.Rollback.Assists.Hits, Is.GreaterThan(0));
    }

    [Test]
    public void A_CYF_game_over_offers_the_wave_again()
    {
        using var mod = new Hearth();
        var game = mod.Add(Hearth.WaveScript, "function Update() if Input.Cancel > 0 then Player.Hurt(99) end end").Play("20 X", wave: "sparks");
        for (var tick = 0; tick < 900 && game.Flow.Screen != Screen.GameOver; tick++)
        {
            game.Advance(tick % 2 == 0 ? Confirm : None);
        }

        Run(Run(Run(Run(game, 70), 1, Down), 1, Confirm), 5);

        Assert.That((game.Flow.Screen, game.Battle.Phase, game.Party[0].Health), Is.EqualTo((Screen.Playing, BattlePhase.Defending, 20)));
    }

    private static string Printed(Rpg game) => string.Join('|', game.Cues.ToArray().Where(cue => cue.Kind == CueKind.Log).Select(cue => cue.Name));

    private static Rpg Sample(bool isCyf)
    {
        Rpg game = isCyf ? new CyfGame(new(Checkout.PathOf("Docs/Samples/hearth"))) : new KristalGame(new(Checkout.PathOf("Docs/Samples/lighthouse")));
        game.Start(new StartConditions().With("encounter", isCyf ? "hearth" : "keeper").With("wave", isCyf ? "sparks" : "sweep"));
        return game;
    }

    private static Rpg Run(Rpg game, int ticks, Buttons held = None)
    {
        var timeline = new Timeline(game, new() { SyncTestDepth = 2, MemoryBudget = 0 });
        for (var tick = 0; tick < ticks; tick++)
        {
            timeline.Advance(held);
        }

        return game;
    }
}
