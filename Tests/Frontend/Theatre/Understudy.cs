using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre;
using Reprise.Game.Battles;
using Reprise.Game.Dialogue;
using Reprise.Game.Flow;
using Reprise.Game.Menus;

namespace Reprise.Tests.Frontend.Theatre;

public enum Ending
{
    Win,
    Spare,
    Defeat,
}

/// <summary>Plays the bundled game by its buttons alone, toward an ending. It dodges by trying moves out and rolling back.</summary>
internal sealed class Understudy(Marigold game, Ending ending)
{
    private const int Lookahead = 24;

    private static readonly Buttons[] Moves =
    [
        Buttons.None, Buttons.Left, Buttons.Right, Buttons.Up, Buttons.Down,
        Buttons.Left | Buttons.Up, Buttons.Left | Buttons.Down, Buttons.Right | Buttons.Up, Buttons.Right | Buttons.Down,
    ];

    private Battle Battle => game.Battle;

    /// <summary>The inputs from the title to the ending. The caller runs each tick.</summary>
    public IEnumerable<Inputs> Play()
    {
        while (game.Frame < 100 || game.Flow.Screen == Screen.Playing)
        {
            Assert.That(game.Frame, Is.LessThan(60_000), "The game never ended.");
            yield return Next();
        }
    }

    private static Buttons Toward(Menu menu, int index) => menu.Cursor == index ? Buttons.Confirm
        : menu.Cursor / menu.Columns != index / menu.Columns ? Buttons.Down : Buttons.Right;

    private static Buttons Toward(Menu menu, string label) =>
        Toward(menu, Enumerable.Range(0, menu.Count).First(i => menu.LabelOf(i).SequenceEqual(label)));

    private Buttons Next()
    {
        if (Battle.Phase == BattlePhase.Defending)
        {
            return ending == Ending.Defeat ? Buttons.None : game.Frame % 4 == 0 ? Dodge() : game.Held();
        }

        if (Battle.Phase == BattlePhase.Attacking)
        {
            return Enumerable.Range(0, Battle.Blows.Bolts.Count).Any(i => Battle.Blows.Bolts[i] is { Age: 0, Lead: 0 }) && ending == Ending.Win ? Buttons.Confirm : Buttons.None;
        }

        var isReading = game.Dialogue.Phase == DialoguePhase.Typing || (Battle.Phase == BattlePhase.EnemyDialogue && Battle.PhaseTicks < 90);
        return game.Frame % 12 != 11 || game.Frame < 40 || isReading ? Buttons.None : Battle.Phase == BattlePhase.ActionSelect ? Choose() : Buttons.Confirm;
    }

    private Buttons Choose()
    {
        var menu = Battle.Menu;
        var enemies = Enumerable.Range(0, Battle.Enemies.Count).Select(i => Battle.Enemies[i]).ToList();
        var willing = enemies.FindIndex(enemy => enemy.Enemy.Mercy == 100);
        var wooed = Math.Max(0, enemies.FindIndex(enemy => enemy.Enemy.Mercy < 100));
        var acts = menu.Member == 0 && enemies[wooed].Enemy.Mercy < 100;
        return menu.Step switch
        {
            CommandStep.Commands => Toward(menu.Row, ending != Ending.Spare ? "FIGHT" : acts ? "ACT" : willing >= 0 ? "SPARE" : "DEFEND"),
            CommandStep.Enemies => Toward(menu.List, ending != Ending.Spare ? 0 : acts ? wooed : willing),
            _ => Toward(menu.List, enemies[wooed].Behaviour is not Usher usher ? Battle.Tension >= 24 ? "Applaud" : "Pose"
                : usher.ErrandOf(enemies[wooed]).HasTicket ? "Show ticket" : "Ask for seat"),
        };
    }

    private Buttons Dodge()
    {
        var now = game.State.Save();
        var best = Moves.MinBy(move =>
        {
            game.State.Restore(now);
            var danger = Fixed.Zero;
            for (var tick = 0; tick < Lookahead && Battle.Phase == BattlePhase.Defending; tick++)
            {
                game.Advance(tick < Lookahead / 2 ? move : Buttons.None, present: false);
                danger += Battle.Dodging.Soul is { Exists: true } soul ? (soul.Soul.IsInvulnerable ? 1000 : 0) + (soul.Position - Goal()).Length : 0;
            }

            return danger;
        });
        game.State.Restore(now);
        return best;
    }

    private Vec2 Goal()
    {
        foreach (var child in Battle.Root.Children)
        {
            if (child.Behaviour.Name == "ticket")
            {
                return child.Position;
            }
        }

        return new(320, 190);
    }
}
