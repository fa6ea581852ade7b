using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Core.Timelines;
using Reprise.Game.Content;
using Reprise.Samples;
using Reprise.Tests.Mods;
using Reprise.Tests.Support;

namespace Reprise.Tests.Docs;

public class TextManualTests
{
    [Test]
    public void The_ferry_can_be_paid_for_only_after_haggling()
    {
        var game = new TicketOffice(new());
        game.Start();
        foreach (var press in (Buttons[])[Buttons.Confirm, Buttons.Confirm, Buttons.Confirm, Buttons.Confirm,
            Buttons.Confirm])
        {
            game.Advance(press);
            Enumerable.Range(0, 120).ToList().ForEach(_ => game.Advance(default));
        }

        Assert.That(
            game.Dialogue.Transcript.Lines.Select(line => $"{line.Text}{line.Answer}"),
            Is.EqualTo(["It's 9 for the ferry.Haggle", "* She sighs.", "It's 4 for the ferry.Pay",
                "* 2 coins are left.", "* She is ready."]));
    }

    [Test]
    public void The_samples_subtext_shows_after_the_knock_and_its_ghost_breaks_up()
    {
        var game = new Parlour(new Assets());
        game.Start();
        game.Advance(Buttons.Confirm);
        var ghost = game.Flow.Scene.AddSprite("soul", new(300, 100));
        game.Greet("{b}");
        game.Haunt(ghost);
        Play(50);
        Assert.That(game.Dialogue.Label.Markup.ToString(), Does.Contain(@"\{b}.[color:#b79cf000]").And.Not.Contain("wait"));
        game.Advance(Buttons.Confirm);
        Assert.That(game.Dialogue.Label.Markup.ToString(), Does.Contain("[bold:1]WHO KNOCKED?[bold:0][color:#b79cf0a8]"));
        game.Banish(ghost);
        Play(10);
        Assert.That(game.DrawList.Quads.ToArray().Count(quad => quad.Image?.Path == "sprites/soul.png"), Is.GreaterThan(10));

        void Play(int ticks)
        {
            var timeline = new Timeline(game, new() { SyncTestDepth = 8 });
            Enumerable.Range(0, ticks).ToList().ForEach(_ => timeline.Advance(default));
        }
    }

    [Test]
    public void The_snippets_in_Lua_run()
    {
        using var mod = new ModFolder();
        mod.PlayWave($"""
            {Snippets("text.md", "lua").Single()}
            {Snippets("effects.md", "lua").Single()}
            self.timer:after(0.4, function() print(Game.stage:getObjects(DialogueText)[1]:isTyping(), #Game.stage.draw_fx, #ghost.draw_fx) end)
            """, 70);

        Assert.That(mod.Log, Is.EqualTo(new[] { "false\t0\t1" }));
        Assert.That(mod.Warnings, Is.Empty);
    }

    private static IEnumerable<string> Snippets(string page, string language) =>
        Regex.Matches(File.ReadAllText(Checkout.PathOf("Docs/" + page)), $"```{language}\n(.*?)```", RegexOptions.Singleline).Select(match => match.Groups[1].Value);
}
