using System.Text;
using CsCheck;
using Reprise.Core.Files;
using Reprise.Game.Translation;
using Reprise.Tests.Frontend;
using Reprise.Tests.Support;

namespace Reprise.Tests.Game.Translation;

public class PoTests
{
    private const string Polish = """
        # A translator's comment.
        msgid ""
        msgstr ""
        "Content-Type: text/plain; charset=UTF-8\n"
        "X-Language-Name: Polski\n"
        "Plural-Forms: nplurals=3; plural=(n==1 ? 0 : n%10>=2 && n%10<=4 && "
        "(n%100<10 || n%100>=20) ? 1 : 2);\n"

        #: Story.cs
        msgid "Yes"
        msgstr "Tak"

        msgctxt "door"
        msgid "Open"
        msgstr "Otwórz"

        msgid "Open"
        msgstr "Otwarte"

        #, fuzzy, csharp-format
        #| msgid "Nope"
        msgid "No"
        msgstr "Być może"

        #, fuzzy
        #~ msgid "Gone"
        #~ msgstr "Nie ma"

        msgid ""
        "Say \"a\\b\"\n"
        "\ttwice"
        msgstr "\101\x42" "C"

        msgid "Empty"
        msgstr ""

        msgid "One coin for {1}"
        msgid_plural "{0} coins for {1}"
        msgstr[0] "Dla {1} moneta"
        msgstr[1] "Dla {1} {0} monety"
        msgstr[2] "Dla {1} {0} monet"
        """;

    [TestCase("Yes", "Tak")]
    [TestCase("Open", "Otwarte")]
    [TestCase("No", "No")]
    [TestCase("Gone", "Gone")]
    [TestCase("Empty", "Empty")]
    [TestCase("Say \"a\\b\"\n\ttwice", "ABC")]
    public void A_catalogue_is_read_as_gettext_reads_it(string text, string expected) =>
        Assert.That(Po.Read(Polish).Translate(text), Is.EqualTo(expected));

    [Test]
    public void A_context_has_its_own_translation_or_else_the_plain_one()
    {
        var language = Po.Read(Polish);

        Assert.That(language.Name, Is.EqualTo("Polski"));
        Assert.That(language.Translate(Tr.Context("door", "Open")), Is.EqualTo("Otwórz"));
        Assert.That(Prose.Of(language.Translate(Tr.Context("shop", "Open"))), Is.EqualTo("Otwarte"));
    }

    [TestCase(1, "Dla Bo moneta")]
    [TestCase(0, "Dla Bo 0 monet")]
    [TestCase(3, "Dla Bo 3 monety")]
    [TestCase(12, "Dla Bo 12 monet")]
    [TestCase(22, "Dla Bo 22 monety")]
    [TestCase(-2, "Dla Bo -2 monety")]
    public void A_count_picks_its_plural_form(int count, string expected) => Assert.That(
        Po.Read(
            Polish).Translate(Tr.Plural(count, "One coin for {1}", "{0} coins for {1}", "Bo")), Is.EqualTo(expected));

    [TestCase("nplurals=1; plural=0;", "0 0 0 0 0 0 0")]
    [TestCase("nplurals=2; plural=n>1", "0 0 1 1 1 1 1")]
    [TestCase("nplurals=2; plural=!(n - 1 * 1);", "0 1 0 0 0 0 0")]
    [TestCase("nplurals=6; plural=n==0 ? 0 : n==1 ? 1 : n==2 ? 2 : n%100>=3 && n%100<=10 ? 3 : n%100>=11 ? 4 : 5;",
        "0 1 2 3 4 4 5")]
    public void Plural_rules_are_C_expressions(string rule, string forms) =>
        Assert.That(string.Join(
            ' ', ((int[])[0, 1, 2, 5, 11, 21, 100]).Select(n => new PluralRule(rule).FormOf(n))), Is.EqualTo(forms));

    [TestCase("utf-8", "\r\n")]
    [TestCase("utf-8", "\r")]
    [TestCase("utf-16", "\r\n")]
    [TestCase("utf-16BE", "\n")]
    [TestCase("utf-32", "\n")]
    public void Any_editor_may_have_saved_it(string name, string lineEnd)
    {
        var encoding = Encoding.GetEncoding(name);
        var language = new Language(
            "pl", Po.File([.. encoding.GetPreamble(), .. encoding.GetBytes(Polish.ReplaceLineEndings(lineEnd))]));

        Assert.That(language.Translate(Tr.Context("door", "Open")), Is.EqualTo("Otwórz"));
    }

    [Test]
    public void A_legacy_charset_is_taken_from_the_header()
    {
        var text = "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=KOI8-R\\n\"\nmsgid \"Yes\"\nmsgstr \"Да\"";
        var bytes = CodePagesEncodingProvider.Instance.GetEncoding("koi8-r")!.GetBytes(text);

        Assert.That(new Language("ru", Po.File(bytes)).Translate("Yes"), Is.EqualTo("Да"));
    }

    [TestCase("msgid \"a\"\nmsgstr \"b", "line 2: the text has no closing quote")]
    [TestCase("msgid \"a\"\nmsgstr \"say \"hi\"\"", "line 2: hi\"\" is outside the quotes")]
    [TestCase("msgid \"a\"\nmsgstr “b”", "line 2: expected msgid, msgstr or a text in straight double quotes")]
    [TestCase("msgid \"a\"\nmsgstr", "line 2: msgstr needs a text")]
    [TestCase("\n\nmsgid \"a\"\n", "line 3: this msgid has no msgstr")]
    [TestCase("msgid \"a\"\nmsgid \"b\"\nmsgstr \"\"", "line 2: expected msgstr, and found msgid")]
    [TestCase("msgstr \"b\"", "line 1: expected msgid")]
    [TestCase("\"b\"", "line 1: this text has no msgid")]
    [TestCase("msgid \"a\"\nmsgstr \"\\q\"", "line 2: \\q means nothing")]
    [TestCase("msgid \"a\"\nmsgstr \"b\"\n\nmsgid \"a\"\nmsgstr \"c\"", "line 4: this msgid is also on line 1")]
    [TestCase("msgid \"a\"\nmsgid_plural \"b\"\nmsgstr[1] \"c\"", "line 3: expected msgstr[0]")]
    [TestCase("msgid \"a\"\nmsgid_plural \"b\"\nmsgstr[0] \"c\"", "line 1: this message has 1 forms")]
    [TestCase("msgid \"a {0}\"\nmsgstr \"b {1}\"", "line 1: the translation has a placeholder")]
    [TestCase("msgid \"\"\nmsgstr \"Plural-Forms: nplurals=2; plural=n;\\n\"",
        "line 1: the header's Plural-Forms picks form 2 for n = 2")]
    [TestCase("msgid \"\"\nmsgstr \"Plural-Forms: nplurals=2; plural=(n>;\\n\"",
        "line 1: the header's Plural-Forms ends too soon")]
    [TestCase("# Only a comment", "has no msgid in it")]
    public void A_mistake_is_named_with_its_line(string text, string message) =>
        Assert.That(
            () => Po.Read(text), Throws.TypeOf<FileFaultException>().With.Message.StartsWith($"xx.po: {message}"));

    [Test]
    public void No_damage_gives_any_other_error()
    {
        var random = new PCG(1, 1);
        for (var round = 0; round < 1500; round++)
        {
            var bytes = Encoding.UTF8.GetBytes(Polish);
            bytes[random.Next((uint)bytes.Length)] = (byte)"\"\\\n#[]{}%0n(?:x \u00ff"[(int)random.Next(17)];
            try
            {
                var language = new Language(
                    "pl", Po.File(bytes[..(round % 3 == 0 ? (int)random.Next((uint)bytes.Length) : bytes.Length)]));
                Assert.That(language.Translate("5 coins for Bo"), Is.Not.Null);
            }
            catch (FileFaultException fault)
            {
                Assert.That(fault.Message, Does.StartWith("xx.po: "));
            }
        }
    }

    [Test]
    public void Gettext_accepts_a_template_and_gives_back_its_texts()
    {
        string[] texts = ["A \"quoted\" back\\slash", "Two\nlines\n", "\nTab\there", "Déjà {0}", "{b}Tags{/b} and {0}",
            "Unit\u001Fgap"];
        var template = new StringTemplate();
        Array.ForEach(texts, text => template.Add(text, "a file.cs", "A\nnote"));
        using var scratch = new Scratch();
        scratch.Write("a.pot", template.ToPot("Test"));

        var copied = Child.Run(Installed.Program("msgen"), scratch.Folder, ["a.pot", "-o", "a.po"]);

        Assert.That(copied.Code, Is.Zero, copied.Errors);
        var entries = PoReader.Read(File.ReadAllBytes(scratch.PathOf("a.po")), "a.po").Skip(1);
        Assert.That(entries.Select(entry => entry.Forms[0]), Is.EqualTo(texts));
    }
}
