using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Core.Timelines;
using Reprise.Game.Content;
using Reprise.Samples;
using Reprise.Tests.Mods.Story;
using Reprise.Tests.Support;

namespace Reprise.Tests.Docs;

public class SavesManualTests
{
    [Test]
    public void Each_snippet_is_part_of_a_sample([Values("saves.md", "submods.md")] string page)
    {
        var files = Directory.GetFiles(Checkout.PathOf("Docs/Samples/teatime"), "*", SearchOption.AllDirectories)
            .Append(Checkout.PathOf("Docs/Samples/Seance.cs"))
            .Append(Checkout.PathOf("Docs/Samples/Orchard.cs"));
        var samples = Squeeze(string.Concat(files.Select(File.ReadAllText)));
        var snippets = Regex.Matches(File.ReadAllText(Checkout.PathOf($"Docs/{page}")), "```(?:csharp|lua|json)\n(.*?)```", RegexOptions.Singleline);

        Assert.That(snippets, Is.Not.Empty);
        Assert.That(snippets.Select(match => Squeeze(match.Groups[1].Value)).Where(snippet => !samples.Contains(snippet, StringComparison.Ordinal)), Is.Empty);

        static string Squeeze(string code) => Regex.Replace(code, @"\s+", " ").Trim();
    }

    [Test]
    public void The_Lua_sample_does_what_its_pages_say()
    {
        using var mod = new StoryMod("Docs/Samples/teatime");
        mod.Run("X Z Z Z Left Z Back Back Back Z X Z Right Z", cutscene: "tea");

        Assert.That(
            mod.Game.Dialogue.Transcript.Lines.Select(line => line.Text + line.Answer),
            Is.EqualTo((string[])["* Have some ginger, if you like.", "* Do sit down.", "* As I said: tea?", "Please", "* Poured is poured."]));
        Assert.That((mod.Game.Persistent.Number("cups"), mod.Game.Saves.Name, mod.Warnings.Count), Is.EqualTo((2, "Tea time", 0)));
    }

    [Test]
    public void The_CSharp_sample_runs_submods_of_both_kinds_and_is_saved_and_loaded()
    {
        using var scratch = new Scratch();
        scratch.Write("Submods/Echo/header.json", """{ "header_version": 1, "author": "A", "name": "Echo", "version": "1.0.0", "modules": ["main"], "dependencies": { "Candles": [null, null] } }""");
        scratch.Write("Submods/Echo/main.lua", """
            Submods.register("seance", function()
                Story.setFlag("echo", Story.getFlag("echo") + 1)
                Story.money, Persistent.echoes = 9, 1
                if Story.getFlag("echo") == 1 then Submods.run("seance") Story.say("* Echo.") end
            end)
            """);
        var (game, other) = (new Seance(new Assets(), AssetFile.In(scratch.Folder)), new Seance(new Assets(), AssetFile.In(scratch.Folder)));
        game.Start();
        var timeline = new Timeline(game, new() { SyncTestDepth = 2 });
        foreach (var held in (Buttons[])[Buttons.Confirm, Buttons.Confirm, Buttons.Confirm, Buttons.Back, Buttons.Confirm, Buttons.Confirm, Buttons.Confirm])
        {
            Enumerable.Range(0, 70).ToList().ForEach(tick => timeline.Advance(tick == 0 ? held : Buttons.None));
        }

        var (metadata, report) = Seance.SaveAndLoad(game, other, scratch.PathOf("data"));

        Assert.That(string.Join('|', other.Dialogue.Transcript.Lines.Select(line => line.Text)), Is.EqualTo("* Echo.|* Is anyone there?|* You have asked that before.|* Let it in?|* It heard you."));
        Assert.That((metadata?.ToJsonString(), report.IsExact, other.State.Hash()), Is.EqualTo(("""{"candles":6}""", true, game.State.Hash())));
        Assert.That((other.Flags["echo"], other.Party.Money, string.Join(' ', other.Persistent.Names), other.Submods.Plugins.CurrentLabel), Is.EqualTo((2, 9, "echoes haunted", "seance")));
    }
}
