using Reprise.Core;
using Reprise.Core.State;
using Reprise.Replays.Comparing;

namespace Reprise.Replays.Searching;

/// <summary>
/// A field's value before and after the tick that led to a frame. Null stands for a field that isn't there.
/// </summary>
internal readonly record struct FieldChange(int Frame, string Path, string? Before, string? After);

/// <summary>Answers a query frame by frame, for <c>when</c> and for the studio.</summary>
internal sealed class FieldWatch(FieldQuery query)
{
    private readonly FieldPattern pattern = new(query.Path);
    private bool hasLooked;
    private bool held;

    /// <summary>The query's fields at the latest look.</summary>
    public IReadOnlyList<FieldValue> Fields { get; private set; } = [];

    /// <summary>Whether any look has found a field.</summary>
    public bool HasSeenField { get; private set; }

    /// <summary>Makes the next look a first one, as after a seek.</summary>
    public void Restart()
    {
        hasLooked = false;
        held = false;
    }

    /// <summary>
    /// Gives the fields that have changed since the last look, or the one for which the condition has begun to hold.
    /// </summary>
    public IReadOnlyList<FieldChange> Look(Simulation game)
    {
        var before = hasLooked ? Fields : null;
        Fields = game.State.Find(pattern);
        HasSeenField |= Fields.Count > 0;
        hasLooked = true;
        if (before?.SequenceEqual(Fields) == true)
        {
            return [];
        }

        if (query.Condition is not null)
        {
            return Onset(game.Frame, before);
        }

        var differences = Divergence.Between(game.Frame, before ?? Fields, Fields).Fields;
        return [.. differences.Select(field => new FieldChange(game.Frame, field.Path, field.First, field.Second))];
    }

    private IReadOnlyList<FieldChange> Onset(int frame, IReadOnlyList<FieldValue>? before)
    {
        var heldBefore = held;
        var holding = query.FirstHolding(Fields);
        held = holding is not null;
        if (holding is not { } field || heldBefore)
        {
            return [];
        }

        return [new(frame, field.Path, before?.FirstOrDefault(old => old.Path == field.Path).Value, field.Value)];
    }
}
