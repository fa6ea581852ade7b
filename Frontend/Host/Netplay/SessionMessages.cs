namespace Reprise.Frontend.Netplay;

/// <summary>
/// What the netcode says in the ordinary course of play. Core knows nothing of languages, so they are listed here for
/// the template. Its diagnostics stay in English.
/// </summary>
internal static class SessionMessages
{
    public static IReadOnlyList<string> All { get; } =
    [
        "You left the game.",
        "The host ended the game.",
        "The game has ended.",
        "The game is full.",
        "The game has no room for another spectator.",
        "The game needs a password.",
        "The game has no password. Leave it out.",
        "The password is wrong.",
        "A spectator joined.",
        "A spectator left.",
        "The connection was lost: the host stopped answering.",
        "The connection was lost: the host stopped hearing from you.",
        "The connection was lost: your game fell too far behind the host's.",
        "This game went out of step with the host's.",
    ];
}
