using Reprise.Core.Input;
using Reprise.Core.Timelines;

namespace Reprise.Core.Files;

/// <summary>What a recorded game's state was at a frame.</summary>
/// <param name="Frame">The frame.</param>
/// <param name="StateHash">Its state hash, which holds for the build that recorded it.</param>
/// <param name="Digest">Its outcome digest, which holds for later ones too.</param>
public readonly record struct ReplayCheck(int Frame, ulong StateHash, ulong Digest)
{
    internal UInt128 Parts { get; init; }

    /// <summary>Whether the frames and both hashes are the same.</summary>
    public bool Equals(ReplayCheck other) => (Frame, StateHash, Digest) == (other.Frame, other.StateHash, other.Digest);

    /// <inheritdoc/>
    public override int GetHashCode() => Frame ^ (int)StateHash;

    internal static ReplayCheck Of(Simulation simulation) => new(simulation.Frame, simulation.State.Hash(), simulation.Digest()) { Parts = simulation.State.HashParts() };
}

/// <summary>A recorded run: how it started, its inputs, and checks of its state every two seconds.</summary>
public sealed class Replay
{
    /// <summary>The most ticks that a replay may hold: 100 hours at 60 ticks a second.</summary>
    public const int MaxFrames = 100 * 3600 * Simulation.TicksPerSecond;

    /// <summary>What a chunk says when the player goes back to the game's own language.</summary>
    internal const string OwnLanguage = "-";

    private const int MaxChunkFrames = 3600;
    private const int StreamedFromBytes = 64 << 10;
    private const int MaxAssists = 32;

    private readonly ReplayInputs inputs;
    private readonly List<string> assists = [];
    private readonly SaveFile? save;
    private readonly string path;
    private readonly InputSchema schema;

    private Replay(ByteSource bytes, string path)
    {
        this.path = path;
        var reader = new RecordReader(FileKind.Replay, bytes, path);
        var header = reader.Next<HeaderMessage>() ?? throw reader.Damage("it is cut short before its first frame");
        Origin = Origin.From(header.Identity, reader);
        save = header.Save is null ? null : new(header.Save, reader, path);
        schema = (header.InputLayout is null ? InputSchema.Default : InputSchema.Parse(header.InputLayout))
            ?? throw reader.Damage("the description of its inputs is unreadable");
        reader.Require(
            Origin.Conditions.Players <= schema.MaxPlayers, "it has more players than its inputs have room for");
        TickRate = header.TickRate == 0 ? Simulation.TicksPerSecond : header.TickRate;
        reader.Require(
            TickRate is >= Simulation.MinTickRate and <= Simulation.MaxTickRate, "its tick rate is impossible");
        var chunks = new ReplayChunks(reader);
        inputs = new(chunks, schema, Origin.Conditions.Players);
        Checks = new ReplayChecks(chunks, FirstFrame, header.Check);
        LastFrame = FirstFrame;
        NoteLanguage(header.Language);

        while (IsCutShort && reader.Next<ChunkMessage>() is { } chunk)
        {
            if (chunk.Frames > MaxChunkFrames || LastFrame - FirstFrame + chunk.Frames > MaxFrames)
            {
                throw new FileFaultException(path, FileFault.TooLarge, $"claims more frames than the limit of {MaxChunkFrames:N0} in a record and {MaxFrames:N0} in all");
            }

            reader.Require(
                chunk.Frames >= (chunk.IsLast ? 0 : 1) && inputs.TryAdd(chunk),
                $"the inputs after frame {LastFrame} don't add up");
            LastFrame += chunk.Frames;
            IsCutShort = !chunk.IsLast;
            NoteLanguage(chunk.Language);
            NoteAssists(chunk.Assists ?? []);
        }

        if (!IsCutShort)
        {
            reader.RequireEnd();
        }
    }

    /// <summary>Which game it is for, and how that was started.</summary>
    public Origin Origin { get; }

    /// <summary>The frame at which the run began: 0, or that of the save which it carries.</summary>
    public int FirstFrame => save?.Frame ?? 0;

    /// <summary>The frame that its last input leads to.</summary>
    public int LastFrame { get; }

    /// <summary>Whether the recording broke off, as when the game was killed. What it has is still good.</summary>
    public bool IsCutShort { get; } = true;

    /// <summary>The recorded checks, in order, starting with that of the first frame.</summary>
    public IReadOnlyList<ReplayCheck> Checks { get; }

    /// <summary>The code of the language that the player last read, or an empty one for the game's own.</summary>
    public string Language { get; private set; } = "";

    /// <summary>
    /// The assists that it says were used, in it or before its save, such as <c>no-damage</c>. Playing it to its end
    /// proves those of <see cref="Simulation.AssistsUsed"/>.
    /// </summary>
    public IReadOnlyList<string> Assists => assists;

    /// <summary>How many of its ticks make a second.</summary>
    public int TickRate { get; }

    /// <summary>The inputs of each tick, in order. They are decoded as they are read.</summary>
    public IReadOnlyList<InputFrame> InputFrames => inputs;

    /// <summary>
    /// The buttons of each tick. A game with an input of its own, or with seats, needs <see cref="InputFrames"/>.
    /// </summary>
    public IEnumerable<Inputs> Inputs => InputFrames.Select(frame => frame.ToInputs());

    /// <summary>Reads a replay, and checks every byte of it.</summary>
    /// <exception cref="FileFaultException">It is no replay that this release can read.</exception>
    public static Replay Read(string path) => new(new(Disk.Read(path, FileKind.MaxBytes)), path);

    /// <summary>Reads a replay from memory. The name stands for it in messages.</summary>
    /// <exception cref="FileFaultException">It is no replay that this release can read.</exception>
    public static Replay Parse(ReadOnlyMemory<byte> bytes, string name) => new(new(bytes.ToArray()), name);

    /// <summary>Puts a simulation at the replay's first frame.</summary>
    /// <exception cref="FileFaultException">The replay is for other content.</exception>
    public void Start(Simulation simulation)
    {
        Origin.RequireContent(simulation, path);
        Begin(simulation, Origin.Conditions, () => save!.LoadInto(simulation));
    }

    /// <summary>
    /// Puts any version of the game at the replay's first frame, on the latest rules, to see whether the inputs still lead to
    /// the same outcome. A replay that began from a save resumes it, as a player would.
    /// </summary>
    /// <exception cref="FileFaultException">The replay is for another game.</exception>
    public void StartOnLatest(Simulation simulation)
    {
        Origin.RequireGame(simulation, path);
        Begin(simulation, Origin.Conditions.OnLatestEditions(), () => save!.Resume(simulation));
    }

    /// <summary>Starts a simulation, and gives it a timeline that can step or seek through the whole replay.</summary>
    /// <exception cref="FileFaultException">The replay is for other content.</exception>
    public Timeline Open(Simulation simulation, TimelineOptions? options = null)
    {
        Start(simulation);
        var timeline = new Timeline(simulation, options);
        foreach (var frame in inputs)
        {
            timeline.Log.Append(frame);
        }

        return timeline;
    }

    /// <summary>
    /// Checks every byte of a long replay, but leaves it on the disk, where it must stay as it is while it is used.
    /// Gives null for any other file, which is to be read whole.
    /// </summary>
    /// <exception cref="FileFaultException">It is no replay that this release can read.</exception>
    internal static Replay? TryStream(string path)
    {
        // A pipe has no length, and can be read only once.
        var length = File.Exists(path) ? Disk.Guard(path, "read", () => new FileInfo(path).Length) : 0;
        if (length is < StreamedFromBytes or > FileKind.MaxBytes)
        {
            return null;
        }

        var file = new ByteSource(path, (int)length);
        return FileKind.Replay.HasMagic(file.Read(0, FileKind.PreambleLength).Span) ? new(file, path) : null;
    }

    private void Begin(Simulation simulation, StartConditions conditions, Action load)
    {
        if (TickRate != simulation.TickRate)
        {
            throw new FileFaultException(
                path,
                FileFault.OtherContent,
                $"has {TickRate} ticks in a second, and this game has {simulation.TickRate}");
        }

        if (schema.IsButtons && simulation.InputSchema.ButtonsField is null)
        {
            throw new FileFaultException(
                path,
                FileFault.OtherContent,
                $"holds buttons, and this game's input, {simulation.InputSchema.Name}, has none");
        }

        try
        {
            if (save is null)
            {
                simulation.Start(conditions);
            }
            else
            {
                load();
            }
        }
        catch (InputException error) when (save is null)
        {
            throw new FileFaultException(path, FileFault.OtherContent, $"can't be started: {error.Message}", error);
        }

        simulation.DigestVersion = Origin.DigestVersion;
        simulation.LanguageCode = Language;
    }

    // Anything but a code is dropped, so that a replay can't name a file to read.
    private void NoteLanguage(string? code)
    {
        if (code is not null)
        {
            var isCode = code.Length <= 64 && code.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '-' or '@');
            Language = isCode && code != OwnLanguage ? code : "";
        }
    }

    // Reports print these, so anything but a few short names is dropped.
    private void NoteAssists(string[] names)
    {
        foreach (var name in names)
        {
            var isName = name.Length is > 0 and <= 32 && name.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is ' ' or '-');
            if (isName && assists.Count < MaxAssists && !assists.Contains(name))
            {
                assists.Add(name);
            }
        }
    }
}
