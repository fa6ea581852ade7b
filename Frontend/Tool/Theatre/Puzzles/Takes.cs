using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game;
using Reprise.Game.Cutscenes;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Puzzles;

/// <summary>
/// The studio's floor. It records Wren's steps in a list that is exempt from rollback, and when the player goes back,
/// the steps that were taken back become an echo. Each mark keeps the latest echo that ended on it.
/// </summary>
internal sealed class Takes : MapEvent
{
    private const int MaxSteps = 1200;
    private const int FewestSteps = 8;
    private const int MarkRadius = 26;

    private static readonly Symbol ScenesDone = "scenes rehearsed";
    private static readonly Symbol[] Marks = ["mark 1", "mark 2", "mark 3", "mark 4", "mark 5"];
    private static readonly (int First, int End)[] MarksOfScene = [(0, 2), (2, 5)];
    private static readonly Symbol[] Walks = [.. ((string[])["down", "left", "up", "right"]).Select(way => new Symbol($"party/wren/walk/{way}"))];

    private readonly Cutscene[] scenes;
    private readonly Component<Take> takes;
    private readonly Cell<int> rewindsSeen;
    private readonly StateList<Step> recording;

    // One for each mark, and a last for an echo that ended on none.
    private readonly StateList<Step>[] echoes;

    public Takes(Rpg game, Cutscene[] scenes)
        : base(game, "takes")
    {
        this.scenes = scenes;
        takes = AddData<Take>();
        rewindsSeen = game.Rollback.Exempt(game.State.Cell<int>("Studio.RewindsSeen"));
        recording = Path("Studio.Recording");
        echoes = [.. Enumerable.Range(1, Marks.Length + 1).Select(number => Path($"Studio.Echo{number}"))];

        StateList<Step> Path(string name) => game.Rollback.Exempt(game.State.List<Step>(name, MaxSteps));
    }

    public bool AreAllDone => Game.Flags[ScenesDone] >= scenes.Length;

    private (int First, int End) Called => AreAllDone ? default : MarksOfScene[Game.Flags[ScenesDone]];

    /// <summary>Starts a take, from where Wren stands.</summary>
    public void Begin() => takes[World.Find("takes")] = new() { IsRolling = true };

    /// <summary>Moves on to the next scene.</summary>
    public void Finish() => Game.Flags[ScenesDone]++;

    public void Reset()
    {
        recording.Clear();
        Array.ForEach(echoes, echo => echo.Clear());
    }

    public override void Update(StageObject self)
    {
        // The rest of a room is still updated in the tick that leaves it.
        if (!self.IsOnStage)
        {
            return;
        }

        ref var take = ref takes[self];
        if (rewindsSeen.Value != Game.Rollback.Count && recording.Count >= take.Steps + FewestSteps)
        {
            KeepAsEcho();
        }

        rewindsSeen.Value = Game.Rollback.Count;
        while (recording.Count > take.Steps)
        {
            recording.RemoveAt(recording.Count - 1);
        }

        if (!take.IsRolling || !World.IsPlayerFree)
        {
            return;
        }

        Record();
        take.Steps = recording.Count;
        take.Ticks++;
        if (EmptyMarks(take.Ticks) == 0)
        {
            take.IsRolling = false;
            Game.Cutscenes.Play(scenes[Game.Flags[ScenesDone]]);
        }
    }

    public override void Draw(StageObject self, Canvas canvas)
    {
        if (!canvas.IsRecording || AreAllDone)
        {
            return;
        }

        var take = takes[self];
        for (var mark = Called.First; mark < Called.End; mark++)
        {
            DrawMark(canvas, PlaceOf(mark), IsTaken(mark, take.Ticks));
        }

        for (var i = 0; i < echoes.Length; i++)
        {
            if (IsInScene(i) && take.Ticks > 0)
            {
                DrawEcho(canvas, echoes[i], take.Ticks);
            }
        }

        if (take.IsRolling && !Game.Dialogue.IsOpen)
        {
            Caption.DrawOnMap(Game, canvas, Hint());
        }
    }

    private static Step StepAt(StateList<Step> path, int tick) => path[Math.Min(tick, path.Count - 1)];

    private static void DrawMark(Canvas canvas, Vec2 place, bool isTaken)
    {
        Span<Vec2> pool = stackalloc Vec2[16];
        for (var i = 0; i < pool.Length; i++)
        {
            pool[i] = place + (Angle.FromDegrees(i * 360 / pool.Length).Direction * new Vec2(36, 20)).Floor();
        }

        var color = isTaken ? Palette.Green : Palette.Cream;
        canvas.Polygon(pool, color.Faded(isTaken ? 0.4 : 0.15));
        canvas.Line(place - new Vec2(12, 8), place + new Vec2(12, 8), 4, color);
        canvas.Line(place - new Vec2(12, -8), place + new Vec2(12, -8), 4, color);
    }

    private Vec2 PlaceOf(int mark) => World.Map!.Marker(Marks[mark]);

    private bool IsOn(int mark, Vec2 feet) => (feet - PlaceOf(mark)).Length <= MarkRadius;

    private bool IsInScene(int echo) =>
        echoes[echo].Count > 0 && (echo == Marks.Length || (echo >= Called.First && echo < Called.End));

    private bool IsTaken(int mark, int tick) =>
        IsOn(mark, World.Player.Position) || (tick > 0 && IsInScene(mark) && IsOn(mark, StepAt(echoes[mark], tick).Position));

    private int EmptyMarks(int tick)
    {
        var empty = 0;
        for (var mark = Called.First; mark < Called.End; mark++)
        {
            empty += IsTaken(mark, tick) ? 0 : 1;
        }

        return empty;
    }

    private string Hint()
    {
        var (first, end) = Called;
        var open = Enumerable.Range(first, end - first).Where(mark => !IsInScene(mark)).ToList();
        if (open.Exists(mark => IsOn(mark, World.Player.Position)))
        {
            return open.Count > 1 ? "Now take it from the top: [color:yellow][bind:back][color]." : "Hold it there.";
        }

        return open.Count == end - first ? "Stand on a mark." : "That was you. Now find an empty mark.";
    }

    // Standing still isn't recorded, so an echo never dawdles.
    private void Record()
    {
        var wren = World.Player;
        var step = new Step((short)wren.Position.X.Round(), (short)wren.Position.Y.Round(), wren.Character.Facing);
        if (recording.Count > 0 && recording[recording.Count - 1] == step)
        {
            return;
        }

        if (recording.Count == MaxSteps)
        {
            recording.RemoveAt(0);
        }

        recording.Add(step);
    }

    private void KeepAsEcho()
    {
        var end = recording[recording.Count - 1].Position;
        var echo = echoes[Enumerable.Range(0, Marks.Length).FirstOrDefault(mark => IsOn(mark, end), Marks.Length)];
        echo.Clear();
        foreach (var step in recording)
        {
            echo.Add(step);
        }
    }

    private void DrawEcho(Canvas canvas, StateList<Step> path, int tick)
    {
        var step = StepAt(path, tick);
        var frames = Game.Assets.Sprites[Walks[(int)step.Facing]];
        var image = frames[tick < path.Count ? tick / 8 % frames.Count : 0];
        var corner = step.Position - new Vec2(image.Width, image.Height * 2);
        canvas.Image(image, corner, 2, Palette.Blue.Faded(0.75));
        canvas.Blend = BlendMode.Add;
        canvas.Image(image, corner, 2, Palette.Blue.Faded(0.6));
        canvas.Blend = default;
    }

    private record struct Step(short X, short Y, Facing Facing)
    {
        public readonly Vec2 Position => new(X, Y);
    }

    /// <summary>How far the present take has got. This goes back with the story.</summary>
    private struct Take
    {
        public int Ticks;
        public int Steps;
        public bool IsRolling;
    }
}
