namespace Reprise.Core.Netplay.Protocol;

/// <summary>Some seats, as a bit for each.</summary>
internal readonly record struct SeatSet(int Bits)
{
    public bool IsEmpty => Bits == 0;

    public int Count => int.PopCount(Bits);

    public int? First => IsEmpty ? null : int.TrailingZeroCount(Bits);

    /// <summary>The seats from 0 up to, but not including, a count.</summary>
    public static SeatSet Lowest(int count) => new((1 << count) - 1);

    public bool Contains(int seat) => (Bits & (1 << seat)) != 0;

    public SeatSet With(int seat) => new(Bits | (1 << seat));

    public Enumerator GetEnumerator() => new(Bits);

    /// <summary>Visits the seats from the lowest up, without allocating.</summary>
    public struct Enumerator(int bits)
    {
        private int rest = bits;

        public int Current { get; private set; }

        public bool MoveNext()
        {
            if (rest == 0)
            {
                return false;
            }

            Current = int.TrailingZeroCount(rest);
            rest &= rest - 1;
            return true;
        }
    }
}
