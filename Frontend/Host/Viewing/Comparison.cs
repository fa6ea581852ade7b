using Reprise.Core.State;
using Reprise.Frontend.Viewing.Inspecting;
using Reprise.Replays;
using Reprise.Replays.Comparing;

namespace Reprise.Frontend.Viewing;

/// <summary>A second run beside the first, at the same frame, and where the two differ.</summary>
internal sealed class Comparison : IDisposable
{
    private readonly LoadedRun first;
    private CancellationTokenSource cancellation = new();
    private Task<Divergence?>? search;
    private bool isSearchStale = true;
    private (StateTree? First, StateTree? Second) compared;
    private Task<Divergence>? comparing;

    /// <param name="first">The run that is edited.</param>
    /// <param name="other">The one beside it, which this disposes of.</param>
    /// <param name="title">What the other is called.</param>
    public Comparison(LoadedRun first, LoadedRun other, string title)
    {
        this.first = first;
        Other = other;
        Title = title;
    }

    public LoadedRun Other { get; }

    public string Title { get; }

    /// <summary>
    /// Whether the other is another version of the game on the same inputs, and so follows the edits.
    /// </summary>
    public bool SharesInputs { get; init; }

    public bool IsSearching => isSearchStale || search?.IsCompleted == false;

    public bool IsBusy => IsSearching || comparing is not null || !Other.Scanner.IsIdle;

    /// <summary>Where they first differ, as <c>diff</c> and <c>bisect</c> find it, once that is known.</summary>
    public Divergence? FirstDifference => !IsSearching && search!.IsCompletedSuccessfully ? search.Result : null;

    /// <summary>Why they can't be compared, if they can't.</summary>
    public string? Problem => search?.Exception?.InnerException is { } error ? TickException.Describe(error) : null;

    /// <summary>The fields that differ at the current frame, or at one that was current a moment ago.</summary>
    public Divergence? Current { get; private set; }

    /// <summary>The other's frame that is nearest to one.</summary>
    public int FrameFor(int frame) => Math.Clamp(frame, Other.First, Other.Last);

    /// <summary>Has the first difference looked for again, after an edit.</summary>
    public void Invalidate()
    {
        isSearchStale = true;
        cancellation.Cancel();
    }

    /// <summary>Follows the frame. While the run is being recorded, the search would only start over and over.</summary>
    public void Update(int frame, TimeSpan budget, bool isRecording)
    {
        Other.Playhead.Approach(FrameFor(frame), budget);
        if (isSearchStale && !isRecording && search?.IsCompleted != false)
        {
            Search();
        }

        if (comparing?.IsCompleted == true)
        {
            Current = comparing.Result;
            comparing = null;
        }

        var trees = (First: first.Scanner.Tree, Second: Other.Scanner.Tree);
        if (comparing is null && trees != compared && trees is ({ } ours, { } theirs)
            && FrameFor(ours.Frame) == theirs.Frame)
        {
            compared = trees;
            comparing = Task.Run(() => Divergence.Between(ours.Frame, ours.Fields, theirs.Fields));
        }
    }

    /// <summary>What differs at a frame. At the first difference, that leaves out two versions' scripts.</summary>
    public IReadOnlyList<Difference> FieldsAt(int frame) =>
        FirstDifference?.Frame == frame ? FirstDifference.Fields : Current?.Fields ?? [];

    public void Dispose()
    {
        cancellation.Cancel();
        cancellation.Dispose();
        Other.Dispose();
    }

    private void Search()
    {
        isSearchStale = false;
        cancellation.Dispose();
        cancellation = new();
        var token = cancellation.Token;
        var ours = first.Run;
        var theirs = Other.Run;
        Divergence? Find() =>
            Lockstep.Compare(ours, first.Source.NewGame().Simulation, theirs, Other.Source.NewGame().Simulation, token);

        search = Task.Run(Find, token);
    }
}
