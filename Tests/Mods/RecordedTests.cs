using System.Globalization;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Mods.Kristal;
using Reprise.Replays;
using Reprise.Replays.Running;
using Reprise.Tests.Support;

namespace Reprise.Tests.Mods;

/// <summary>Waves, maps, cutscenes and shops whose output was recorded from Kristal 0.11 at 60 Hz.</summary>
public class RecordedTests
{
    private static readonly Lazy<KristalMod> Mod = new(() => new(Checkout.PathOf("Tests/Fixtures/Kristal/mod")));

    private static readonly Lazy<KristalMod> World = new(() => new(Checkout.PathOf("Tests/Fixtures/Kristal/world/mod")));

    private static IEnumerable<string> Outings => Directory.GetFiles(Checkout.PathOf("Tests/Fixtures/Kristal/world/expected")).Select(path => Path.GetFileNameWithoutExtension(path)).Order();

    private static IEnumerable<string> Waves => Directory.GetFiles(Checkout.PathOf("Tests/Fixtures/Kristal/expected")).Select(path => Path.GetFileNameWithoutExtension(path)).Order();

    [Test]
    public void A_wave_prints_what_Kristal_does_under_the_sync_test_and_across_a_save([ValueSource(nameof(Waves))] string wave)
    {
        using var scratch = new Scratch();
        using StringWriter whole = new(), halves = new();
        var options = new RunOptions { Conditions = new StartConditions().With("encounter", "probe").With("wave", wave) };

        var straight = HeadlessRun.Play(new KristalGame(Mod.Value), options with { SyncTestDepth = 8, Log = whole });
        HeadlessRun.Play(new KristalGame(Mod.Value), options with { Frames = 30 + ((straight.Frame - 61) / 2), SavePath = scratch.PathOf("save"), Log = halves });
        var resumed = HeadlessRun.Play(new KristalGame(Mod.Value), new() { LoadPath = scratch.PathOf("save"), Log = halves });

        Assert.That(Words(whole.ToString()), Is.EqualTo(Words(File.ReadAllText(Checkout.PathOf($"Tests/Fixtures/Kristal/expected/{wave}.txt")))).Using<string>(AreClose));
        Assert.That((halves.ToString(), resumed), Is.EqualTo((whole.ToString(), straight)));
    }

    [Test]
    public void The_overworld_prints_what_Kristal_does_under_the_sync_test_and_across_a_save([ValueSource(nameof(Outings))] string outing)
    {
        using var scratch = new Scratch();
        using StringWriter whole = new();
        var inputs = InputText.Read(Checkout.PathOf($"Tests/Fixtures/Kristal/world/inputs/{outing}.txt"));
        var options = new RunOptions { Conditions = new StartConditions().With(outing.Split('-')[0], outing.Split('-')[1]), Inputs = inputs };

        var straight = HeadlessRun.Play(new KristalGame(World.Value), options with { SyncTestDepth = 8, Log = whole });
        HeadlessRun.Play(new KristalGame(World.Value), options with { Frames = straight.Frame / 2, SavePath = scratch.PathOf("save") });
        var resumed = new KristalGame(World.Value);
        SaveFile.Read(scratch.PathOf("save")).LoadInto(resumed);
        foreach (var buttons in inputs.Inputs.Take(straight.Frame).Skip(resumed.Frame))
        {
            resumed.Advance(buttons);
        }

        Assert.That(Words(whole.ToString()), Is.EqualTo(Words(File.ReadAllText(Checkout.PathOf($"Tests/Fixtures/Kristal/world/expected/{outing}.txt")))).Using<string>(AreClose));
        Assert.That(resumed.State.Hash(), Is.EqualTo(straight.Hash));
    }

    [TestCase("yard", 850)]
    [TestCase("lawn", 700)]
    [TestCase("field", 2100)]
    public void Members_drawn_at_random_and_whole_rules_print_what_Kristal_does(string map, int frames)
    {
        using StringWriter log = new();
        var game = new KristalGame(new(Checkout.PathOf("Tests/Fixtures/Kristal/sampled/mod")));
        var conditions = new StartConditions().With("map", map);

        HeadlessRun.Play(game, new() { Conditions = conditions, Frames = frames, SyncTestDepth = 2, Log = log });

        var expected = File.ReadAllText(Checkout.PathOf($"Tests/Fixtures/Kristal/sampled/expected/{map}.txt"));
        Assert.That(Words(log.ToString()), Is.EqualTo(Words(expected)).Using<string>(AreClose));
    }

    private static string[] Words(string output) => [.. output.Split('\n').Where(line => line.StartsWith('@')).SelectMany(line => line.Trim().Split(' '))];

    private static bool AreClose(string a, string b) =>
        a == b || (double.TryParse(a, CultureInfo.InvariantCulture, out var x) && double.TryParse(b, CultureInfo.InvariantCulture, out var y) && Math.Abs(x - y) <= 0.05);
}
