namespace Reprise.Core;

/// <summary>The first name of <see cref="Input.KeyboardMouseState"/>. Each converts to the other.</summary>
[System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
public readonly record struct Desk
{
    private const long OnScreen = 1L << 48;

    internal Desk(ulong lowKeys, ulong highKeys, long mouse) => (LowKeys, HighKeys, Mouse) = (lowKeys, highKeys, mouse);

    /// <summary>Where the pointer is, in the game's pixels from the top left, or null if it is off the screen.</summary>
    public (short X, short Y)? Pointer
    {
        get => (Mouse & OnScreen) == 0 ? null : ((short)Mouse, (short)(Mouse >> 16));
        init => Mouse = (Mouse & (0xFFFFL << 32)) | (value is var (x, y) ? OnScreen | (ushort)x | ((long)(ushort)y << 16) : 0);
    }

    /// <summary>How many notches the wheel turned, away from the player.</summary>
    public short Wheel
    {
        get => (short)(Mouse >> 32);
        init => Mouse = (Mouse & ~(0xFFFFL << 32)) | ((long)(ushort)value << 32);
    }

    /// <summary>Whether any key or mouse button is down.</summary>
    public bool HasKeys => (LowKeys | HighKeys) != 0;

    internal ulong LowKeys { get; private init; }

    internal ulong HighKeys { get; private init; }

    internal long Mouse { get; private init; }

    /// <summary>Whether a key is down.</summary>
    public bool IsHeld(DeskKey key) => (((int)key < 64 ? LowKeys : HighKeys) & Bit(key)) != 0;

    /// <summary>This desk with a key down, or up.</summary>
    public Desk With(DeskKey key, bool isHeld = true) => (int)key < 64
        ? this with { LowKeys = isHeld ? LowKeys | Bit(key) : LowKeys & ~Bit(key) }
        : this with { HighKeys = isHeld ? HighKeys | Bit(key) : HighKeys & ~Bit(key) };

    /// <summary>
    /// Two samples as one: keys pressed since the last tick are kept, the wheel's turns add up, and the pointer is the
    /// latest.
    /// </summary>
    internal static Desk Merge(Desk earlier, Desk latest, Desk lastTick) => latest with
    {
        LowKeys = latest.LowKeys | (earlier.LowKeys & ~lastTick.LowKeys),
        HighKeys = latest.HighKeys | (earlier.HighKeys & ~lastTick.HighKeys),
        Wheel = short.CreateSaturating(earlier.Wheel + latest.Wheel),
    };

    private static ulong Bit(DeskKey key) => 1UL << ((int)key & 63);
}
