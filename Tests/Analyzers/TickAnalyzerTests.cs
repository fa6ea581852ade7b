using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;
using Reprise.Analyzers.Ticks;
using Reprise.Tests.Support;

namespace Reprise.Tests.Analyzers;

public partial class TickAnalyzerTests
{
    private static IEnumerable<string> Fixtures =>
        Directory.GetFiles(Checkout.PathOf("Tests/Fixtures/Analyzers"), "*.txt").Select(path => Path.GetFileName(path)).Order();

    [Test]
    public async Task Exactly_the_lines_that_name_a_rule_have_its_warning([ValueSource(nameof(Fixtures))] string name)
    {
        var source = await File.ReadAllTextAsync(Checkout.PathOf($"Tests/Fixtures/Analyzers/{name}"));
        var expected = source.Split('\n').SelectMany((line, index) => Rule().Matches(line).Select(rule => $"{index + 1}: {rule.Groups[1]}"));

        var warnings = await WarningsIn(source);

        var actual = warnings.Select(warning => $"{warning.Location.GetLineSpan().StartLinePosition.Line + 1}: {warning.Id}");
        Assert.That(actual.Distinct(), Is.EquivalentTo(expected));
    }

    [Test]
    public async Task A_warning_names_the_mistake_the_way_to_it_and_the_cure()
    {
        var warnings = await WarningsIn("""
            class Pong : Reprise.Core.Simulation
            {
                protected override void Tick(Reprise.Core.Inputs inputs) => Serve();
                static double Serve() => Math.Sin(1);
            }
            """);

        Assert.That(warnings.Single().GetMessage(null), Is.EqualTo(
            "Math.Sin differs in its last bits between machines, and Pong.Tick reaches it. Use Angle, with its Sin, Cos and Direction."));
    }

    [Test]
    public async Task The_samples_and_the_templates_are_clean()
    {
        var folders = Directory.GetDirectories(Checkout.PathOf("Frontend/Template"), "Game", SearchOption.AllDirectories)
            .Append(Checkout.PathOf("Docs/Samples"));
        foreach (var folder in folders)
        {
            var sources = Directory.GetFiles(folder, "*.cs").Where(path => Path.GetFileName(path) != "Program.cs").Select(File.ReadAllText);

            Assert.That(await WarningsIn([.. sources]), Is.Empty, folder);
        }
    }

    [Test]
    public void The_manual_and_the_package_list_every_rule()
    {
        var rules = new TickAnalyzer().SupportedDiagnostics.Select(rule => rule.Id).ToList();
        var manual = File.ReadAllText(Checkout.PathOf("Docs/analyzer.md"));
        var targets = File.ReadAllText(Checkout.PathOf("Library/Analyzers/Packaging/Reprise.Core.props"));

        Assert.That(rules.Where(rule => !manual.Contains($"| {rule} |", StringComparison.Ordinal)), Is.Empty);
        Assert.That(targets, Does.Contain(string.Join(';', rules)));
    }

    [Test]
    public void It_loads_in_the_compiler_of_the_first_NET_10_SDK()
    {
        var compilers = typeof(TickAnalyzer).Assembly.GetReferencedAssemblies()
            .Where(assembly => assembly.Name!.StartsWith("Microsoft.CodeAnalysis", StringComparison.Ordinal));

        Assert.That(compilers.Select(assembly => assembly.Version), Is.Not.Empty.And.All.LessThanOrEqualTo(new Version(5, 0, 0, 0)));
    }

    [GeneratedRegex(@"(?<=//.*)(REP\d{3})")]
    private static partial Regex Rule();

    private static async Task<IReadOnlyList<Diagnostic>> WarningsIn(params string[] sources) =>
        await Compiler.Compile(sources).WithAnalyzers([new TickAnalyzer()]).GetAnalyzerDiagnosticsAsync();
}
