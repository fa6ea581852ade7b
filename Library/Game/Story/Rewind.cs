using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Core.Story;
using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Game.Staging;

namespace Reprise.Game.Story;

/// <summary>
/// Runs a wave backwards, frame by frame, while Back is held. A setting that is changed in a wave lasts until that
/// ends, and one that is changed anywhere else is the default.
/// </summary>
public sealed partial class Rewind
{
    private readonly Rpg game;
    private readonly StoryRollback rollback;
    private readonly Cell<Course> course;
    private readonly Cell<Status> status;

    internal Rewind(Rpg game, StoryRollback rollback)
    {
        this.game = game;
        this.rollback = rollback;
        course = game.State.Add(new Cell<Course>("Rollback.Waves") { IsBookkeeping = true });
        status = rollback.Exempt(game.State.Add(new Cell<Status>("Rollback.Rewind") { IsBookkeeping = true }));
        Objects = new(game, rollback);
    }

    /// <summary>Raised on each reversed frame, before it is drawn. Only its changes to what is exempt last.</summary>
    public event Action? Reversing;

    /// <summary>
    /// Whether waves can be rewound. The default is true, unless the game has
    /// <see cref="StoryRollback.AllowsBattles"/>.
    /// </summary>
    public bool IsAllowed
    {
        get => Rules.IsAllowed ?? !rollback.AllowsBattles;
        set => Set(value, static (ref rules, value) => rules.IsAllowed = value);
    }

    /// <summary>
    /// The tension that a second of rewinding costs. With a price, tension itself doesn't go back. The default is 0.
    /// </summary>
    public Fixed TensionPerSecond
    {
        get => Rules.TensionPerSecond;
        set => Set(Fixed.Max(0, value), static (ref rules, value) => rules.TensionPerSecond = value);
    }

    /// <summary>How much rewinding each wave allows in all, which a meter shows. The default, 0, is no limit.</summary>
    public Seconds Allowance
    {
        get => (double)Rules.AllowedFrames / Simulation.TicksPerSecond;
        set
        {
            var frames = int.CreateSaturating(Math.Round(Math.Max(0, value.Value) * Simulation.TicksPerSecond));
            Set(frames, static (ref rules, value) => rules.AllowedFrames = value);
        }
    }

    /// <summary>What is left of the <see cref="Allowance"/> in this wave.</summary>
    public Seconds AllowanceLeft => (double)Math.Max(0, Rules.AllowedFrames - FramesInWave) / Simulation.TicksPerSecond;

    /// <summary>
    /// Whether this frame shows the past, so that nothing is updated but what is exempt and keeps moving.
    /// </summary>
    public bool IsReversing => Now.Mode is Mode.Reversing or Mode.Waiting;

    /// <summary>Whether this frame has gone back one. A rewind that has reached its limit stands still.</summary>
    public bool IsMoving => Now.IsMoving;

    /// <summary>
    /// Whether Back is for a held rewind now and not for the story, even if only to be told why there is none.
    /// </summary>
    public bool TakesBack =>
        IsReversing || CanBegin() || (rollback.IsBlockedByBattle && game.Flow.Screen != Screen.Paused);

    /// <summary>Whether this is the first tick after a rewind or a retry.</summary>
    public bool HasResumed => Now.HasResumed;

    /// <summary>How many frames the current or the latest rewind has gone back.</summary>
    public int Frames => Now.Frames;

    /// <summary>How many frames all the rewinds in this wave have gone back.</summary>
    public int FramesInWave => Now.FramesInWave;

    /// <summary>How many rewinds this wave has had.</summary>
    public int CountInWave => Now.CountInWave;

    /// <summary>How many rewinds there have been.</summary>
    public int Count => Now.Count;

    /// <summary>
    /// A count like <see cref="Simulation.Frame"/> that goes back with a wave, for what is animated by the clock.
    /// </summary>
    public int WorldFrame => Math.Max(0, game.Frame - Now.Lag);

    /// <summary>
    /// The bytes that its snapshots may take. Less costs time, and never reach. It isn't state. The default is 64 MiB.
    /// </summary>
    public long MemoryBudget
    {
        get => rollback.Keyframes.Budget;
        set => rollback.Keyframes.Budget = value;
    }

    /// <summary>The memory that its snapshots take. For tools: it isn't state.</summary>
    public long CheckpointBytes => rollback.Keyframes.Bytes;

    internal ExemptObjects Objects { get; }

    /// <summary>Whether time stands still until the player presses something.</summary>
    internal bool IsWaiting => Now.Mode == Mode.Waiting;

    /// <summary>Whether Back is for a wave now, and not for the story.</summary>
    internal bool IsInWave => Marks.IsInWave && (IsDodging || HasFallen);

    /// <summary>The share of the allowance that is left, or null if no meter should be shown.</summary>
    internal Fixed? Meter
    {
        get
        {
            if (Rules.AllowedFrames <= 0 || !IsDodging || !IsAllowed || IsFree || game.Flow.Screen != Screen.Playing)
            {
                return null;
            }

            return AllowanceLeft / Allowance;
        }
    }

    private bool IsDodging =>
        game.Battle.Phase is BattlePhase.DefendingBegin or BattlePhase.Defending or BattlePhase.DefendingEnd;

    private bool HasFallen => game.Battle.Phase is BattlePhase.Defeat or BattlePhase.Lost;

    private ref Course Marks => ref course.Value;

    private ref Settings Rules => ref course.Value.Rules;

    private ref Status Now => ref status.Value;

    /// <summary>Puts what has happened so far in this wave out of reach.</summary>
    public void Block() => Marks.Floor = rollback.Span.Ticks + 1;

    /// <summary>
    /// From <see cref="Reversing"/>, makes time run on although Back is held, and tells the player why.
    /// </summary>
    public void Interrupt(string reason)
    {
        if (Now.Mode == Mode.Reversing && !IsFree)
        {
            Now.IsInterrupted = true;
            rollback.Feedback.Refuse(reason);
        }
    }

    /// <summary>
    /// Keeps an object out of the rewinds of this wave: its place, look, physics and those of its structs that hold no
    /// handle stay as they are, and once removed it stays so. Going back to before this call undoes it.
    /// </summary>
    /// <param name="thing">The object.</param>
    /// <param name="keepsMoving">Whether it goes on being updated while all else runs backwards.</param>
    /// <returns>The object.</returns>
    public StageObject Exempt(StageObject thing, bool keepsMoving = false)
    {
        Objects.Add(thing, keepsMoving);
        return thing;
    }

    /// <summary>Whether an object is kept out of rewinds.</summary>
    public bool IsExempt(StageObject thing) => Objects.Contains(thing);

    internal void NoteRefusal() => Marks.IsRefusalForWave = IsDodging;

    /// <summary>Drops the marks, since the ticks that they name have gone.</summary>
    internal void Forget()
    {
        Marks.WaveStart = 0;
        Marks.TurnStart = 0;
        Marks.Floor = 0;
        Marks.Wanted = Jump.None;
        Now.Mode = Mode.Off;
        Now.IsMoving = false;
    }

    internal void BeforeTick()
    {
        Now.HasResumed = Now.Mode == Mode.Resuming;
        Now.Mode = Mode.Off;
        Marks.Wanted = Jump.None;
    }

    /// <summary>Notes where waves and turns begin, and which ticks a rewind shows.</summary>
    internal void AfterTick()
    {
        var battle = game.Battle;
        var isInBattle = (battle.IsActive || HasFallen) && rollback.Assists.AreOffered;
        var root = isInBattle ? battle.Root.Handle : default;
        if (root != Marks.Battle && !(isInBattle && HasFallen))
        {
            BeginBattle(root);
        }

        if (!isInBattle)
        {
            return;
        }

        var beginsWave = BeginsWave();
        var beginsTurn = battle.Turn > Marks.Turn;
        rollback.CountTick(true switch
        {
            _ when beginsWave || beginsTurn => TickKind.Landmark,
            _ when IsDodging && game.Flow.Screen == Screen.Playing => TickKind.Shown,
            _ => TickKind.Skipped,
        });
        if (beginsTurn)
        {
            Marks.TurnStart = rollback.Span.Ticks;
        }

        if (beginsWave)
        {
            BeginWave();
        }
        else if (Marks.IsInWave && !IsDodging && !HasFallen && battle.Phase != BattlePhase.Idle)
        {
            EndWave();
        }

        Marks.Turn = battle.Turn;
        Marks.Phase = battle.Phase;
        Marks.PhaseTicks = battle.PhaseTicks;
        Objects.DropRemoved();
    }

    // A script may go from one wave straight into another.
    private bool BeginsWave()
    {
        var battle = game.Battle;
        var hasEntered = battle.Phase != Marks.Phase || battle.PhaseTicks < Marks.PhaseTicks;
        return battle.Phase switch
        {
            BattlePhase.DefendingBegin => hasEntered,
            BattlePhase.Defending when !Marks.IsInWave => true,
            BattlePhase.Defending => hasEntered && Marks.Phase is BattlePhase.Defending or BattlePhase.DefendingEnd,
            _ => false,
        };
    }

    private void BeginBattle(Handle<Node> root)
    {
        // A wave that is played alone has made its settings by now.
        if (!IsDodging)
        {
            EndWave();
        }

        rollback.CloseSpan();
        Forget();
        Marks.Battle = root;
        Marks.Turn = 0;
        Marks.Phase = BattlePhase.Off;
        Marks.IsInWave = false;
    }

    private void BeginWave()
    {
        Marks.IsInWave = true;
        Marks.WaveStart = rollback.Span.Ticks;
        Now.FramesInWave = 0;
        Now.CountInWave = 0;
        rollback.Assists.ResetHits();
    }

    private void EndWave()
    {
        if (Marks.IsRefusalForWave)
        {
            rollback.Refusal = null;
        }

        Marks.IsInWave = false;
        Rules = Marks.Defaults;
        Objects.Clear();
    }

    private void Set<T>(T value, Setter<T> set)
    {
        set(ref Rules, value);

        // In the game's constructor there may be no battle to ask yet.
        if (game.Players == 0 || !IsDodging)
        {
            set(ref Marks.Defaults, value);
        }
    }

    private delegate void Setter<T>(ref Settings settings, T value);

    private struct Settings
    {
        public Fixed TensionPerSecond;
        public int AllowedFrames;
        public bool? IsAllowed;
    }

    /// <summary>Where the battle has been, in the ticks of the reversible span. It goes back with the rest.</summary>
    private struct Course
    {
        public Settings Rules;
        public Settings Defaults;
        public int WaveStart;
        public int TurnStart;
        public int Floor;
        public Jump Wanted;

        // The battle as the latest tick left it.
        public Handle<Node> Battle;
        public int Turn;
        public BattlePhase Phase;
        public int PhaseTicks;
        public bool IsInWave;
        public bool IsRefusalForWave;
    }
}
