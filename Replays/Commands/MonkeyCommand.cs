using System.CommandLine;
using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Replays.Coverage;
using Reprise.Replays.Hunting;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise monkey</c>.</summary>
internal sealed class MonkeyCommand : Command
{
    private const int UsualFrames = 200_000;

    private readonly ContentOptions content;
    private readonly StartOptions start;
    private readonly Option<int?> frames = OptionOf.Number("--frames", 0, int.MaxValue, $"How many ticks to explore. The default is {UsualFrames}.");
    private readonly Option<int?> players = OptionOf.Number(
        "--players", 1, InputFrame.MaxPlayers, "How many seats it plays. The default is 1.");
    private readonly Option<string?> output = OptionOf.Text("--out", "DIR", "Where to write the replay of each failure. The default is monkey.");
    private readonly Option<string?> coverage = OptionOf.Text("--coverage", "FILE", "Write what it reached as lcov, and list what it didn't.");
    private readonly Option<string?> keep = OptionOf.Text("--keep", "DIR", "Write the fewest replays that between them reach all that it did.");
    private readonly Option<bool> unguided = new("--unguided") { Description = "Go by the machines' states alone, and not by the lines of scripts." };

    public MonkeyCommand(Func<Command, ContentOptions> contentOf)
        : base("monkey", "Play automatically, in search of errors, broken invariants, sync test failures and soft locks.")
    {
        content = contentOf(this);
        start = new(this, content);
        Array.ForEach<Option>([frames, players, output, coverage, keep, unguided], Add);
        SetAction(Run);
    }

    private static string FreshPath(string folder, string stem) =>
        Enumerable.Range(1, int.MaxValue).Select(number => Path.Join(folder, $"{stem}-{number}.replay")).First(name => !Path.Exists(name));

    private static void Keep(Monkey monkey, string folder, Func<Simulation> newGame)
    {
        var runs = monkey.FruitfulRuns();
        var measured = 0;
        using var progress = new ProgressBar(() => ((double)measured / runs.Count, $"choosing among {runs.Count} replays"));
        var kept = Corpus.Smallest(runs, newGame, () => Interlocked.Increment(ref measured));
        foreach (var run in kept)
        {
            run.Write(FreshPath(folder, "coverage"), newGame());
        }

        Terminal.Print($"Kept {kept.Count} replays, of {kept.Sum(run => (long)run.InputFrames.Count)} frames in all, in {folder}.");
    }

    private int Run(ParseResult call)
    {
        var newGame = content.Games(call);
        var folder = call.GetValue(output) ?? "monkey";
        var coveragePath = call.GetValue(coverage);
        var keptFolder = call.GetValue(keep);
        string?[] targets = [Path.Join(folder, "error-1.replay"), coveragePath, keptFolder is null ? null : Path.Join(keptFolder, "coverage-1.replay")];
        foreach (var target in targets.OfType<string>())
        {
            OutputPath.Check(target, start.LoadPath(call));
        }

        using var interruption = new Interruption();
        var isGuided = !call.GetValue(unguided);
        var monkey = new Monkey(
            game => start.Begin(game, call, call.GetValue(players), usualPlayers: 1),
            newGame,
            start.Conditions(call).Seed,
            isGuided,
            keepsLog: isGuided || (coveragePath ?? keptFolder) is not null);
        var failures = Hunt(call, monkey, folder, newGame, interruption.Token);
        if (coveragePath is null)
        {
            Console.WriteLine(string.Join('\n', monkey.Coverage));
        }
        else
        {
            CoverageCommand.Publish(monkey.Report, coveragePath);
        }

        if (interruption.IsRequested)
        {
            Terminal.Error("interrupted. What it has found is kept.");
        }

        if (keptFolder is not null)
        {
            Keep(monkey, keptFolder, newGame);
        }

        Console.WriteLine($"{failures} failures in {monkey.Ticks} ticks.");
        if (interruption.IsRequested)
        {
            return ExitCode.Interrupted;
        }

        return failures == 0 ? ExitCode.Done : ExitCode.Failed;
    }

    private int Hunt(ParseResult call, Monkey monkey, string folder, Func<Simulation> newGame, CancellationToken cancellation)
    {
        var ticks = call.GetValue(frames) ?? UsualFrames;
        var failures = 0;
        using var progress = new ProgressBar(() => ((double)monkey.Ticks / ticks, $"{monkey.Ticks} ticks, {failures} failures"));
        foreach (var (take, failure) in monkey.Hunt(ticks, cancellation))
        {
            var path = FreshPath(folder, failure.Kind.ToString().ToLowerInvariant());
            take.Write(path, newGame());
            Terminal.Print($"{failure}\nIt takes {MinimiseCommand.Size(take)}. {content.ViewHint(call, path, failure.Frame)}\n");
            failures++;
        }

        return failures;
    }
}
