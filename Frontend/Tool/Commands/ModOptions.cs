using System.CommandLine;
using Reprise.Core;
using Reprise.Frontend.Love;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Rpgs;
using Reprise.Frontend.Theatre;
using Reprise.Frontend.Wreckers;
using Reprise.Frontend.Wreckers.Rules;
using Reprise.Love;
using Reprise.Mods.Cyf;
using Reprise.Mods.Engine;
using Reprise.Mods.Kristal;

namespace Reprise.Frontend.Commands;

/// <summary>The one place that decides which game a command runs.</summary>
internal sealed class ModOptions : RpgOptions
{
    private static readonly Lazy<WreckersFrontend> Wreckers = new();

    private readonly Option<string?> bundled = OptionOf.Text("--game", "NAME", "A bundled game: marigold, the RPG and the default, or wreckers, the party game.");
    private readonly Option<string?> mod = OptionOf.Text("--mod", "DIR", "A Kristal or Create Your Frisk mod to run in place of the bundled game: its folder, or a zip.");
    private readonly Option<string?> assets = OptionOf.Text("--assets", "DIR", "Your own copy of that engine's default assets, in place of the stand-ins.");
    private readonly Option<string?> engine = OptionOf.Text(
        "--engine", "DIR", "Run the mod on your own copy of Kristal: its folder, a zip or a .love.");

    private readonly Option<string?> love = OptionOf.Text("--love", "GAME", "A LÖVE game to run: its folder, or a .love.");

    public ModOptions(Command command)
    {
        command.Add(bundled);
        command.Add(mod);
        command.Add(assets);
        command.Add(engine);
        command.Add(love);
    }

    public override Func<Simulation> Games(ParseResult call, string? otherVersion = null) => Mod(call, otherVersion) switch
    {
        KristalMod chosen => () => new KristalGame(chosen),
        CyfMod chosen => () => new CyfGame(chosen),
        LovePackage chosen => () => new LoveGame(chosen),
        Lazy<WreckersFrontend> => () => new WharfWreckers(),
        _ => () => new Marigold(),
    };

    public override Func<Simulation>? OtherGames(ParseResult call, ContentId content) =>
        content.Name == WharfWreckers.Name && !Arguments(call).Any() ? () => new WharfWreckers() : null;

    public override GameAdapter Adapt(Simulation game) => game switch
    {
        LoveGame chosen => new LoveAdapter(chosen),
        WharfWreckers => Wreckers.Value.Adapt(game),
        _ => base.Adapt(game),
    };

    public override Func<ParseResult, StartConditions> AddPlaces(Command command)
    {
        var read = base.AddPlaces(command);
        return call => read(call).Options.Count > 0 && IsPartyGame(call)
            ? throw new InputException("The party game has no encounters, maps, shops or cutscenes to start in.")
            : read(call);
    }

    public override string? ModPath(ParseResult call) => call.GetValue(mod) ?? call.GetValue(love);

    public override IEnumerable<string> Arguments(ParseResult call) =>
        new[] { bundled, mod, assets, engine, love }.SelectMany(option => call.GetValue(option) is { } value ? [option.Name, value] : Array.Empty<string>());

    /// <summary>
    /// Reads the mod or game, if one was named, or another in its place: a <see cref="KristalMod"/>, a
    /// <see cref="CyfMod"/>, a <see cref="LovePackage"/> or the party game's frontend.
    /// </summary>
    public object? Mod(ParseResult call, string? other = null)
    {
        if (IsPartyGame(call) && other is null)
        {
            return Wreckers;
        }

        var (path, chosenEngine) = other is null ? (call.GetValue(mod), null) : EngineChoice.Split(other);
        var defaults = call.GetValue(assets);
        if (other is not null && LovePackage.IsAt(other))
        {
            return new LovePackage(other);
        }

        if (other is null && call.GetValue(love) is { } game)
        {
            return (path ?? defaults ?? call.GetValue(engine)) is null
                ? new LovePackage(game)
                : throw new InputException("--love runs a whole game, so it takes no --mod, --assets or --engine.");
        }

        // The mod browser offers each engine as an entry of its own.
        var isPlaying = call.CommandResult.Command is RootCommand;
        if ((isPlaying && other is not null ? chosenEngine : call.GetValue(engine)) is { } kristal)
        {
            if (path is null || (defaults is not null && other is null))
            {
                throw new InputException($"--engine {kristal}: needs --mod, and takes no --assets, as it has its own.");
            }

            var package = new KristalEngine(kristal).With(path);
            if (isPlaying && other is null)
            {
                EngineChoice.Remember(call.GetRequiredValue<string>("--data"), kristal);
            }

            return package;
        }

        if (path is null)
        {
            return defaults is null
                ? null
                : throw new InputException($"--assets {defaults}: the bundled game has its own assets, so --assets needs --mod.");
        }

        return CyfMod.IsAt(path) ? new CyfMod(path, defaults) : new KristalMod(path, defaults);
    }

    private bool IsPartyGame(ParseResult call) => call.GetValue(bundled)?.ToLowerInvariant() switch
    {
        null => false,
        _ when (call.GetValue(mod) ?? call.GetValue(love) ?? call.GetValue(engine) ?? call.GetValue(assets)) is not null =>
            throw new InputException("--game names a bundled game, so it takes no --mod, --assets, --engine or --love."),
        "marigold" => false,
        "wreckers" => true,
        _ => throw new InputException($"--game {call.GetValue(bundled)}: the bundled games are marigold and wreckers."),
    };
}
