using Reprise.Core.Coverage;

namespace Reprise.Replays.Hunting;

/// <summary>
/// The checkpoints at which some part of a script first ran. A rare branch is mostly the way to rarer ones, so the
/// monkey plays on from these, and least from those whose code it also comes to in other ways.
/// </summary>
internal sealed class Frontier(CoverageLog log)
{
    private const int MaxLeads = 512;
    private const long MemoryBudget = 512 << 20;

    private readonly List<Lead> leads = [];
    private int known = log.Discoveries.Count;
    private long bytes;
    private Lead? playing;

    public bool IsEmpty => leads.Count == 0;

    /// <summary>Whether new code has run since the last checkpoint was added.</summary>
    public bool HasNews => log.Discoveries.Count > known;

    /// <summary>Keeps the checkpoint that follows the latest discoveries, or forgets them if the game can't go on from it.</summary>
    public void Add(Checkpoint? checkpoint)
    {
        known = log.Discoveries.Count;
        if (checkpoint is null)
        {
            return;
        }

        var (script, counter) = log.Discoveries[^1];
        leads.Add(new(checkpoint, script, counter));
        bytes += checkpoint.State.Length;
        while (leads.Count > MaxLeads || (bytes > MemoryBudget && leads.Count > 1))
        {
            var spent = leads.MaxBy(lead => lead.Cost)!;
            leads.Remove(spent);
            bytes -= spent.Checkpoint.State.Length;
        }
    }

    /// <summary>The checkpoint that promises most. Of equals, that is the newest.</summary>
    public Checkpoint Take()
    {
        playing = Enumerable.Reverse(leads).MinBy(lead => lead.Cost)!;
        playing.Tries++;
        return playing.Checkpoint;
    }

    /// <summary>Notes whose code the burst that has just ended came to.</summary>
    public void EndBurst()
    {
        foreach (var lead in leads)
        {
            lead.Update(isOwnBurst: lead == playing);
        }

        playing = null;
    }

    private sealed class Lead(Checkpoint checkpoint, ScriptCounters script, int counter)
    {
        private long? hits;
        private int visits;

        public Checkpoint Checkpoint => checkpoint;

        public int Tries { get; set; }

        public double Cost => (Tries + 1) * Math.Sqrt(visits + 1);

        public void Update(bool isOwnBurst)
        {
            if (hits is not null && hits != script[counter] && !isOwnBurst)
            {
                visits++;
            }

            hits = script[counter];
        }
    }
}
