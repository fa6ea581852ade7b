using System.Globalization;
using Reprise.Core.Numerics;

namespace Reprise.Tests.Core.Netplay.Udp;

/// <summary>Damages bytes for the fuzz tests.</summary>
internal static class Mutation
{
    /// <summary>A few seeds, or as many as <c>REPRISE_FUZZ</c> says.</summary>
    public static IEnumerable<int> Seeds =>
        Enumerable.Range(1, int.Parse(Environment.GetEnvironmentVariable("REPRISE_FUZZ") ?? "4", CultureInfo.InvariantCulture));

    /// <summary>A copy that differs: in a bit, a byte or its length.</summary>
    public static byte[] Of(byte[] original, ref Rng random)
    {
        var bytes = original.ToArray();

        // Headers and lengths come first, and are where parsers go wrong.
        var place = random.Next(random.Next(2) == 0 ? Math.Min(bytes.Length, 100) : bytes.Length);
        switch (random.Next(4))
        {
            case 0:
                return bytes[..place];
            case 1:
                return [.. bytes[..place], (byte)random.NextBits(), .. bytes[place..]];
            case 2:
                bytes[place] = bytes[place] == 0 ? byte.MaxValue : (byte)0;
                return bytes;
            default:
                bytes[place] ^= (byte)(1 << random.Next(8));
                return bytes;
        }
    }
}
