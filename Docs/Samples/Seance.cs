using System.Text.Json.Nodes;
using Reprise.Core.Files;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Cutscenes;
using Reprise.Game.Saving;
using Reprise.Game.Staging;
using Reprise.Game.Submodding;
using Reprise.Mods.Submods;

namespace Reprise.Samples;

public sealed class Seance : Rpg
{
    private readonly Cutscene story;

    public Seance(Assets assets, IEnumerable<AssetFile> files)
        : base("Seance", assets)
    {
        var knocks = Rollback.Exempt(State.Cell<int>("Knocks"));
        story = new(this, "seance", script => script
            .Say("* Is anyone there?")
            .Do(() => knocks.Value++)
            .If(() => knocks.Value > 1, again => again.Say("* You have asked that before."))
            .Ask("* Let it in?", ("Yes", yes => yes.Do(() => Persistent.Set("haunted", true))), ("No", no => no.Set("refused")))
            .Do(Rollback.Fix)
            .Say("* It heard you."));

        var table = Saves.Keep(State.Cell<Table>("Table"));
        Saves.Describing += metadata => metadata["candles"] = table.Value.Candles;
        Migrations.Rename("Table.Lamps", "Table.Candles");
        Migrations.Add("count burning in ticks", old => table.Value.BurnTicks = 60 * (int)(old.Number("Table.BurnSeconds") ?? 0));

        var light = new Plugin(this, "light candles", args => table.Value.Candles += (int)args[0]!);
        Submods.Add(new(new("Reprise", "Candles", new(1, 0, 0)))
        {
            Load = () => Submods.Plugins.Register("seance", light, args: [3]),
            Pane = () => [Setting.Switch("scented", "Scented", isOn: false, "They smell of cedar.")],
        });
        this.AddLuaSubmods(files);
    }

    /// <summary>Saves a game, and has another take the save up.</summary>
    public static (JsonObject? Metadata, LoadReport Report) SaveAndLoad(Rpg game, Rpg other, string dataFolder)
    {
        var data = UserData.For(dataFolder, game);
        var slots = new SaveFolder(data.Folder);
        slots.Write(SaveFolder.Quick, SaveFile.Capture(game));
        data.Write(game);

        var metadata = slots[SaveFolder.Quick].Label?.Metadata;
        var report = SaveFile.Read(slots.PathOf(SaveFolder.Quick)).Resume(other, data.Read(other));
        return (metadata, report);
    }

    protected override void OnNewGame(Party party)
    {
    }

    protected override void OnBegin(StageObject scene) => Cutscenes.Play(story);

    private record struct Table(int Candles, int BurnTicks);
}
