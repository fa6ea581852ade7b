using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Cutscenes;
using Reprise.Game.Dialogue;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre;

/// <summary>The story round the battle: the company tries to leave, and the night ends in one of two ways.</summary>
internal sealed class FirstNight
{
    private readonly Rpg game;
    private readonly Company company;
    private readonly Speaker usher;
    private readonly Cell<Visitors> visitors;

    public FirstNight(Rpg game, Company company, Encounter encounter)
    {
        this.game = game;
        this.company = company;
        usher = new(game, "Usher") { Voice = "voice/usher", Faces = "faces/usher", Color = Color.Hex(0x9BE8D8) };
        visitors = game.State.Cell<Visitors>("FirstNight");
        Cutscene = new(game, "first_night", script =>
        {
            Opening(script);
            script.Fade(1, 0.25)
                .Battle(encounter)
                .Do(ClearHouse)
                .Fade(0, 0.6)
                .If(() => game.Battle.Defeated == 0, KindEnding, ForcedEnding)
                .Do(() => game.Music.FadeTo(0, 1.5))
                .Fade(1, 1.5)
                .Do(() => game.PlaySound("bell"))
                .Say("* It is five to eight at the Marigold.[wait:15]\n* Again.")
                .Do(game.Flow.ReturnToTitle);
        });
    }

    public Cutscene Cutscene { get; }

    private void Opening(Script script) => script
        .Do(SetStage)
        .Say("* It is five to eight at the Marigold Theatre.[wait:12]\n* It has been for some time.")
        .Do(() => game.Music.Play("house"))
        .Fade(0, 0.8)
        .Say(company.Pim, "fretful", "Beginners, please! Four hundredth opening night, everyone.")
        .Say(company.Wren, "worried", "And the lead still hasn't been ill once.[wait:8] I'm going home, Pim.")
        .Say(company.Bram, "neutral", "Tried the stage door.[wait:8] Comes out in the wings. Other wings.")
        .Say(company.Wren, "bold", "Then we leave by the front.")
        .Do(EnterVisitors)
        .Wait(0.9)
        .Say(usher, "stern", "Nobody goes through the house without a [color:green]ticket[color].")
        .Ask(
            "* What does Wren say?",
            ("We work here", answer => answer.Say(usher, "stern", "Then you will know the rule.")),
            ("Boo", answer => answer.Say(usher, "stern", "[shake:1]Not during the performance.")));

    private void KindEnding(Script script) => script
        .Say(usher, "moved", "Four hundred nights, and nobody asked me anything but the way to the bar.")
        .Say(usher, "moved", "The doors open when the play ends, miss.[wait:8] It only never has.")
        .Say(company.Pim, "fretful", "Ah.[wait:10] I did wonder why my script stops at page ninety.")
        .Say(company.Wren, "bold", "Then tomorrow we find the last page.[wait:8] Tonight. You know what I mean.");

    private void ForcedEnding(Script script) => script
        .Say(company.Bram, "grin", "House is clear.")
        .Say("* Wren walks up the aisle and pushes the front doors.[wait:12]\n* They open onto the stage.")
        .Say(company.Pim, "neutral", "The staff might have known why that happens.")
        .Say(company.Wren, "worried", "...[wait:8]We could ask nicely.[wait:8] Next time round.");

    private void SetStage()
    {
        game.PlaySound("bell");
        game.Flow.Fader.Alpha = 1;
        game.Flow.Scene.AddSprite("backdrops/stage").Scale = new(2, 2);
        Place("party/pim/idle", new(110, 262));
        Place("party/bram/idle", new(180, 276));
        Place("party/wren/idle", new(256, 290));
    }

    private void EnterVisitors()
    {
        game.PlaySound("alert");
        visitors.Value = new() { Usher = Enter("enemies/usher/idle", new(420, 290)), Limelight = Enter("enemies/limelight/idle", new(520, 272)) };

        Handle<Node> Enter(string sprite, Vec2 mark)
        {
            var visitor = Place(sprite, mark + new Vec2(280, 0));
            visitor.SlideTo(mark, 0.8, Easing.Out(Curve.Cubic));
            return visitor.Handle;
        }
    }

    private void ClearHouse()
    {
        game.Music.Play("house");
        game.Stage[visitors.Value.Limelight].Remove();
        if (game.Battle.Defeated > 0)
        {
            game.Stage[visitors.Value.Usher].Remove();
        }
    }

    private StageObject Place(string sprite, Vec2 feet)
    {
        var actor = game.Flow.Scene.AddSprite(sprite, feet);
        (actor.Origin, actor.Scale) = (Anchor.Feet, new(2, 2));
        actor.Sprite.Play(0.22);
        return actor;
    }

    private struct Visitors
    {
        public Handle<Node> Usher;
        public Handle<Node> Limelight;
    }
}
