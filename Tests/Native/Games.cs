using Microsoft.Extensions.DependencyInjection;
using Reprise.Core;
using Reprise.Frontend.Theatre;
using Reprise.Frontend.Wreckers.Rules;
using Reprise.Game.Content;
using Reprise.Mods.Cyf;
using Reprise.Mods.Kristal;
using Reprise.Samples;

namespace Reprise.Native;

/// <summary>A game, and where to start it.</summary>
internal sealed record Sample(string Name, Func<Simulation> Create, StartConditions Conditions);

/// <summary>Games that between them use every library.</summary>
internal static class Games
{
    private static readonly StartConditions Seeded = new() { Seed = 7 };

    public static IReadOnlyList<Sample> All { get; } =
    [
        new("layouts", () => new Layouts(), Seeded),
        new("rain", FromServices, Seeded),
        new("fireworks", () => new Fireworks(), Seeded),
        new("marigold", () => new Marigold(), Seeded),
        new("wreckers", () => new WharfWreckers(), Seeded),
        new("skittles", () => new Skittles(), Seeded),
        new("runner", () => new Runner(), Seeded),
        new("bell", () => new BellRinger(), Seeded.With("cutscene", "ring")),
        new("seance", () => new Seance(new Assets(), []), Seeded),
        new("lighthouse", () => new KristalGame(new KristalMod("Docs/Samples/lighthouse")), Seeded.With("encounter", "keeper")),
        new("teatime", () => new KristalGame(new KristalMod("Docs/Samples/teatime")), Seeded),
        new("hearth", () => new CyfGame(new CyfMod("Docs/Samples/hearth")), Seeded.With("encounter", "hearth")),
    ];

    private static Simulation FromServices() =>
        new ServiceCollection().AddRepriseSimulation<Rain>().BuildServiceProvider().GetRequiredService<Simulation>();
}
