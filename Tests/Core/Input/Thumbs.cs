using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Numerics;

namespace Reprise.Tests.Core.Input;

/// <summary>
/// A restless player: both sticks and the pointer never stop, and tremble, so that no two ticks are alike.
/// </summary>
internal sealed class Thumbs(ulong seed)
{
    private readonly double[] positions = new double[6];
    private readonly double[] speeds = new double[6];
    private readonly double[] goals = new double[6];
    private Rng random = new(seed);
    private Pad pad;

    public static List<InputFrame> Play(int players, int frames)
    {
        var all = Enumerable.Range(0, players).Select(seat => new Thumbs((ulong)seat)).ToArray();
        return [.. Enumerable.Range(0, frames).Select(_ => InputFrame.Of<Pad>([.. all.Select(thumbs => thumbs.Next())]))];
    }

    public Pad Next()
    {
        for (var axis = 0; axis < positions.Length; axis++)
        {
            goals[axis] = random.Next(30) == 0 ? random.Between(-120, 120) : goals[axis];
            speeds[axis] = (speeds[axis] * 0.6) + ((goals[axis] - positions[axis]) * 0.06);
            positions[axis] += speeds[axis];
        }

        pad.Move = new(Axis(0), Axis(1));
        pad.Aim = new(Axis(2), Axis(3));
        pad.Pointer = new((short)(320 + (positions[4] * 2.5)), (short)(240 + (positions[5] * 2)));
        pad.Fire ^= random.Next(10) == 0;
        pad.Trigger = (byte)Math.Clamp(pad.Trigger + (pad.Fire ? 64 : -64), 0, 255);
        pad.Buttons = random.Next(30) == 0 ? (Buttons)random.Next(128) : pad.Buttons;
        pad.Weapon = random.Next(200) == 0 ? (Weapon)random.Next(3) : pad.Weapon;
        return pad;
    }

    private sbyte Axis(int axis) => sbyte.CreateSaturating(positions[axis] + random.Between(-1, 1));
}
