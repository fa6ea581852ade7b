using System.CommandLine;
using Reprise.Core;
using Reprise.Frontend.Commands;
using Reprise.Frontend.Playing;

namespace Reprise.Frontend.Hosting;

/// <summary>The choice of game in a program that has only one, with a <see cref="GameFrontend"/>.</summary>
internal sealed class FrontendOptions(GameFrontend frontend) : GameOptions
{
    public override Func<Simulation> Games(ParseResult call, string? otherVersion = null) =>
        otherVersion is null ? frontend.NewSimulation : throw NoMods();

    public override GameAdapter Adapt(Simulation game) => frontend.Adapt(game);
}
