using System.CommandLine;
using Reprise.Core;

namespace Reprise.Replays.Commands;

/// <summary>The QA commands, for any game's own executable.</summary>
public static class QaCommands
{
    /// <summary>Runs <c>run</c>, <c>verify</c>, <c>export</c>, <c>state</c>, <c>when</c>, <c>coverage</c>, <c>diff</c>, <c>bisect</c>, <c>minimise</c> or <c>monkey</c>.</summary>
    /// <param name="args">The command line.</param>
    /// <param name="newSimulation">Makes the game. It is called from several threads.</param>
    /// <returns>The exit status: 0 done, 1 a check failed, 2 bad input.</returns>
    public static int Run(string[] args, Func<Simulation> newSimulation) => CommandLine.Run(args, new("QA tools for a game."), _ => new OneGame(newSimulation));

    private sealed class OneGame(Func<Simulation> newSimulation) : ContentOptions
    {
        public override Func<Simulation> Games(ParseResult call, string? otherVersion = null) =>
            otherVersion is null ? newSimulation : throw new InputException("This game has no mods. To compare two builds, use --against-build.");
    }
}
