using NUnit.Framework;
using Reprise.Replays;
using Reprise.Replays.Running;
using Reprise.Replays.Verifying;

namespace Ring.Out.Tests;

/// <summary>Plays every file in the folder Replays. To add a test, add a file.</summary>
public class ReplayTests
{
    private static readonly string Folder = Path.Join(AppContext.BaseDirectory, "Replays");

    [TestCaseSource(nameof(Runs))]
    public void The_run_plays_as_it_should(string name)
    {
        var path = Path.Join(Folder, name);
        if (name.EndsWith(".txt", StringComparison.Ordinal))
        {
            // This checks the file's assertions. It also rolls back on every tick, which finds state that was kept
            // outside the state.
            var game = new Sumo();
            var inputs = InputText.Read(path, game.InputSchema);
            path = Path.Join(AppContext.BaseDirectory, $"{name}.replay");
            HeadlessRun.Play(game, new() { Inputs = inputs, SyncTestDepth = 4, RecordPath = path });
        }

        var verdict = new Verifier(() => new Sumo()).Verify(path);

        Assert.That(verdict.Kind, Is.EqualTo(VerdictKind.Passed), verdict.Reason);
    }

    private static IEnumerable<string> Runs() => new DirectoryInfo(Folder).EnumerateFiles()
        .Where(file => file.Extension is ".txt" or ".replay")
        .Select(file => file.Name)
        .Order();
}
