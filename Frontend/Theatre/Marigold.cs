using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Cutscenes;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre;

/// <summary>The bundled game: one night, again, at a haunted theatre.</summary>
internal sealed class Marigold : Rpg
{
    private static readonly Assets Shared = new(AssetFile.In(typeof(Marigold).Assembly));

    private readonly Company company;
    private readonly Cutscene firstNight;

    public Marigold()
        : base("The Marigold", Shared)
    {
        GameOverTitle = "CURTAIN";
        GameOverRemark = "The house is silent.\nSomewhere, a bell rings for the first act.";
        company = new(this);
        var encounter = new Encounter(this, "house")
        {
            Enemies = [(new Usher(this), new(520, 176)), (new Limelight(this), new(556, 296))],
            Opening = "* The Usher bars the way.[wait:6]\n* Limelight wants it known that she was here first.",
            Music = "battle",
            Backdrop = "backdrops/stage",
        };
        firstNight = new FirstNight(this, company, encounter).Cutscene;
    }

    protected override void OnTitle(StageObject scene)
    {
        scene.AddSprite("backdrops/title").Scale = new(2, 2);
        var logo = scene.AddSprite("logo", new(320, 112));
        (logo.Origin, logo.Scale) = (Anchor.Centre, new Vec2(2, 2));
        logo.Sprite.Play(0.4);
        Music.Play("title");
    }

    protected override void OnNewGame(Party party) => company.Join(party);

    protected override void OnBegin(StageObject scene) => Cutscenes.Play(firstNight);

    protected override void OnGameOver() => Music.Play("curtain");
}
