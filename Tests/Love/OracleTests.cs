using Reprise.Love;

namespace Reprise.Tests.Love;

/// <summary>Compares what the programs in Fixtures/Love/oracle print here and on LÖVE.</summary>
[Platform("Linux")]
public class OracleTests
{
    private static readonly Lazy<List<string>> Ours = new(() =>
    {
        using var run = new LoveRun(new LovePackage(LoveRun.Fixture("oracle")));
        return run.Lines;
    });

    private static IEnumerable<string> Programs =>
        Directory.GetFiles(LoveRun.Fixture("oracle/values")).Select(
            path => Path.GetFileNameWithoutExtension(path)).Order();

    [Test]
    public void A_program_prints_what_it_does_on_LOVE([ValueSource(nameof(Programs))] string program)
    {
        bool IsOfProgram(string line) => line.StartsWith($"@ {program} ", StringComparison.Ordinal);

        Assert.That(RealLove.Lines.Where(IsOfProgram), Is.Not.Empty);
        Assert.That(Ours.Value.Where(IsOfProgram), Is.EqualTo(RealLove.Lines.Where(IsOfProgram)));
    }

    [Test]
    public void Every_function_of_LOVE_is_there_or_is_refused_by_name()
    {
        var functions = RealLove.Lines.Where(line => line.StartsWith("@has ", StringComparison.Ordinal)).ToList();

        Assert.That(functions, Has.Count.GreaterThan(700));
        Assert.That(functions.Except(Ours.Value), Is.Empty);
    }
}
