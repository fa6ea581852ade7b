using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Mods.Kristal;
using Reprise.Replays;
using Reprise.Replays.Running;
using Reprise.Tests.Mods;
using Reprise.Tests.Support;

namespace Reprise.Tests.Docs;

/// <summary>Follows the mod tutorial as a reader would: the starter's scripts, with the page's own blocks added.</summary>
internal sealed partial class ModTutorialTests
{
    [Test]
    public void The_tutorial_passes_its_test_and_fails_it_after_the_change_that_it_suggests()
    {
        using var mod = new ModFolder();
        var page = File.ReadAllText(Checkout.PathOf("Docs/mod-tutorial.md")).ReplaceLineEndings("\n");
        foreach (Match block in SavedBlock().Matches(page))
        {
            mod.Write(block.Groups["path"].Value, block.Groups["text"].Value);
        }

        var options = new RunOptions
        {
            Conditions = new StartConditions().With("encounter", "pond"),
            Inputs = InputText.Read(Path.Join(mod.Path, "pond.txt")),
            SyncTestDepth = 2,
            Warn = mod.Warnings.Add,
        };
        var check = new ModCheck(new(mod.Path));

        Assert.That(HeadlessRun.Play(new KristalGame(new(mod.Path)), options).Frame, Is.EqualTo(options.Inputs.Frames));
        Assert.That(check.Errors.Concat(check.Lacking).Concat(mod.Warnings), Is.Empty);
        mod.Edit("scripts/battle/enemies/toad.lua", "100", "50");
        Assert.That(() => HeadlessRun.Play(new KristalGame(new(mod.Path)), options), Throws.Exception.With.Message.Contains("Mercy"));
    }

    [GeneratedRegex(@"Save it as `(?<path>[^`]+)`:\n\n```\w+\n(?<text>.*?)```", RegexOptions.Singleline)]
    private static partial Regex SavedBlock();
}
