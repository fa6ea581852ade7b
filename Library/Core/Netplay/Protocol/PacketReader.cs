using System.Text;

namespace Reprise.Core.Netplay.Protocol;

/// <summary>Reads a stranger's bytes. It never throws: past a fault it gives zeros, and is no longer <see cref="IsSound"/>.</summary>
internal ref struct PacketReader(ReadOnlySpan<byte> bytes)
{
    // Leaves room to add any window or delay to a frame without overflow.
    private const int MaxFrame = int.MaxValue - (1 << 20);
    private const int MaxTextLength = 200;

    private ReadOnlySpan<byte> rest = bytes;

    public bool IsSound { get; private set; } = true;

    /// <summary>Whether all of it was read, and without a fault.</summary>
    public readonly bool IsComplete => IsSound && rest.IsEmpty;

    public readonly ReadOnlySpan<byte> Unread => rest;

    public byte Byte() => (byte)Bits(1);

    public ulong Bits(int bytes = sizeof(ulong))
    {
        var value = 0UL;
        var raw = Raw(bytes);
        for (var i = 0; i < raw.Length; i++)
        {
            value |= (ulong)raw[i] << (8 * i);
        }

        return value;
    }

    public long Number(long max)
    {
        var value = 0L;
        for (var shift = 0; shift < 42; shift += 7)
        {
            var next = Byte();
            value |= (long)(next & 0x7F) << shift;
            if (next < 0x80)
            {
                return Require(value <= max) ? value : 0;
            }
        }

        Require(false);
        return 0;
    }

    public int Count(int max) => (int)Number(max);

    public int Frame(int origin)
    {
        var code = Number(uint.MaxValue);
        var frame = origin + ((code >> 1) ^ -(code & 1));
        return Require(frame is >= 0 and <= MaxFrame) ? (int)frame : 0;
    }

    public ReadOnlySpan<byte> Block() => Raw(Count(rest.Length));

    /// <summary>Text that is safe to show: short, and with nothing that a terminal would obey.</summary>
    public string Text() => Printable(Encoding.UTF8.GetString(Block()), MaxTextLength);

    public ReadOnlySpan<byte> Rest() => Raw(rest.Length);

    public ReadOnlySpan<byte> Raw(int count)
    {
        if (!Require(count <= rest.Length))
        {
            return [];
        }

        var taken = rest[..count];
        rest = rest[count..];
        return taken;
    }

    public bool Require(bool condition) => IsSound &= condition;

    public static string Printable(string text, int maxLength) => string.Concat(text.Take(maxLength).Select(letter => char.IsControl(letter) ? '?' : letter));
}
