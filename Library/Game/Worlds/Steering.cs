using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Game.Worlds;

/// <summary>How the player's buttons move the leader, and how walls stop anyone. The figures are Kristal's.</summary>
internal sealed class Steering(Rpg game)
{
    public const int WalkSpeed = 4;

    private readonly Cell<int> runTicks = game.State.Cell<int>("World.RunTicks");

    /// <summary>Moves someone as far as they can go, slipping round a corner that is within some pixels, and returns how far that was.</summary>
    public static Vec2 Move(Character who, Vec2 step, int slip, Blockage barrier)
    {
        var start = who.Object.Position;
        var hasSlipped = Advance(who, new(1, 0), step.X, step.Y.Sign, slip, barrier);
        Advance(who, new(0, 1), hasSlipped ? 0 : step.Y, step.X.Sign, slip, barrier);
        return who.Object.Position - start;
    }

    public void Steer(Character leader, Fixed speed, bool? runs = null) =>
        Steer(leader, game.Walking.LeadersControls, ref runTicks.Value, speed, runs);

    public void Steer(Character who, Controls controls, ref int ticksRun, Fixed speed, bool? runs = null)
    {
        var heading = new Vec2(
            controls.IsHeld(Buttons.Left) ? -1 : controls.Horizontal,
            controls.IsHeld(Buttons.Up) ? -1 : controls.Vertical);
        var isRunning = runs ?? controls.IsHeld(Buttons.Cancel);
        speed += !isRunning ? 0 : runs is true || ticksRun > 120 ? 5 : ticksRun > 20 ? 4 : 2;

        // Someone who is already walking keeps looking that way while a second arrow is held.
        if (heading != default && (who.Data.Pace == 0 || Vec2.Dot(who.Facing.Direction(), heading) <= 0))
        {
            who.Facing = who.Facing.Toward(heading.Y != 0 ? new(0, heading.Y) : heading);
        }

        var wanted = heading * (speed * game.Stage.Rate);
        var step = Move(who, wanted, speed.Floor(), Blockage.Everyone);
        who.Data.Stride = step == default ? 0 : speed;
        ticksRun = isRunning && step == wanted && step != default ? Math.Min(ticksRun + 1, 1000) : 0;
    }

    // Says whether it went sideways too.
    private static bool Advance(Character who, Vec2 axis, Fixed distance, int lean, int slip, Blockage barrier)
    {
        var (self, side) = (who.Object, new Vec2(axis.Y, axis.X));
        var from = self.Position;
        bool Fits(Fixed along, int aside)
        {
            self.Position = from + (axis * along) + (side * aside);
            return who.IgnoresWalls || !self.Stage.Game.World.Obstacle(self, barrier).Exists;
        }

        if (distance == 0 || Fits(distance, 0))
        {
            return false;
        }

        for (var aside = slip; aside > 0; aside--)
        {
            if ((lean <= 0 && Fits(distance, -aside)) || (lean >= 0 && Fits(distance, aside)))
            {
                return true;
            }
        }

        do
        {
            distance = Fixed.Approach(distance, 0, Fixed.Max(1, Fixed.Abs(distance) / 16));
        }
        while (!Fits(distance, 0) && distance != 0);
        return false;
    }
}
