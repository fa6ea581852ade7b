using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;

namespace Reprise.Core.State;

/// <summary>A pool's items by slot, with no check that an item is there. A free slot below <see cref="Count"/> holds zeros.</summary>
/// <typeparam name="T">The item.</typeparam>
internal readonly ref struct Slots<T>
    where T : struct
{
    private const int CacheLine = 64;

    private readonly nint[] pages;

    internal Slots(nint[] pages, int count)
    {
        this.pages = pages;
        Count = count;
    }

    /// <summary>One more than the highest slot that is in use.</summary>
    public int Count { get; }

    /// <summary>The item in a slot.</summary>
    public ref T this[int slot]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => ref Pages.At<T>(pages, slot);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe Address<T> AddressOf(int slot) => new(Pages.AddressOf<T>(pages, slot));

    /// <summary>Has the processor start to fetch a slot, if there is one, so that a walk needn't wait for memory when it gets there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public unsafe void Prefetch(int slot, int lines)
    {
        if (Sse.IsSupported && slot < Count)
        {
            var item = Pages.AddressOf<T>(pages, slot);
            for (var line = 0; line < lines; line++)
            {
                Sse.Prefetch0(item + (line * CacheLine));
            }
        }
    }
}
