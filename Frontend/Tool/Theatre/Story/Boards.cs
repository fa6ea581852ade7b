using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Story;

/// <summary>The stage, and the staff who won't let anyone off it.</summary>
internal sealed class Boards : Scenes
{
    public Boards(Rpg game, Cast cast, Encounter house)
        : base(game, cast)
    {
        Scene("directions", script => script.If(
            () => game.Flags["usher asked"]++ == 0,
            first => first.Do(() => game.Cutscenes.Play(game.Cutscenes.All["usher"], game.Cutscenes.Subject)),
            again => again.Say(cast.Usher, "stern", "Foyer down the steps, studio off the far wing. No running.[wait:8] Well. Hold [color:yellow][bind:cancel][color] if you must.")));
        Scene("tickets", script => TakePlaces(script, Facing.Right)
            .Do(() => World.Player.Character.Alert())
            .Say(cast.Limelight, "neutral", "Someone's on! Someone's [wave:1]on![wave:0][wait:8] Oh. It's the spare.")
            .Say(cast.Usher, "stern", "Nobody goes through the house without a [color:green]ticket[color].")
            .Ask(
                "* What does Wren say?",
                ("We work here", answer => answer.Say(cast.Usher, "stern", "Then you will know the rule.")),
                ("Boo", answer => answer.Say(cast.Usher, "stern", "[shake:1]Not during the performance.")))
            .Battle(house)
            .Set("house cleared")
            .Do(() => Settle(cast.Usher, cast.Limelight))
            .If(
                () => WasSpared(cast.Usher),
                kind => kind
                    .Say(cast.Usher, "moved", "Four hundred nights, and nobody asked me anything but the way to the bar.")
                    .Say(cast.Usher, "moved", "The doors open when the play ends, miss.[wait:8] It only never has."),
                forced => forced
                    .Say(cast.Bram, "grin", "House is clear.")
                    .Say(cast.Pim, "neutral", "He did use to say that the doors stay shut until the play ends."))
            .Say(cast.Pim, "fretful", "Ah.[wait:10] I did wonder why my script stops at page ninety.")
            .Say(cast.Wren, "bold", "Then we find whoever has page ninety-one.")
            .Regroup());
    }
}
