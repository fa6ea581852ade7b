using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Frontend.Netplay;
using Reprise.Game.Content;
using Reprise.Game.Text;
using Reprise.Game.Translation;
using Reprise.Mods.Kristal;
using Reprise.Tests.Mods;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Translation;

public class StringsTests
{
    private static readonly string[] Shipped =
        ["Library/Game/Assets/languages/es.po", "Frontend/Tool/Theatre/Assets/languages/es.po"];

    [Test]
    public void The_shipped_translation_is_whole() => Assert.That(
        Languages.Template.MissingFrom(Languages.For("es")),
        Is.Empty,
        "Write the template with \"reprise strings --part game\" or \"--part reprise\", run msgmerge, and translate these.");

    [TestCaseSource(nameof(Shipped))]
    public void A_shipped_file_keeps_its_markup_and_has_only_letters_that_the_fonts_have(string path)
    {
        static IEnumerable<string> MarkupOf(string text) =>
            Regex.Matches(text, @"\[[a-z]+(:[^\]]*)?\]|\{[^}]*\}|%s").Select(match => match.Value);
        var entries = PoReader.Read(
            File.ReadAllBytes(Checkout.PathOf(path)), path).Where(entry => !entry.IsHeader).ToList();
        var letters = entries.SelectMany(
            entry => entry.Forms).SelectMany(form => form.EnumerateRunes()).Where(MissingLetters.HasInk).Distinct();
        var fonts = new Assets().Fonts;

        Assert.That(File.ReadLines(Checkout.PathOf(path)).First(), Does.Contain("Model-translated"));
        Assert.That(letters.Where(letter => !fonts["main"].Has(letter) || !fonts["small"].Has(letter)), Is.Empty);
        Assert.That(
            entries.Where(entry => !MarkupOf(entry.Forms[^1]).Order().SequenceEqual(
                MarkupOf(entry.PluralId ?? entry.Id).Order())).Select(entry => entry.Id),
            Is.Empty);
        var check = Child.Run(Installed.Program("msgfmt"), Checkout.PathOf("."), ["--check", "-o", "/dev/null", path]);
        Assert.That((check.Code, check.Errors), Is.EqualTo((0, "")));
    }

    [Test]
    public void The_listed_session_messages_are_the_netcodes()
    {
        var source = string.Concat(Directory.GetFiles(
            Checkout.PathOf("Library/Core/Netplay"), "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText));

        Assert.That(SessionMessages.All.Where(
            message => !source.Contains($"\"{message}\"", StringComparison.Ordinal)), Is.Empty);
    }

    [Test]
    public void The_command_writes_a_template_that_gettext_makes_a_language_of()
    {
        using var scratch = new Scratch();
        Child.Exit Reprise(params string[] arguments) => Child.Run(Child.Reprise, scratch.Folder, arguments);

        var written = Reprise("strings", "--out", "all.pot");
        var copied = Child.Run(Installed.Program(
            "msginit"), scratch.Folder, ["--no-translator", "-i", "all.pot", "-l", "fr", "-o", "fr.po"]);
        var lacking = Reprise("strings", "--check", "fr.po");

        var count = Languages.Template.Count;
        Assert.That((written.Output.Trim(), copied.Code), Is.EqualTo(($"Wrote {count} messages to all.pot", 0)));
        Assert.That(File.ReadAllText(scratch.PathOf("all.pot")), Does.Contain(
            "#. Said by Bram.").And.Contain("#: Dialog/English.txt").And.Contain("#: maps/"));
        Assert.That((lacking.Code, lacking.Output.Trim().Split('\n')[^1]), Is.EqualTo(
            (1, $"fr.po translates 0 of {count} messages")));
    }

    [Test]
    public void A_translation_is_no_part_of_a_games_content()
    {
        using var mod = new ModFolder();
        var before = new KristalGame(new(mod.Path)).Content;

        mod.Write("assets/languages/fr.po", "msgid \"Lamp\"\nmsgstr \"Lampe\"");

        Assert.That(new KristalGame(new(mod.Path)).Content, Is.EqualTo(before));
    }

    [Test]
    public void A_Kristal_mod_is_listed_and_translated_unmodified()
    {
        using var mod = new ModFolder();
        mod.Write("scripts/globals/Odd.lua",
            "if a == 'Not shown' then error('Nor this.') end return { ['A key'] = ('Hi %s'):format(x), 'lower/case' }");
        mod.Write("scripts/globals/Broken.lua", "return (");
        var template = new StringTemplate();
        template.AddGame(new KristalGame(new(mod.Path)));
        File.Delete(Path.Join(mod.Path, "scripts/globals/Odd.lua"));
        File.Delete(Path.Join(mod.Path, "scripts/globals/Broken.lua"));
        var texts = template.Entries.Select(entry => entry.Id).ToList();
        Assert.That(texts, Does.Contain(
            "* {0} wipes the [color:yellow]salt[color:reset] away.").And.Contain("Hi %s").And.Contain("Any ships?"));
        Assert.That(texts.Intersect(["Not shown", "Nor this.", "A key", "lower/case", "sweep"]), Is.Empty);
        Assert.That(template.Warnings, Has.One.Contains("Broken.lua: line 1"));

        mod.Write("assets/languages/xx.po", TextAudit.BlankedFile(template));
        Buttons[] presses = [Buttons.Right, Buttons.Confirm, Buttons.Confirm, Buttons.Right];
        TextAudit? audit = null;
        mod.Play(new StartConditions().With("encounter", "keeper"), 620, game =>
        {
            game.Language ??= new("xx", game.Assets.Translations[0]);
            (audit ??= new(game.Canvas)).Look(game.DrawList);
            var turn = game.Frame - 90;
            return turn >= 0 && turn % 30 == 0
                ? presses.ElementAtOrDefault(turn / 30) is not Buttons.None and var press ? press
                : Buttons.Confirm : Buttons.None;
        });

        Assert.That(audit!.Seen, Does.Contain("* # #### ### ######## ### ### #####.").And.Contain(
            "* #### ##### ### #### ####.").And.Contain("# ### ### ### ###!"));
    }
}
