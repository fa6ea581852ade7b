using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre;
using Reprise.Frontend.Theatre.Enemies;
using Reprise.Frontend.Theatre.Waves;
using Reprise.Game.Battles;
using Reprise.Game.Dialogue;
using Reprise.Game.Flow;
using Reprise.Game.Menus;
using Reprise.Game.Shops;
using Reprise.Game.Staging;

namespace Reprise.Tests.Frontend.Theatre;

/// <summary>Plays the bundled game by its buttons alone, toward an ending. It dodges by trying moves out and rolling back.</summary>
internal sealed class Understudy(Marigold game, Ending ending)
{
    private const int Lookahead = 32;

    private static readonly Buttons[] Moves =
    [
        Buttons.None, Buttons.Left, Buttons.Right, Buttons.Up, Buttons.Down,
        Buttons.Left | Buttons.Up, Buttons.Left | Buttons.Down, Buttons.Right | Buttons.Up, Buttons.Right | Buttons.Down,
    ];

    private readonly Queue<Waypoint> route = new(Route.To(ending));
    private readonly Queue<int> answers = new(Route.Answers(ending));
    private readonly Queue<Buttons> taps = [];
    private IEnumerator<Buttons>? solving;
    private Inputs dodge;
    private int readingLeft;
    private bool hasShopped;

    /// <summary>Whether it reads at a person's pace: 17 letters a second, and half a second for each press.</summary>
    public bool IsLeisurely { get; init; }

    private Battle Battle => game.Battle;

    private bool IsWalking =>
        game.Flow.Screen == Screen.Playing && game.World.IsPlayerFree && !Battle.IsActive && !game.Shopping.IsOpen;

    private int Beat => IsLeisurely || game.Shopping.IsOpen ? 30 : 4;

    /// <summary>The inputs from the title to the ending. The caller runs each tick.</summary>
    public IEnumerable<Inputs> Play()
    {
        while (game.Frame < 100 || game.Flow.Screen is not (Screen.Title or Screen.GameOver))
        {
            Assert.That(game.Frame, Is.LessThan(70_000), () => $"Stuck on the way to {route.FirstOrDefault()}: {game.Flow.Screen}, shop {game.Shopping.Phase}.");
            if (Battle.Phase == BattlePhase.Defending && ending != Ending.Defeat && Rewinding() is { } held)
            {
                yield return new(held, game.Players > 1 ? held & Buttons.Back : Buttons.None);
            }
            else if (Battle.Phase == BattlePhase.Defending)
            {
                yield return dodge = ending == Ending.Defeat ? default : game.Frame % 4 == 0 ? Dodge() : dodge;
            }
            else
            {
                yield return ForAll(solving?.MoveNext() == true ? solving.Current : Next());
            }
        }
    }

    private static Buttons Toward(Menu menu, int index) => menu.Cursor == index ? Buttons.Confirm
        : menu.Cursor / menu.Columns != index / menu.Columns ? Buttons.Down : Buttons.Right;

    private static Buttons Toward(Menu menu, params string[] wanted) =>
        Toward(menu, wanted.SelectMany(label => Enumerable.Range(0, menu.Count).Where(i => menu.LabelOf(i).SequenceEqual(label))).First());

    // Outside a wave both players press the same buttons, so that it needn't know whose turn it is.
    // The route is the leader's, so on a map the second player stays in line.
    private Inputs ForAll(Buttons buttons) =>
        new(buttons, game.Players > 1 && (!IsWalking || buttons == Buttons.Back) ? buttons : Buttons.None);

    private Buttons Next()
    {
        var isOnBeat = game.Frame % Beat == Beat - 1 && game.Frame >= 40;
        if (Battle.Phase == BattlePhase.Attacking)
        {
            return Enumerable.Range(0, Battle.AttackBars.Bolts.Count).Any(i => Battle.AttackBars.Bolts[i] is { Age: 0, Lead: 0 }) && ending == Ending.Win ? Buttons.Confirm : Buttons.None;
        }

        if (IsLeisurely && IsReading())
        {
            return Buttons.None;
        }

        if (taps.Count > 0)
        {
            return isOnBeat ? taps.Dequeue() : Buttons.None;
        }

        return IsWalking ? Walk() : isOnBeat ? Press() : Buttons.None;
    }

    // Letters come at 30 a second, so a reader is behind by three quarters of the time that they took.
    private bool IsReading()
    {
        var isTyping = game.Dialogue.Phase == DialoguePhase.Typing;
        readingLeft = isTyping ? readingLeft + 3 : Math.Max(0, readingLeft - 4);
        return readingLeft > 0 || (Battle.Phase == BattlePhase.EnemyDialogue && Battle.PhaseTicks < 130);
    }

    private Buttons Press()
    {
        if (Battle.IsActive)
        {
            return Battle.Phase == BattlePhase.ActionSelect ? Command() : Buttons.Confirm;
        }

        if (game.Shopping.Phase == ShopPhase.MainMenu && !hasShopped)
        {
            // Buy, down to the gin, yes, back, and down to Exit.
            hasShopped = true;
            Tap(Buttons.Confirm, Buttons.Down, Buttons.Down, Buttons.Down, Buttons.Confirm, Buttons.Confirm, Buttons.Cancel, Buttons.Down, Buttons.Down, Buttons.Down);
            return Buttons.None;
        }

        if (game.Dialogue.Phase == DialoguePhase.Choosing)
        {
            Tap(answers.Dequeue() == 0 ? [Buttons.Confirm] : [Buttons.Right, Buttons.Confirm]);
            return Buttons.None;
        }

        return game.Dialogue.Phase == DialoguePhase.Waiting && game.Flags.Has("smashed") ? Buttons.Back
            : ending != Ending.Spare && game.Cutscenes.IsPlaying && game.Flow.Screen == Screen.Playing ? Buttons.Skip
            : game.Dialogue.IsOpen || game.Shopping.Phase is ShopPhase.MainMenu or ShopPhase.Dialogue || game.Flow.Screen != Screen.Playing ? Buttons.Confirm
            : Buttons.None;
    }

    private void Tap(params Buttons[] buttons) => Array.ForEach(buttons, taps.Enqueue);

    private Buttons Walk()
    {
        var goal = route.Peek();
        var (across, down) = goal.Position - game.World.Player.Position;
        var heading = Puzzler.Heading(game.World.Player.Position, goal.Position);
        if (goal.Map == game.World.Map!.Name && heading != Buttons.None)
        {
            return IsLeisurely || Fixed.Max(Fixed.Abs(across), Fixed.Abs(down)) < 20 ? heading : heading | Buttons.Cancel;
        }

        solving = goal.Solution?.Invoke(new(game) { Beat = Beat, IsReading = () => IsLeisurely && IsReading() }).GetEnumerator();
        Tap(route.Dequeue().Faces == Buttons.None ? [] : [goal.Faces, Buttons.Confirm]);
        return Buttons.None;
    }

    private Buttons Command()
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
            _ => Toward(menu.List, ActsFor(enemies[wooed])),
        };
    }

    private string[] ActsFor(StageObject enemy) => enemy.Behaviour switch
    {
        Usher usher => [usher.ErrandOf(enemy).HasTicket ? "Show ticket" : "Ask for seat"],
        Limelight => [Battle.Tension >= 24 ? "Applaud" : "Pose"],
        Critic => [Battle.Turn == 2 ? "Stand a drink" : "Ad lib"],
        Mask mask => [mask.Name == "comedy" ? "Sob story" : "Joke"],
        _ => ["Read aloud", "Stet", "Listen"],
    };

    /// <summary>What to hold in the waves that are about rewinding, or null to dodge as usual.</summary>
    private Buttons? Rewinding()
    {
        var rewind = game.Rollback.Rewind;
        foreach (var child in Battle.Root.Children)
        {
            if (child.Behaviour is Bouquets { NextRing: { } ring } bouquets)
            {
                var ticks = bouquets.TicksOf(child);
                var goesBack = ticks > (rewind.IsReversing ? 20 : Bouquets.LandingTick + 30);
                return goesBack ? Buttons.Back : Puzzler.Heading(Battle.Dodging.Soul.Position, ring);
            }

            // It tries the Author's patience once.
            if (child.Behaviour is Ink && (rewind.IsReversing || (rewind.CountInWave == 0 && Battle.Dodging.Clock > 3)))
            {
                return Buttons.Back;
            }
        }

        return null;
    }

    private Inputs Dodge()
    {
        var (now, held) = (game.State.Save(), default(Inputs));
        for (var player = 0; player < Battle.Dodging.Souls.Count; player++)
        {
            held = held.With(player, Moves.MinBy(move => DangerOf(player, move)));
            game.State.Restore(now);
        }

        return held;

        Fixed DangerOf(int player, Buttons move)
        {
            game.State.Restore(now);
            var danger = Fixed.Zero;
            for (var tick = 0; tick < Lookahead && Battle.Phase == BattlePhase.Defending; tick++)
            {
                var soul = Battle.Dodging.Souls[player];
                danger += (soul.Soul.IsInvulnerable ? 1000 : 0) + (soul.Position - Goal()).Length;
                game.Advance(default(Inputs).With(player, tick < Lookahead / 2 ? move : Buttons.None), present: false);
            }

            return danger;
        }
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

        return Battle.Dodging.Arena.Position + new Vec2(10, 24);
    }
}
