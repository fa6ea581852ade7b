using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Cutscenes;
using Reprise.Game.Text;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Story;

/// <summary>The Author's room. As her composure falls, what she means begins to show between the words that she says.</summary>
internal sealed class Garret : Scenes
{
    private readonly Composure composure;

    public Garret(Rpg game, Cast cast, Encounter deadline, Endings endings)
        : base(game, cast)
    {
        composure = new(game);
        Subtext.AddTo(game, "st", () => composure.Level);
        Scene("author", script =>
        {
            Interview(script);
            Rewind(script, composure.Hide)
                .Battle(deadline)
                .Do(() => game.Music.Play("garret"))
                .Do(() => World.Find(ActorOf(cast.Author)).Character.Pose(WasSpared(cast.Author) ? "spared" : "hurt"));
            ThePen(script, endings);
        });
    }

    private void Interview(Script script) => TakePlaces(script, Facing.Right)
        .Do(composure.Show)
        .Say(Cast.Author, "prim", "If it's about the last page, it is very nearly done.{st} It is blank.{/st}")
        .Ask(
            "* What does Wren ask?",
            ("May we see it?", answer => answer.Do(composure.Shake).Say(Cast.Author, "prim", "It wants a polish.{st} It wants words.{/st} Come back at eight.")),
            ("How nearly?", answer => answer.Do(composure.Shake).Say(Cast.Author, "prim", "I have the page number.{st} I changed it twice.{/st} The rest follows.")))
        .Ask(
            "* A pencil snaps.",
            ("Who's the lead?", answer => answer.Do(composure.Shake).Say(Cast.Author, "frayed", "She is resting.{st} I never wrote her.{/st} She enters on the last page.{st} It's a cupboard.{/st}")),
            ("Are you stuck?", answer => answer.Do(composure.Shake).Say(Cast.Author, "frayed", "Certainly not.{st} Yes.{/st} I am weighing my options.{st} Help.{/st}")))
        .Say(Cast.Wren, "worried", "Four hundred nights.[wait:8] Would it be so bad if it just ended?")
        .Do(composure.Shake)
        .Say(Cast.Author, "frayed", "Not at all.{st} You'd leave.{/st} I like the quiet.{st} You'd all leave.{/st}")
        .Say(Cast.Author, "frayed", "This scene isn't working.[wait:8] [shake:1]I think we'll lose the understudy.");

    private void ThePen(Script script, Endings endings) => script
        .If(
            () => WasSpared(Cast.Author),
            kind => kind.Say(Cast.Author, "soft", "I can't do it, you know. But I think I could bear to watch.[wait:8] Take the pen."),
            forced => forced.Say(Cast.Author, "frayed", "Everyone's an editor.[wait:8] Very well. You do it. There's the pen."))
        .Say(Cast.Author, "prim", "End it, and you go home an understudy. Or write yourself the lead, and have it every night.")
        .Say("* There is room for two words.[wait:10]\n* This is [color:yellow]ink[color]. It can't be taken back.")
        .Ask("* What does Wren write?", ("The End", answer => endings.Close(Blot(answer))), ("Enter Wren", answer => endings.Revive(Blot(answer))));

    // From here Back still shows the question, but only with the answer that was given.
    private Script Blot(Script script) => script
        .Do(Game.Rollback.Fix)
        .Do(() => Game.PlaySound("ding"))
        .Say("* The ink dries.");
}
