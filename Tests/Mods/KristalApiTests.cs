using System.Text.RegularExpressions;
using Reprise.Mods.Kristal;
using Reprise.Tests.Support;

namespace Reprise.Tests.Mods;

/// <summary>Reads our own scripts, to show that what the compatibility table lists under "Works" is no empty promise.</summary>
public sealed partial class KristalApiTests
{
    // The classes that a mod extends to describe things, so that it expects any method of theirs to be asked.
    private static readonly string[] Descriptions =
        ["Actor", "Bullet", "Encounter", "EnemyBattler", "HealItem", "Item", "PartyMember", "Spell", "TensionItem", "Wave"];

    // Questions for a mod's own use, which Kristal's rules don't ask either.
    private static readonly string[] Queries =
    [
        "isBullet", "getDefeatedEnemies", "isEquippedBy", "hasSpell", "hasTag", "getStats", "getStatBuffs",
    ];

    private static readonly Lazy<string> Lua = new(() => Read("*.lua"));
    private static readonly Lazy<string> Host = new(() => Read("*.cs"));
    private static readonly Lazy<Api> Table = new(() => new(new(Checkout.PathOf("Docs/Samples/lighthouse"))));

    [Test]
    public void Every_member_that_is_empty_is_a_callback_that_has_a_caller()
    {
        var declared = Callbacks().Matches(Lua.Value).SelectMany(match => Word().Matches(match.Groups["names"].Value));
        var empty = declared.Select(word => word.Value).Concat(EmptyMember().Matches(Lua.Value).Select(match => match.Groups["name"].Value)).ToList();

        Assert.That(empty, Has.Count.GreaterThan(80));
        Assert.That(empty.Where(name => !HasCaller(name)), Is.Empty);
        Assert.That(empty.Where(name => !CallbackName().IsMatch(name)), Is.Empty, "a command must do something, or warn");
    }

    [Test]
    public void Every_question_that_a_mod_can_answer_is_asked()
    {
        var questions = Table.Value.Working
            .Where(member => Descriptions.Contains(member.Owner) && CallbackName().IsMatch(member.Name))
            .Select(member => member.Name)
            .ToList();

        Assert.That(questions, Does.Contain("isAutoHealingEnabled").And.Contain("getAttackSound"));
        Assert.That(questions.Except(Queries).Where(name => !HasCaller(name)), Is.Empty);
    }

    [Test]
    public void A_later_edition_lacks_no_function_that_the_first_did_not() =>
        Assert.That(Absent.All.Except(Absent.In(edition: 1)), Is.Empty);

    // A method is called by its name, or its name is in a string for the host or for a lookup.
    private static bool HasCaller(string name)
    {
        var code = Declaration().Replace(Lua.Value, "");
        return code.Contains($":{name}(", StringComparison.Ordinal)
            || code.Contains($"\"{name}\"", StringComparison.Ordinal)
            || Host.Value.Contains($"\"{name}\"", StringComparison.Ordinal);
    }

    private static string Read(string pattern) => string.Join('\n', Directory
        .GetFiles(Checkout.PathOf("Library/Mods/Kristal"), pattern, SearchOption.AllDirectories)
        .Select(File.ReadAllText));

    [GeneratedRegex("""Engine\.callbacks\(\w+, (?:"(?<names>[^"]*)"|\[\[(?<names>[^\]]*)\]\])""")]
    private static partial Regex Callbacks();

    [GeneratedRegex(@"function [A-Z]\w*[:.](?<name>\w+)\([^)]*\)\s*end\b|[A-Z]\w*\.(?<name>\w+)(?=[\w., ]* = native\.nothing)")]
    private static partial Regex EmptyMember();

    [GeneratedRegex("""function \w+[:.]\w+\(|Engine\.callbacks\(\w+, (?:"[^"]*"|\[\[[^\]]*\]\])""")]
    private static partial Regex Declaration();

    [GeneratedRegex("^((on|pre|post|before|get|is|can|has|should|auto|apply|calculate)[A-Z].*|update|draw|drawBackground|startTalk|registerEvents)$")]
    private static partial Regex CallbackName();

    [GeneratedRegex(@"\w+")]
    private static partial Regex Word();
}
