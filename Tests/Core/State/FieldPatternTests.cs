using Reprise.Core;
using Reprise.Core.State;
using Reprise.Mods.Kristal;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.State;

public class FieldPatternTests
{
    [TestCase("a.b[*].c", "A.B[12].C", true, true)]
    [TestCase("a.b[*].c", "a.b[1:crate]", false, true)]
    [TestCase("a.b[1].c", "a.b[12]", false, false)]
    [TestCase("a.*", "a.bc", true, true)]
    [TestCase("a.*", "a.b.c", false, false)]
    [TestCase("a.*b*c", "a.abxbc", true, true)]
    [TestCase("a.b", "a.bc", false, false)]
    public void A_star_stands_for_part_of_one_name(string pattern, string path, bool matches, bool leads) =>
        Assert.That((new FieldPattern(pattern).Matches(path), new FieldPattern(pattern).LeadsThrough(path)), Is.EqualTo((matches, leads)));

    [Test]
    public void Any_field_that_is_described_is_found_with_the_same_value_and_the_search_changes_nothing()
    {
        var game = new KristalGame(new(Checkout.PathOf("Docs/Samples/lighthouse")));
        game.Start(new StartConditions().With("encounter", "keeper").With("wave", "sweep"));
        while (game.Frame < 60)
        {
            game.Advance(Buttons.None);
        }

        var hash = game.State.Hash();
        var fields = game.State.Describe(game.State.Save())
            .Where(field => !field.Value.StartsWith("same as", StringComparison.Ordinal) && !field.Path.Contains('*', StringComparison.Ordinal))
            .Where((field, index) => index % 40 == 0 || field.Path.Contains("(call 1)", StringComparison.Ordinal))
            .ToList();

        Assert.That(fields, Has.Count.GreaterThan(300));
        Assert.That(fields.Where(field => !game.State.Find(new(field.Path)).Contains(field)), Is.Empty);
        Assert.That(game.State.Find(new("Battle.Party[*].MaxHealth")).Select(field => field.Value), Is.EqualTo(["120", "140", "100"]));
        Assert.That(game.State.Hash(), Is.EqualTo(hash));
    }
}
