using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>Hints for the processor, which keep a world that has outgrown its caches from waiting on memory.</summary>
internal static class Cache
{
    /// <summary>How many bodies, fixtures or contacts ahead a walk should look.</summary>
    public const int Lookahead = 12;

    private const int Line = 64;

    /// <summary>Starts to fetch the item that lies some places after one. It need not exist.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void Prefetch<T>(ref T item, int ahead = 0)
        where T : unmanaged
    {
        var start = (byte*)Unsafe.AsPointer(ref item) + (ahead * sizeof(T));
        for (var offset = 0; Sse.IsSupported && offset < sizeof(T); offset += Line)
        {
            Sse.Prefetch0(start + offset);
        }
    }

    /// <summary>The same for one quarter of it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static unsafe void PrefetchQuarter<T>(ref T item, int ahead, int quarter)
        where T : unmanaged
    {
        var start = (byte*)Unsafe.AsPointer(ref item) + (ahead * sizeof(T)) + (quarter * (sizeof(T) / 4));
        for (var offset = 0; Sse.IsSupported && offset < sizeof(T) / 4; offset += Line)
        {
            Sse.Prefetch0(start + offset);
        }
    }
}
