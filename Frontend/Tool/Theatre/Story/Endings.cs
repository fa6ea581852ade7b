using Reprise.Game;
using Reprise.Game.Cutscenes;
using Reprise.Game.Dialogue;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Story;

/// <summary>The two things that can be written on the last page. Whoever was spared comes to the curtain call.</summary>
internal sealed class Endings(Rpg game, Cast cast, Memory memory) : Scenes(game, cast)
{
    public const string Closed = "closed";
    public const string Revived = "revived";

    private readonly Credits credits = new(game);

    private (Speaker Who, string Face, string Line)[] Farewells =>
    [
        (Cast.Usher, "moved", "So that's what happens.[wait:8] I had always assumed it was about a boat."),
        (Cast.Limelight, "neutral", "Hold still, darling. This one's for you.[wait:8] Don't get used to it."),
        (Cast.Critic, "struck", "\"It ends.\"[wait:10] Five stars."),
        (Cast.Comedy, "swapped", "I cried all the way through!"),
        (Cast.Tragedy, "swapped", "Everybody lived! What a twist!"),
        (Cast.Author, "soft", "The second act sags.[wait:10] No. Leave it.[wait:8] I've had an idea for another."),
    ];

    /// <summary>The play ends, and everyone can go home.</summary>
    public void Close(Script script)
    {
        script
            .Do(() => memory.LastEnding = Closed)
            .Do(StrikeEight)
            .Say("* Behind the Author, with a noise like a long breath, the clock strikes eight.");
        CurtainUp(script)
            .Say("* The lead never comes on, so Wren does.[wait:8]\n* She drops two lines and a tray.[wait:8]\n* It happens once, and then it has happened.")
            .Do(() => Game.PlaySound("applause"));
        foreach (var (who, face, line) in Farewells)
        {
            script.If(() => WasSpared(who), bow => bow.Say(who, face, line));
        }

        script
            .If(() => Farewells.Any(each => !WasSpared(each.Who)), gaps => gaps.Say("* There are gaps in the line.[wait:8]\n* Bram looks at his mallet, and puts it behind him."))
            .Fade(1, 1)
            .Do(() => Discover("street", Facing.Down))
            .Fade(0, 1)
            .Say(Cast.Pim, "neutral", "It's twenty past ten.[wait:8] I didn't know it went up that far.")
            .Say(Cast.Wren, "worried", "What happens now?")
            .Say(Cast.Pim, "neutral", "I haven't the faintest idea.[wait:8] Isn't it [wave:1]horrible?")
            .Say(Cast.Bram, "grin", "Chips.")
            .Say(Cast.Matinee, "smug", "Go on, then. I'll remember it.[wait:8] Somebody should.");
        Card(script, "THE END");
    }

    /// <summary>Wren has the lead, and the night has a new author.</summary>
    public void Revive(Script script)
    {
        script.Do(() => memory.LastEnding = Revived);
        CurtainUp(script)
            .Do(() => Game.PlaySound("applause"))
            .Say("* Wren enters.[wait:8] She is magnificent.[wait:8]\n* Even the seats stand up.")
            .Say(Cast.Pim, "neutral", "That was perfect! Just the last line now, and we can all go h...")
            .Say(Cast.Wren, "worried", "I rushed the bit with the tray.")
            .Say(Cast.Bram, "neutral", "Wren.")
            .Say(Cast.Wren, "bold", "Once more. Just to get it right.[wait:8] It'll only take five minutes.");
        Rewind(script, () => Discover("dressing", Facing.Down))
            .Do(() => Game.PlaySound("bell"))
            .Say("* It is five to eight at the Marigold Theatre.[wait:12]\n* The flowers are for Wren.")
            .Say(Cast.Pim, "fretful", "Beginners, please! First opening night, everyone.")
            .Say(Cast.Matinee, "smug", "It's a lovely part.[wait:8] You'll have it for ever.");
        Card(script, "FROM THE TOP");
    }

    private Script CurtainUp(Script script) => script
        .Fade(1, 1)
        .Do(() => Discover("finale", Facing.Down))
        .Fade(0, 1);

    private void Card(Script script, string words) => script
        .Do(() =>
        {
            var card = World.Root.AddText($"[shadow:black][color:yellow]{words}", new(320, 400));
            (card.Size, card.Origin, card.Scale, card.Layer, card.Alpha) = (card.Label.Extent, Anchor.Centre, new(4, 4), Layers.Top, 0);
            card.FadeTo(1, 1);
        })
        .Wait(4)
        .Do(() => Game.Music.FadeTo(0, 1.5))
        .Fade(1, 1.5)
        .Do(Leave);

    private void StrikeEight()
    {
        Game.PlaySound("bell");
        var face = World.Root.AddSprite("props/clock", new(236, 36));
        face.Scale = new(2, 2);
        face.Layer = World.Player.Layer;
        face.Sprite.Play(0.04, loop: false);
    }

    private void Leave()
    {
        if (Game.Editions.Current >= 2)
        {
            Game.Cutscenes.Play(credits.Roll);
        }
        else
        {
            Game.Flow.ReturnToTitle();
        }
    }
}
