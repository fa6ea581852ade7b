using Reprise.Core;
using Reprise.Game.Cutscenes;
using Reprise.Game.Dialogue;

namespace Reprise.Tests.Game;

public class DialogueTests
{
    [Test]
    public void One_press_finishes_a_line_and_the_next_goes_on()
    {
        var game = new Rehearsal().Begin();
        game.Dialogue.Say("First, which is long.", face: "plain");
        game.Dialogue.Say("Second[next]");

        Assert.That(game.Press(Buttons.Cancel).Dialogue.Phase, Is.EqualTo(DialoguePhase.Waiting));
        Assert.That(game.Run(100).DrawList.Quads.ToArray().Select(quad => quad.Image?.Path), Does.Contain("sprites/faces/plain.png"));
        Assert.That(game.Press(Buttons.Confirm).Dialogue.Label.Markup.ToString(), Does.StartWith("Second"));
        Assert.That(game.Run(20).Dialogue.IsOpen, Is.False);
        Assert.That(game.Strings.Count, Is.Zero);
    }

    [Test]
    public void A_long_line_is_shown_a_page_at_a_time()
    {
        var game = new Rehearsal().Begin();
        game.Dialogue.Say(string.Join('\n', Enumerable.Range(1, 9)));
        var stops = new List<int>();
        while (game.Dialogue.IsOpen)
        {
            stops.Add(game.Press(Buttons.Cancel).Dialogue.Label.Shown);
            game.Press(Buttons.Confirm);
        }

        Assert.That(stops, Is.EqualTo(new[] { 7, 15, 17 }));
    }

    [TestCase(Buttons.None, "left done")]
    [TestCase(Buttons.Right, "right inner done")]
    [TestCase(Buttons.Down, "done")]
    public void A_cutscene_follows_the_answer(Buttons move, string expected)
    {
        var game = new Rehearsal();
        var cutscene = new Cutscene(game, "fork", script => script
            .Ask(
                "Which?",
                ("Left", branch => branch.Do(() => game.Log("left"))),
                ("Right", branch => branch.Do(() => game.Log("right")).If(() => true, inner => inner.Do(() => game.Log("inner")), other => other.Say("No."))),
                ("Neither", _ => { }
        ))
            .Do(() => game.Log("done")));
        game.Begin().Cutscenes.Play(cutscene);
        game.Run(30, Buttons.Menu).Press(move, Buttons.Confirm);

        Assert.That(string.Join(' ', game.Logged), Is.EqualTo(expected));
        Assert.That(game.Cutscenes.IsPlaying, Is.False);
    }

    [Test]
    public void A_cutscene_loops_and_waits()
    {
        var game = new Rehearsal();
        var cutscene = new Cutscene(game, "count", script => script.While(() => game.Party.Money < 3, round => round.Wait(0.1).Do(() => game.Party.Money++)));
        game.Begin().Cutscenes.Play(cutscene);

        Assert.That((game.RunUntil(() => !game.Cutscenes.IsPlaying), game.Party.Money), Is.EqualTo((22, 3)));
    }

    [Test]
    public void A_loop_that_never_waits_is_an_error_and_no_hang()
    {
        var game = new Rehearsal();
        var cutscene = new Cutscene(game, "spin", script => script.While(() => true, _ => { }));
        game.Begin().Cutscenes.Play(cutscene);

        Assert.That(() => game.Run(), Throws.TypeOf<SimulationException>().With.Message.Contains("\"spin\" took"));
    }

    [Test]
    public void A_missing_portrait_is_named() =>
        Assert.That(() => new Rehearsal().Begin().Dialogue.Say("Hm.", face: "smug"), Throws.TypeOf<SimulationException>().With.Message.Contains("\"faces/smug\""));
}
