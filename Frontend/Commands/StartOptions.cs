using System.CommandLine;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Game;

namespace Reprise.Frontend.Commands;

/// <summary>Where in its content a game starts: a place and a seed, or a save.</summary>
internal sealed class StartOptions
{
    private readonly Option<string?> encounter = OptionOf.Text("--encounter", "ID", "Start in this encounter.");
    private readonly Option<string?> wave = OptionOf.Text("--wave", "ID", "Jump to the encounter's defending phase, with this wave alone.");
    private readonly Option<string?> map = OptionOf.Text("--map", "ID", "Start on this map. Not supported by this version.");
    private readonly Option<string?> shop = OptionOf.Text("--shop", "ID", "Start in this shop. Not supported by this version.");
    private readonly Option<string?> cutscene = OptionOf.Text("--cutscene", "ID", "Start in this cutscene. Not supported by this version.");
    private readonly Option<ulong?> seed = OptionOf.Number("--seed", ulong.MinValue, ulong.MaxValue, "The seed of the game's random numbers. The default is 0.");
    private readonly Option<string?> load = OptionOf.Text("--load", "FILE", "Start from a save.");

    /// <summary>Adds the options to a command. A guest of an online game has no use for a seed or a save.</summary>
    public StartOptions(Command command, bool placeOnly = false) =>
        Array.ForEach<Option>([encounter, wave, map, shop, cutscene, .. placeOnly ? Array.Empty<Option>() : [seed, load]], command.Add);

    public string? LoadPath(ParseResult call) => call.GetValue(load);

    public StartConditions Conditions(ParseResult call)
    {
        ContentOptions.RefuseUnsupported(call, map, shop, cutscene);
        if (call.GetValue(wave) is not null && call.GetValue(encounter) is null)
        {
            throw new InputException("--wave needs --encounter, to say whose wave it is.");
        }

        return new StartConditions { Seed = call.GetValue(seed) ?? 0 }
            .With(Rpg.EncounterOption, call.GetValue(encounter))
            .With(Rpg.WaveOption, call.GetValue(wave));
    }

    /// <summary>Loads the save, or else starts the game for the players that were asked for, or the usual number.</summary>
    public void Begin(Simulation game, ParseResult call, int? players, int usualPlayers)
    {
        var conditions = Conditions(call);
        if (LoadPath(call) is { } save)
        {
            SaveFile.Read(save).LoadInto(game);
            WarnOfOverruled(call, game.Conditions);
            if (game.Players != (players ?? game.Players))
            {
                throw new InputException($"{save}: is a game for {game.Players}, not for {players} players");
            }
        }
        else
        {
            game.Start(conditions with { Players = players ?? usualPlayers });
        }
    }

    /// <summary>Repeating the options that a save was made with is harmless, but others would be dropped without a word.</summary>
    public void WarnOfOverruled(ParseResult call, StartConditions actual)
    {
        if ((call.GetValue(seed) ?? actual.Seed) != actual.Seed || Conditions(call).Options.Except(actual.Options).Any())
        {
            Terminal.Warn($"{LoadPath(call)} keeps the seed and the starting place that it was made with, not those given here.");
        }
    }
}
