using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Love;
using Reprise.Tests.Support;

namespace Reprise.Tests.Love;

/// <summary>A LÖVE game of a test, with what it has printed and warned of.</summary>
internal sealed class LoveRun : IDisposable
{
    public LoveRun(LovePackage package, StartConditions? conditions = null)
    {
        Game = new(package);
        Game.Start(conditions);
        Listen();
    }

    public LoveGame Game { get; }

    public List<string> Lines { get; } = [];

    public List<string> Warnings { get; } = [];

    public static string Fixture(string name) => Checkout.PathOf($"Tests/Fixtures/Love/{name}");

    /// <summary>A game of one script, and of other files given as a path and a text each.</summary>
    public static LovePackage Package(string main, params (string Path, string Text)[] others)
    {
        using var scratch = new Scratch();
        scratch.Write("main.lua", main);
        foreach (var (path, text) in others)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(scratch.PathOf(path))!);
            scratch.Write(path, text);
        }

        return new(scratch.Folder);
    }

    public static LoveRun Of(string main, params (string Path, string Text)[] others) => new(Package(main, others));

    public static Inputs Keys(params Key[] keys) =>
        new() { KeyboardMouse = keys.Aggregate(default(KeyboardMouseState), (held, key) => held.With(key)) };

    public LoveRun Run(int ticks, Inputs inputs = default)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            Game.Advance(inputs);
            Listen();
        }

        return this;
    }

    public void Dispose() => Game.Dispose();

    private void Listen()
    {
        foreach (var cue in Game.Cues)
        {
            if (cue.Kind is CueKind.Log or CueKind.Warning)
            {
                (cue.Kind == CueKind.Log ? Lines : Warnings).Add(cue.Name.Replace('\t', ' '));
            }
        }
    }
}
