using Reprise.Core;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>The four buttons of a <see cref="Solo"/> battle.</summary>
public enum SoloButton
{
    /// <summary>Strikes an enemy.</summary>
    Fight,

    /// <summary>Does one of an enemy's acts.</summary>
    Act,

    /// <summary>Uses an item.</summary>
    Item,

    /// <summary>Spares, or flees.</summary>
    Mercy,
}

/// <summary>
/// The Undertale-style profile of <see cref="Battle"/>: one hero, four buttons, fleeing and LV.
/// A game makes one in its constructor, and gives it to each <see cref="SoloEncounter"/>.
/// </summary>
public sealed class Solo
{
    private const int ButtonCount = 4;

    private static readonly Symbol ExperienceFlag = "experience";

    private readonly Cell<SoloState> state;

    /// <summary>Adds the profile to a game.</summary>
    public Solo(Rpg game)
    {
        Game = game;
        state = game.State.Cell<SoloState>("Battle.Solo");
        Attack = new(game);
        Layout = new(this);
        Rules = new(this);
    }

    /// <summary>
    /// The hero's experience, which lasts from battle to battle. It is the game's flag <c>experience</c>.
    /// </summary>
    public int Experience
    {
        get => Game.Flags[ExperienceFlag];
        set => Game.Flags[ExperienceFlag] = Math.Clamp(value, 0, Levels.Experience(Levels.Highest));
    }

    /// <summary>The hero's LV.</summary>
    public int Level => Levels.Of(Experience);

    /// <summary>The button that the soul is on, or was on last. Setting it to a disabled one picks the next.</summary>
    public SoloButton Button
    {
        get => Now.Button;
        set => Now.Button = Now.Purpose = Enabled(value, 1);
    }

    /// <summary>Whether the current battle, or the latest, ended in flight.</summary>
    public bool HasFled => Now.HasFled;

    internal Rpg Game { get; }

    internal SoloAttack Attack { get; }

    internal SoloLayout Layout { get; }

    internal SoloRules Rules { get; }

    internal ref BattleBox Box => ref Now.Box;

    /// <summary>The place in the open list that the soul is at.</summary>
    internal int Cursor => Battle.Phase == BattlePhase.EnemySelect ? Now.Target : Now.Cursor;

    /// <summary>The enemy that was picked last, or else the first.</summary>
    internal StageObject Target =>
        Battle.Enemies.Count == 0 ? default : Battle.Enemies[Now.Target < Battle.Enemies.Count ? Now.Target : 0];

    /// <summary>The button that an enemy is being picked for.</summary>
    internal SoloButton Purpose => Now.Purpose;

    internal int ExperienceEarned => Now.ExperienceEarned;

    /// <summary>The list that is open.</summary>
    internal Pages List => Battle.Phase switch
    {
        BattlePhase.EnemySelect => Pages.Fitting(Battle.Enemies.Count, 1),
        BattlePhase.ActMenu => Pages.Fitting(Target.Exists ? Encounter.ActCount(Target) : 0, Encounter.Columns),
        BattlePhase.ItemMenu => new(Encounter.ItemCount, 2, Encounter.Columns),
        _ => new(Encounter.AllowsFlight ? 2 : 1, 2, 1),
    };

    private Battle Battle => Game.Battle;

    private SoloEncounter Encounter => (SoloEncounter)Battle.Encounter;

    private ref SoloState Now => ref state.Value;

    /// <summary>Makes the cursor pass over a button, or stop on it again, until the battle ends.</summary>
    public void Disable(SoloButton button, bool isDisabled = true)
    {
        Now.Disabled = isDisabled ? Now.Disabled | (1 << (int)button) : Now.Disabled & ~(1 << (int)button);
        Now.Button = Enabled(Now.Button, 1);
    }

    internal bool IsDisabled(SoloButton button) => (Now.Disabled & (1 << (int)button)) != 0;

    internal void Reset()
    {
        Now = new() { Box = BattleBox.AtHome };
        Attack.Clear();
    }

    /// <summary>
    /// Runs as the machine enters any phase. No content runs here, because content may want another phase at once.
    /// </summary>
    internal void OnEntry(BattlePhase from)
    {
        var phase = Battle.Phase;
        (Now.Cursor, Now.Target) = (0, Now.Target < Battle.Enemies.Count ? Now.Target : 0);
        if (phase == BattlePhase.Defeat || from == BattlePhase.Defeat)
        {
            return;
        }

        if (IsEnemiesTurn(from) && !IsEnemiesTurn(phase))
        {
            Box.GoHome();
        }
        else if (IsEnemiesTurn(phase) && !IsEnemiesTurn(from))
        {
            Box.WantedSize = BattleBox.DodgingSize;
        }

        if (phase == BattlePhase.Attacking)
        {
            Attack.Begin();
        }
    }

    internal void OnDismiss(StageObject enemy, bool spared)
    {
        Attack.Forget(enemy);
        Now.ExperienceEarned += spared ? 0 : ((Enemy)enemy.Behaviour).Experience;
    }

    internal void NoteFlight() => Now.HasFled = true;

    internal void Update()
    {
        var encounter = Encounter;
        var root = Battle.Root;
        var seconds = encounter.IsBusy(root) ? 0 : encounter.TimeStep;
        Box.Step(seconds);
        encounter.BeforePhase(root);
        if (!Battle.IsActive || encounter.IsBusy(root))
        {
            return;
        }

        // A press belongs to the phase that the player saw, not to one that content began earlier in this tick.
        var controls = Game.Controls;
        var isFresh = Battle.PhaseTicks == 0;
        switch (Battle.Phase)
        {
            case BattlePhase.ActionSelect when !isFresh:
                SteerButtons(controls);
                break;
            case BattlePhase.EnemySelect or BattlePhase.ActMenu or BattlePhase.ItemMenu or BattlePhase.MercyMenu when !isFresh:
                SteerList(controls);
                break;
            case BattlePhase.Attacking:
                Attack.Steer(seconds, controls.Consume(Buttons.Confirm));
                break;
            default:
                encounter.UpdatePhase(root);
                break;
        }

        if (Battle.IsActive && !encounter.IsBusy(root))
        {
            Attack.Update(seconds);
            encounter.AfterPhase(root, isAttackOver: Battle.Phase == BattlePhase.Attacking && Attack.IsOver);
        }
    }

    private static bool IsEnemiesTurn(BattlePhase phase) =>
        phase is BattlePhase.EnemyDialogue or BattlePhase.DefendingBegin or BattlePhase.Defending or BattlePhase.DefendingEnd;

    private static int Axis(Controls controls, Buttons less, Buttons more)
    {
        if (controls.IsPressed(less))
        {
            return -1;
        }

        return controls.IsPressed(more) ? 1 : 0;
    }

    private SoloButton Enabled(SoloButton first, int step)
    {
        for (var i = 0; i < ButtonCount; i++)
        {
            if ((SoloButton)(((int)first + (i * step)) & (ButtonCount - 1)) is var button && !IsDisabled(button))
            {
                return button;
            }
        }

        return Now.Button;
    }

    private void SteerButtons(Controls controls)
    {
        if (controls.Consume(Buttons.Confirm))
        {
            if (Box.IsSettled)
            {
                Press();
            }
        }
        else if (Axis(controls, Buttons.Left, Buttons.Right) is not 0 and var step)
        {
            Now.Button = Enabled(Now.Button + step, step);
            Encounter.OnCursor();
        }
    }

    private void Press()
    {
        Now.Purpose = Now.Button;
        Encounter.OnConfirm();
        var (trigger, count) = Now.Button switch
        {
            SoloButton.Item => (BattleTrigger.Item, Encounter.ItemCount),
            SoloButton.Mercy => (BattleTrigger.Mercy, 1),
            _ => (BattleTrigger.FightOrAct, Battle.Enemies.Count),
        };
        if (count > 0)
        {
            Encounter.MoveOn(trigger);
        }
    }

    private void SteerList(Controls controls)
    {
        var across = Axis(controls, Buttons.Left, Buttons.Right);
        var down = Axis(controls, Buttons.Up, Buttons.Down);
        if (controls.Consume(Buttons.Confirm))
        {
            Encounter.OnConfirm();
            Choose();
        }
        else if (controls.Consume(Buttons.Cancel))
        {
            Encounter.MoveOn(BattleTrigger.Back);
        }
        else if ((across, down) != (0, 0))
        {
            ref var cursor = ref Battle.Phase == BattlePhase.EnemySelect ? ref Now.Target : ref Now.Cursor;
            cursor = List.Move(Cursor, across, down);
            Encounter.OnCursor();
        }
    }

    private void Choose()
    {
        switch (Cursor < List.Count ? Battle.Phase : BattlePhase.Idle)
        {
            case BattlePhase.EnemySelect when Now.Purpose == SoloButton.Fight:
                Encounter.OnPick(Target);
                Encounter.MoveOn(BattleTrigger.Strike);
                break;
            case BattlePhase.EnemySelect when Now.Purpose == SoloButton.Act && Encounter.ActCount(Target) > 0:
                Encounter.MoveOn(BattleTrigger.Act);
                break;
            case BattlePhase.ActMenu:
                Encounter.OnPick(Target);
                Encounter.Act(Target, Cursor);
                break;
            case BattlePhase.ItemMenu:
                Encounter.UseItem(Cursor);
                break;
            case BattlePhase.MercyMenu when Cursor == 0:
                Encounter.Spare();
                break;
            case BattlePhase.MercyMenu:
                // Four tries in nine work on the first turn, and one more on each turn after it.
                Encounter.OnFlee(Battle.Root, isLucky: Game.Random.Next(9) + Battle.Turn > 5);
                break;
        }
    }

    private struct SoloState
    {
        public BattleBox Box;

        [Outcome]
        public SoloButton Button;
        public SoloButton Purpose;
        public int Target;
        public int Cursor;
        public int Disabled;
        public int ExperienceEarned;

        [Outcome]
        public bool HasFled;
    }
}
