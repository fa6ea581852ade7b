using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Cutscenes;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;
using Reprise.Game.Worlds;

namespace Curtain.Raiser;

/// <summary>The game. Its content is made here, once. Whatever changes lives in the state, which is why it can be saved and rewound.</summary>
public sealed class Story : Rpg
{
    public const string Title = "GAME_TITLE";

    private static readonly AssetFile[] Files = [.. AssetFile.In(typeof(Story).Assembly)];
    private static readonly Assets Art = new(Files);

    private readonly Hero ada;

    public Story()
        : base(Title, Art)
    {
        // Raise this when a change to the code makes old replays play differently.
        Revision = 1;
        ada = new(this, "Ada", "ada") { Attack = 12, CanAct = true, Color = Palette.Blue };
        World.AddMaps(Files);

        // The map names this actor and this cutscene, and leaves the moth out once the flag "quiet" is set.
        var moth = new Actor(this, "moth", "moth");
        var fight = new Encounter(this, "curtains")
        {
            Enemies = [(new Moth(this), new(500, 220))],
            Opening = "* A moth looks up from the curtains.",
        };
        _ = new Cutscene(this, "moth", script => script
            .Say("* Something is chewing the curtains.")
            .Ask(
                "* Stop it?",
                ("Yes", yes => yes
                    .Battle(fight)
                    .Do(() => World.Find(moth).Remove())
                    .Set("quiet")
                    .Say("* The parlour is quiet again.")),
                ("No", no => no.Say("* By morning you will have no curtains."))));
    }

    protected override void OnTitle(StageObject scene)
    {
        var heading = scene.Add(Labels.Create());
        heading.Label.Show(Markup.Escape(Title));
        heading.Scale = new(4, 4);
        heading.Color = Palette.Gold;
        heading.Position = new(320 - (heading.Label.Extent.X * 2), 80);
        Place(scene, "ada/idle", new(110, 340));
        Place(scene, "moth/idle", new(530, 300));
    }

    protected override void OnNewGame(Party party) => party.Add(ada);

    protected override void OnBegin(StageObject scene) => World.Load("parlour");

    private static void Place(StageObject scene, string sprite, Vec2 feet)
    {
        var figure = scene.AddSprite(sprite, feet);
        figure.Origin = Anchor.Feet;
        figure.Scale = new(2, 2);
        figure.Sprite.Play(0.3);
    }
}
