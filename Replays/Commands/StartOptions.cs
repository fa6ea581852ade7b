using System.CommandLine;
using Reprise.Core;
using Reprise.Core.Files;

namespace Reprise.Replays.Commands;

/// <summary>Where in its content a game starts: a place and a seed, or a save.</summary>
internal sealed class StartOptions
{
    private readonly Func<ParseResult, StartConditions> place;
    private readonly Option<ulong?> seed = OptionOf.Number("--seed", ulong.MinValue, ulong.MaxValue, "The seed of the game's random numbers. The default is 0.");
    private readonly Option<string?> load = OptionOf.Text("--load", "FILE", "Start from a save, or from the end of a replay or a report.");
    private SaveFile? loaded;

    /// <summary>Adds the options to a command. A guest of an online game has no use for a seed or a save.</summary>
    public StartOptions(Command command, ContentOptions content, bool placeOnly = false)
    {
        place = content.AddPlaces(command);
        Array.ForEach<Option>(placeOnly ? [] : [seed, load], command.Add);
    }

    public string? LoadPath(ParseResult call) => call.GetValue(load);

    /// <summary>Whether the call says anything about where to start.</summary>
    public bool IsGiven(ParseResult call) =>
        LoadPath(call) is not null || call.GetValue(seed) is not null || !place(call).Options.IsEmpty;

    public StartConditions Conditions(ParseResult call) => place(call) with { Seed = call.GetValue(seed) ?? 0 };

    /// <summary>Loads the save, or else starts the game for the players that were asked for, or the usual number. Gives what the player should be told.</summary>
    public string? Begin(Simulation game, ParseResult call, int? players, int usualPlayers, UserData? data = null)
    {
        var conditions = Conditions(call);
        if (LoadPath(call) is not { } save)
        {
            game.Start((data?.AddTo(conditions, game) ?? conditions) with { Players = players ?? usualPlayers });
            return null;
        }

        // The monkey begins many games.
        loaded ??= ReplayFile.ReadAsSave(save, game);
        var notice = loaded.Resume(game, data?.Read(game)).Notice;
        WarnOfOverruled(call, game.Conditions);
        if (notice is not null)
        {
            Terminal.Warn($"{save}: {notice}.");
        }

        return game.Players == (players ?? game.Players) ? notice : throw new InputException($"{save}: is a game for {game.Players}, not for {players} players");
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
