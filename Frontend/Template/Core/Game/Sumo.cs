using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Ring.Out;

/// <summary>
/// The rules: push the others out of the ring. All that changes is in <see cref="Simulation.State"/>.
/// </summary>
public class Sumo : Simulation<Pad>
{
    public const int RingRadius = 220;
    public const int BodyRadius = 28;
    public const int DashCooldownTicks = 50;

    private const int RestTicks = 90;
    private const int DashSpeed = 9;

    private readonly Cell<int> restTicksLeft;

    public Sumo()
    {
        Wrestlers = State.List<Wrestler>("Wrestlers", InputFrame.MaxPlayers);
        restTicksLeft = State.Cell<int>("RestTicksLeft");
    }

    public StateList<Wrestler> Wrestlers { get; }

    /// <summary>Whether a round has just ended.</summary>
    public bool IsResting => restTicksLeft.Value > 0;

    protected override void OnStart(StartConditions conditions)
    {
        for (var seat = 0; seat < Players; seat++)
        {
            Wrestlers.Add(default);
        }

        BeginRound();
    }

    protected override void Tick(ReadOnlySpan<Pad> inputs)
    {
        for (var seat = 0; seat < Players; seat++)
        {
            Move(seat, IsResting ? default : inputs[seat]);
            for (var other = 0; other < seat; other++)
            {
                Collide(ref Wrestlers[seat], ref Wrestlers[other]);
            }
        }

        if (!IsResting)
        {
            Judge();
        }
        else if (--restTicksLeft.Value == 0)
        {
            BeginRound();
        }
    }

    private void BeginRound()
    {
        for (var seat = 0; seat < Players; seat++)
        {
            var side = Angle.Left + Angle.FromDegrees(360 * seat / Players);
            Wrestlers[seat] = new() { Position = side.Direction * (RingRadius / 2), Score = Wrestlers[seat].Score };
        }
    }

    private void Move(int seat, Pad pad)
    {
        ref var wrestler = ref Wrestlers[seat];
        var push = wrestler.IsOut ? Vec2.Zero : pad.Move.Value;
        var dashes = pad.Dash && !PreviousInput(seat).Dash && wrestler.DashCooldown == 0 && push != Vec2.Zero;
        if (dashes)
        {
            wrestler.Velocity += push.Normalized * DashSpeed;
            wrestler.DashCooldown = DashCooldownTicks;
            Emit(new(CueKind.Sound, "slash") { Position = wrestler.Position });
        }

        wrestler.DashCooldown = Math.Max(0, wrestler.DashCooldown - 1);
        wrestler.Velocity = (wrestler.Velocity + (push / 4)) * 0.94;
        wrestler.Position += wrestler.Velocity;
    }

    private void Collide(ref Wrestler first, ref Wrestler second)
    {
        var apart = second.Position - first.Position;
        var overlap = (2 * BodyRadius) - apart.Length;
        if (overlap <= 0 || first.IsOut || second.IsOut)
        {
            return;
        }

        var normal = apart == Vec2.Zero ? Angle.Right.Direction : apart.Normalized;
        var closing = Fixed.Max(0, Vec2.Dot(first.Velocity - second.Velocity, normal));
        first.Position -= normal * (overlap / 2);
        second.Position += normal * (overlap / 2);
        first.Velocity -= normal * closing;
        second.Velocity += normal * closing;
        if (closing > 1)
        {
            Emit(new(CueKind.Sound, "hit") { Volume = Fixed.Min(1, closing / 8), Position = first.Position });
        }
    }

    private void Judge()
    {
        var standing = 0;
        foreach (ref var wrestler in Wrestlers)
        {
            wrestler.IsOut |= wrestler.Position.Length > RingRadius;
            standing += wrestler.IsOut ? 0 : 1;
        }

        if (standing > 1 || standing == Players)
        {
            return;
        }

        foreach (ref var wrestler in Wrestlers)
        {
            wrestler.Score += wrestler.IsOut ? 0 : 1;
        }

        restTicksLeft.Value = RestTicks;
        Emit(new(CueKind.Sound, "victory"));
        Emit(new(CueKind.Rumble));
    }
}
