using System.Runtime.InteropServices;
using Reprise.Core;
using Reprise.Game.Flow;

namespace Reprise.Game.Dialogue;

/// <summary>
/// Skips text that has been read, and advances by itself. It is the host's, and works by pressing buttons for the
/// player, so a replay needs neither its settings nor the list of what they had read.
/// </summary>
public sealed class ReadingAid
{
    private const Buttons Leafing = Buttons.Back | Buttons.Forward;
    private const int RepeatAfterTicks = 24;
    private const int RepeatEveryTicks = 6;

    private readonly HashSet<ulong> read = [];
    private (int Number, ulong Hash, bool WasRead) line = (-1, 0, false);
    private Buttons given;
    private int waitingTicks;
    private int leafingTicks;

    /// <summary>Whether lines that have been read go by at once. It switches itself off at a new line, a choice, or Back.</summary>
    public bool SkipsRead { get; set; }

    /// <summary>Whether a finished line goes on without the player.</summary>
    public bool AdvancesItself { get; set; }

    /// <summary>How long a finished line then stays. The default is a second and a half.</summary>
    public TimeSpan Delay { get; set; } = TimeSpan.FromSeconds(1.5);

    /// <summary>How many different lines have been read.</summary>
    public int ReadCount => read.Count;

    /// <summary>The lines that have been read, for a host to keep.</summary>
    public byte[] ToBytes() => MemoryMarshal.AsBytes(read.Order().ToArray().AsSpan()).ToArray();

    /// <summary>Counts the lines in what <see cref="ToBytes"/> gave as read.</summary>
    public void Add(ReadOnlySpan<byte> bytes) => read.UnionWith(MemoryMarshal.Cast<byte, ulong>(bytes).ToArray());

    /// <summary>Call it before each tick, and give the game what it returns. It also repeats a Back or Forward that is held in the story.</summary>
    public Buttons Assist(Rpg game, Buttons held)
    {
        // A wave is rewound by one long press, and a refusal is better heard once.
        var repeats = (held & Leafing) != 0 && !game.Rollback.Rewind.TakesBack && game.Rollback.Feedback.Reason.IsEmpty;
        leafingTicks = repeats ? leafingTicks + 1 : 0;
        held &= leafingTicks >= RepeatAfterTicks && leafingTicks % RepeatEveryTicks == 0 ? ~Leafing : ~Buttons.None;
        if (held.HasFlag(Buttons.Back))
        {
            (SkipsRead, AdvancesItself) = (false, false);
        }

        // A press needs a tick of release before it.
        return given = held | (game.Flow.Screen == Screen.Playing ? Wish(game.Dialogue) & ~given : 0);
    }

    private Buttons Wish(DialogueBox box)
    {
        if (!box.IsOpen)
        {
            (line, waitingTicks) = ((-1, 0, false), 0);
            return Buttons.None;
        }

        if ((line.Number, line.Hash) != (box.Transcript.Count, box.LineHash))
        {
            (line, waitingTicks) = ((box.Transcript.Count, box.LineHash, read.Contains(box.LineHash)), 0);
        }

        if (box.IsAtEndOfLine)
        {
            read.Add(line.Hash);
        }

        SkipsRead &= line.WasRead && box.Phase != DialoguePhase.Choosing;
        waitingTicks = box.Phase == DialoguePhase.Waiting ? waitingTicks + 1 : 0;
        return box.Phase switch
        {
            DialoguePhase.Typing when SkipsRead => Buttons.Cancel,
            DialoguePhase.Waiting when SkipsRead || (AdvancesItself && waitingTicks > Delay.TotalSeconds * Simulation.TicksPerSecond) => Buttons.Confirm,
            _ => Buttons.None,
        };
    }
}
