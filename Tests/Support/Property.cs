using CsCheck;

namespace Reprise.Tests.Support;

/// <summary>Runs property tests that try the same cases every time.</summary>
internal static class Property
{
    /// <summary>CsCheck's seed fixes only the first iteration, so each case gets a seed of its own.</summary>
    public static void Check<T>(this Gen<T> cases, int count, Action<T> assert)
    {
        for (var seed = 1; seed <= count; seed++)
        {
            cases.Sample(assert, seed: new PCG(1, (ulong)seed * 0x9E3779B97F4A7C15).ToString(), iter: 1, threads: 1);
        }
    }
}
