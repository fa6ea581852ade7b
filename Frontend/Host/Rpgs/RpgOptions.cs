using System.CommandLine;
using Reprise.Core;
using Reprise.Frontend.Commands;
using Reprise.Frontend.Playing;
using Reprise.Game;

namespace Reprise.Frontend.Rpgs;

/// <summary>How a command chooses an RPG, and the place in it to start.</summary>
internal abstract class RpgOptions : GameOptions
{
    private readonly Option<string?> encounter = OptionOf.Text("--encounter", "ID", "Start in this encounter.");
    private readonly Option<string?> wave = OptionOf.Text("--wave", "ID", "Jump to the encounter's defending phase, with this wave alone.");
    private readonly Option<string?> map = OptionOf.Text("--map", "ID", "Start on this map.");
    private readonly Option<string?> shop = OptionOf.Text("--shop", "ID", "Start in this shop.");
    private readonly Option<string?> cutscene = OptionOf.Text("--cutscene", "ID", "Start in this cutscene.");

    public override GameAdapter Adapt(Simulation game) => new RpgAdapter((Rpg)game);

    public override Func<ParseResult, StartConditions> AddPlaces(Command command)
    {
        Array.ForEach<Option>([encounter, wave, map, shop, cutscene], command.Add);
        return Place;
    }

    private StartConditions Place(ParseResult call)
    {
        if (call.GetValue(wave) is not null && call.GetValue(encounter) is null)
        {
            throw new InputException("--wave needs --encounter, to say whose wave it is.");
        }

        return new StartConditions()
            .With(Rpg.EncounterOption, call.GetValue(encounter))
            .With(Rpg.WaveOption, call.GetValue(wave))
            .With(Rpg.MapOption, call.GetValue(map))
            .With(Rpg.ShopOption, call.GetValue(shop))
            .With(Rpg.CutsceneOption, call.GetValue(cutscene));
    }
}
