using Reprise.Core.Input;

namespace Reprise.Core.Files;

/// <summary>
/// Records a run as it is played, appending every two seconds, so that a killed process loses no more than that.
/// Call <see cref="Record(InputFrame)"/> before each tick, and <see cref="Finish"/> after the last.
/// </summary>
public sealed class ReplayWriter : IDisposable
{
    private readonly Stream stream;
    private readonly Simulation simulation;
    private readonly string name;
    private readonly int players;
    private readonly InputFrame[] pending;
    private readonly byte[] pendingBytes;
    private readonly List<string> hostAssists = [];
    private readonly HashSet<string> writtenAssists = [];
    private int pendingCount;
    private int expectedFrame;
    private uint chain;
    private bool closed;
    private string language;

    /// <summary>Starts a replay at the simulation's current frame. Past frame 0, the replay begins with a save.</summary>
    /// <param name="stream">Where it goes. The writer closes it.</param>
    /// <param name="simulation">The game to record.</param>
    /// <param name="name">Stands for the stream in messages.</param>
    public ReplayWriter(Stream stream, Simulation simulation, string name = "replay")
    {
        this.stream = stream;
        this.simulation = simulation;
        this.name = name;
        players = simulation.Players;
        expectedFrame = simulation.Frame;
        language = simulation.LanguageCode;
        var schema = simulation.InputSchema;
        pending = new InputFrame[ChunkFrames(simulation)];
        pendingBytes = new byte[pending.Length * players * schema.Size];
        var header = new HeaderMessage
        {
            Identity = Origin.Of(simulation, simulation.Conditions).ToMessage(),
            Save = simulation is { Frame: 0, LoadedFrame: null } ? null : SaveFile.MessageFor(simulation),
            Check = MessageFor(ReplayCheck.Of(simulation)),
            InputLayout = schema == InputSchema.Default ? null : schema.Layout,
            TickRate = simulation.TickRate == Simulation.TicksPerSecond ? 0 : simulation.TickRate,
            Language = language.Length == 0 ? null : language,
        };
        Write([.. FileKind.Replay.Preamble(), .. Records.Frame(header, ref chain)]);
    }

    /// <summary>Starts a replay in a file.</summary>
    /// <exception cref="FileFaultException">The file can't be written.</exception>
    public static ReplayWriter Create(string path, Simulation simulation) => new(Disk.Create(path), simulation, path);

    /// <inheritdoc cref="Record(InputFrame)"/>
    public void Record(Inputs inputs) => Record((InputFrame)inputs);

    /// <summary>Notes the inputs of the tick that is about to run. Coming first, it also records a tick that crashes.</summary>
    /// <exception cref="FileFaultException">The file can't be written. What it had stays readable.</exception>
    public void Record(InputFrame inputs)
    {
        RequireInStep();
        RecordPast(inputs, pendingCount == pending.Length ? ReplayCheck.Of(simulation) : default);
    }

    /// <summary>Names an assist that the host gives, and that is not among <see cref="Simulation.AssistsUsed"/>.</summary>
    public void NoteAssist(string assist)
    {
        if (!hostAssists.Contains(assist))
        {
            hostAssists.Add(assist);
        }
    }

    /// <summary>Ends the replay with a check of the last frame, and closes it.</summary>
    /// <exception cref="FileFaultException">The file can't be written.</exception>
    public void Finish()
    {
        RequireInStep();
        FinishAt(ReplayCheck.Of(simulation));
    }

    /// <summary>Writes the latest inputs now, so that a copy of the file has them all.</summary>
    /// <exception cref="FileFaultException">The file can't be written.</exception>
    public void Flush()
    {
        if (!closed && pendingCount > 0)
        {
            Flush(null, isLast: false);
        }
    }

    /// <summary>Closes the replay. One that wasn't finished keeps all its inputs, and reads as cut short.</summary>
    public void Dispose()
    {
        try
        {
            Flush();
        }
        catch (FileFaultException)
        {
            // The run is already ending on another error, which this one must not hide.
        }

        Close();
    }

    /// <summary>How many ticks a chunk holds, and so how far apart the checks are.</summary>
    internal static int ChunkFrames(Simulation simulation) => 2 * simulation.TickRate;

    /// <summary>Records a tick that the game has already left behind.</summary>
    /// <param name="inputs">Its inputs.</param>
    /// <param name="check">The check of the frame that it started from. It is used once in <see cref="ChunkFrames"/>.</param>
    internal void RecordPast(in InputFrame inputs, ReplayCheck check)
    {
        if (pendingCount == pending.Length)
        {
            Flush(MessageFor(check), isLast: false);
        }

        var normalised = simulation.Normalise(inputs);
        var width = players * simulation.InputSchema.Size;
        var row = pendingBytes.AsMemory(pendingCount * width, width);
        normalised.Bytes[..width].CopyTo(row.Span);
        pending[pendingCount++] = new(simulation.InputSchema, row, normalised.KeyboardMouse)
        {
            EmptySeats = normalised.EmptySeats,
            Joins = normalised.Joins,
        };
        expectedFrame++;
    }

    internal void FinishAt(ReplayCheck check)
    {
        Flush(MessageFor(check), isLast: true);
        Close();
    }

    private static CheckMessage MessageFor(ReplayCheck check) =>
        new() { StateHash = check.StateHash, Digest = check.Digest, EarlyParts = (ulong)check.Parts, LateParts = (ulong)(check.Parts >> 64) };

    private void RequireInStep()
    {
        ObjectDisposedException.ThrowIf(closed, this);
        if (simulation.Frame != expectedFrame)
        {
            throw new InvalidOperationException($"{name} has inputs up to frame {expectedFrame}, but the game is at frame {simulation.Frame}. Record once before each tick.");
        }
    }

    private void Flush(CheckMessage? check, bool isLast)
    {
        var chunk = InputChunk.Encode(pending.AsSpan(0, pendingCount), simulation.InputSchema, players);
        chunk.Check = check;
        chunk.IsLast = isLast;
        if (language != simulation.LanguageCode)
        {
            language = simulation.LanguageCode;
            chunk.Language = language.Length == 0 ? Replay.OwnLanguage : language;
        }

        string[] assists = [.. simulation.AssistsUsed.Concat(hostAssists).Where(writtenAssists.Add)];
        chunk.Assists = assists.Length == 0 ? null : assists;
        pendingCount = 0;
        Write(Records.Frame(chunk, ref chain));
    }

    private void Write(byte[] bytes)
    {
        try
        {
            Disk.Guard(name, "written", () =>
            {
                stream.Write(bytes);
                stream.Flush();
                return bytes.Length;
            });
        }
        catch (FileFaultException)
        {
            // Anything appended after part of a record would turn a short replay into a damaged one.
            Close();
            throw;
        }
    }

    private void Close()
    {
        closed = true;
        stream.Dispose();
    }
}
