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
        log.Expect(() => GoalsOf(rules.GetInfo()));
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

    private IEnumerable<Goal> GoalsOf(StateMachineInfo info)
    {
        // A mod's scripts move a machine by naming a state, which takes whichever arrow leads there.
        var jumps = info.States.SelectMany(state => state.DynamicTransitions).Select(jump => jump.Trigger.UnderlyingTrigger).ToHashSet();
        foreach (var state in info.States.OrderBy(state => (TState)state.UnderlyingState))
        {
            foreach (var arrow in state.FixedTransitions.OrderBy(arrow => (TTrigger)arrow.Trigger.UnderlyingTrigger))
            {
                var wasTaken = taken
                    .Where(each => arrow.Trigger.UnderlyingTrigger.Equals(each.Trigger) || jumps.Contains(each.Trigger))
                    .Any(each => Holds(state, each.Source) && Holds(arrow.DestinationState, each.Destination));
                yield return new(Goal.Transitions, NameOf(state, arrow.Trigger, arrow.DestinationState), wasTaken);
            }
        }
    }

    private string NameOf(object source, object trigger, object destination) => $"{machine}: {source} -> {destination} on {trigger}";
}
