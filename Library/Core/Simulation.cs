using System.ComponentModel;
using System.Runtime.InteropServices;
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
    /// <summary>How many ticks make a second.</summary>
    public const int TicksPerSecond = 60;

    // Over six months of play, with as much again before the frame number could overflow.
    internal const int MaxLoadedFrame = int.MaxValue / 2;

    private readonly Cell<Clock> clock;
    private readonly List<Cue> cues = [];
    private readonly List<IMachine> machines = [];
    private Rollback? rollback;

    /// <summary>Makes a game that has not started.</summary>
    protected Simulation() => clock = State.Add(new Cell<Clock>("Clock") { IsBookkeeping = true });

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

    /// <summary>How many play.</summary>
    public int Players => clock.Value.Players;

    /// <summary>The game's random generator.</summary>
    public ref Rng Random => ref clock.Value.Random;

    /// <summary>Whether what was started has ended, so that a headless run should stop.</summary>
    public virtual bool IsOver => false;

    /// <summary>Whether its ticks get <see cref="Inputs.KeyboardMouse"/>. Other games never see or record what is typed.</summary>
    public virtual bool ReadsKeyboardMouse => false;

    /// <summary>The first name of <see cref="ReadsKeyboardMouse"/>. Hosts ask this one, since a game may override either.</summary>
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
        if (conditions.Players is < 1 or > Inputs.MaxPlayers)
        {
            throw new InputException($"A game has 1 to {Inputs.MaxPlayers} players, not {conditions.Players}.");
        }

        Reset(conditions, frame: 0);
        LoadedFrame = null;
        OnStart(ConditionsOfPlay);
        rollback?.Begin();
    }

    /// <summary>Runs one tick.</summary>
    /// <param name="inputs">What is held down. Seats beyond <see cref="Players"/> are ignored.</param>
    /// <param name="present">False if nobody will see this frame.</param>
    public void Advance(Inputs inputs, bool present = true)
    {
        if (Players == 0)
        {
            throw new InvalidOperationException("Start the simulation, or load a save, before its first tick.");
        }

        cues.Clear();
        inputs = inputs.Take(Players) with { Desk = ReadsDesk ? inputs.Desk : default };
        rollback?.Steer(inputs);
        Step(inputs, Pace.Live, present);
    }

    /// <summary>The buttons that a player holds during this tick.</summary>
    public Buttons Held(int player = 0) => clock.Value.Held[player];

    /// <summary>The buttons that a player holds now and didn't during the tick before.</summary>
    public Buttons Pressed(int player = 0) => clock.Value.Held[player] & ~clock.Value.HeldBefore[player];

    /// <summary>The buttons that a player held during the tick before and doesn't now.</summary>
    public Buttons Released(int player = 0) => clock.Value.HeldBefore[player] & ~clock.Value.Held[player];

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

    internal void Attach(Rollback story) => rollback = story;

    internal void DropCues(Predicate<Cue> which) => cues.RemoveAll(which);

    /// <summary>One tick, with no regard for Back or Forward.</summary>
    internal void Step(Inputs inputs, Pace pace, bool present)
    {
        ref var now = ref clock.Value;
        IsPresenting = present;
        now.Frame += pace == Pace.Live ? 1 : 0;
        now.HeldBefore = now.Held;
        now.Held = new(inputs.Player1, inputs.Player2, inputs.Player3, inputs.Player4);
        rollback?.BeforeTick(inputs, pace);
        Tick(inputs);
        rollback?.AfterTick();
    }

    /// <summary>Sets up frame 0. The state is as the constructor left it, and the generator is seeded.</summary>
    protected virtual void OnStart(StartConditions conditions)
    {
    }

    /// <summary>Moves the game on by one sixtieth of a second.</summary>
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

    private void Reset(StartConditions conditions, int frame)
    {
        State.Restore(Blank);
        cues.Clear();
        Conditions = conditions;
        clock.Value = new() { Frame = frame, Players = conditions.Players, Random = new(conditions.Seed + (ulong)frame) };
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
