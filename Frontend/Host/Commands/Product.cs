using System.CommandLine;
using Reprise.Core;
using Reprise.Frontend.Options;
using Reprise.Frontend.Rpgs;

namespace Reprise.Frontend.Commands;

/// <summary>What one executable on this frontend has that another hasn't.</summary>
/// <param name="Title">The window's title.</param>
/// <param name="Folder">The name of its user-data folder.</param>
/// <param name="Content">Adds to a command the options that choose a game.</param>
internal sealed record Product(string Title, string Folder, Func<Command, GameOptions> Content)
{
    public string Description { get; init; } = $"{Title}.";

    /// <summary>The most that <c>--players</c> takes. A game may refuse fewer.</summary>
    public int MaxPlayers { get; init; } = Inputs.MaxPlayers;

    /// <summary>Whether its games can have submods.</summary>
    public bool IsRpg { get; init; } = true;

    /// <summary>What shows that the game works where there is no display.</summary>
    public BundledReplay? Demo { get; init; }

    /// <summary>What the mod browser needs, if there is one.</summary>
    public ModShelf? Mods { get; init; }

    /// <summary>Runs the command line, with the frontend's commands and some of the product's own.</summary>
    public int Run(string[] args, params Command[] own)
    {
        var root = new PlayCommand(this);
        Command[] mods = IsRpg ? [new ModsCommand(this)] : [];
        Command[] online = [new HostCommand(this), GuestCommand.Join(this), GuestCommand.Spectate(this)];
        Array.ForEach([new ViewCommand(
            this), new RenderCommand(this), new StringsCommand(this), .. own, .. mods, .. online], root.Add);
        return CommandLine.Run(args, root, Content);
    }

    /// <summary><c>--data</c>, which always has a value.</summary>
    public Option<string?> DataOption()
    {
        var option = OptionOf.Text("--data", "DIR", "The user-data folder: settings, saves, replays and mods.");
        option.DefaultValueFactory = _ => Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData, Environment.SpecialFolderOption.DoNotVerify), Folder);
        return option;
    }
}
