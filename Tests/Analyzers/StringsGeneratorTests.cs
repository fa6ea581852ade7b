using Microsoft.CodeAnalysis.CSharp;
using Reprise.Analyzers.Strings;

namespace Reprise.Tests.Analyzers;

public class StringsGeneratorTests
{
    [TestCase("""Say("* a line", "Two words", "oh no.", "日本語", "spared usher", "ui/Box", "Story.Flags", "camelCase", "X")""", "* a line|Two words|oh no.|日本語")]
    [TestCase("""Say($"* {who} has {n + 1:0} {{b}}left{{/b}}.")""", "* {0} has {1} {b}left{/b}.")]
    [TestCase("""Say("* Sit, " + name + (". " + "Now."), a ? "Yes" : "No")""", "* Sit, {0}. Now.|Yes|No")]
    [TestCase("""Say($"[color:red]{(a ? "Hurt" : b)}")""", "Hurt")]
    [TestCase("""x is "Not shown" ? throw new("Nor this.") : State.Cell<int>("Nor That")[ "Key One"]""", "")]
    [TestCase("""Say(Tr.Text("coins"), Tr.Context("Verb", "open"), Tr.Plural(n, "a coin", "{0} coins"))""", "coins|Verb:open|a coin/{0} coins")]
    public void A_games_prose_is_found(string code, string expected) =>
        Assert.That(Find($"class A {{ object B() => {code}; }}", takesProse: true), Is.EqualTo(expected));

    [Test]
    public void Elsewhere_only_what_is_marked_is_found() => Assert.That(
        Find("""class A { string B = "One"; [Translatable] string C = "Two"; string D = Tr.Text("Three"); }""", takesProse: false),
        Is.EqualTo("Two|Three"));

    private static string Find(string source, bool takesProse) => string.Join('|',
        from found in new StringFinder(takesProse).In(CSharpSyntaxTree.ParseText(source, Compiler.Language).GetRoot())
        select $"{found.Context}:{found.Text}/{found.Plural}".Trim(':', '/'));
}
