using Reprise.Core.State;

namespace Reprise.Core.Story;

/// <summary>
/// Story rollback. <see cref="Buttons.Back"/> returns to an earlier stop and <see cref="Buttons.Forward"/> plays again what was
/// taken back, each inside one new frame, so they are recorded, sought and sync-tested like any other button.
/// </summary>
public partial class Rollback
{
    // Once the story has run on to a new stop, only a press this soon after the last belongs to the same streak.
    private const int StreakPatienceAt60Hz = 45;

    private readonly Simulation game;
    private readonly Cell<RollbackCursor> cursor;
    private readonly Cell<RedoState> redo;
    private readonly List<IExempt> exempt = [];
    private readonly Past past = new();
    private readonly Stops stops;
    private readonly MomentInputs momentInputs;

    /// <summary>Gives a game story rollback, while it is being constructed.</summary>
    public Rollback(Simulation game)
    {
        this.game = game;
        cursor = game.State.Add(new Cell<RollbackCursor>("Rollback") { IsBookkeeping = true });
        redo = Exempt(game.State.Add(new Cell<RedoState>("Rollback.Future") { IsBookkeeping = true }));
        span = game.State.Add(new Cell<ReversibleSpan>("Rollback.Span") { IsBookkeeping = true });
        stops = new(game.State);
        Keyframes = new(game.State);
        momentInputs = new(game, past);
        game.Attach(this);
    }

    /// <summary>Whether the buttons work. Stops are noted either way. It is itself exempt.</summary>
    public bool IsEnabled
    {
        get => !Redo.IsOff;
        set => Redo.IsOff = !value;
    }

    /// <summary>Whether Back would do something.</summary>
    public bool CanGoBack => IsEnabled && IsAllowed && Target != 0;

    /// <summary>Whether Forward would do something.</summary>
    public bool CanGoForward => IsEnabled && IsAllowed && Redo.IsOnTrack && !Now.IsSpent && Now.Stop != 0;

    /// <summary>Whether the player has gone back to before a call of <see cref="Fix"/>.</summary>
    public bool IsFixed => Redo.Legs != 0 && Next is { IsFixed: true } step
        && (!Redo.IsOnTrack || Now.FixedDepth < Now.Depth || (step.Rest != 0 && past.RedoSteps[step.Rest].IsFixed));

    /// <summary>The answer that the open line or question had before the player went back, if it had one.</summary>
    public int? RecordedAnswer => Now.IsOpen && Redo.IsOnTrack && Next.HasAnswer ? Next.Answer : null;

    /// <summary>The only answer that the open question can have, if it is fixed.</summary>
    public int? LockedAnswer => Now.IsOpen && Redo.IsOnTrack && Next.IsLockedChoice ? Next.Answer : null;

    /// <summary>Whether this tick is one of those that Forward plays again. An open question should then wait for <see cref="IsAnswerDue"/>.</summary>
    public bool IsRollingForward => Now.Pace != Pace.Live;

    /// <summary>Whether Forward has reached the tick in which the open line or question was answered.</summary>
    public bool IsAnswerDue => Now.Pace == Pace.Due && RecordedAnswer is not null;

    /// <summary>Whether this tick is the one in which Back or Forward landed.</summary>
    public bool HasArrived => Redo.HasArrived && !IsRollingForward;

    /// <summary>How many times the player has gone back. It is exempt.</summary>
    public int Count => Redo.Count;

    /// <summary>The bytes that snapshots of stops may take. Less costs time, and never depth. It isn't state. The default is 32 MiB.</summary>
    public long MemoryBudget
    {
        get => stops.Budget;
        set => stops.Budget = value;
    }

    /// <summary>The memory that snapshots of stops take. For tools: it isn't state.</summary>
    public long CheckpointBytes => stops.Bytes;

    /// <summary>Whether the game is somewhere that the buttons apply, and not in a menu, say. It may read only the state.</summary>
    protected virtual bool IsAllowed => true;

    private int StreakPatience => StreakPatienceAt60Hz * game.TickRate / Simulation.TicksPerSecond;

    private ref RollbackCursor Now => ref cursor.Value;

    private ref RedoState Redo => ref redo.Value;

    private RedoStep Next => past.RedoSteps[Redo.Legs];

    /// <summary>The stop that Back would go to, or 0.</summary>
    private ulong Target
    {
        get
        {
            var isStreak = Redo.Streak != 0 && (Redo.Streak == Now.Earlier || Redo.StreakTicks < StreakPatience);
            if (isStreak)
            {
                return Redo.Streak;
            }

            return Now.IsOpen ? Now.Earlier : Now.Stop;
        }
    }

    /// <summary>Has story rollback leave a region alone. Seeking and netplay still restore it. It must hold no handle into another region.</summary>
    public TRegion Exempt<TRegion>(TRegion region)
        where TRegion : Region
    {
        exempt.AddRange(game.State.WithCompanions(region).Select(each => new ExemptRegion(each)));
        return region;
    }

    /// <summary>Whether story rollback leaves a region alone.</summary>
    internal bool IsExempt(Region region) => exempt.Exists(values => values is ExemptRegion whole && whole.Region == region);

    /// <summary>Has story rollback leave some values alone that are not a whole region.</summary>
    public void ExemptValues(IExempt values) => exempt.Add(values);

    /// <summary>Makes the end of this tick a stop for Back. While a line or a question is open, that is the stop already.</summary>
    public void Checkpoint()
    {
        if (!Now.IsOpen)
        {
            Arrive(default);
        }
    }

    /// <summary>Makes the end of this tick a stop at which the game waits for the player, until <see cref="Answer"/> or <see cref="Dismiss"/>.</summary>
    /// <param name="question">Tells a question from the others, so that its answer can be fixed. A plain line has none.</param>
    public void Ask(Symbol question = default)
    {
        Arrive(question);
        Now.IsOpen = true;
    }

    /// <summary>Notes what the player answered, and gives the answer to act on, which is the locked one if there is one. A new answer starts a new future.</summary>
    public int Answer(int answer = 0)
    {
        if (!Now.IsOpen)
        {
            return answer;
        }

        answer = LockedAnswer ?? (IsRollingForward ? RecordedAnswer : null) ?? answer;
        var isNew = RecordedAnswer != answer && !Now.Question.IsNone;
        Now.IsOpen = false;
        if (!Now.WantsStop)
        {
            Now.Pending.HasAnswer = true;
            Now.Pending.Answer = answer;
        }

        if (isNew)
        {
            Diverge();
        }

        return answer;
    }

    /// <summary>Ends the wait with no answer.</summary>
    public void Dismiss()
    {
        // What was never seen is no stop.
        if (Now.IsOpen && Now.WantsStop)
        {
            Now.WantsStop = false;
            Redo.IsOnTrack = false;
            Now.Depth--;
        }

        Now.IsOpen = false;
    }

    /// <summary>Puts everything so far out of the reach of Back.</summary>
    public void Block()
    {
        Now.Stop = 0;
        Now.Earlier = 0;
        Now.First = 0;
        Redo.Streak = 0;
        Now.WantsStop &= Now.IsOpen;
        Diverge();
    }

    /// <summary>Lets the player see the choices so far again, but not change them.</summary>
    public void Fix() => Now.FixedDepth = Math.Max(Now.FixedDepth, Now.Depth - (Now.IsOpen ? 1 : 0));

    /// <summary>Says that the player has gone another way, so that Forward has nothing to play. Fixed choices stay locked until they are met.</summary>
    public void Diverge()
    {
        if (Redo.Legs != 0)
        {
            var isLocked = LockedAnswer is not null;
            if (!isLocked)
            {
                Pass();
            }

            KeepLockedChoices(isLocked ? Now.Question : default);
        }
    }

    /// <summary>Drops the past and the future, locks included, as a new game does.</summary>
    public void Forget()
    {
        Now.IsOpen = false;
        Redo.Legs = 0;
        Redo.IsOnTrack = false;
        Block();
    }

    private void Arrive(Symbol question)
    {
        if (!Now.WantsStop)
        {
            Pass();
            Now.Depth++;
        }

        Now.WantsStop = true;
        Now.Question = question;
        Now.IsSpent = false;
        if (Redo.Legs == 0 || question.IsNone)
        {
            // Lines are matched by their order alone, since an exempt value may have changed their words.
            Redo.IsOnTrack = Redo.Legs != 0 && Next.Question.IsNone;
        }
        else if (FirstQuestion() is var (id, step) && step.Question == question)
        {
            Redo.Legs = id;
            Redo.IsOnTrack = true;
        }
        else
        {
            KeepLockedChoices(question);
        }
    }

    private (ulong Id, RedoStep Step) FirstQuestion() =>
        past.StepsFrom(Redo.Legs).FirstOrDefault(each => !each.Step.Question.IsNone);

    private void Pass()
    {
        if (Redo.IsOnTrack)
        {
            Now.FixedDepth = Next.IsFixed ? Now.Depth : Now.FixedDepth;
            Redo.Legs = Next.Rest;
            Redo.IsOnTrack = false;
        }
    }

    private void KeepLockedChoices(Symbol open)
    {
        var locked = past.StepsFrom(Redo.Legs).Select(each => each.Step).Where(step => step.IsLockedChoice).ToList();
        var match = locked.FindIndex(step => step.Question == open);
        Redo.Legs = 0;
        Redo.IsOnTrack = match >= 0;
        foreach (var (_, step) in locked.Index().OrderBy(each => each.Index != match).Reverse())
        {
            Redo.Legs = past.RedoSteps.Add(step with { Rest = Redo.Legs });
        }
    }

    /// <summary>Where the story is. It goes back with the rest.</summary>
    private struct RollbackCursor
    {
        public ulong Head;

        // The latest stop, the one before it and the earliest, or 0 where a block is in the way.
        public ulong Stop;
        public ulong Earlier;
        public ulong First;
        public Symbol Question;
        public Moment Pending;
        public int Depth;
        public int FixedDepth;
        public Pace Pace;
        public bool WantsStop;
        public bool IsOpen;

        // Forward has played this step, and it led to no stop.
        public bool IsSpent;
    }

    /// <summary>What the player has taken back. It is exempt.</summary>
    private struct RedoState
    {
        public ulong Legs;

        // Where Back goes until another button is pressed. Without it, a stop that runs on by itself could never be passed.
        public ulong Streak;
        public int StreakTicks;
        public int Count;

        // The first of the steps begins at the latest stop.
        public bool IsOnTrack;
        public bool HasArrived;
        public bool IsOff;
    }
}
