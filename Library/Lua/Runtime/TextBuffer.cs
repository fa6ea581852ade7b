using System.Runtime.InteropServices;
using Reprise.Lua.Memory;

namespace Reprise.Lua.Runtime;

/// <summary>Where strings are put together. Its users nest: each notes the length, appends, and takes what it appended.</summary>
internal sealed unsafe class TextBuffer(Heap heap)
{
    private byte[] bytes = new byte[1024];

    public int Length { get; set; }

    /// <summary>Room at the end, to be claimed by adding to the length.</summary>
    public Span<byte> Room(long size)
    {
        if (size > heap.Limit - Length)
        {
            throw Heap.OutOfMemory();
        }

        if (Length + size > bytes.Length)
        {
            Array.Resize(ref bytes, (int)Math.Min(heap.Limit, Math.Max(Length + size, bytes.Length * 2L)));
        }

        return bytes.AsSpan(Length, (int)size);
    }

    public void Append<T>(ReadOnlySpan<T> units)
        where T : unmanaged
    {
        var source = MemoryMarshal.AsBytes(units);
        source.CopyTo(Room(source.Length));
        Length += source.Length;
        heap.Roots->Fuel -= 1 + (source.Length / 16);
    }

    public void Append<T>(T unit)
        where T : unmanaged => Append(new ReadOnlySpan<T>(in unit));

    public void Repeat(byte unit, int count)
    {
        Room(Math.Max(0, count)).Fill(unit);
        Length += Math.Max(0, count);
    }

    /// <summary>Removes what was appended since a length, and returns it. It is good until the next append.</summary>
    public Span<T> Take<T>(int from)
        where T : unmanaged
    {
        var taken = bytes.AsSpan(from..Length);
        Length = from;
        return MemoryMarshal.Cast<byte, T>(taken);
    }
}
