namespace Reprise.Core.Netplay;

/// <summary>
/// A line of chat. It holds no control codes, but may hold anything else: escape it before it meets markup.
/// </summary>
/// <param name="Seat">The sender's seat, which can't be forged, or null for a spectator.</param>
/// <param name="Name">The sender's name, or "Player 2" or "Spectator" if it has none.</param>
/// <param name="Text">What was said.</param>
public readonly record struct ChatMessage(int? Seat, string Name, string Text)
{
    /// <summary>The most characters in a line. The rest is cut off.</summary>
    public const int MaxLength = 200;

    /// <summary>The most characters in a name. The rest is cut off.</summary>
    public const int MaxNameLength = 24;
}
