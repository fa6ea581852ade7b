using System.CommandLine;
using Reprise.Replays.Coverage;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise coverage</c>.</summary>
internal sealed class CoverageCommand : Command
{
    private readonly Argument<string[]> paths = new("FILE") { Description = "What verify --coverage wrote.", Arity = ArgumentArity.OneOrMore };
    private readonly Option<string?> output = OptionOf.Text("--out", "FILE", "Write them as one lcov tracefile.");

    public CoverageCommand()
        : base("coverage", "Merge the coverage of several shards, and list what no replay reached.")
    {
        Add(paths);
        Add(output);
        SetAction(Run);
    }

    /// <summary>Prints a report, and writes it if it has a path.</summary>
    public static void Publish(CoverageReport report, string? path)
    {
        if (path is not null)
        {
            Lcov.Write(path, report);
        }

        foreach (var line in report.Describe())
        {
            Console.WriteLine(line);
        }
    }

    private int Run(ParseResult call)
    {
        var files = call.GetRequiredValue(paths);
        if (call.GetValue(output) is { } target)
        {
            OutputPath.Check(target, files);
        }

        var report = new CoverageReport();
        foreach (var file in files)
        {
            report.Add(Lcov.Read(file));
        }

        Publish(report, call.GetValue(output));
        return ExitCode.Done;
    }
}
