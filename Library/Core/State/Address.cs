using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Reprise.Core.State;

/// <summary>
/// Where an item of a pool is in memory, for caches outside the state. A pool's pages never move and are never freed,
/// so it is safe for as long as the pool lives. The default value points to nothing.
/// </summary>
/// <typeparam name="T">The item.</typeparam>
internal readonly unsafe struct Address<T>
    where T : struct
{
    private readonly byte* start;

    public Address(byte* start) => this.start = start;

    public bool IsNone => start is null;

    public ref T Item
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Unsafe.AsRef<T>(start);
    }

    public bool Is(Address<T> other) => start == other.start;

    /// <summary>
    /// Has the processor start to fetch a byte of the item that is some slots further on. That needn't exist, since a
    /// hint to the caches can't fail.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Prefetch(int slotsAhead, int offset)
    {
        if (Sse.IsSupported)
        {
            Sse.Prefetch0(start + (slotsAhead * Unsafe.SizeOf<T>()) + offset);
        }
    }
}
