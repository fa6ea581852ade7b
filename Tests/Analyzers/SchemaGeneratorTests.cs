using System.Diagnostics.CodeAnalysis;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Reprise.Analyzers.Trimming;

namespace Reprise.Tests.Analyzers;

/// <summary>What the generator writes. .ci/native shows that a native build then has the same schemas.</summary>
public class SchemaGeneratorTests
{
    private const string Game = """
        namespace Pong;
        class Table<T>
        {
            private struct Ball { public (byte, long) Spin; public System.Collections.Specialized.BitVector32? Marks; }
            private struct Sprite { public float Alpha; }
            private struct Label { public string Text; }
        }
        """;

    [Test]
    public void A_native_build_keeps_each_struct_that_could_be_state()
    {
        var source = Generate(publishAot: "true").Single();

        Assert.That(source, Does.Contain("""[Keep(Fields, "Pong.Table`1.Ball", "Game")]""").And.Contain("Pong.Table`1+Ball "));
        Assert.That(source, Does.Contain("ValueTuple<,>").And.Contain("BitVector32").And.Contain("Reprise.Core.Numerics.Vec2"));
        Assert.That(source, Does.Not.Contain("`1.Sprite").And.Not.Contain("`1.Label").And.Not.Contain("Unlisted"));
    }

    [Test]
    public void Other_builds_get_nothing([Values("", "false")] string publishAot) => Assert.That(Generate(publishAot), Is.Empty);

    private static List<string> Generate(string publishAot)
    {
        var driver = CSharpGeneratorDriver.Create(
            [new SchemaGenerator().AsSourceGenerator()], parseOptions: Compiler.Language, optionsProvider: new Provider(new Options(publishAot)));
        var result = driver.RunGeneratorsAndUpdateCompilation(Compiler.Compile(Game), out var compilation, out var faults).GetRunResult();
        Assert.That(faults.Concat(compilation.GetDiagnostics().Where(each => each.Severity == DiagnosticSeverity.Error)), Is.Empty);
        return [.. result.GeneratedTrees.Select(tree => tree.ToString())];
    }

    private sealed class Options(string publishAot) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, [NotNullWhen(true)] out string? value)
        {
            value = key == "build_property.PublishAot" ? publishAot : null;
            return value is not null;
        }
    }

    private sealed class Provider(Options options) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions => options;

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => options;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => options;
    }
}
