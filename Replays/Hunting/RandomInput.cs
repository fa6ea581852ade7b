using Reprise.Core;
using Reprise.Core.Numerics;

namespace Reprise.Replays.Hunting;

/// <summary>Seeded input that is like a player's: mostly taps of one button, with some holds and some rests.</summary>
internal static class RandomInput
{
    private static readonly Buttons[] Taps =
    [
        Buttons.Confirm, Buttons.Confirm, Buttons.Confirm, Buttons.Confirm, Buttons.Confirm, Buttons.Cancel, Buttons.Menu,
        Buttons.Left, Buttons.Right, Buttons.Right, Buttons.Up, Buttons.Down, Buttons.Down,
    ];

    /// <summary>Input without end. It never pauses, because that would look like progress.</summary>
    public static IEnumerable<Inputs> Play(ulong seed, int players)
    {
        var dice = new Rng(seed);
        while (true)
        {
            var (held, isLong) = (default(Inputs), dice.Next(10) == 0);
            for (var player = 0; player < players; player++)
            {
                held = held.With(player, isLong ? (Buttons)(dice.Next(128) & dice.Next(128)) : Taps[dice.Next(Taps.Length)]);
            }

            for (var left = isLong ? dice.Between(4, 40) : 1; left >= 0; left--)
            {
                yield return left > 0 ? held : default;
            }
        }
    }
}
