using System.CommandLine;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Game;

namespace Reprise.Frontend.Commands;

/// <summary><c>reprise mods</c>.</summary>
internal sealed class ModsCommand : Command
{
    private readonly GameOptions content;
    private readonly Option<string?> data = OptionOf.Text("--data", "DIR", "The user-data folder, which says which submods are switched off. Without it, none is.");

    public ModsCommand(Product product)
        : base("mods", "List the submods that load, in their order, and then those that are skipped, with the reason.")
    {
        content = product.Content(this);
        Add(data);
        SetAction(Run);
    }

    // Only starting the game shows which modules raise an error.
    private int Run(ParseResult call)
    {
        var game = content.Games(call)();
        game.Start(call.GetValue(data) is { } folder ? UserData.For(folder, game, Terminal.Warn).AddTo(new StartConditions(), game) : null);
        foreach (var status in (game as Rpg)?.Submods.Statuses ?? [])
        {
            Console.WriteLine(status);
        }

        return ExitCode.Done;
    }
}
