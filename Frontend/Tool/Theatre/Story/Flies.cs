using Reprise.Game;
using Reprise.Game.Cutscenes;
using Reprise.Game.Effects;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Story;

/// <summary>The walkway over the stage. This near the Author, the night is revised while it happens.</summary>
internal sealed class Flies : Scenes
{
    public Flies(Rpg game, Cast cast, Memory memory)
        : base(game, cast)
    {
        Scene("revisions", Revisions);
        Scene("warning", script => script
            .Say(cast.Matinee, "smug", () => Tally(game.Rollback.Count))
            .If(() => memory.SawSmash && !game.Flags.Has("smashed"), vase => vase.Say(cast.Matinee, "smug", "The vase is well, by the way.[wait:8] It has nightmares."))
            .Say(cast.Matinee, "wide", "She works in pencil, like you. But there's one pen in there.[wait:8] [color:yellow]Ink doesn't go back."));
        World.Entered += map =>
        {
            if (map.Name == "flies")
            {
                World.Find("hatch").SetEffect(new AnimatedGlitch { Offset = 8, TimeoutBase = 0.12, TimeoutVanilla = new(0.3, 1.5) });
            }
        };
    }

    private static string Tally(int times) => times switch
    {
        0 => "You haven't gone back once.[wait:8] Either you're very brave or you can't find the key.",
        1 => "You've gone back once tonight.[wait:8] That's how she started.",
        _ => $"You've gone back {times} times tonight.[wait:8] She's on nine million, but she has had longer.",
    };

    private void Revisions(Script script)
    {
        Take(script, "neutral", "Long way down.");
        Rewind(script, BackToTheTop);
        Take(script, "grin", "Lo! How vertiginous yon abyss!");
        Rewind(script, BackToTheTop);
        Take(script, "neutral", "Long way down.")
            .Say(Cast.Pim, "fretful", "Bram, did you just say \"yon\"?")
            .Say(Cast.Bram, "neutral", "Doesn't sound like me.")
            .Say(Cast.Wren, "bold", "We're being [color:red]edited[color].[wait:8] She's close.")
            .Regroup();

        Script Take(Script take, string face, string line) => TakePlaces(take, Facing.Down).Say(Cast.Bram, face, line);
    }

    private void BackToTheTop() => World.Load("flies", "retake", Facing.Right);
}
