using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;

namespace Reprise.Replays;

/// <summary>A run as the tools work on it: a way to start a game, and the inputs of each tick.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Start">Puts a game at the first frame.</param>
/// <param name="InputFrames">The inputs of each tick.</param>
public sealed record RecordedRun(string Name, Action<Simulation> Start, IReadOnlyList<InputFrame> InputFrames)
{
    /// <summary>
    /// The buttons of each tick. A game with an input of its own, or with seats, needs <see cref="InputFrames"/>.
    /// </summary>
    public IReadOnlyList<Inputs> Inputs
    {
        get => new ButtonsView(InputFrames);
        init => InputFrames = ButtonsView.FramesOf(value);
    }

    /// <summary>What puts any version of the game at the first frame, if <see cref="Start"/> doesn't.</summary>
    private Action<Simulation>? StartOnLatest { get; init; }

    /// <summary>Reads a replay, a save, or input text for a game of buttons, whichever the file is.</summary>
    /// <param name="path">The file.</param>
    /// <param name="onAnyVersion">Whether a replay may be played on another version of its content.</param>
    /// <exception cref="InputException">It is none of them, or is damaged.</exception>
    public static RecordedRun Read(string path, bool onAnyVersion = false) =>
        ReadAny(path, () => InputSchema.Default, onAnyVersion);

    /// <summary>Reads a replay, the zip of a bug report, a save or input text, whichever the file is.</summary>
    /// <param name="path">The file.</param>
    /// <param name="newSimulation">Makes the game, if the file is text and needs the names of its inputs.</param>
    /// <param name="onAnyVersion">Whether a replay may be played on another version of its content.</param>
    /// <exception cref="InputException">It is none of them, or is damaged.</exception>
    public static RecordedRun Read(string path, Func<Simulation> newSimulation, bool onAnyVersion = false) =>
        ReadAny(path, () => newSimulation().InputSchema, onAnyVersion);

    /// <summary>The same inputs, to be played on whichever version of the content a game has, by the latest rules.</summary>
    public RecordedRun AllowingChanges() => this with { Start = StartOnLatest ?? Start };

    /// <summary>Starts a game and plays it up to a frame, or to the end. The last tick is drawn.</summary>
    /// <exception cref="InputException">The run has no such frame.</exception>
    /// <exception cref="TickException">The game raised an error.</exception>
    public void PlayTo(Simulation game, int? frame = null)
    {
        var ticks = StartBefore(game, frame);
        for (var tick = 0; tick < ticks; tick++)
        {
            Advance(game, InputFrames[tick], present: tick == ticks - 1);
        }
    }

    /// <summary>Plays it on a new game, and writes that as a replay. If a tick fails, the replay ends on that tick.</summary>
    /// <exception cref="FileFaultException">The file can't be written. An old one is then as it was.</exception>
    public void Write(string path, Simulation game)
    {
        Start(game);
        using var bytes = new MemoryStream();
        using (var writer = new ReplayWriter(bytes, game, path))
        {
            try
            {
                foreach (var held in InputFrames)
                {
                    writer.Record(held);
                    Advance(game, held);
                }

                writer.Finish();
            }
            catch (TickException)
            {
                // The replay has the input that failed, which is all that reproducing it needs.
            }
        }

        Disk.Write(path, bytes.ToArray());
    }

    /// <summary>Starts a game, and says how many ticks lead to a frame, or to the end.</summary>
    /// <exception cref="InputException">The run has no such frame.</exception>
    internal int StartBefore(Simulation game, int? frame)
    {
        Start(game);
        var ticks = frame - game.Frame ?? InputFrames.Count;
        if (ticks < 0 || ticks > InputFrames.Count)
        {
            throw new InputException($"{Name}: has frames {game.Frame} to {game.Frame + InputFrames.Count}, and not {frame}");
        }

        return ticks;
    }

    internal static void Advance(Simulation game, InputFrame held, bool present = false)
    {
        try
        {
            game.Advance(held, present);
        }
        catch (Exception error)
        {
            throw new TickException(game.Frame, error);
        }
    }

    private static RecordedRun ReadAny(string path, Func<InputSchema> schema, bool onAnyVersion)
    {
        if (TryRead(path, ReplayFile.Read, ".replay") is { } replay)
        {
            return new(path, game => StartReplay(replay, game, onAnyVersion), replay.InputFrames) { StartOnLatest = replay.StartOnLatest };
        }

        if (TryRead(path, SaveFile.Read, ".save") is { } save)
        {
            return new(path, save.LoadInto, []) { StartOnLatest = game => save.Resume(game) };
        }

        var text = InputText.Read(path, schema());
        if (text.LoadPath is not null)
        {
            var start = SaveFile.Read(text.LoadPath);
            return new(path, start.LoadInto, [.. text.InputFrames]) { StartOnLatest = game => start.Resume(game) };
        }

        return new(path, game => game.Start(text.Conditions), [.. text.InputFrames])
        {
            StartOnLatest = game => game.Start(text.Conditions.OnLatestEditions()),
        };
    }

    private static void StartReplay(Replay replay, Simulation game, bool onAnyVersion)
    {
        if (onAnyVersion && !replay.Origin.IsPlayableBy(game))
        {
            replay.StartOnLatest(game);
        }
        else
        {
            replay.Start(game);
        }
    }

    /// <summary>Reads one kind of file, or gives null if it is of another kind and isn't named as this one.</summary>
    private static T? TryRead<T>(string path, Func<string, T> read, string extension)
        where T : class
    {
        try
        {
            return read(path);
        }
        catch (FileFaultException error)
            when (error.Fault == FileFault.WrongKind && !path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
        {
            return null;
        }
    }
}
