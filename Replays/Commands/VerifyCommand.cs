using System.CommandLine;
using Reprise.Core;
using Reprise.Replays.Verifying;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise verify</c>.</summary>
internal sealed class VerifyCommand : Command
{
    private readonly ContentOptions content;
    private readonly Argument<string[]> paths = new("FILE_OR_DIR")
    {
        Description = "Replays. A folder stands for the *.replay files under it.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> shard = OptionOf.Text("--shard", "I/N", "Check only the Ith of N shares of the files, counting from 1.");
    private readonly Option<string?> junit = OptionOf.Text("--junit", "FILE", "Also write the results as JUnit XML.");
    private readonly Option<string?> json = OptionOf.Text("--json", "FILE", "Also write the results as JSON.");
    private readonly Option<bool> deep = new("--deep") { Description = "Also look for broken invariants, sync test failures and a soft lock at the end." };
    private readonly Option<bool> allowChanges = OptionOf.AllowChanges();

    public VerifyCommand(Func<Command, ContentOptions> contentOf)
        : base("verify", "Resimulate replays and check them.")
    {
        Add(paths);
        content = contentOf(this);
        Add(shard);
        Array.ForEach<Option>([junit, json, deep, allowChanges], Add);
        SetAction(Run);
    }

    /// <summary>Prints a verdict, and gives the exit code that it calls for.</summary>
    public static int Report(Verdict verdict)
    {
        if (verdict.Kind == VerdictKind.Passed)
        {
            Console.WriteLine($"ok {verdict}");
            return ExitCode.Done;
        }

        Terminal.Error(verdict.ToString());
        return verdict.IsBadInput ? ExitCode.BadInput : ExitCode.Failed;
    }

    private int Run(ParseResult call)
    {
        var named = call.GetRequiredValue(paths);

        // The parser takes a mistyped option for one more path.
        if (Array.Find(named, path => path.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(path)) is { } unknown)
        {
            throw new InputException($"{unknown} is neither an option nor a file. See reprise verify --help.");
        }

        var share = Shard.Parse(call.GetValue(shard) ?? "1/1");
        var files = ReplayFiles.Find(named);
        var (report, jsonReport, mine) = (call.GetValue(junit), call.GetValue(json), share.Of(files).ToList());
        if (report is not null)
        {
            OutputPath.Check(report, [.. files, jsonReport]);
        }

        if (jsonReport is not null)
        {
            OutputPath.Check(jsonReport, files);
        }

        var (verdicts, exitCode) = (new List<Verdict>(), ExitCode.Done);
        var verifier = new Verifier(content.Games(call)) { IsDeep = call.GetValue(deep), AllowsChanges = call.GetValue(allowChanges) };
        foreach (var verdict in verifier.Verify(mine))
        {
            verdicts.Add(verdict);
            Terminal.Progress(null);
            exitCode = Math.Max(exitCode, Report(verdict));
            if (verdict.Frame is { } frame)
            {
                Console.Error.WriteLine(content.ViewHint(call, verdict.Path, frame) + (verifier.AllowsChanges ? " --allow-changes" : ""));
            }
            else if (verdict.Kind == VerdictKind.OtherContent && verdict.Reason.StartsWith("is for another version", StringComparison.Ordinal))
            {
                Console.Error.WriteLine("To test this version with its inputs, add --allow-changes.");
            }

            Terminal.Progress(verdicts.Count < mine.Count ? (verdicts.Count, mine.Count) : null);
        }

        if (report is not null)
        {
            JUnitReport.Write(report, verdicts);
        }

        if (jsonReport is not null)
        {
            JsonReport.Write(jsonReport, verdicts);
        }

        Console.WriteLine($"{verdicts.Count(verdict => verdict.Kind == VerdictKind.Passed)} of {verdicts.Count} replays passed.");
        return exitCode;
    }
}
