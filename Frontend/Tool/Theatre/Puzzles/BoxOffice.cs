using Reprise.Core.State;
using Reprise.Frontend.Theatre.Story;
using Reprise.Game;
using Reprise.Game.Cutscenes;

namespace Reprise.Frontend.Theatre.Puzzles;

/// <summary>
/// The puzzle of a thing learnt. Mrs Stubbs picks each answer after hearing the guess, so no first guess is right.
/// But she then writes it in ink, and it is still the answer for a player who goes back.
/// </summary>
internal sealed class BoxOffice : Scenes
{
    public static readonly string[] Names = ["Pomfret", "Quill", "Lady Ague", "A. Horse"];
    public static readonly string[] Sayings = ["No refunds", "Lettuce", "Mind the step", "I'm so lonely"];

    private const string Solved = "booking collected";
    private const string Visits = "bookings";
    private const string Shut = "shutter down";

    private readonly Cell<Ledger> ledger;

    public BoxOffice(Rpg game, Cast cast, Action<Script> release)
        : base(game, cast)
    {
        ledger = game.Saves.Keep(game.Rollback.Exempt(game.State.Cell<Ledger>("BoxOffice.Ledger")));
        _ = new Fixture(game, "shutter", canvas =>
        {
            if (game.Flags.Has(Shut))
            {
                canvas.Image(game.Assets.Sprites["props/shutter"][0], default, 2);
            }
        });
        Scene("booking", script => script.If(
            () => IsSolved,
            served => served.Say(cast.Stubbs, "flat", "Next, please.[wait:12] There's never a next."),
            waiting => Serve(waiting, release)));
    }

    public bool IsSolved => Game.Flags.Has(Solved);

    private ref Ledger Page => ref ledger.Value;

    public void Reset() => Page = default;

    private static (string, Action<Script>)[] Guesses(string[] answers) =>
        [.. answers.Select(answer => (answer, (Action<Script>)(_ => { })))];

    private void Serve(Script script, Action<Script> release) => script
        .Set(Shut, 0)
        .Do(() => Game.Flags[Visits]++)
        .If(
            () => Game.Flags[Visits] == 1,
            first => first.Say(Cast.Stubbs, "flat", "The safety curtain? Its release is being held for collection.[wait:8] One guess per customer."),
            again => again.Say(Cast.Stubbs, "flat", "You again. That's a [color:yellow]new booking[color].[wait:8] I change it every time. It's my only exercise."))
        .Ask("* What name is it under?", Guesses(Names))
        .Do(TurnToThisVisit)
        .If(() => IsRight(ref Page.Name), right => AskAgain(right, release), wrong => Refuse(
            wrong,
            () => $"No. It's under [color:yellow]{Names[Page.Name!.Value]}[color].[wait:8] Look, I've written it in [color:blue]ink[color]. Good evening.",
            "If only you'd known that when she asked.[wait:8] [color:yellow][bind:back][color] is how I do crosswords."));

    private void AskAgain(Script script, Action<Script> release) => script
        .Say(Cast.Stubbs, "shaken", "That's impossible. I hadn't decided yet.[wait:10] Security question.")
        .Ask("* What is she about to say?", Guesses(Sayings))
        .Do(TurnToThisVisit)
        .If(() => IsRight(ref Page.Saying), right => GiveIn(right, release), wrong => Refuse(
            wrong,
            () => $"\"[color:yellow]{Sayings[Page.Saying!.Value]}[color].\"[wait:10] There, I've said it. Good evening.",
            "She won't remember saying that.[wait:8] You will."));

    private void GiveIn(Script script, Action<Script> release) => release(script
        .Say(Cast.Stubbs, "shaken", () => $"\"{Sayings[Game.Dialogue.Answer]}.\"[wait:10] Oh, I do hate a regular.")
        .Say(Cast.Wren, "worried", "How did I know that?")
        .Say("* Mrs Stubbs reaches for the lever.[wait:20]\n* She is a tortoise.[wait:20]\n* She reaches it.")
        .Set(Solved));

    private void Refuse(Script script, Func<string> answer, string hint) => script
        .Say(Cast.Stubbs, "flat", answer)
        .Set(Shut)
        .Do(() => Game.PlaySound("thud"))
        .Say(Cast.Matinee, "smug", hint);

    // The count of visits goes back with the story, so only a visit that is made afresh finds a clean page.
    private void TurnToThisVisit()
    {
        if (Page.Visit != Game.Flags[Visits])
        {
            Page = new() { Visit = Game.Flags[Visits] };
        }
    }

    private bool IsRight(ref int? written)
    {
        var guess = Game.Dialogue.Answer;
        written ??= (guess + 1 + Game.Random.Next(Names.Length - 1)) % Names.Length;
        return written == guess;
    }

    private struct Ledger
    {
        public int Visit;
        public int? Name;
        public int? Saying;
    }
}
