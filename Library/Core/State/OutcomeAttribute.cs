namespace Reprise.Core.State;

/// <summary>
/// Marks a field, with all that is in it, as part of what a player would see, and so of the outcome digest.
/// In a game that marks nothing, every field but the handles counts.
/// </summary>
/// <param name="formerName">After a rename, the name under which older replays digested the field.</param>
[AttributeUsage(AttributeTargets.Field)]
public sealed class OutcomeAttribute(string? formerName = null) : Attribute
{
    /// <summary>The name under which older replays digested the field.</summary>
    public string? FormerName { get; } = formerName;
}
