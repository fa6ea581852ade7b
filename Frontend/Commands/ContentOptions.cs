using System.CommandLine;
using Microsoft.Extensions.DependencyInjection;
using Reprise.Core;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Mods.Kristal;

namespace Reprise.Frontend.Commands;

/// <summary>The one place that decides which game a command runs.</summary>
internal sealed class ContentOptions
{
    private readonly Option<string?> mod = OptionOf.Text("--mod", "DIR", "A Kristal mod to run in place of the bundled game: its folder, or a zip.");
    private readonly Option<string?> assets = OptionOf.Text("--assets", "DIR", "Your own copy of Kristal's assets, in place of the stand-ins.");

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
            throw new InputException($"{given.Name} {call.GetValue(given)}: {given.Name} is not supported by this version, which has only battles.");
        }
    }

    /// <summary>The chosen game's services: an <see cref="Rpg"/> for each request, and those of <see cref="CoreServices"/>.</summary>
    public ServiceProvider Services(ParseResult call)
    {
        var services = new ServiceCollection();
        if (Mod(call) is { } chosen)
        {
            services.AddSingleton(chosen).AddRepriseSimulation<KristalGame>();
        }
        else
        {
            services.AddRepriseSimulation<Marigold>();
        }

        return services.AddTransient(provider => (Rpg)provider.GetRequiredService<Simulation>()).BuildServiceProvider();
    }

    public string? ModPath(ParseResult call) => call.GetValue(mod);

    /// <summary>The options as they were given, for another command.</summary>
    public IEnumerable<string> Arguments(ParseResult call) =>
        new[] { mod, assets }.SelectMany(option => call.GetValue(option) is { } value ? [option.Name, value] : Array.Empty<string>());

    /// <summary>The command that opens a run at a frame, quoted so that it can be pasted into a shell.</summary>
    public string ViewHint(ParseResult call, string path, int frame) => "To see it: reprise view " + string.Join(' ', Arguments(call).Prepend($"{path}@{frame}")
        .Select(word => word.All(letter => char.IsLetterOrDigit(letter) || "@/._-".Contains(letter, StringComparison.Ordinal)) ? word : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'"));

    /// <summary>Reads the mod, if one was named, or another in its place.</summary>
    public KristalMod? Mod(ParseResult call, string? other = null) => (other ?? call.GetValue(mod), call.GetValue(assets)) switch
    {
        ({ } path, var defaults) => new(path, defaults),
        (null, { } defaults) => throw new InputException($"--assets {defaults}: the bundled game has its own assets, so --assets needs --mod."),
        _ => null,
    };
}
