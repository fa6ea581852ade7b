using System.CommandLine;
using Reprise.Core;
using Reprise.Core.Files;

namespace Reprise.Replays.Commands;

/// <summary>How a command chooses its game. A program with one game has no options for that.</summary>
internal abstract class ContentOptions
{
    /// <summary>What makes the chosen game, or another version of it.</summary>
    public abstract Func<Simulation> Games(ParseResult call, string? otherVersion = null);

    /// <summary>What makes the game of a replay, if the call names none and this program has it besides its usual one.</summary>
    public virtual Func<Simulation>? OtherGames(ParseResult call, ContentId content) => null;

    /// <summary>What makes the game for a file: a replay's own if that is one of the <see cref="OtherGames"/>, and else the chosen one.</summary>
    public Func<Simulation> GamesFor(ParseResult call, string path)
    {
        try
        {
            if (ReplayFile.TryRead(path) is { } replay && OtherGames(call, replay.Origin.Content) is { } own)
            {
                return own;
            }
        }
        catch (FileFaultException)
        {
            // The command will say what is wrong with it.
        }

        return Games(call);
    }

    /// <summary>The options as they were given, for another command.</summary>
    public virtual IEnumerable<string> Arguments(ParseResult call) => [];

    /// <summary>Says how to look at a frame of a run.</summary>
    public string ViewHint(ParseResult call, string path, int frame) => $"To see it: {ViewCommand(call, path, frame)}";

    /// <summary>The command that shows a frame of a run.</summary>
    public virtual string ViewCommand(ParseResult call, string path, int frame) => $"{call.RootCommandResult.Command.Name} state {Quoted([$"{path}@{frame}"])}";

    /// <summary>What draws the chosen game, if this program can.</summary>
    public virtual ICamera? OpenCamera() => null;

    /// <summary>Adds the options that name a place to start in, and gives what reads them.</summary>
    public virtual Func<ParseResult, StartConditions> AddPlaces(Command command) => _ => new();

    /// <summary>Words that can be pasted into a shell.</summary>
    public static string Quoted(IEnumerable<string> words) => string.Join(' ', words.Select(word =>
        word.All(letter => char.IsLetterOrDigit(letter) || "@/._-".Contains(letter, StringComparison.Ordinal)) ? word : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'"));
}
