using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Game.Cutscenes;
using Reprise.Game.Dialogue;

namespace Reprise.Tests.Game;

public class ChoiceTests
{
    [Test]
    public void Answers_come_and_go_and_each_leads_to_its_own_steps()
    {
        var game = AtTheDesk();
        Assert.That(Offered(game), Is.EqualTo("Pay 5 (grey)|Beg|Leave"));

        Choose(game);
        Assert.That(Offered(game), Is.EqualTo("Pay 5|Thank him|Leave"));
        Choose(game, Buttons.Right);
        Choose(game);

        Assert.That(game.Logged, Is.EqualTo(new[] { "begged", "thanked", "paid", "end" }));
        Assert.That((game.Flags["thanks"], game.Cutscenes.IsPlaying), Is.EqualTo((1, false)));
    }

    [Test]
    public void A_disabled_answer_cannot_be_chosen()
    {
        var game = AtTheDesk();

        Choose(game, Buttons.Left);

        Assert.That((game.Dialogue.Phase, game.Logged.Any()), Is.EqualTo((DialoguePhase.Choosing, false)));
        Assert.That(game.Heard.Select(cue => cue.Name), Does.Contain("deny"));
    }

    [Test]
    public void A_used_answer_stays_used_in_a_save_and_Back_brings_it_back()
    {
        var game = AtTheDesk();
        Choose(game);
        var loaded = Desk();
        SaveFile.Parse(SaveFile.ToBytes(game), "save").LoadInto(loaded);

        Assert.That(Offered(loaded), Does.Not.Contain("Beg"));
        Assert.That(Offered(loaded.Press(Buttons.Back).Run(60)), Does.Contain("Beg"));
        Assert.That(Offered(loaded.Press(Buttons.Forward).Run(60)), Is.EqualTo("Pay 5|Thank him|Leave"));
    }

    [Test]
    public void Computed_text_is_worked_out_each_time()
    {
        var game = AtTheDesk();
        var before = game.Dialogue.Label.Markup.ToString();

        Choose(game);

        Assert.That((before, game.Dialogue.Label.Markup.ToString()), Is.EqualTo(("You have 0.", "You have 5.")));
    }

    [Test]
    public void A_question_with_no_answer_left_is_passed_over_and_End_returns_to_the_caller()
    {
        var game = new Rehearsal();
        var inner = new Cutscene(game, "inner", script => script
            .Ask("Well?", new Answer("Never") { When = () => false }, new Answer("Grey") { EnabledWhen = () => false })
            .Do(() => game.Log("passed"))
            .End()
            .Do(() => game.Log("unreached")));
        var outer = new Cutscene(game, "outer", script => script.Play(inner).Do(() => game.Log("back")));

        game.Begin().Cutscenes.Play(outer);

        Assert.That(game.Run(5).Logged, Is.EqualTo(new[] { "passed", "back" }));
    }

    [Test]
    public void A_wrong_label_is_named_as_the_game_is_made_and_an_endless_jump_as_it_runs()
    {
        var game = new Rehearsal();
        Assert.That(() => new Cutscene(game, "a", script => script.Jump(
            "hub")), Throws.ArgumentException.With.Message.Contains("\"a\" jumps to \"hub\""));
        Assert.That(() => new Cutscene(game, "b", script => script.Label(
            "x").Label("x")), Throws.ArgumentException.With.Message.Contains("\"x\" twice"));
        var endless = new Cutscene(game, "c", script => script.Label("x").Jump("x"));

        game.Begin().Cutscenes.Play(endless);

        Assert.That(
            () => game.Advance(default), Throws.TypeOf<SimulationException>().With.Message.Contains("\"c\" took"));
    }

    [Test]
    public void The_first_releases_steps_keep_their_identity()
    {
        var scene = new Cutscene(
            new Rehearsal(), "old", script => script.Say("Hi").Ask("Q", ("A", _ => { }), ("B", b => b.Set("f"))));

        Assert.That(
            scene.Steps.Select(step => step.Description),
            Is.EqualTo(new[] { "say   Hi", "ask Q A|B", "branch", "join", "set f 1", "join" }));
    }

    private static Rehearsal Desk()
    {
        var game = new Rehearsal();
        _ = new Cutscene(game, "desk", script => script
            .Label("hub")
            .Ask(
                () => $"You have {game.Flags["coins"]}.",
                new Answer(() => $"Pay {2 + 3}", pay => pay.Do(() => game.Log("paid")).Set("done"))
                {
                    EnabledWhen = () => game.Flags["coins"] >= 5,
                },
                new Answer("Beg", beg => beg.Do(() => game.Log("begged")).Set("coins", 5)) { IsOnce = true },
                new Answer("Thank him", thank => thank.Do(() => game.Log("thanked")))
                {
                    When = () => game.Flags.Has("coins"),
                    Flag = "thanks",
                },
                new Answer("Leave", leave => leave.Jump("out")))
            .JumpIf(() => !game.Flags.Has("done"), "hub")
            .Label("out")
            .Do(() => game.Log("end")));
        return game;
    }

    private static Rehearsal AtTheDesk()
    {
        var game = Desk().Begin();
        game.Cutscenes.Play(game.Cutscenes.All["desk"]);
        return game.Run(40);
    }

    private static void Choose(Rehearsal game, params Inputs[] moves) =>
        game.Press([.. moves, Buttons.Confirm]).Run(40);

    private static string Offered(Rehearsal game)
    {
        var menu = game.Dialogue.Choices;
        return string.Join('|', Enumerable.Range(
            0, menu.Count).Select(index => $"{menu.LabelOf(index)}{(menu[index].IsEnabled ? "" : " (grey)")}"));
    }
}
