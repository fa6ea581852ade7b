using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Love;
using Reprise.Mods.Engine;
using Reprise.Tests.Support;

namespace Reprise.Tests.Love;

/// <summary>How a mod is started in the player's Kristal, for which a small script stands in.</summary>
public class KristalEngineTests
{
    private static readonly KristalEngine Engine = new(LoveRun.Fixture("engine"));

    [Test]
    public void Frame_0_is_when_the_mod_has_loaded()
    {
        using var run = new LoveRun(Mod("v0.10.0-dev"));

        Assert.That(
            run.Lines, Is.EqualTo((string[])["discord false Linux", "fps 60", "mods my_mod", "load my_mod nil"]));
        Assert.That((run.Game.Frame, run.Game.IsOver, run.Warnings.Count), Is.EqualTo((0, false, 0)));
    }

    [Test]
    public void A_mod_for_another_version_is_warned_of()
    {
        using var run = new LoveRun(Mod("v0.9.0"));

        Assert.That(run.Warnings.Single(), Does.Contain("made for Kristal v0.9.0, and this is 0.10.0"));
    }

    [Test]
    public void A_wave_begins_at_once_and_ends_the_run()
    {
        using var run = new LoveRun(Mod(), Wave("rain"));

        Assert.That(run.Run(9).Game.IsOver, Is.False);
        Assert.That(run.Run(1).Game.IsOver, Is.True);
    }

    [Test]
    public void An_error_ends_the_tick_in_place_of_Kristals_error_screen()
    {
        using var run = new LoveRun(Mod(), Wave("broken"));

        Assert.That(
            Assert.Throws<SimulationException>(() => run.Run(1)).Message, Does.Match(@"^main.lua:\d+: the wave broke"));
    }

    [Test]
    public void Wrong_names_and_folders_are_bad_input()
    {
        var unknown = Assert.Throws<InputException>(() => _ = new LoveRun(Mod(), Wave("snow")));
        var noEngine = Assert.Throws<FileFaultException>(() => _ = new KristalEngine(LoveRun.Fixture("easel")));
        var noMod = Assert.Throws<FileFaultException>(() => Engine.With(LoveRun.Fixture("easel")));

        Assert.That(unknown.Message, Is.EqualTo("The mod has no wave called \"snow\". It has: broken, rain."));
        Assert.That(noEngine.Message, Does.Contain("is not Kristal"));
        Assert.That(noMod.Message, Does.Contain("it has no mod.json"));
    }

    private static StartConditions Wave(string id) => new StartConditions().With("encounter", "post").With("wave", id);

    private static LovePackage Mod(string version = "v0.10.0")
    {
        using var scratch = new Scratch();
        scratch.Write("mod.json", $$"""{ "id": "my mod", /* a comment */ "name": "Mine", "engineVer": "{{version}}" }""");
        return Engine.With(scratch.Folder);
    }
}
