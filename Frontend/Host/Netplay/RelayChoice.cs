using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Netplay.Transports;

namespace Reprise.Frontend.Netplay;

/// <summary>
/// Decides which server a host contacts. There is none unless the player or the game's author names one.
/// </summary>
internal static class RelayChoice
{
    public const string None = "none";

    private const int MaxBytes = 1 << 16;

    /// <summary>The file beside the executable in which an author names one.</summary>
    public static string AuthorsFile => Path.Join(AppContext.BaseDirectory, "relay.txt");

    /// <summary>
    /// The player's choice, or else the author's. With a host's name, this waits for the system's resolver.
    /// </summary>
    /// <exception cref="InputException">It is no server's name, or there is no such host.</exception>
    public static RelayServer? Resolve(string? chosen, string authorsFile)
    {
        if (!string.IsNullOrWhiteSpace(chosen))
        {
            return Resolve(chosen);
        }

        if (!File.Exists(authorsFile))
        {
            return null;
        }

        var lines =
            TextFile.Decode(Disk.Read(authorsFile, MaxBytes)).Split(['\r', '\n'], StringSplitOptions.TrimEntries);
        try
        {
            return Resolve(Array.Find(lines, line => line is [not '#', ..]) ?? None);
        }
        catch (InputException error)
        {
            throw new InputException($"{authorsFile}: {error.Message}", error);
        }
    }

    private static RelayServer? Resolve(string text) =>
        text.Trim().Equals(None, StringComparison.OrdinalIgnoreCase) ? null : RelayServer.Resolve(text);
}
