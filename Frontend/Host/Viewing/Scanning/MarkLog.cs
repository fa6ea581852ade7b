using System.Collections.Immutable;
using Reprise.Core.Files;
using Reprise.Frontend.Playing;

namespace Reprise.Frontend.Viewing.Scanning;

/// <summary>A run's battles, hits, choices and error, and where it first departs from its recording.</summary>
internal sealed class MarkLog(int firstFrame, IReadOnlyList<ReplayCheck> checks) : RunObserver(firstFrame)
{
    private readonly Dictionary<int, ulong> digests =
        checks.DistinctBy(check => check.Frame).ToDictionary(check => check.Frame, check => check.Digest);

    private volatile ImmutableList<Mark> all = [];
    private int? divergedAt;

    /// <summary>The marks so far, by frame.</summary>
    public ImmutableList<Mark> All => all;

    public Mark? Failure => all is [.., { Kind: MarkKind.Error } last] ? last : null;

    /// <summary>The last frame to which the recorded checks still apply.</summary>
    public int UneditedThrough { get; set; } = int.MaxValue;

    public void Fail(int lastGoodFrame, string message)
    {
        if (Failure is null)
        {
            all = all.Add(new(lastGoodFrame, MarkKind.Error, message));
        }
    }

    protected override void Resume(GameAdapter game, bool isFirstSight)
    {
        // What a seek changed is no event of the game's. A run that begins in a battle does get its mark.
        if (game.NextMark() is { } kind && isFirstSight)
        {
            all = all.Add(new(FirstFrame, kind));
        }
    }

    protected override void Record(GameAdapter game)
    {
        var frame = game.Simulation.Frame;

        // A mod may set its hero's health in its first tick, which is no hit.
        if (game.NextMark() is { } kind && !(kind == MarkKind.Hit && frame == FirstFrame + 1))
        {
            all = all.Add(new(frame, kind));
        }

        var isChecked = divergedAt is null && frame <= UneditedThrough;
        if (isChecked && digests.TryGetValue(frame, out var digest) && digest != game.Simulation.Digest())
        {
            divergedAt = frame;
            all = all.Add(
                new(frame, MarkKind.Divergence, "By this frame, the outcome is not the one that was recorded."));
        }
    }

    protected override void Forget(int afterFrame)
    {
        bool IsLost(Mark mark) => mark.Frame > afterFrame || (mark.Kind == MarkKind.Error && mark.Frame == afterFrame);

        divergedAt = divergedAt > afterFrame ? null : divergedAt;
        all = all.RemoveAll(IsLost);
    }
}
