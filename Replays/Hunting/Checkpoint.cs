using System.Collections.Immutable;
using Reprise.Core.Input;
using Reprise.Core.State;

namespace Reprise.Replays.Hunting;

/// <summary>A state that the monkey can play on from.</summary>
/// <param name="State">The state.</param>
/// <param name="Trail">The inputs that lead there, with the latest burst's on top.</param>
internal sealed record Checkpoint(Snapshot State, ImmutableStack<InputFrame[]> Trail)
{
    public static List<InputFrame> InputsOf(ImmutableStack<InputFrame[]> trail) => [.. trail.Reverse().SelectMany(burst => burst)];
}
