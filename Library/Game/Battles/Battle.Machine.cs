using Reprise.Game.Staging;
using Configuration = Stateless.StateMachine<
    Reprise.Game.Battles.BattlePhase, Reprise.Game.Battles.BattleTrigger>.StateConfiguration;
using Trigger = Reprise.Game.Battles.BattleTrigger;

namespace Reprise.Game.Battles;

// The phases, the arrows between them, and what each one waits for.
public sealed partial class Battle
{
    internal const int TransitionTicks = 20;

    private const int IntroTicks = 26;
    private const int RestAfterBlowsTicks = 72;
    private const int DefendingBeginTicks = 30;
    private const int DefendingEndTicks = 31;

    /// <summary>Runs the current phase for a tick, before the battle's children are updated.</summary>
    internal void Update()
    {
        Now.PhaseTicks++;
        Dodging.CountDownInvulnerability();
        if (Phase is not (BattlePhase.Defeat or BattlePhase.Victory or BattlePhase.TransitionOut) && game.Party.IsDown)
        {
            Proceed(Trigger.PartyDown);
        }

        Rules.Update();
    }

    /// <summary>Moves on along the machine's arrow once the current phase is done.</summary>
    internal void UpdatePhase()
    {
        // Content that runs during the phase may itself move the battle on, or hold it.
        var phase = Phase;
        if (PhaseTicks > 0 && !Encounter.IsBusy(Root) && IsPhaseDone() && Phase == phase && !Encounter.IsBusy(Root))
        {
            var canEndBattle = phase is BattlePhase.Actions or BattlePhase.ActionsDone
                or BattlePhase.EnemyDialogue or BattlePhase.DefendingEnd;
            Proceed(phase switch
            {
                _ when canEndBattle && Enemies.Count == 0 => Trigger.NoEnemyLeft,
                BattlePhase.Actions when AttackBars.AreOrdered => Trigger.Strike,
                _ => Trigger.Done,
            });
        }
    }

    /// <summary>Where a trigger leads from this phase, or else where it usually leads.</summary>
    internal BattlePhase DestinationOf(Trigger trigger) => machine.UsualDestinationOf(trigger);

    /// <summary>Takes an arrow. If content has just jumped to a phase that lacks it, this jumps to where it leads.</summary>
    internal void Follow(Trigger trigger)
    {
        Now.Destination = DestinationOf(trigger);
        machine.Fire(machine.HasArrow(trigger) ? trigger : Trigger.Jump);
    }

    internal void BeginTurn()
    {
        game.Flow.SetScene(visible: false, active: false);
        for (var i = 0; Turn > 0 && i < Enemies.Count; i++)
        {
            ((Enemy)Enemies[i].Behaviour).OnTurnEnd(Enemies[i]);
        }

        Now.Turn++;
        AttackBars.Clear();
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
    }

    private void Proceed(Trigger trigger)
    {
        var phase = Phase;
        if (Encounter.OnPhaseDone(Root, machine.DestinationOf(trigger)) && Phase == phase)
        {
            machine.Fire(trigger);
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
            .Permit(Trigger.SkipIntro, BattlePhase.ActionSelect)
            .Permit(Trigger.Dodge, BattlePhase.DefendingBegin);
        Fighting(BattlePhase.Intro, () => game.Party.SetPose(Pose.Act))
            .Permit(Trigger.Done, BattlePhase.ActionSelect);
        Fighting(BattlePhase.ActionSelect)
            .OnEntry(move => Rules.BeginChoosing(move.Source))
            .OnExit(Menu.Close)
            .Permit(Trigger.Done, BattlePhase.Actions)
            .Permit(Trigger.FightOrAct, BattlePhase.EnemySelect)
            .Permit(Trigger.Item, BattlePhase.ItemMenu)
            .Permit(Trigger.Mercy, BattlePhase.MercyMenu);
        Fighting(BattlePhase.Actions)
            .Permit(Trigger.Strike, BattlePhase.Attacking)
            .Permit(Trigger.Done, BattlePhase.ActionsDone)
            .Permit(Trigger.EndTurn, BattlePhase.EnemyDialogue)
            .Permit(Trigger.NoEnemyLeft, BattlePhase.Victory);
        Fighting(BattlePhase.Attacking, () => Rules.BeginAttack())
            .Permit(Trigger.Done, BattlePhase.ActionsDone)
            .Permit(Trigger.EndTurn, BattlePhase.EnemyDialogue)
            .Permit(Trigger.NoEnemyLeft, BattlePhase.Victory);
        Fighting(BattlePhase.ActionsDone)
            .OnExit(AttackBars.Clear)
            .Permit(Trigger.Done, BattlePhase.EnemyDialogue)
            .Permit(Trigger.NoEnemyLeft, BattlePhase.Victory);
        Fighting(BattlePhase.EnemyDialogue, Speech.Begin)
            .OnExit(Speech.Clear)
            .Permit(Trigger.Done, BattlePhase.DefendingBegin)
            .Permit(Trigger.NoEnemyLeft, BattlePhase.Victory);
        Fighting(BattlePhase.DefendingBegin, () => Dodging.Prepare(Turn == 0 ? LoneWave : null))
            .OnExit(move => LeaveWaves(move.Destination, unless: BattlePhase.Defending))
            .Permit(Trigger.Done, BattlePhase.Defending);
        Fighting(BattlePhase.Defending, Dodging.Begin)
            .OnExit(move => LeaveWaves(move.Destination, unless: BattlePhase.DefendingEnd))
            .Permit(Trigger.Done, BattlePhase.DefendingEnd);
        Fighting(BattlePhase.DefendingEnd, () => Dodging.End(partyFell: false))
            .OnExit(Dodging.Dismiss)
            .Permit(Trigger.Done, BattlePhase.ActionSelect)
            .Permit(Trigger.NoEnemyLeft, BattlePhase.Victory);
        Fighting(BattlePhase.EnemySelect)
            .Permit(Trigger.Strike, BattlePhase.Attacking)
            .Permit(Trigger.Act, BattlePhase.ActMenu)
            .Permit(Trigger.Back, BattlePhase.ActionSelect);
        Fighting(BattlePhase.ActMenu)
            .Permit(Trigger.Perform, BattlePhase.Actions)
            .Permit(Trigger.Back, BattlePhase.EnemySelect);
        Fighting(BattlePhase.ItemMenu)
            .Permit(Trigger.Perform, BattlePhase.Actions)
            .Permit(Trigger.Back, BattlePhase.ActionSelect);
        Fighting(BattlePhase.MercyMenu)
            .Permit(Trigger.Perform, BattlePhase.Actions)
            .Permit(Trigger.Flee, BattlePhase.Victory)
            .Permit(Trigger.EndTurn, BattlePhase.EnemyDialogue)
            .Permit(Trigger.NoEnemyLeft, BattlePhase.Victory)
            .Permit(Trigger.Back, BattlePhase.ActionSelect);
        Timed(BattlePhase.Idle, null)
            .Permit(Trigger.PartyDown, BattlePhase.Defeat);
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

        Configuration Timed(BattlePhase phase, Action? enter) => machine.Configure(phase)
            .OnEntry(() => Now.PhaseTicks = 0)
            .OnEntry(move => Rules.OnEntry(move.Source))
            .OnEntry(() => enter?.Invoke())
            .PermitDynamic(Trigger.Jump, () => Now.Destination)
            .Permit(Trigger.Abandon, BattlePhase.Off);

        Configuration Fighting(BattlePhase phase, Action? enter = null) => Timed(phase, enter)
            .Permit(Trigger.PartyDown, BattlePhase.Defeat)
            .Permit(Trigger.Suspend, BattlePhase.Idle);
    }

    private bool IsPhaseDone() => Phase switch
    {
        BattlePhase.Transition or BattlePhase.TransitionOut => PhaseTicks >= TransitionTicks,
        BattlePhase.Intro => PhaseTicks >= IntroTicks,
        BattlePhase.ActionSelect => Menu.Update(),
        BattlePhase.Actions => commands.Update(),
        BattlePhase.Attacking => AttackBars.Update(),
        BattlePhase.ActionsDone => !AttackBars.AreOrdered || PhaseTicks >= RestAfterBlowsTicks,
        BattlePhase.EnemyDialogue => Speech.Update(),
        BattlePhase.DefendingBegin => PhaseTicks >= DefendingBeginTicks,
        BattlePhase.Defending => Dodging.Update(),
        BattlePhase.DefendingEnd => PhaseTicks >= DefendingEndTicks,
        BattlePhase.Victory => !game.Dialogue.IsOpen,
        BattlePhase.Defeat => Dodging.IsSoulGone(PhaseTicks),
        _ => false,
    };

    private void LeaveWaves(BattlePhase destination, BattlePhase unless)
    {
        if (destination != unless && destination is not (BattlePhase.Defeat or BattlePhase.Off))
        {
            Dodging.End(partyFell: false);
            Dodging.Dismiss();
        }
    }

    private void SetUp()
    {
        var root = game.Stage.Root.Add(Encounter.CreateRoot());
        Now.Root = root.Handle;
        root.Layer = Layers.Top + 1;
        game.Flow.SetScene(visible: true, active: false);
        Rules.AddInterface(root);
        for (var i = 0; i < game.Party.Count; i++)
        {
            game.Party[i].Object = root.Add(Encounter.CreateHero(i)).Handle;
        }

        Encounter.OnStart(root);
        Rules.BringIn(root);
    }

    private void Celebrate()
    {
        foreach (ref var member in game.Party.Members)
        {
            member.Command = default;
            member.Health = member.IsDown ? Math.Max(1, (member.MaxHealth + 4) / 8) : member.Health;
        }

        game.Party.Money += Now.Money;
        game.Party.SetPose(Pose.Victory);
        game.Music.Stop();
        game.PlaySound("victory");
        Encounter.OnVictory(Root, Now.Money);
    }

    private void Fall()
    {
        game.Music.Stop();
        game.Dialogue.Close();
        game.Flow.SetScene(visible: false, active: false);
        Rules.BeginDefeat();
    }

    private void TearDown()
    {
        Root.Remove();
        lineup.Clear();
        AttackBars.Clear();
        Dodging.Reset();
        foreach (ref var member in game.Party.Members)
        {
            member.Object = default;
            member.Command = default;
        }

        game.Flow.SetScene(visible: Phase != BattlePhase.Lost, active: true);
    }
}
