namespace Reprise.Core.State;

/// <summary>A field on which two states disagree.</summary>
/// <param name="Path">The field, such as <c>Battle.Party[0].Health</c>.</param>
/// <param name="First">Its value in the first state, or null if it isn't there.</param>
/// <param name="Second">Its value in the second state, or null if it isn't there.</param>
public readonly record struct Difference(string Path, string? First, string? Second)
{
    /// <summary>The path and both values.</summary>
    public override string ToString() => $"{Path}: {First ?? "absent"} != {Second ?? "absent"}";
}
