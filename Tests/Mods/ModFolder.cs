using Reprise.Core;
using Reprise.Core.Timelines;
using Reprise.Mods.Kristal;
using Reprise.Tests.Support;

namespace Reprise.Tests.Mods;

/// <summary>A copy of the sample mod that a test can add to and play.</summary>
internal sealed class ModFolder : IDisposable
{
    public ModFolder()
    {
        var sample = Checkout.PathOf("Docs/Samples/lighthouse");
        foreach (var file in Directory.GetFiles(sample, "*", SearchOption.AllDirectories))
        {
            Write(System.IO.Path.GetRelativePath(sample, file), File.ReadAllText(file));
        }
    }

    public Scratch Scratch { get; } = new();

    public string Path => Scratch.PathOf("mod");

    public List<string> Log { get; } = [];

    public List<string> Warnings { get; } = [];

    public void Dispose() => Scratch.Dispose();

    public string Write(string path, string text) => Scratch.Write("mod/" + path, text);

    public string Write(string path, byte[] bytes) => Scratch.Write("mod/" + path, bytes);

    /// <summary>Replaces some text in one of its files.</summary>
    public void Edit(string path, string from, string to) => Write(path, File.ReadAllText(System.IO.Path.Combine(Path, path)).Replace(from, to, StringComparison.Ordinal));

    /// <summary>Plays a wave whose <c>onStart</c> is this code, under the sync test.</summary>
    public KristalGame PlayWave(string code, int frames = 60, Buttons held = Buttons.None)
    {
        Write("scripts/battle/waves/probe.lua", $"local W = Class(Wave)\nfunction W:onStart()\n{code}\nend\nreturn W");
        return Play(new StartConditions().With("encounter", "keeper").With("wave", "probe"), frames, _ => held);
    }

    public KristalGame Play(StartConditions conditions, int frames, Func<KristalGame, Inputs> player, string? path = null)
    {
        var game = new KristalGame(new(path ?? Path));
        game.Start(conditions);
        var timeline = new Timeline(game, new() { SyncTestDepth = 2, MemoryBudget = 0 });
        for (Listen(game); game.Frame < frames && !game.IsOver; Listen(game))
        {
            timeline.Advance(player(game));
        }

        return game;
    }

    private void Listen(Simulation game)
    {
        foreach (var cue in game.Cues)
        {
            (cue.Kind switch { CueKind.Log => Log, CueKind.Warning => Warnings, _ => null })?.Add(cue.Name);
        }
    }
}
