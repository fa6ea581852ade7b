using Reprise.Core;
using Reprise.Core.Files;

namespace Reprise.Replays;

/// <summary>A run as the tools work on it: a way to start a game, and the inputs of each tick.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Start">Puts a game at the first frame.</param>
/// <param name="Inputs">The inputs of each tick.</param>
public sealed record RecordedRun(string Name, Action<Simulation> Start, IReadOnlyList<Inputs> Inputs)
{
    /// <summary>Reads a replay, a save or input text, whichever the file is.</summary>
    /// <param name="path">The file.</param>
    /// <param name="onAnyVersion">Whether a replay may be played on another version of its content.</param>
    /// <exception cref="InputException">It is none of them, or is damaged.</exception>
    public static RecordedRun Read(string path, bool onAnyVersion = false)
    {
        if (OfKind(Replay.Read, ".replay") is { } replay)
        {
            void Start(Simulation game)
            {
                var isSameGame = onAnyVersion && replay.FirstFrame == 0 && game.Content.Name == replay.Origin.Content.Name;
                (isSameGame ? game => game.Start(replay.Origin.Conditions) : (Action<Simulation>)replay.Start)(game);
            }

            return new(path, Start, [.. replay.Inputs]);
        }

        if (OfKind(SaveFile.Read, ".save") is { } save)
        {
            return new(path, save.LoadInto, []);
        }

        var text = InputText.Read(path);
        return new(path, text.LoadPath is null ? game => game.Start(text.Conditions) : SaveFile.Read(text.LoadPath).LoadInto, [.. text.Inputs]);

        T? OfKind<T>(Func<string, T> read, string extension)
            where T : class
        {
            try
            {
                return read(path);
            }
            catch (FileFaultException error) when (error.Fault == FileFault.WrongKind && !path.EndsWith(extension, StringComparison.OrdinalIgnoreCase))
            {
                return null;
            }
        }
    }

    /// <summary>Starts a game and plays it up to a frame, or to the end. The last tick is drawn.</summary>
    /// <exception cref="InputException">The run has no such frame.</exception>
    /// <exception cref="TickException">The game raised an error.</exception>
    public void PlayTo(Simulation game, int? frame = null)
    {
        Start(game);
        var ticks = frame - game.Frame ?? Inputs.Count;
        if (ticks < 0 || ticks > Inputs.Count)
        {
            throw new InputException($"{Name}: has frames {game.Frame} to {game.Frame + Inputs.Count}, and not {frame}");
        }

        for (var tick = 0; tick < ticks; tick++)
        {
            Advance(game, Inputs[tick], present: tick == ticks - 1);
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
                foreach (var held in Inputs)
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

    internal static void Advance(Simulation game, Inputs held, bool present = false)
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
}
