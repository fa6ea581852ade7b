using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>
/// FIGHT in a <see cref="Solo"/> battle: the bar that the player stops, and each blow from its slash to the end of its
/// enemy's shudder.
/// </summary>
internal sealed class SoloAttack(Rpg game)
{
    public const int HalfWidth = 273;

    private const int PixelsPerSecond = 450;
    private const int BullsEye = 12;

    private readonly Cell<Aim> aim = game.State.Cell<Aim>("Battle.Solo.Aim");
    private readonly Pool<Swing> swings = game.State.Pool<Swing>("Battle.Solo.Swings");

    public static Fixed Critical => 2.2;

    public static Fixed ShudderSeconds => 1.6875;

    /// <summary>How far right of the middle the bar is.</summary>
    public Fixed Offset => aim.Value.Offset;

    public bool IsStopped => aim.Value.IsStopped;

    /// <summary>What the place of the stopped bar multiplies damage by, or −1.</summary>
    public Fixed Multiplier => Fixed.Abs(Offset) switch
    {
        _ when !IsStopped => -1,
        var distance when distance <= BullsEye => Critical,
        var distance => Fixed.Max(0, 2 - (2 * distance / HalfWidth)),
    };

    public bool IsOver => IsStopped && Aimed().IsNone;

    private SoloEncounter Encounter => (SoloEncounter)game.Battle.Encounter;

    /// <summary>Attack less defence, and up to two more by luck, times the multiplier.</summary>
    public int Damage(int attack, int defence, Fixed multiplier) =>
        Math.Max(0, (((Fixed)attack - defence + game.Random.NextFixed(0, 2)) * multiplier).Round());

    public void Begin()
    {
        Clear();
        aim.Value = new() { Offset = HalfWidth };
    }

    public void Clear() => swings.Clear();

    /// <summary>Makes an enemy a target of the bar.</summary>
    public void AimAt(StageObject enemy) => swings.Add(new() { Enemy = enemy.Handle, IsAimed = true });

    /// <summary>Strikes an enemy as if the bar had stopped in the middle, in any phase.</summary>
    public void Force(StageObject enemy, int? damage) =>
        Slash(swings.Add(new() { Enemy = enemy.Handle }), Critical, damage);

    /// <summary>Turns the bar's blows into one, on another enemy.</summary>
    public void Redirect(StageObject enemy)
    {
        var kept = Aimed();
        foreach (var handle in swings)
        {
            _ = handle != kept && swings[handle].IsAimed && swings.Remove(handle);
        }

        if (!kept.IsNone)
        {
            swings[kept].Enemy = enemy.Handle;
            swings[kept].Damage = swings[kept].Step == Step.Aiming ? 0 : Encounter.DamageTo(enemy, Multiplier);
        }
    }

    public void Forget(StageObject enemy)
    {
        foreach (var handle in swings)
        {
            _ = swings[handle].Enemy == enemy.Handle && swings.Remove(handle);
        }
    }

    /// <summary>Moves the bar, or stops it at the player's word. One that gets to the end misses.</summary>
    public void Steer(Fixed seconds, bool stops)
    {
        if (IsStopped)
        {
            return;
        }

        aim.Value.Offset -= stops ? 0 : seconds * PixelsPerSecond;
        aim.Value.IsStopped = stops || Offset < -HalfWidth;
        foreach (var handle in swings)
        {
            if (IsStopped && swings[handle] is { Step: Step.Aiming, Enemy: var enemy })
            {
                if (stops)
                {
                    Slash(handle, Multiplier, null);
                    continue;
                }

                swings.Remove(handle);
                Encounter.OnMiss(game.Stage[enemy]);
            }
        }
    }

    /// <summary>Moves each blow on. Content runs at every step, and may end any of them.</summary>
    public void Update(Fixed seconds)
    {
        foreach (var handle in swings)
        {
            ref var swing = ref swings[handle];
            if (swing.Step == Step.Aiming || (swing.SecondsLeft -= seconds) > 0)
            {
                continue;
            }

            if (swing.Step == Step.Shuddering)
            {
                swings.Remove(handle);
                continue;
            }

            swing.Step = Step.Shuddering;
            swing.SecondsLeft = ShudderSeconds;
            Encounter.BeforeBlow(game.Stage[swing.Enemy], swing.Damage);
            if (swings.Contains(handle))
            {
                Encounter.OnBlow(game.Stage[swings[handle].Enemy], swings[handle].Damage);
            }
        }
    }

    private Handle<Swing> Aimed()
    {
        foreach (var handle in swings)
        {
            if (swings[handle].IsAimed)
            {
                return handle;
            }
        }

        return default;
    }

    private void Slash(Handle<Swing> handle, Fixed multiplier, int? damage)
    {
        Encounter.BeforeSlash(game.Stage[swings[handle].Enemy]);
        if (swings.Contains(handle))
        {
            var enemy = game.Stage[swings[handle].Enemy];
            swings[handle] = swings[handle] with
            {
                Step = Step.Slashing,
                Damage = damage ?? Encounter.DamageTo(enemy, multiplier),
                SecondsLeft = Encounter.OnSlash(enemy),
            };
        }
    }

    private enum Step
    {
        Aiming,
        Slashing,
        Shuddering,
    }

    private struct Aim
    {
        public Fixed Offset;
        public bool IsStopped;
    }

    private struct Swing
    {
        public Handle<Node> Enemy;
        public Fixed SecondsLeft;
        public int Damage;
        public Step Step;
        public bool IsAimed;
    }
}
