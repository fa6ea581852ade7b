using System.CommandLine;
using Reprise.Core;
using Reprise.Frontend.Rpgs;
using Reprise.Frontend.Theatre;
using Reprise.Mods.Cyf;
using Reprise.Mods.Kristal;

namespace Reprise.Frontend.Commands;

/// <summary>The one place that decides which game a command runs.</summary>
internal sealed class ModOptions : RpgOptions
{
    private readonly Option<string?> mod = OptionOf.Text("--mod", "DIR", "A Kristal or Create Your Frisk mod to run in place of the bundled game: its folder, or a zip.");
    private readonly Option<string?> assets = OptionOf.Text("--assets", "DIR", "Your own copy of that engine's default assets, in place of the stand-ins.");

    public ModOptions(Command command)
    {
        command.Add(mod);
        command.Add(assets);
    }

    public override Func<Simulation> Games(ParseResult call, string? otherVersion = null) => Mod(call, otherVersion) switch
    {
        KristalMod chosen => () => new KristalGame(chosen),
        CyfMod chosen => () => new CyfGame(chosen),
        _ => () => new Marigold(),
    };

    public override string? ModPath(ParseResult call) => call.GetValue(mod);

    public override IEnumerable<string> Arguments(ParseResult call) =>
        new[] { mod, assets }.SelectMany(option => call.GetValue(option) is { } value ? [option.Name, value] : Array.Empty<string>());

    /// <summary>Reads the mod, if one was named, or another in its place: a <see cref="KristalMod"/> or a <see cref="CyfMod"/>.</summary>
    public object? Mod(ParseResult call, string? other = null) => (other ?? call.GetValue(mod), call.GetValue(assets)) switch
    {
        ({ } path, var defaults) => CyfMod.IsAt(path) ? new CyfMod(path, defaults) : new KristalMod(path, defaults),
        (null, { } defaults) => throw new InputException($"--assets {defaults}: the bundled game has its own assets, so --assets needs --mod."),
        _ => null,
    };
}
