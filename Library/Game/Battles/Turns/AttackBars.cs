using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>One hero's bolt, on its way to the mark.</summary>
internal struct Bolt
{
    public int Member;

    /// <summary>Ticks until it is on the mark, and negative once it is past.</summary>
    public int Lead;

    /// <summary>Ticks since it was stopped or missed, from 1.</summary>
    public int Age;

    [Outcome]
    public int Points;

    /// <summary>How far it is from the mark, in thirtieths of a second.</summary>
    public readonly int Offset => ((Fixed)Lead / 2).Round();
}

/// <summary>
/// FIGHT's timing bars. Confirm stops the nearest bolt, and the nearer the mark, the harder the blow.
/// </summary>
internal sealed class AttackBars(Rpg game)
{
    private const int FirstLead = 60;
    private const int EarliestOffset = 14;
    private const int MissedOffset = -2;
    private const int SwingTicks = 16;

    public StateList<Bolt> Bolts { get; } = game.State.List<Bolt>("Battle.Bolts", Party.MaxSize);

    public bool AreOrdered
    {
        get
        {
            var any = false;
            foreach (ref var member in game.Party.Members)
            {
                any |= member.Command.Kind == CommandKind.Fight;
            }

            return any;
        }
    }

    public void Begin()
    {
        var lead = FirstLead;
        Clear();
        for (var i = 0; i < game.Party.Count; i++)
        {
            if (game.Party[i].Command.Kind == CommandKind.Fight)
            {
                Bolts.Add(new() { Member = i, Lead = lead });
                lead += game.Random.Between(2, 3) * 10;
            }
        }
    }

    public void Clear() => Bolts.Clear();

    /// <summary>Moves the bolts, and says whether every blow has landed.</summary>
    public bool Update()
    {
        var done = true;
        foreach (ref var bolt in Bolts)
        {
            if (bolt.Age > 0)
            {
                Swing(ref bolt);
            }
            else if (bolt.Offset <= EarliestOffset && game.Seats.OfHero(bolt.Member).Take(Buttons.Confirm))
            {
                Stop(ref bolt, Formulas.Points(bolt.Offset));
            }
            else
            {
                bolt.Lead--;
                if (bolt.Offset <= MissedOffset)
                {
                    Stop(ref bolt, 0);
                }
            }

            done &= bolt.Age >= SwingTicks;
        }

        return done;
    }

    private void Stop(ref Bolt bolt, int points)
    {
        bolt.Age = 1;
        bolt.Points = points;
        game.Party.HeroAt(bolt.Member).SetPose(game.Party.ObjectAt(bolt.Member), Pose.Attack);
        game.PlaySound(points == Formulas.Points(0) ? "critical" : "slash");
    }

    private void Swing(ref Bolt bolt)
    {
        if (++bolt.Age == SwingTicks && CommandRunner.EnemyFor(game, game.Party[bolt.Member].Command) is { Exists: true } enemy)
        {
            ((Enemy)enemy.Behaviour).TakeBlow(enemy, game.Party.ObjectAt(bolt.Member), bolt.Points);
        }
    }
}
