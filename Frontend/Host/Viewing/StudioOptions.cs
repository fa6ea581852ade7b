using Reprise.Frontend.Audio;
using Reprise.Frontend.Options;
using Reprise.Frontend.Playing;

namespace Reprise.Frontend.Viewing;

/// <summary>
/// A message for the status bar. Each is an object of its own, so that one that repeats is shown again.
/// </summary>
internal sealed record Notice(string Text, bool IsProblem = false);

/// <summary>What the studio gets from the command line.</summary>
/// <param name="DataFolder">The user-data folder.</param>
/// <param name="Settings">The player's settings.</param>
/// <param name="Read">Reads a file, for the mod that is named, or else for whichever game it needs.</param>
internal sealed record StudioOptions(string DataFolder, Settings Settings, Func<string, string?, RunSource> Read)
{
    /// <summary>Opens the audio for a game. The default is silence.</summary>
    public Func<GameAdapter, Speakers?> OpenSpeakers { get; init; } = _ => null;

    /// <summary>Tells the terminal of a file that was written. The default does nothing.</summary>
    public Action<string> Print { get; init; } = _ => { };

    /// <summary>The language to show games in. The default, null, is the one that each run was played in.</summary>
    public string? Language { get; init; }

    /// <summary>Whether the program runs mods, so that the browser should let one be named.</summary>
    public bool HasMods { get; init; }
}
