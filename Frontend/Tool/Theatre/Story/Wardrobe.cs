using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Story;

/// <summary>Two masks who have hung side by side for too long.</summary>
internal sealed class Wardrobe : Scenes
{
    public Wardrobe(Rpg game, Cast cast, Encounter masks)
        : base(game, cast) => Scene("double act", script => TakePlaces(script, Facing.Right)
            .Say(cast.Comedy, "neutral", "Visitors! Ha ha! Nobody's dusted me in a year and I can't stop smiling!")
            .Say(cast.Tragedy, "neutral", "They seek the ladder. All who climb it perish.")
            .Say(cast.Bram, "neutral", "I climb it Tuesdays.")
            .Say(cast.Tragedy, "neutral", "[speed:0.5]Eventually.")
            .Battle(masks)
            .Set("masks down")
            .Do(() => Settle(cast.Comedy, cast.Tragedy))
            .If(() => WasSpared(cast.Comedy), kind => kind.Say(cast.Comedy, "swapped", "She could never pick which of us it should end on.[wait:8] Oh, I feel dreadful. It's marvellous."))
            .If(
                () => WasSpared(cast.Tragedy),
                kind => kind.Say(cast.Tragedy, "swapped", "Up you go! Mind the drop![wait:8] Hee. The [wave:1]drop."),
                forced => forced.Say(cast.Pim, "fretful", "I'll put that down as wear and tear."))
            .Regroup());
}
