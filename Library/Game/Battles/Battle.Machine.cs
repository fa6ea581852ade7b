using Reprise.Core.Numerics;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

// The phases, the arrows between them, and what each one waits for.
public sealed partial class Battle
{
    internal const int TransitionTicks = 20;

    private const int IntroTicks = 26;
    private const int RestAfterBlowsTicks = 72;
    private const int DefendingBeginTicks = 30;
    private const int DefendingEndTicks = 31;

    private enum Trigger
    {
        Start,
        Done,
        Dodge,
        NoEnemyLeft,
        PartyDown,
        Abandon,
    }

    /// <summary>Runs the current phase for a tick, before the battle's children are updated.</summary>
    internal void Update()
    {
        Now.PhaseTicks++;
        Dodging.CountDownInvulnerability();
        if (Phase is not (BattlePhase.Defeat or BattlePhase.Victory or BattlePhase.TransitionOut) && game.Party.IsDown)
        {
            machine.Fire(Trigger.PartyDown);
        }
        else if (IsPhaseDone())
        {
            var isLull = Phase is BattlePhase.Actions or BattlePhase.ActionsDone or BattlePhase.DefendingEnd;
            machine.Fire(isLull && Enemies.Count == 0 ? Trigger.NoEnemyLeft : Trigger.Done);
        }
    }

    private void Configure()
    {
        machine.Configure(BattlePhase.Off)
            .OnEntry(TearDown)
            .Ignore(Trigger.Abandon)
            .Permit(Trigger.Start, BattlePhase.Transition);
        Fighting(BattlePhase.Transition, SetUp)
            .Permit(Trigger.Done, BattlePhase.Intro)
            .Permit(Trigger.Dodge, BattlePhase.DefendingBegin);
        Fighting(BattlePhase.Intro, () => game.Party.Strike(Pose.Act))
            .Permit(Trigger.Done, BattlePhase.ActionSelect);
        Fighting(BattlePhase.ActionSelect, BeginTurn)
            .OnExit(Menu.Close)
            .Permit(Trigger.Done, BattlePhase.Actions);
        Fighting(BattlePhase.Actions)
            .PermitIf(Trigger.Done, BattlePhase.Attacking, () => Blows.AreOrdered, "someone fights")
            .PermitIf(Trigger.Done, BattlePhase.ActionsDone, () => !Blows.AreOrdered, "nobody fights")
            .Permit(Trigger.NoEnemyLeft, BattlePhase.Victory);
        Fighting(BattlePhase.Attacking, Blows.Begin)
            .Permit(Trigger.Done, BattlePhase.ActionsDone);
        Fighting(BattlePhase.ActionsDone)
            .OnExit(Blows.Clear)
            .Permit(Trigger.Done, BattlePhase.EnemyDialogue)
            .Permit(Trigger.NoEnemyLeft, BattlePhase.Victory);
        Fighting(BattlePhase.EnemyDialogue, speech.Begin)
            .OnExit(speech.Clear)
            .Permit(Trigger.Done, BattlePhase.DefendingBegin);
        Fighting(BattlePhase.DefendingBegin, () => Dodging.Prepare(Turn == 0 ? game.Behaviours.Find(Now.LoneWave) as Wave : null))
            .Permit(Trigger.Done, BattlePhase.Defending);
        Fighting(BattlePhase.Defending, Dodging.Begin)
            .Permit(Trigger.Done, BattlePhase.DefendingEnd);
        Fighting(BattlePhase.DefendingEnd, () => Dodging.End(partyFell: false))
            .OnExit(Dodging.Dismiss)
            .Permit(Trigger.Done, BattlePhase.ActionSelect)
            .Permit(Trigger.NoEnemyLeft, BattlePhase.Victory);
        Timed(BattlePhase.Victory, Celebrate)
            .Permit(Trigger.Done, BattlePhase.TransitionOut);
        Timed(BattlePhase.TransitionOut, () => game.Flow.SetScene(visible: true, active: false))
            .Permit(Trigger.Done, BattlePhase.Won);
        Timed(BattlePhase.Won, TearDown)
            .Permit(Trigger.Start, BattlePhase.Transition);
        Timed(BattlePhase.Defeat, Fall)
            .Permit(Trigger.Done, BattlePhase.Lost);
        Timed(BattlePhase.Lost, TearDown)
            .Permit(Trigger.Start, BattlePhase.Transition);

        Stateless.StateMachine<BattlePhase, Trigger>.StateConfiguration Timed(BattlePhase phase, Action? enter) => machine.Configure(phase)
            .OnEntry(() => Now.PhaseTicks = 0)
            .OnEntry(() => enter?.Invoke())
            .Permit(Trigger.Abandon, BattlePhase.Off);

        Stateless.StateMachine<BattlePhase, Trigger>.StateConfiguration Fighting(BattlePhase phase, Action? enter = null) =>
            Timed(phase, enter).Permit(Trigger.PartyDown, BattlePhase.Defeat);
    }

    private bool IsPhaseDone() => Phase switch
    {
        BattlePhase.Transition or BattlePhase.TransitionOut => PhaseTicks >= TransitionTicks,
        BattlePhase.Intro => PhaseTicks >= IntroTicks,
        BattlePhase.ActionSelect => Menu.Update(),
        BattlePhase.Actions => orders.Update(),
        BattlePhase.Attacking => Blows.Update(),
        BattlePhase.ActionsDone => !Blows.AreOrdered || PhaseTicks >= RestAfterBlowsTicks,
        BattlePhase.EnemyDialogue => speech.Update(),
        BattlePhase.DefendingBegin => PhaseTicks >= DefendingBeginTicks,
        BattlePhase.Defending => Dodging.Update(),
        BattlePhase.DefendingEnd => PhaseTicks >= DefendingEndTicks,
        BattlePhase.Victory => !game.Dialogue.IsOpen,
        BattlePhase.Defeat => Dodging.IsSoulGone(PhaseTicks),
        _ => false,
    };

    private void SetUp()
    {
        var root = game.Stage.Root.Add(Encounter.Create());
        Now.Root = root.Handle;
        root.Layer = Layers.Top + 1;
        game.Flow.SetScene(visible: true, active: false);
        root.Add(backdrop.Create());
        root.Add(hud.Create());
        for (var i = 0; i < game.Party.Count; i++)
        {
            game.Party[i].Object = root.Add(game.Party.HeroAt(i).Create(Encounter.HeroPosition(i))).Handle;
        }

        game.PlaySound("battle");
        Encounter.OnStart(root);
        foreach (var child in root.Children)
        {
            if (child.Behaviour is Battler && Now.LoneWave.IsNone)
            {
                var place = child.Position;
                child.Position += new Vec2(child.Behaviour is Hero ? -180 : 180, 0);
                child.SlideTo(place, Seconds.Tick * TransitionTicks, Easing.Out(Curve.Cubic));
            }
        }
    }

    private void BeginTurn()
    {
        game.Flow.SetScene(visible: false, active: false);
        for (var i = 0; Turn > 0 && i < Enemies.Count; i++)
        {
            ((Enemy)Enemies[i].Behaviour).OnTurnEnd(Enemies[i]);
        }

        Now.Turn++;
        for (var i = 0; i < game.Party.Count; i++)
        {
            game.Party[i].Command = default;
            game.Party.HeroAt(i).OnTurnStart(game.Party.ObjectAt(i));
        }

        Encounter.OnTurnStart(Root);
        for (var i = 0; i < Enemies.Count; i++)
        {
            ((Enemy)Enemies[i].Behaviour).OnTurnStart(Enemies[i]);
        }

        Menu.Open(Encounter.Narration(Root));
    }

    private void Celebrate()
    {
        foreach (ref var member in game.Party.Members)
        {
            member.Command = default;
            member.Health = member.IsDown ? Math.Max(1, (member.MaxHealth + 4) / 8) : member.Health;
        }

        game.Party.Money += Now.Money;
        game.Party.Strike(Pose.Victory);
        game.Music.Stop();
        game.PlaySound("victory");
        Encounter.OnVictory(Root, Now.Money);
    }

    private void Fall()
    {
        game.Music.Stop();
        game.Dialogue.Close();
        game.Flow.SetScene(visible: false, active: false);
        Dodging.End(partyFell: true);
    }

    private void TearDown()
    {
        Root.Remove();
        lineup.Clear();
        Blows.Clear();
        Dodging.Reset();
        foreach (ref var member in game.Party.Members)
        {
            (member.Object, member.Command) = (default, default);
        }

        game.Flow.SetScene(visible: Phase != BattlePhase.Lost, active: true);
    }
}
