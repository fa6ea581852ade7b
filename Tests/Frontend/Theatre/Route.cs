using Reprise.Core;
using Reprise.Core.Numerics;

namespace Reprise.Tests.Frontend.Theatre;

public enum Ending
{
    /// <summary>Two players fight everyone, skip what they can, and write Wren the lead.</summary>
    Win,

    /// <summary>One player breaks the vase and takes it back, shops, spares everyone, and ends the play.</summary>
    Spare,

    /// <summary>One player stands still in the first battle.</summary>
    Defeat,
}

/// <summary>A place to walk to, and a button to press there after turning.</summary>
internal sealed record Waypoint(string Map, int X, int Y, Buttons Faces = Buttons.None)
{
    public Vec2 Position => new(X, Y);

    /// <summary>What to do there instead, if it is a puzzle.</summary>
    public Func<Puzzler, IEnumerable<Buttons>>? Solution { get; init; }
}

/// <summary>The way through the theatre, and the answers along it.</summary>
internal static class Route
{
    private static Waypoint[] Critic => [new("foyer", 720, 320), new("foyer", 760, 320)];

    private static Waypoint[] BoxOffice =>
    [
        new("foyer", 180, 324), new("foyer", -60, 324),
        new("boxoffice", 480, 324) { Solution = player => player.SolveBoxOffice() },
        new("boxoffice", 400, 324), new("boxoffice", 700, 324),
    ];

    private static Waypoint[] PuzzlesFromTheFoyer =>
    [
        .. BoxOffice,
        new("foyer", 320, 310), new("foyer", 440, 310), new("foyer", 440, 388, Buttons.Left), new("foyer", 480, 400), new("foyer", 480, 600),
        new("understage", 130, 230) { Solution = player => player.SolveUnderstage() },
        new("understage", 560, 228), new("understage", 700, 228),
        new("studio", 320, 270) { Solution = player => player.SolveStudio() },
        new("studio", 542, 240), new("studio", 542, 0),
        new("stage", 480, 360), new("stage", 480, 600),
    ];

    // The same loop of rooms, the other way round.
    private static Waypoint[] PuzzlesFromTheStage =>
    [
        new("foyer", 674, 260), new("foyer", 674, 0),
        new("stage", 480, 350), new("stage", 700, 350),
        new("studio", 320, 270) { Solution = player => player.SolveStudio() },
        new("studio", 100, 324), new("studio", -60, 324),
        new("understage", 540, 230) { Solution = player => player.SolveUnderstage() },
        new("understage", 110, 220), new("understage", 110, 0),
        new("foyer", 480, 324),
        .. BoxOffice,
        new("foyer", 320, 310),
    ];

    /// <summary>A waypoint is passed when it is reached or its map is left.</summary>
    public static IEnumerable<Waypoint> To(Ending ending)
    {
        var isCurious = ending == Ending.Spare;
        Waypoint[] Detour(params Waypoint[] points) => isCurious ? points : [];
        return
        [
            .. Detour(new Waypoint("dressing", 470, 256, Buttons.Up)),
            new("dressing", 544, 260), new("dressing", 544, 0),
            new("stage", 300, 340),
            .. Detour(new Waypoint("stage", 430, 316, Buttons.Up)),
            new("stage", 480, 360), new("stage", 480, 600),
            new("foyer", 674, 290), new("foyer", 480, 290),
            .. Detour(new("foyer", 480, 226, Buttons.Up), new("foyer", 480, 290), new("foyer", 180, 290), new("foyer", 180, 274, Buttons.Up)),
            .. isCurious ? PuzzlesFromTheFoyer : [.. Critic, .. PuzzlesFromTheStage],
            .. isCurious ? Critic : [],
            new("foyer", 844, 300), new("foyer", 844, 0),
            new("wardrobe", 120, 340), new("wardrobe", 280, 340), new("wardrobe", 560, 260), new("wardrobe", 560, 0),
            .. Detour(new Waypoint("flies", 222, 250, Buttons.Up)),
            new("flies", 600, 260), new("flies", 600, 350),
            .. Detour(new Waypoint("flies", 752, 330, Buttons.Up)),
            new("flies", 800, 350), new("flies", 960, 350), new("flies", 960, 260),
            .. Detour(new Waypoint("flies", 1052, 250, Buttons.Up)),
            new("flies", 1148, 250), new("flies", 1148, 224, Buttons.Up), new("flies", 1320, 240), new("flies", 1320, 0),
            new("garret", 160, 0),
        ];
    }

    /// <summary>The answer to each question in turn, but for those of the puzzles.</summary>
    public static int[] Answers(Ending ending) => ending == Ending.Spare ? [0, 1, 0, 0, 0, 0] : [1, 1, 1, 1, 1];
}
