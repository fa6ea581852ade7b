using CsCheck;
using Reprise.Core;
using Reprise.Frontend.Theatre;
using Reprise.Replays;
using Reprise.Replays.Running;
using Reprise.Tests.Support;

namespace Reprise.Tests.Replays;

/// <summary>The lines of input text that aren't buttons.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class InputScriptTests : IDisposable
{
    private readonly Scratch scratch = new();

    public void Dispose() => scratch.Dispose();

    [Test]
    public void Repeats_nest_and_includes_are_found_beside_their_file()
    {
        scratch.Write("moves/tap it.txt", "1,Z\r\n1");
        var text = InputText.Read(scratch.Write("moves/main.txt", "REPEAT 2\n repeat 2 # twice\n  include tap it.txt\n end\n 1,L\nEnd"));

        Assert.That(string.Concat(text.Inputs.Select(held => held.Player1.ToString()[0])), Is.EqualTo("CNCNLCNCNL"));
        Assert.That(text.Frames, Is.EqualTo(10));
    }

    [TestCase("1\nrepeat 3\n1", "line 2: this repeat has no end")]
    [TestCase("end", "line 1: this end has no repeat")]
    [TestCase("include a.txt", "includes itself")]
    [TestCase("\ninclude gone.txt", "line 2: ")]
    [TestCase("repeat 9999\nrepeat 9999\nassert A == 1\nend\nend", "line 5: the inputs last longer")]
    [TestCase("assert Battle.Turn", "is no comparison")]
    [TestCase("assert Battle.Turn > many", "is no comparison")]
    [TestCase("seed -1", "seed can't take")]
    public void A_bad_line_is_named(string text, string cause) =>
        Assert.That(() => InputText.Read(scratch.Write("a.txt", text)), Throws.InstanceOf<InputException>().With.Message.Contain("a.txt").And.Message.Contain(cause));

    [Test]
    public void Files_that_each_include_the_next_twice_are_refused_without_being_unfolded()
    {
        for (var i = 0; i < 30; i++)
        {
            scratch.Write($"{i}.txt", i == 29 ? "1" : $"include {i + 1}.txt\ninclude {i + 1}.txt");
        }

        Assert.That(() => InputText.Read(scratch.PathOf("0.txt")), Throws.InstanceOf<InputException>().With.Message.Contain("longer than the limit"));
    }

    [TestCase("Battle.Party[0].Health > 0", null)]
    [TestCase("battle.phase == actionselect", null)]
    [TestCase("Battle.Party[7].Health == absent", null)]
    [TestCase("Battle.Turn != 1", "line 4 (first turn): at frame 100, Battle.Turn != 1 fails: it is 1")]
    [TestCase("Battle.Tunr != 5", "no such field")]
    [TestCase("Battle.Phase < 3", "it is ActionSelect")]
    public void An_assertion_is_about_the_frame_that_the_lines_before_it_lead_to(string comparison, string? failure)
    {
        var text = InputText.Parse($"start encounter house\n100\nlabel first turn\nassert {comparison}\n1,Z\n5");

        Assert.That(() => HeadlessRun.Play(new Marigold(), new() { Inputs = text }), failure is null ? Throws.Nothing : Throws.InstanceOf<SimulationException>().With.Message.Contain(failure));
    }

    [Test]
    public void Any_run_reads_back_from_its_text() => Gen.Select(Gen.ULong, Gen.Int[1, 4], Gen.OneOfConst("a b", "#1, \"x\";", "100%20", "", "é\n"), Gen.UInt.Array[4].Array[0, 9]).Check(100, run =>
    {
        var (seed, players, name, frames) = run;
        var conditions = new StartConditions { Seed = seed, Players = players }.With("encounter", name);
        var inputs = frames.Select(bits => Enumerable.Range(0, players).Aggregate(default(Inputs), (held, seat) => held.With(seat, (Buttons)(bits[seat] * (bits[seat] % 2))))).ToList();

        var text = InputText.Parse(InputText.Format(conditions, inputs));

        Assert.That((text.Conditions.Seed, text.Players, text.Conditions.Options["encounter"]), Is.EqualTo((seed, players, name)));
        Assert.That(text.Inputs, Is.EqualTo(inputs));
    });
}
