using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace Reprise.Tests.Analyzers;

/// <summary>Compiles a game's source against the libraries, in memory.</summary>
internal static class Compiler
{
    public static readonly CSharpParseOptions Language = new(LanguageVersion.Preview);

    private const string Usings = "global using System; global using System.Collections.Generic; global using System.IO; global using System.Linq;";

    private static readonly string[] Libraries = ["System.", "netstandard", "Reprise.", "Stateless", "MonoGame", "FNA", "Microsoft.Extensions."];

    private static readonly MetadataReference[] References =
    [
        .. ((string)AppContext.GetData("TRUSTED_PLATFORM_ASSEMBLIES")!).Split(Path.PathSeparator)
            .Where(path => Libraries.Any(name => Path.GetFileName(path).StartsWith(name, StringComparison.Ordinal)))
            .Where(path => Path.GetFileName(path) != "Reprise.Tests.dll")
            .Select(path => MetadataReference.CreateFromFile(path)),
    ];

    public static CSharpCompilation Compile(params string[] sources)
    {
        var trees = sources.Append(Usings).Select((source, index) => CSharpSyntaxTree.ParseText(source, Language, $"File{index}.cs"));
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, allowUnsafe: true, nullableContextOptions: NullableContextOptions.Enable);
        var compilation = CSharpCompilation.Create("Game", trees, References, options);
        Assert.That(compilation.GetDiagnostics().Where(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error), Is.Empty);
        return compilation;
    }
}
