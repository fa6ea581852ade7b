using Reprise.Core;
using Reprise.Replays;
using Reprise.Replays.Editing;

namespace Reprise.Frontend.Viewing;

/// <summary>
/// Writes an edited run as a replay of its own, and never over the original. That plays it through, on another thread.
/// </summary>
internal sealed class BranchWriter(LoadedRun run)
{
    private readonly Queue<Job> jobs = [];
    private InputTrack saved = run.Inputs;

    /// <summary>The branch that saving again replaces.</summary>
    public string? Path { get; private set; }

    public bool IsWriting => jobs.Count > 0;

    /// <summary>Whether the run has edits that are in no file.</summary>
    public bool HasUnsavedEdits => run.Inputs != saved;

    /// <summary>The first name beside the original that no file has.</summary>
    public string NewPath() => Enumerable.Range(1, int.MaxValue)
        .Select(number => System.IO.Path.ChangeExtension(run.Source.Run.Name, $".branch{number}.replay"))
        .First(name => !System.IO.Path.Exists(name) && jobs.All(job => job.Path != name));

    /// <summary>Starts writing the run as it now is.</summary>
    public void Write(string path)
    {
        var branch = run.Run;
        var mayReplace = path == Path || jobs.Any(job => job.Path == path);
        var earlier = jobs.LastOrDefault()?.Problem ?? Task.CompletedTask;
        var writing = earlier.ContinueWith(_ => TryWrite(branch, path, mayReplace), TaskScheduler.Default);
        jobs.Enqueue(new(path, run.Inputs, writing));
    }

    /// <summary>The next file that is finished, and what went wrong with it if anything did.</summary>
    public (string Path, string? Problem)? TakeResult(bool waits = false)
    {
        if (!jobs.TryPeek(out var job) || !(waits || job.Problem.IsCompleted))
        {
            return null;
        }

        jobs.Dequeue();
        if (job.Problem.Result is null)
        {
            saved = job.Inputs;
            Path = job.Path;
        }

        return (job.Path, job.Problem.Result);
    }

    private string? TryWrite(RecordedRun branch, string path, bool mayReplace)
    {
        try
        {
            OutputPath.Check(path, branch.Name);
            if (!mayReplace && File.Exists(path))
            {
                throw new InputException($"{path}: is there already. Choose another name.");
            }

            branch.Write(path, run.Source.NewGame().Simulation);
            return null;
        }
        catch (Exception error)
        {
            // Whatever it is, the edits are still in the window, and can be saved elsewhere.
            return TickException.Describe(error);
        }
    }

    private sealed record Job(string Path, InputTrack Inputs, Task<string?> Problem);
}
