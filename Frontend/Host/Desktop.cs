using System.CommandLine;
using Reprise.Core;
using Reprise.Frontend.Commands;
using Reprise.Frontend.Hosting;
using Reprise.Frontend.Rpgs;
using Reprise.Game;

namespace Reprise.Frontend;

/// <summary>Makes a desktop program of a game.</summary>
public static class Desktop
{
    /// <summary>
    /// Plays the game in a window, or runs the command that is named: <c>view</c>, <c>render</c>, <c>host</c>, <c>join</c>,
    /// <c>spectate</c>, or one of <see cref="QaCommands"/>. Call it from the main thread, and return what it returns.
    /// </summary>
    /// <param name="args">The command line.</param>
    /// <param name="title">The window's title. It also names the folder for the player's settings, saves and replays.</param>
    /// <param name="newGame">Makes the game. It is called often, and from several threads.</param>
    /// <returns>The exit status: 0 done, 1 a check failed, 2 bad input.</returns>
    public static int Run(string[] args, string title, Func<Rpg> newGame)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(title);
        ArgumentNullException.ThrowIfNull(newGame);
        return new Product(title, FolderFor(title), _ => new OneGame(newGame)).Run(args);
    }

    /// <summary>Does the same for any game, with the controls, drawing and sounds of its frontend.</summary>
    /// <param name="args">The command line.</param>
    /// <param name="frontend">The game's frontend.</param>
    /// <returns>The exit status: 0 done, 1 a check failed, 2 bad input.</returns>
    public static int Run(string[] args, GameFrontend frontend)
    {
        ArgumentNullException.ThrowIfNull(frontend);
        var product = new Product(frontend.Title, FolderFor(frontend.Title), _ => new FrontendOptions(frontend))
        {
            MaxPlayers = Core.Input.InputFrame.MaxPlayers,
            IsRpg = false,
        };
        return product.Run(args);
    }

    /// <summary>A title as a name that every file system takes.</summary>
    internal static string FolderFor(string title) =>
        string.Concat(title.Trim().Select(letter => char.IsLetterOrDigit(letter) || letter is ' ' or '-' ? letter : '_'));

    private sealed class OneGame(Func<Rpg> newGame) : RpgOptions
    {
        public override Func<Simulation> Games(ParseResult call, string? otherVersion = null) =>
            otherVersion is null ? newGame : throw NoMods();
    }
}
