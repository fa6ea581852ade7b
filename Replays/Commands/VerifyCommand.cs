using System.CommandLine;
using Reprise.Core;
using Reprise.Core.Coverage;
using Reprise.Replays.Coverage;
using Reprise.Replays.Verifying;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise verify</c>.</summary>
internal sealed class VerifyCommand : Command
{
    private readonly ContentOptions content;
    private readonly Argument<string[]> paths = new("FILE_OR_DIR")
    {
        Description = "Replays, or the zips of bug reports. A folder stands for those under it.",
        Arity = ArgumentArity.OneOrMore,
    };

    private readonly Option<string?> shard = OptionOf.Text("--shard", "I/N", "Check only the Ith of N shares of the files, counting from 1.");
    private readonly Option<string?> junit = OptionOf.Text("--junit", "FILE", "Also write the results as JUnit XML.");
    private readonly Option<string?> json = OptionOf.Text("--json", "FILE", "Also write the results as JSON.");
    private readonly Option<string?> html = OptionOf.Text("--html", "DIR", "Also write a web page, with each failure's picture, cause and fields.");
    private readonly Option<string?> coverage = OptionOf.Text("--coverage", "FILE", "Write the Lua lines that ran as lcov, and list what no replay reached.");
    private readonly Option<bool> deep = new("--deep") { Description = "Also look for broken invariants, sync test failures and a soft lock at the end." };
    private readonly Option<bool> allowChanges = OptionOf.AllowChanges();
    private readonly OtherVersion otherVersion;

    public VerifyCommand(Func<Command, ContentOptions> contentOf)
        : base("verify", "Resimulate replays and check them.")
    {
        Add(paths);
        content = contentOf(this);
        Array.ForEach<Option>([shard, junit, json, html, coverage, deep, allowChanges], Add);
        otherVersion = new(this, content, "For --html, what recorded the replays");
        SetAction(Run);
    }

    /// <summary>Prints a verdict, and gives the exit code that it calls for.</summary>
    public static int Report(Verdict verdict)
    {
        if (verdict.Kind == VerdictKind.Passed)
        {
            Terminal.Print($"ok {verdict}");
            return ExitCode.Done;
        }

        Terminal.Error(verdict.ToString());
        return verdict.IsBadInput ? ExitCode.BadInput : ExitCode.Failed;
    }

    // With no replay played, everything is still to be reached.
    private static CoverageReport OrNothingReached(CoverageReport report, Func<Simulation> newGame) =>
        report.Lines.Count + report.Goals.Count > 0 ? report : CoverageReport.Of(CoverageLog.Watch(newGame).Log).Unreached();

    private int Run(ParseResult call)
    {
        var files = Files(call);
        var newGame = content.Games(call);
        using var interruption = new Interruption();
        var verifier = new Verifier(newGame)
        {
            IsDeep = call.GetValue(deep),
            AllowsChanges = call.GetValue(allowChanges),
            Coverage = call.GetValue(coverage) is null ? null : new(),
            Cancellation = interruption.Token,
            OtherGames = recorded => content.OtherGames(call, recorded),
        };
        var (verdicts, exitCode) = Verify(call, verifier, files);
        var notice = verdicts.Count < files.Count ? $"interrupted after {verdicts.Count} of {files.Count} replays." : null;
        if (notice is not null)
        {
            Terminal.Error(notice);
        }

        if (call.GetValue(junit) is { } junitPath)
        {
            JUnitReport.Write(junitPath, verdicts);
        }

        if (call.GetValue(json) is { } jsonPath)
        {
            JsonReport.Write(jsonPath, verdicts);
        }

        if (verifier.Coverage is { } report)
        {
            CoverageCommand.Publish(OrNothingReached(report, newGame), call.GetValue(coverage));
        }

        if (call.GetValue(html) is { } folder)
        {
            // A Ctrl+C that ended the verifying mustn't also cost the pictures.
            var failures = Investigate(call, verdicts, newGame, notice is null ? interruption.Token : default);
            HtmlReport.Write(folder, verdicts, failures, notice is null ? null : $"It was {notice}");
            Terminal.Note($"The report is {Path.Join(folder, HtmlReport.FileName)}");
        }

        Console.WriteLine($"{verdicts.Count(verdict => verdict.Kind == VerdictKind.Passed)} of {verdicts.Count} replays passed.");
        return notice is null ? exitCode : ExitCode.Interrupted;
    }

    /// <summary>This shard's files. It also finds out, before the long work, whether the call makes sense.</summary>
    private List<string> Files(ParseResult call)
    {
        var named = call.GetRequiredValue(paths);

        // The parser takes a mistyped option for one more path.
        if (Array.Find(named, path => path.StartsWith("--", StringComparison.Ordinal) && !Path.Exists(path)) is { } unknown)
        {
            throw new InputException($"{unknown} is neither an option nor a file. See reprise verify --help.");
        }

        if (otherVersion.IsNamed(call) && call.GetValue(html) is null)
        {
            throw new InputException("--against and --against-build fill in the page of --html. For one replay, use bisect.");
        }

        var share = Shard.Parse(call.GetValue(shard) ?? "1/1");
        var files = ReplayFiles.Find(named);
        var page = call.GetValue(html) is { } folder ? Path.Join(folder, HtmlReport.FileName) : null;
        var used = files.ToList();
        foreach (var output in new[] { call.GetValue(junit), call.GetValue(json), call.GetValue(coverage), page }.OfType<string>())
        {
            OutputPath.Check(output, used);
            used.Add(output);
        }

        return [.. share.Of(files)];
    }

    private (List<Verdict> Verdicts, int ExitCode) Verify(ParseResult call, Verifier verifier, List<string> files)
    {
        var verdicts = new List<Verdict>();
        var exitCode = ExitCode.Done;
        using var progress = new ProgressBar(() => (verifier.ReplaysDone / files.Count, $"{verdicts.Count} of {files.Count} replays"));
        foreach (var verdict in verifier.Verify(files))
        {
            verdicts.Add(verdict);
            exitCode = Math.Max(exitCode, Report(verdict));
            if (verdict.Frame is { } frame)
            {
                Terminal.Note($"To see it: {ViewCommand(call, verdict.Path, frame)}");
            }
            else if (verdict.Kind == VerdictKind.OtherContent && verdict.Reason.StartsWith("is for another version", StringComparison.Ordinal))
            {
                Terminal.Note("To test this version with its inputs, add --allow-changes.");
            }
        }

        return (verdicts, exitCode);
    }

    private List<FailureDetails> Investigate(ParseResult call, List<Verdict> verdicts, Func<Simulation> newGame, CancellationToken cancellation)
    {
        var failed = verdicts.FindAll(verdict => verdict.Kind != VerdictKind.Passed);
        var failures = new List<FailureDetails>();
        using var camera = content.OpenCamera();
        using var progress = new ProgressBar(() => ((double)failures.Count / failed.Count, $"{failures.Count} of {failed.Count} pictures"));
        var investigator = new FailureInvestigator(newGame, call.GetValue(allowChanges), camera, otherVersion.Comparer(call, newGame));
        foreach (var verdict in failed)
        {
            var isWanted = failures.Count < FailureInvestigator.MaxFailures && !cancellation.IsCancellationRequested;
            var details = isWanted ? investigator.Investigate(verdict) : new(verdict);
            var frame = details.Evidence?.Frame ?? verdict.Frame;
            failures.Add(frame is null ? details : details with { Command = ViewCommand(call, verdict.Path, frame.Value) });
        }

        return failures;
    }

    private string ViewCommand(ParseResult call, string path, int frame) =>
        content.ViewCommand(call, path, frame) + (call.GetValue(allowChanges) ? " --allow-changes" : "");
}
