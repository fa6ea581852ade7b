using Reprise.Core.Coverage;
using Stateless;
using Stateless.Reflection;

namespace Reprise.Core.Machines;

/// <summary>The arrows that a machine has taken, for coverage.</summary>
internal sealed class TransitionLog<TState, TTrigger>
    where TState : struct, Enum
    where TTrigger : struct, Enum
{
    private readonly HashSet<(TState Source, TTrigger Trigger, TState Destination)> taken = [];
    private readonly CoverageLog log;
    private readonly string machine;

    public TransitionLog(CoverageLog log, string machine, StateMachine<TState, TTrigger> rules)
    {
        this.log = log;
        this.machine = machine;
        log.Expect(() =>
            from state in rules.GetInfo().States.OrderBy(state => (TState)state.UnderlyingState)
            from arrow in state.FixedTransitions.OrderBy(arrow => (TTrigger)arrow.Trigger.UnderlyingTrigger)
            select new Goal(Goal.Transitions, NameOf(state, arrow.Trigger, arrow.DestinationState), WasTaken(state, arrow)));
    }

    public void Add(TState source, TTrigger trigger, TState destination)
    {
        if (taken.Add((source, trigger, destination)))
        {
            log.Reach(Goal.Transitions, NameOf(source, trigger, destination));
        }
    }

    // An arrow of a superstate is taken from any state within it.
    private static bool Holds(StateInfo outer, TState state) =>
        outer.UnderlyingState.Equals(state) || outer.Substates.Any(inner => Holds(inner, state));

    private bool WasTaken(StateInfo source, FixedTransitionInfo arrow) => taken.Any(each =>
        arrow.Trigger.UnderlyingTrigger.Equals(each.Trigger) && Holds(source, each.Source) && Holds(arrow.DestinationState, each.Destination));

    private string NameOf(object source, object trigger, object destination) => $"{machine}: {source} -> {destination} on {trigger}";
}
