using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Reprise.Core;
using Reprise.Frontend.Theatre;
using Reprise.Game;

namespace Reprise.Frontend.Commands;

/// <summary>The one place that decides which game a command runs.</summary>
internal sealed class ContentOptions
{
    private readonly Option<string?> mod = OptionOf.Text("--mod", "DIR", "A mod to run in place of the bundled game. Not supported by this version.");
    private readonly Option<string?> assets = OptionOf.Text("--assets", "DIR", "Default assets for a mod. Not supported by this version.");

    public ContentOptions(Command command)
    {
        command.Add(mod);
        command.Add(assets);
    }

    /// <summary>Refuses options that parse, so that tooling hears their names and not a usage error.</summary>
    public static void RefuseUnsupported(ParseResult call, params Option<string?>[] options)
    {
        if (Array.Find(options, option => call.GetValue(option) is not null) is { } given)
        {
            throw new InputException($"{given.Name} {call.GetValue(given)}: {given.Name} is not supported by this version, which has only the bundled game's battle.");
        }
    }

    /// <summary>The chosen game's services: an <see cref="Rpg"/> for each request, and those of <see cref="CoreServices"/>.</summary>
    public ServiceProvider Services(ParseResult call)
    {
        RefuseUnsupported(call, mod, assets);
        return new ServiceCollection()
            .AddRepriseSimulation<Marigold>()
            .AddTransient<Rpg>(services => services.GetRequiredService<Marigold>())
            .BuildServiceProvider();
    }
}
