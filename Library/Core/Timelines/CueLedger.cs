using System.Runtime.InteropServices;

namespace Reprise.Core.Timelines;

/// <summary>A cue for the host to start, or one that it started on a wrong prediction and should stop.</summary>
/// <param name="Id">The same in a cancellation as in the start that it cancels.</param>
/// <param name="Frame">The frame whose tick gave the cue.</param>
/// <param name="Cue">What it asks for.</param>
/// <param name="IsCancelled">Whether to stop it.</param>
public readonly record struct CueEvent(long Id, int Frame, Cue Cue, bool IsCancelled = false);

/// <summary>Remembers the cues that the host has had, so that resimulating them doesn't give them twice.</summary>
internal sealed class CueLedger(int tickRate)
{
    private const long Unpaired = 0;

    // A cue older than this is over: a correction neither starts nor cancels it.
    private readonly int memory = 2 * tickRate;

    // A correction often moves a cue by a few frames. It is still the one that was heard.
    private readonly int slack = Math.Max(2, 8 * tickRate / Simulation.TicksPerSecond);

    private readonly List<CueEvent> events = new(64);
    private readonly List<CueEvent> heard = new(256);
    private readonly List<CueEvent> doubted = new(64);
    private readonly List<CueEvent> redone = new(64);
    private long lastId;

    public ReadOnlySpan<CueEvent> Events => CollectionsMarshal.AsSpan(events);

    public void ClearEvents() => events.Clear();

    public void Forget() => heard.Clear();

    /// <summary>The cues of a recent frame as it now stands, in the order in which its tick gave them.</summary>
    public ReadOnlySpan<CueEvent> At(int frame)
    {
        var end = heard.Count;
        while (end > 0 && heard[end - 1].Frame > frame)
        {
            end--;
        }

        var start = end;
        while (start > 0 && heard[start - 1].Frame == frame)
        {
            start--;
        }

        return CollectionsMarshal.AsSpan(heard)[start..end];
    }

    public void Play(int frame, ReadOnlySpan<Cue> cues)
    {
        Extract(int.MinValue, frame - memory, null);
        foreach (var cue in cues)
        {
            Start(frame, cue);
        }
    }

    /// <summary>Notes the cues of a frame that a correction simulated again, on its way back to the present.</summary>
    public void Redo(int frame, int present, ReadOnlySpan<Cue> cues)
    {
        foreach (var cue in frame > present - memory ? cues : [])
        {
            redone.Add(new(Unpaired, frame, cue));
        }
    }

    /// <summary>Pairs the redone cues with those heard after a frame: the rest of them start, or are cancelled.</summary>
    public void Reconcile(int afterFrame)
    {
        Extract(afterFrame + 1, int.MaxValue, doubted);
        Pair(maxFrames: 0, inSamePlace: true);
        Pair(maxFrames: 0, inSamePlace: false);
        Pair(slack, inSamePlace: false);
        foreach (var lost in doubted)
        {
            events.Add(lost with { IsCancelled = true });
        }

        foreach (var cue in redone)
        {
            if (cue.Id == Unpaired)
            {
                Start(cue.Frame, cue.Cue);
            }
            else
            {
                heard.Add(cue);
            }
        }

        doubted.Clear();
        redone.Clear();
    }

    private void Start(int frame, Cue cue)
    {
        heard.Add(new(++lastId, frame, cue));
        events.Add(heard[^1]);
    }

    private void Pair(int maxFrames, bool inSamePlace)
    {
        for (var i = 0; i < redone.Count; i++)
        {
            var now = redone[i];
            for (var j = 0; now.Id == Unpaired && j < doubted.Count; j++)
            {
                var then = doubted[j];
                var isNear = Math.Abs(then.Frame - now.Frame) <= maxFrames
                    && (!inSamePlace || then.Cue.Position == now.Cue.Position);
                if (isNear && then.Cue.IsLike(now.Cue))
                {
                    redone[i] = now with { Id = then.Id };
                    doubted.RemoveAt(j);
                    break;
                }
            }
        }
    }

    private void Extract(int firstFrame, int lastFrame, List<CueEvent>? into)
    {
        var kept = 0;
        for (var i = 0; i < heard.Count; i++)
        {
            if (heard[i].Frame < firstFrame || heard[i].Frame > lastFrame)
            {
                heard[kept++] = heard[i];
            }
            else
            {
                into?.Add(heard[i]);
            }
        }

        heard.RemoveRange(kept, heard.Count - kept);
    }
}
