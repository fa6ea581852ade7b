using Reprise.Game;
using Reprise.Game.Cutscenes;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Story;

/// <summary>Where the night begins, and where the player learns that it can be taken back.</summary>
internal sealed class DressingRoom : Scenes
{
    private readonly Memory memory;
    private readonly Cutscene opening;
    private readonly Cutscene firstOpening;

    public DressingRoom(Rpg game, Cast cast, Memory memory)
        : base(game, cast)
    {
        this.memory = memory;
        _ = new Actor(game, "vase", "props/vase");
        opening = Scene("beginners", script => Beginners(script, Advice.Bound));
        Scene("flowers", script => Flowers(script, Advice.Bound));
        Scene("cat", script => Matinee(script, Advice.Bound));

        // A save that is in the middle of a scene goes on only if that scene is word for word the same.
        firstOpening = Scene("opening", script => Beginners(script, Advice.FirstEdition));
        Scene("vase", script => Flowers(script, Advice.FirstEdition));
        Scene("matinee", script => Matinee(script, Advice.FirstEdition));
    }

    public Cutscene Opening => Game.Editions.Current >= 2 ? opening : firstOpening;

    private void Beginners(Script script, Advice advice)
    {
        script
            .Do(() =>
            {
                Discover("dressing", Facing.Down);
                Game.Flow.Fader.Alpha = 1;
                Game.PlaySound("bell");
            })
            .Say("* It is five to eight at the Marigold Theatre.[wait:12]\n* It has been for some time.")
            .Fade(0, 0.8)
            .Say(Cast.Pim, "fretful", "Beginners, please! Four hundredth opening night, everyone.")
            .If(() => memory.LastEnding == Endings.Closed, again => again.Say(Cast.Matinee, "smug", "You got them all out, and you came back in.[wait:8] And they say cats can't decide about doors."))
            .If(() => memory.LastEnding == Endings.Revived, again => again.Say(Cast.Matinee, "smug", "Four hundred and first.[wait:8] One of you still has ink on her fingers."))
            .Say(Cast.Wren, "worried", "And the lead hasn't been ill once.[wait:8] I've never even seen her. I am understudying a door.")
            .Say(Cast.Bram, "neutral", "Gets flowers, though.[wait:8] The door.")
            .Look(ActorOf(Cast.Wren), Facing.Up);
        Temptation(script, advice);
        script
            .Look(ActorOf(Cast.Wren), Facing.Down)
            .Say(Cast.Wren, "bold", "Right. I'm going home.")
            .Say(Cast.Bram, "neutral", "Tried the stage door.[wait:8] Comes out in the wings. Other wings.")
            .Say(Cast.Wren, "bold", "Then we cross the stage and leave by the front, like people.")
            .Regroup();
    }

    private void Flowers(Script script, Advice advice) => script.If(
        () => Game.Flags.Has("smashed"),
        mess => mess.Say("* It is now a great many small vases."),
        whole => Temptation(whole, advice));

    private void Temptation(Script script, Advice advice) => script.Ask(
        "* Marigolds, for the lead.[wait:6] The vase is very near the edge.",
        ("Nudge it", nudge => nudge
            .Do(Smash)
            .Wait(0.8)
            .Say(Cast.Matinee, "wide", advice.Regret)),
        ("Admire it", admire => admire.If(
            () => memory.SawSmash,
            caught => caught
                .Say(Cast.Matinee, "smug", "Such restraint.[wait:10] I liked it better when you broke it.")
                .Say(Cast.Wren, "worried", "I never touched it!")
                .Say(Cast.Matinee, "smug", "Not any more, no.[wait:8] I wasn't talking to you."),
            innocent => innocent.Say(Cast.Matinee, "smug", advice.Envy))));

    private void Matinee(Script script, Advice advice) => script
        .Say(Cast.Matinee, "smug", "Matinee. Theatre cat.[wait:8] Nine lives, all of them tonight.")
        .If(
            () => Game.Rollback.Count > 0,
            seen => seen.Say(Cast.Matinee, "wide", "You've been going back.[wait:8] They forget, you know. I just pretend to, like with my name."),
            unseen => unseen.Say(Cast.Matinee, "wide", advice.Unsay));

    private void Smash()
    {
        (Game.Flags["smashed"], memory.SawSmash) = (1, true);
        Game.PlaySound("shatter");
        World.Find(World.Actors["vase"]).Character.Pose("broken");
        World.Camera.Shake(new(4, 0));
    }

    /// <summary>The lines in which the cat names the key.</summary>
    private sealed record Advice(string Regret, string Envy, string Unsay)
    {
        public static Advice Bound { get; } = new(
            "Lovely action.[wait:8] If you regret it, press [color:yellow][bind:back][color] until it hasn't happened.",
            "I'd have pushed it.[wait:8] You can always press [color:yellow][bind:back][color] and be someone who did.",
            "Anything said here can be unsaid. [color:yellow][bind:back][color].[wait:8] Someone upstairs does it constantly.");

        public static Advice FirstEdition { get; } = new(
            "Lovely action.[wait:8] If you regret it, press [color:yellow]Page Up[color] until it hasn't happened.",
            "I'd have pushed it.[wait:8] You can always press [color:yellow]Page Up[color] and be someone who did.",
            "Anything said here can be unsaid. [color:yellow]Page Up[color].[wait:8] Someone upstairs does it constantly.");
    }
}
