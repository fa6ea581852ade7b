using System.CommandLine;
using Reprise.Core;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Rendering;

namespace Reprise.Frontend.Commands;

/// <summary>How a command chooses a game that the host can show.</summary>
internal abstract class GameOptions : ContentOptions
{
    /// <summary>Says how one of the games is drawn, heard and controlled.</summary>
    public abstract GameAdapter Adapt(Simulation game);

    /// <summary>What makes the chosen game, or another mod in its place, for the host.</summary>
    public Func<GameAdapter> Adapters(ParseResult call, string? otherMod = null)
    {
        var newGame = Games(call, otherMod);
        return () => Adapt(newGame());
    }

    /// <summary>The mod that was named, if any.</summary>
    public virtual string? ModPath(ParseResult call) => null;

    public override string ViewCommand(ParseResult call, string path, int frame) =>
        $"{RootCommand.ExecutableName} view {Quoted(Arguments(call).Prepend($"{path}@{frame}"))}";

    public override ICamera OpenCamera() => new ReportCamera(Adapt);

    /// <summary>The refusal of a program that has one game and was asked for another version of it.</summary>
    protected static InputException NoMods() => new("This game has no mods. To compare two builds, use --against-build.");
}
