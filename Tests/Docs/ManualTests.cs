using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Core.Timelines;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Samples;
using Reprise.Tests.Game;
using Reprise.Tests.Support;

namespace Reprise.Tests.Docs;

public class ManualTests
{
    [Test]
    public void Each_snippet_is_part_of_a_sample_that_is_compiled_or_played()
    {
        static string Squeeze(string code) => Regex.Replace(code, @"\s+", " ").Trim();

        // TextManualTests and ModTutorialTests play the Lua of three pages as it stands there.
        var samples = ((string[])["Docs/Samples", "Frontend/Template"]).SelectMany(folder => Directory.GetFiles(Checkout.PathOf(folder), "*", SearchOption.AllDirectories))
            .Where(path => Path.GetExtension(path) is ".cs" or ".lua" or ".json").Select(path => Squeeze(File.ReadAllText(path))).ToList();
        var snippets = (
            from page in Directory.GetFiles(Checkout.PathOf("Docs"), "*.md").Append(Checkout.PathOf("README.md"))
            from Match match in Regex.Matches(File.ReadAllText(page), "```(csharp|lua)\n(.*?)```", RegexOptions.Singleline)
            where (Path.GetFileName(page), match.Groups[1].Value) is not ("text.md" or "effects.md" or "mod-tutorial.md", "lua")
            select Squeeze(match.Groups[2].Value)).ToList();

        Assert.That(snippets, Has.Count.GreaterThan(20));
        Assert.That(snippets.Where(snippet => !samples.Exists(sample => sample.Contains(snippet, StringComparison.Ordinal))), Is.Empty);
    }

    [Test]
    public void The_diagrams_are_those_of_the_machines()
    {
        var machines = new Rehearsal().Machines.DistinctBy(machine => machine.Diagram());
        var diagrams = string.Concat(machines.Select(machine => $"\n## {machine.Name}\n\n```mermaid\n{machine.Diagram()}\n```\n"));
        var path = Checkout.PathOf("Docs/machines.md");
        var page = File.ReadAllText(path).Split("\n## ")[0] + diagrams;
        if (Checkout.IsRegenerating)
        {
            File.WriteAllText(path, page);
        }

        Assert.That(File.ReadAllText(path), Is.EqualTo(page));
    }

    [Test]
    public void Every_state_of_every_diagram_is_reached_by_its_arrows()
    {
        foreach (var machine in new Rehearsal().Machines)
        {
            var arrows = Regex.Matches(machine.Diagram(), @"(\S+) --> (\w+)")
                .ToLookup(arrow => arrow.Groups[1].Value, arrow => arrow.Groups[2].Value);
            var reached = arrows["[*]"].ToList();
            for (var index = 0; index < reached.Count; index++)
            {
                reached.AddRange(arrows[reached[index]].Except(reached).ToList());
            }

            var states = Enum.GetNames(machine.GetType().GenericTypeArguments[0]);
            Assert.That(reached, Is.EquivalentTo(states), machine.Name);
        }
    }

    [Test]
    public void Links_between_pages_lead_somewhere()
    {
        var broken =
            from page in Directory.GetFiles(Checkout.PathOf("Docs"), "*.md", SearchOption.AllDirectories).Append(Checkout.PathOf("README.md"))
            from Match link in Regex.Matches(File.ReadAllText(page), @"\]\(([^)#: ]+)[#)]")
            where !Path.Exists(Path.Combine(Path.GetDirectoryName(page)!, link.Groups[1].Value))
            select $"{page}: {link.Groups[1].Value}";

        Assert.That(broken, Is.Empty);
    }

    [Test]
    public void The_core_sample_does_what_its_guide_says()
    {
        using var scratch = new Scratch();
        var game = new Rain();
        game.Start();
        RainExamples.Record(game, scratch.PathOf("a.replay"), scratch.PathOf("a.save"));
        var (replayed, loaded) = RainExamples.Reopen(scratch.PathOf("a.replay"), scratch.PathOf("a.save"));

        Assert.That(RainExamples.ChangeThePast().First().ToString(), Is.EqualTo("Bucket.X: 0 != 2"));
        Assert.That(new[] { replayed.State.Hash(), loaded.State.Hash() }, Is.All.EqualTo(game.State.Hash()));
    }

    [Test]
    public void The_game_sample_can_be_won()
    {
        var game = new Attic(new Assets([Rehearsal.Picture("sprites/ada/idle.png", 20, 40), Rehearsal.Picture("sprites/moth/idle.png", 30, 30)]));
        game.Start();
        var timeline = new Timeline(game, new() { SyncTestDepth = 4 });
        while (game.Frame < 5000 && game.Battle.Phase != BattlePhase.Won)
        {
            timeline.Advance(game.Frame % 10 == 0 ? Buttons.Confirm : Buttons.None);
        }

        Assert.That((game.Battle.Phase, game.Battle.Defeated), Is.EqualTo((BattlePhase.Won, 1)));
    }
}
