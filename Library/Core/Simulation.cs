using System.ComponentModel;
using System.Runtime.InteropServices;
using Reprise.Core.Input;
using Reprise.Core.Machines;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Core.Story;

namespace Reprise.Core;

/// <summary>
/// A game whose next state depends on its state and the players' inputs alone. Declare the state in the
/// constructor and write <see cref="Tick"/>: rollback, saves and replays need nothing more.
/// </summary>
public abstract partial class Simulation
{
    /// <summary>How many ticks make a second, unless a game has another <see cref="TickRate"/>.</summary>
    public const int TicksPerSecond = 60;

    /// <summary>The lowest <see cref="TickRate"/>.</summary>
    public const int MinTickRate = 10;

    /// <summary>The highest <see cref="TickRate"/>.</summary>
    public const int MaxTickRate = 240;

    // Over six months of play, with as much again before the frame number could overflow.
    internal const int MaxLoadedFrame = int.MaxValue / 2;

    private readonly Cell<Clock> clock;
    private readonly List<Cue> cues = [];
    private readonly List<IMachine> machines = [];
    private Rollback? rollback;

    /// <summary>Makes a game that has not started.</summary>
    protected Simulation()
        : this(InputSchema.Default)
    {
    }

    private protected Simulation(InputSchema inputSchema)
    {
        clock = State.Add(new Cell<Clock>("Clock") { IsBookkeeping = true });
        InputSchema = inputSchema;
        normalised = new byte[inputSchema.MaxPlayers * inputSchema.Size];
    }

    /// <summary>Everything that changes.</summary>
    public FlatState State { get; } = new();

    /// <summary>Which game this is. Replays and saves for any other are refused. The default is the class's name.</summary>
    public virtual ContentId Content => new(GetType().Name);

    /// <summary>How the game was started. It isn't state: a tick that needs it copies it there in <see cref="OnStart"/>.</summary>
    public StartConditions Conditions { get; private set; } = new();

    /// <summary>How many ticks have begun since the start of the game.</summary>
    public int Frame
    {
        get => clock.Value.Frame;
        internal set => clock.Value.Frame = value;
    }

    /// <summary>
    /// How many ticks make a second of this game, from 10 to 240. It must never vary. The default is 60.
    /// </summary>
    public virtual int TickRate => TicksPerSecond;

    /// <summary>The length of one tick, in seconds.</summary>
    public Fixed TickSeconds => Fixed.One / TickRate;

    /// <summary>How many seats the game has.</summary>
    public int Players => clock.Value.Players;

    /// <summary>The game's random generator.</summary>
    public ref Rng Random => ref clock.Value.Random;

    /// <summary>Whether what was started has ended, so that a headless run should stop.</summary>
    public virtual bool IsOver => false;

    /// <summary>
    /// Whether its ticks get <see cref="Inputs.KeyboardMouse"/>. Other games never see or record what is typed.
    /// </summary>
    public virtual bool ReadsKeyboardMouse => false;

    /// <summary>
    /// The first name of <see cref="ReadsKeyboardMouse"/>. Hosts ask this one, since a game may override either.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public virtual bool ReadsDesk => ReadsKeyboardMouse;

    /// <summary>False during a tick that nobody will see, which may then skip its drawing. The state must not depend on it.</summary>
    public bool IsPresenting { get; private set; }

    /// <summary>The cues of the latest tick. A host that rolls back reads those of its timeline instead.</summary>
    public ReadOnlySpan<Cue> Cues => CollectionsMarshal.AsSpan(cues);

    /// <summary>The game's state machines.</summary>
    public IReadOnlyList<IMachine> Machines => machines;

    /// <summary>The state as the constructor left it.</summary>
    internal Snapshot Blank => field ??= State.Save();

    /// <summary>Starts the game, or starts it over, at frame 0.</summary>
    /// <exception cref="InputException">The conditions ask for something that the game doesn't have.</exception>
    public void Start(StartConditions? conditions = null)
    {
        conditions ??= new();
        RequireTickRate();
        if (conditions.Players < 1 || conditions.Players > InputSchema.MaxPlayers)
        {
            throw new InputException($"A game has 1 to {InputSchema.MaxPlayers} players, not {conditions.Players}.");
        }

        editions?.Update = null;
        Reset(conditions, frame: 0, generation: 0);
        DigestVersion = LatestDigestVersion;
        LoadedFrame = null;
        OnStart(ConditionsOfPlay);
        rollback?.Begin();
    }

    /// <inheritdoc cref="Advance(InputFrame, bool)"/>
    public void Advance(Inputs inputs, bool present = true) => Advance((InputFrame)inputs, present);

    /// <summary>Runs one tick.</summary>
    /// <param name="inputs">What is held down. Seats beyond <see cref="Players"/> are ignored.</param>
    /// <param name="present">False if nobody will see this frame.</param>
    /// <exception cref="ArgumentException">The inputs are of another type than the game's.</exception>
    public void Advance(InputFrame inputs, bool present = true)
    {
        if (Players == 0)
        {
            throw new InvalidOperationException("Start the simulation, or load a save, before its first tick.");
        }

        cues.Clear();
        inputs = Normalise(inputs);
        if (editions is { IsHandoverPending: true } or { WantsRestart: true })
        {
            PlayOutdated(inputs, present);
        }
        else
        {
            Play(inputs, present);
        }
    }

    /// <summary>Asks the host for something, from inside a tick.</summary>
    public void Emit(Cue cue) => cues.Add(cue);

    /// <summary>What <see cref="Validate"/> finds wrong with the state, or null.</summary>
    public string? BrokenInvariant()
    {
        try
        {
            Validate();
            return null;
        }
        catch (Exception error) when (error is InvalidDataException or SimulationException)
        {
            return error.Message;
        }
    }

    /// <summary>The outcome digest: what a player would see, whatever the memory layout. A later release can check it.</summary>
    public ulong Digest()
    {
        var digest = State.Digest();
        AddToDigest(ref digest);
        return digest.Value;
    }

    /// <summary>Declares a state machine whose current state is a field of the flat state.</summary>
    /// <param name="name">Its name in diagrams and messages.</param>
    /// <param name="field">Finds the field, as in <c>() => ref battle.Value.Phase</c>.</param>
    public Machine<TState, TTrigger> AddMachine<TState, TTrigger>(string name, StateField<TState> field)
        where TState : struct, Enum
        where TTrigger : struct, Enum
    {
        var machine = new Machine<TState, TTrigger>(name, field);
        machines.Add(machine);
        return machine;
    }

    internal void Attach(Rollback story)
    {
        rollback = story;
        if (SeatState is not null)
        {
            story.Exempt(SeatState.Letters);
        }
    }

    internal void RequireTickRate()
    {
        if (TickRate is < MinTickRate or > MaxTickRate)
        {
            throw new NotSupportedException(
                $"{GetType().Name}.{nameof(TickRate)} is {TickRate}. It must be from {MinTickRate} to {MaxTickRate}.");
        }
    }

    internal void DropCues(Predicate<Cue> which) => cues.RemoveAll(which);

    /// <summary>One tick, on inputs that are already normalised, with no regard for Back or Forward.</summary>
    internal void Step(in InputFrame inputs, Pace pace, bool present)
    {
        var buttons = inputs.ButtonsOfFirstFour();
        ref var now = ref clock.Value;
        IsPresenting = present;
        now.Frame += pace == Pace.Live ? 1 : 0;
        now.HeldBefore = now.Held;
        now.Held = new(buttons.Player1, buttons.Player2, buttons.Player3, buttons.Player4);
        SeatState?.Update(inputs, Players);
        Receive(inputs);
        rollback?.BeforeTick(inputs, pace);
        OnTickStarting();
        Tick(buttons);
        OnTickEnded();
        rollback?.AfterTick();
    }

    /// <summary>Sets up frame 0. The state is as the constructor left it, and the generator is seeded.</summary>
    protected virtual void OnStart(StartConditions conditions)
    {
    }

    /// <summary>Moves the game on by one tick.</summary>
    protected abstract void Tick(Inputs inputs);

    /// <summary>Adds to the outcome digest what <see cref="OutcomeAttribute"/> can't mark, such as a rounded position.</summary>
    protected virtual void AddToDigest(ref Digest digest)
    {
    }

    /// <summary>Checks a state that was just loaded for what its schema can't, such as a loop in a tree.</summary>
    /// <exception cref="InvalidDataException">The state could not have come from this game.</exception>
    protected virtual void Validate()
    {
    }

    private void Play(in InputFrame inputs, bool present)
    {
        if (rollback?.Steer(inputs) == Steering.Shows)
        {
            StandStill(inputs, present);
        }
        else
        {
            Step(inputs, Pace.Live, present);
        }
    }

    private void Reset(StartConditions conditions, int frame, int generation)
    {
        State.Restore(Blank);
        editions?.Begin(conditions, generation);
        cues.Clear();
        Conditions = conditions;
        clock.Value = new() { Frame = frame, Players = conditions.Players, Random = new(conditions.Seed + (ulong)frame) };
        SeatState?.Start(conditions);
        foreach (var data in kept.Where(data => conditions.Options.ContainsKey(data.Name)))
        {
            data.Write(conditions.Options[data.Name]);
        }
    }

    private struct Clock
    {
        public int Frame;
        public int Players;
        public Rng Random;
        public Pads Held;
        public Pads HeldBefore;
    }

    // Buttons only. Keyboard and mouse state is left out to keep snapshots small.
    private readonly record struct Pads(Buttons Player1, Buttons Player2, Buttons Player3, Buttons Player4)
    {
        public Buttons this[int player] => new Inputs(Player1, Player2, Player3, Player4)[player];
    }
}
