using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.Timelines;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Staging;
using StbImageWriteSharp;

namespace Reprise.Tests.Game;

/// <summary>An empty game that a test fills with content, and plays under the sync test.</summary>
internal sealed class Rehearsal() : Rpg("Rehearsal", Props)
{
    private static readonly Assets Props = new([
        Picture("sprites/post/idle.png", 20, 30), Picture("sprites/square.png", 8, 8), Picture("sprites/faces/plain.png", 48, 48),
        .. Enumerable.Range(1, 3).Select(frame => Picture($"sprites/blink_{frame}.png", 4, 4)), new("music/tune.ogg", "tune", () => []),
    ]);

    public List<Hero> Heroes { get; } = [];

    public List<Ability> Pockets { get; } = [];

    /// <summary>What the host was asked for, each once.</summary>
    public List<Cue> Heard { get; } = [];

    public IEnumerable<string> Logged => Heard.Where(cue => cue.Kind == CueKind.Log).Select(cue => cue.Name);

    public StageObject Scene => Flow.Scene;

    public static AssetFile Picture(string path, int width, int height)
    {
        using var png = new MemoryStream();
        new ImageWriter().WritePng(new byte[width * height * 4], width, height, ColorComponents.RedGreenBlueAlpha, png);
        return new(path, path, png.ToArray);
    }

    public static void AssertNear(Vec2 actual, double x, double y) =>
        Assert.That(new[] { (double)actual.X, (double)actual.Y }, Is.EqualTo(new[] { x, y }).Within(0.001));

    public void Log(object line) => Emit(new(CueKind.Log, line.ToString()!));

    /// <summary>Starts on an empty scene, or in an encounter.</summary>
    public Rehearsal Begin(string? encounter = null, string? wave = null, int players = 1)
    {
        Start(new StartConditions { Players = players }.With(EncounterOption, encounter).With(WaveOption, wave));
        Heard.AddRange(Cues);
        if (encounter is null)
        {
            Advance(Buttons.Confirm);
            Advance(default);
        }

        return this;
    }

    /// <summary>Runs ticks. Each call begins a new timeline, so that a test may change the state between calls.</summary>
    public Rehearsal Run(int ticks = 1, Inputs inputs = default)
    {
        var end = Frame + ticks;
        RunUntil(() => Frame == end, inputs);
        return this;
    }

    public int RunUntil(Func<bool> done, Inputs inputs = default)
    {
        var start = Frame;
        var timeline = new Timeline(this, new() { SyncTestDepth = 3 });
        while (!done())
        {
            Assert.That(Frame - start, Is.LessThan(5000), "The game never got there.");
            timeline.Advance(inputs);
            Heard.AddRange(timeline.Cues.ToArray().Select(cue => cue.Cue));
        }

        return Frame - start;
    }

    public Rehearsal Press(params Inputs[] presses)
    {
        Array.ForEach(presses, inputs => Run(1, inputs).Run());
        return this;
    }

    protected override void OnNewGame(Party party)
    {
        Heroes.ForEach(party.Add);
        Pockets.ForEach(party.Give);
    }

    protected override void OnBegin(StageObject scene)
    {
    }
}
