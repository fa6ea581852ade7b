using Reprise.Core.Coverage;
using Stateless;

namespace Reprise.Core.Machines;

/// <summary>Finds the field of the flat state that holds a machine's current state.</summary>
/// <typeparam name="TState">The machine's states.</typeparam>
public delegate ref TState StateField<TState>();

/// <summary>A state machine, as tools see it.</summary>
public interface IMachine
{
    /// <summary>What it is called.</summary>
    string Name { get; }

    /// <summary>The name of its current state.</summary>
    string StateName { get; }

    /// <summary>How many triggers this process has fired at it, resimulated ones included. For tools: it isn't state.</summary>
    long Firings { get; }

    /// <summary>Its states and arrows, as a Mermaid state diagram.</summary>
    string Diagram();
}

/// <summary>
/// A Stateless machine that holds only rules. Its current state is in the flat state, so restoring a snapshot
/// moves it without running any action. Firing makes about 1 KB of garbage: use it for transitions, not each tick.
/// </summary>
/// <typeparam name="TState">Its states.</typeparam>
/// <typeparam name="TTrigger">What moves it.</typeparam>
public sealed class Machine<TState, TTrigger> : IMachine
    where TState : struct, Enum
    where TTrigger : struct, Enum
{
    private readonly StateMachine<TState, TTrigger> rules;
    private readonly StateField<TState> stateField;
    private TTrigger? firing;

    internal Machine(string name, StateField<TState> field)
    {
        Name = name;
        stateField = field;

        // Queued firing keeps triggers where a snapshot can't see them, and keeps stale ones after an exception.
        rules = new(() => field(), state => field() = state, FiringMode.Immediate);
        rules.OnUnhandledTrigger((state, trigger) => throw Refusal(state, trigger));
        transitions = CoverageLog.Current is { } log ? new(log, name, rules) : null;
    }

    /// <inheritdoc/>
    public string Name { get; }

    /// <summary>The current state.</summary>
    public TState State => stateField();

    /// <inheritdoc/>
    public string StateName => State.ToString();

    /// <inheritdoc/>
    public long Firings { get; private set; }

    /// <summary>Whether one of its actions is running, so that firing now would be an error.</summary>
    public bool IsFiring => firing is not null;

    /// <summary>Where each arrow that has no guard leads.</summary>
    private readonly TransitionLog<TState, TTrigger>? transitions;
    private Dictionary<(TState From, TTrigger Trigger), TState> Arrows => field ??= rules.GetInfo().States
        .SelectMany(state => state.FixedTransitions, (state, arrow) => (state, arrow))
        .Where(each => !each.arrow.GuardConditionsMethodDescriptions.Any())
        .ToDictionary(
            each => ((TState)each.state.UnderlyingState, (TTrigger)each.arrow.Trigger.UnderlyingTrigger),
            each => (TState)each.arrow.DestinationState.UnderlyingState);

    /// <summary>Gives a state its arrows and actions, at start-up.</summary>
    public StateMachine<TState, TTrigger>.StateConfiguration Configure(TState state) => rules.Configure(state);

    /// <summary>Where the current state's arrow for a trigger leads, without taking it. The arrow must have no guard.</summary>
    public TState DestinationOf(TTrigger trigger) =>
        Arrows.TryGetValue((State, trigger), out var destination) ? destination : throw Refusal(State, trigger);

    /// <summary>Takes a transition now.</summary>
    /// <exception cref="SimulationException">The state has no such arrow, or one of this machine's actions is running.</exception>
    public void Fire(TTrigger trigger)
    {
        if (firing is { } outer)
        {
            throw new SimulationException($"{Name} got {trigger} from inside an action of {outer}. Fire it once that transition has ended.");
        }

        firing = trigger;
        Firings++;
        try
        {
            var source = State;
            rules.Fire(trigger);
            transitions?.Add(source, trigger, State);
        }
        finally
        {
            firing = null;
        }
    }

    /// <inheritdoc/>
    public string Diagram()
    {
        var lines = new List<string> { "stateDiagram-v2", $"    [*] --> {default(TState)}" };
        foreach (var state in rules.GetInfo().States.OrderBy(state => (TState)state.UnderlyingState))
        {
            foreach (var arrow in state.FixedTransitions.OrderBy(arrow => (TTrigger)arrow.Trigger.UnderlyingTrigger))
            {
                var guards = arrow.GuardConditionsMethodDescriptions.Select(guard => $" [{guard.Description}]");
                lines.Add($"    {state} --> {arrow.DestinationState}: {arrow.Trigger}{string.Concat(guards)}");
            }
        }

        return string.Join('\n', lines);
    }

    /// <summary>Whether the current state has an arrow for a trigger, with no guard.</summary>
    internal bool HasArrow(TTrigger trigger) => Arrows.ContainsKey((State, trigger));

    /// <summary>Where a trigger leads from the current state, or else from the first state that has its arrow.</summary>
    internal TState UsualDestinationOf(TTrigger trigger) => HasArrow(trigger)
        ? DestinationOf(trigger)
        : Arrows[(Array.Find(Enum.GetValues<TState>(), state => Arrows.ContainsKey((state, trigger))), trigger)];

    private SimulationException Refusal(TState state, TTrigger trigger) => new($"{Name} can't take {trigger} while it is in {state}.");
}
