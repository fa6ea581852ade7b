using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre.Puzzles;
using Reprise.Frontend.Theatre.Story;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Cutscenes;
using Reprise.Game.Flow;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;
using Reprise.Mods.Celeste;
using Reprise.Mods.Submods;

namespace Reprise.Frontend.Theatre;

/// <summary>The bundled game: one night, again, at a haunted theatre.</summary>
internal sealed class Marigold : Rpg
{
    private static readonly AssetFile[] Files = [.. AssetFile.In(typeof(Marigold).Assembly)];
    private static readonly Assets Shared = new(Files);

    private readonly Company company;
    private readonly Memory memory;
    private readonly DressingRoom dressingRoom;

    public Marigold()
        : base("The Marigold", Shared)
    {
        Editions.Latest = 2;
        World.Followers.LineUpFromEdition = 2;
        EachPlayerWalks = true;
        GameOverTitle = "CURTAIN";
        GameOverRemark = "The house is silent.\nSomewhere, a bell rings for the first act.";

        var cast = new Cast(this);
        var goods = new Goods(this);
        memory = new(this);
        var encounters = new Encounters(this, goods);
        company = new(this, cast, goods);

        // The maps name these cutscenes and the shop, so nothing here needs to keep them.
        dressingRoom = new(this, cast, memory);
        _ = new Boards(this, cast, encounters.House);
        var foyer = new Foyer(this, cast, encounters.Review, new CrushBar(this, goods));
        _ = new Wardrobe(this, cast, encounters.Masks);
        _ = new Flies(this, cast, memory);
        _ = new Garret(this, cast, encounters.Deadline, new Endings(this, cast, memory));
        Flow.TitleMenu.Add("Mods", () => Flow.Request(HostScreens.Mods), 800);
        _ = new LuaCutscenes(this, Files);
        this.AddLuaSubmods(Files);
        World.AddMaps(Files);
        World.AddFormerMaps(Files, "maps-1", lastEdition: 1);
        World.FirstMap = "dressing";
        SafetyCurtain = new(this, cast, foyer.Notices);
    }

    /// <summary>The puzzles, and the way upstairs that they open.</summary>
    public SafetyCurtain SafetyCurtain { get; }

    protected override void OnTitle(StageObject scene)
    {
        scene.AddSprite("backdrops/title").Scale = new(2, 2);
        var logo = scene.AddSprite("logo", new(320, 112));
        (logo.Origin, logo.Scale) = (Anchor.Centre, new Vec2(2, 2));
        logo.Sprite.Play(0.4);
        Music.Play("title");
    }

    protected override void OnNewGame(Party party)
    {
        company.Join(party);
        if (Editions.Current >= 2)
        {
            memory.SawSmash = false;
            SafetyCurtain.Reset();
        }
    }

    protected override void OnBegin(StageObject scene) => Cutscenes.Play(dressingRoom.Opening);

    // What is on the stage was made from the first edition's map.
    protected override void OnHandover(int formerEdition)
    {
        if (formerEdition < 2 && World.Map is { } map)
        {
            World.Load(map.Name, World.Player.Position);
        }
    }

    protected override void OnGameOver() => Music.Play("curtain");
}
