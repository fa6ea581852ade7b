using System.Runtime.CompilerServices;

namespace Reprise.Core.Coverage;

/// <summary>How often each place in a script has run.</summary>
public sealed class ScriptCounters
{
    private readonly CoverageLog log;
    private readonly long[] hits;

    internal ScriptCounters(CoverageLog log, int count)
    {
        this.log = log;
        hits = new long[count];
    }

    internal long this[int counter] => hits[counter];

    /// <summary>Counts one run of a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Hit(int counter)
    {
        if (hits[counter]++ == 0)
        {
            log.Discoveries.Add((this, counter));
        }
    }
}
