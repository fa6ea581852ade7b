using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Cutscenes;
using Reprise.Game.Shops;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Story;

/// <summary>The bar, the doors that don't lead out, and the Critic on the stairs.</summary>
internal sealed class Foyer : Scenes
{
    public Foyer(Rpg game, Cast cast, Encounter review, Shop bar)
        : base(game, cast)
    {
        Scene("dot", script => script.Visit(bar));
        Scene("doors", FrontDoors);
        Notices = Scene("notices", script => TakePlaces(script, Facing.Right)
            .Say(cast.Critic, "bored", "Don't mind me. I'm only here to describe you.")
            .Say(cast.Wren, "neutral", "We need to get upstairs.")
            .Say(cast.Critic, "bored", "\"The motivation is thin, and stated aloud.\"")
            .Say(cast.Pim, "fretful", "He gave the fire drill two stars.")
            .Battle(review)
            .Set("review filed")
            .Do(() => Settle(cast.Critic))
            .If(
                () => WasSpared(cast.Critic),
                kind => kind
                    .Say(cast.Critic, "struck", "I called her first play \"promising\", you know. The Author.")
                    .Say(cast.Critic, "bored", "She has been promising ever since.[wait:10] Top floor. Say I was drunk."),
                forced => forced.Say(cast.Bram, "grin", "\"A hit.\"[wait:8] That's going on the poster."))
            .Regroup());
    }

    /// <summary>The Critic's scene, with his battle.</summary>
    public Cutscene Notices { get; }

    private void FrontDoors(Script script)
    {
        script.Say("* Wren pushes the front doors.[wait:8] They open!");
        Rewind(script, () => Discover("dressing", Facing.Down))
            .Say(Cast.Pim, "fretful", "Beginners, pl...[wait:10] oh, no.")
            .Say(Cast.Matinee, "smug", "How was outside?")
            .Fade(1, 0.4)
            .Say("* One long, quiet walk later.")
            .Do(() => World.Load("foyer", "doors", Facing.Down))
            .Fade(0, 0.4);
    }
}
