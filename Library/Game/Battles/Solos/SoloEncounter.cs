using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Translation;

namespace Reprise.Game.Battles;

/// <summary>
/// An encounter that the party's first hero fights alone, under the <see cref="Solo"/> profile. It takes the same
/// enemies, acts, items and waves as any other.
/// </summary>
/// <param name="solo">The game's profile.</param>
/// <param name="name">Its id, as <c>--encounter</c> takes it.</param>
public class SoloEncounter(Solo solo, string name) : Encounter(solo.Game, name)
{
    /// <summary>The game's profile.</summary>
    public Solo Solo { get; } = solo;

    /// <summary>Whether MERCY offers fleeing. The default is true.</summary>
    public bool CanFlee { get; init; } = true;

    // The profile asks for what follows, so that a script's encounter can answer in its own way.
    internal virtual Fixed TimeStep => Seconds.Tick.Value;

    internal virtual bool AllowsFlight => CanFlee;

    internal virtual int Columns => 2;

    internal virtual int ItemCount => Items.Count;

    /// <summary>
    /// Whether a script begins its turns and shows it, so that the engine's layout and soul are left out.
    /// </summary>
    internal virtual bool IsScripted => false;

    internal IReadOnlyList<Ability> Items => Game.Party.HeroAt(0).ItemsOf(Hero);

    internal override IBattleRules Rules => Solo.Rules;

    private Battle Battle => Game.Battle;

    private StageObject Hero => Game.Party.ObjectAt(0);

    /// <summary>The hero isn't seen, and stands in the box so that the soul starts there.</summary>
    public override Vec2 HeroPosition(int index) => BattleBox.HomeFoot - new Vec2(0, 40);

    /// <summary>
    /// Runs when the player tries to flee. This ends the battle with what has been earned so far if luck allows, and
    /// otherwise spends the turn.
    /// </summary>
    public virtual void OnFlee(StageObject self, bool isLucky)
    {
        if (isLucky)
        {
            Solo.NoteFlight();
        }

        MoveOn(isLucky ? BattleTrigger.Flee : BattleTrigger.EndTurn);
    }

    /// <summary>
    /// Runs when no enemy is left, or the hero has fled. This gives the experience, raises the hero's figures with
    /// their LV, and tells the player.
    /// </summary>
    public override void OnVictory(StageObject self, int money)
    {
        var before = Solo.Level;
        Solo.Experience += Solo.ExperienceEarned;
        ref var member = ref Game.Party[0];
        member.MaxHealth += Levels.MaxHealth(Solo.Level) - Levels.MaxHealth(before);
        member.Attack += Levels.Attack(Solo.Level) - Levels.Attack(before);
        member.Defence += Levels.Defence(Solo.Level) - Levels.Defence(before);
        var text = Tr.Text(Solo.HasFled ? "* You got away." : "* You won!");
        if (!Solo.HasFled || Solo.ExperienceEarned + money != 0)
        {
            text += "[wait:8]\n";
            text += Tr.Text($"* You got {Solo.ExperienceEarned} EXP and [color:yellow]{money}[color] coins.");
        }

        if (Solo.Level > before)
        {
            text += "[wait:8]\n" + Tr.Text($"* You reached LV {Solo.Level}.");
        }

        Game.Dialogue.Say(text);
    }

    /// <summary>Takes an arrow, unless <see cref="Encounter.OnPhaseDone"/> refuses or goes elsewhere.</summary>
    internal virtual void MoveOn(BattleTrigger trigger)
    {
        if (trigger == BattleTrigger.EndTurn && Battle.Enemies.Count == 0)
        {
            trigger = BattleTrigger.NoEnemyLeft;
        }

        var phase = Battle.Phase;
        if (OnPhaseDone(Battle.Root, Battle.DestinationOf(trigger)) && Battle.Phase == phase)
        {
            Battle.Follow(trigger);
        }
    }

    internal virtual void BeforePhase(StageObject self)
    {
    }

    /// <summary>Runs a phase that both profiles have.</summary>
    internal virtual void UpdatePhase(StageObject self)
    {
        if (Battle.Phase == BattlePhase.Transition)
        {
            MoveOn(BattleTrigger.SkipIntro);
        }
        else if (Battle.Phase == BattlePhase.Actions && !Game.Dialogue.IsOpen)
        {
            MoveOn(BattleTrigger.EndTurn);
        }
        else if (Battle.Phase is not (BattlePhase.Actions or BattlePhase.ActionSelect))
        {
            Battle.UpdatePhase();
        }
    }

    internal virtual void AfterPhase(StageObject self, bool isAttackOver)
    {
        if (isAttackOver)
        {
            MoveOn(BattleTrigger.EndTurn);
        }
    }

    internal virtual void OnCursor() => Game.PlaySound("move");

    internal virtual void OnConfirm() => Game.PlaySound("select");

    internal virtual void OnPick(StageObject enemy)
    {
    }

    internal IReadOnlyList<Ability> ActsOn(StageObject enemy) => ((Enemy)enemy.Behaviour).ActsOn(enemy, Hero);

    internal virtual int ActCount(StageObject enemy) => ActsOn(enemy).Count;

    internal virtual void Act(StageObject enemy, int index) => Perform(ActsOn(enemy)[index], enemy);

    internal virtual void UseItem(int index)
    {
        if (Items[index] is { IsUsable: true } item)
        {
            Game.Party.Take(item);
            Perform(item, item.Target == TargetKind.Enemy ? Solo.Target : Hero);
        }
    }

    /// <summary>Spares every enemy that can be.</summary>
    internal virtual void Spare()
    {
        for (var i = Battle.Enemies.Count - 1; i >= 0; i = Math.Min(i, Battle.Enemies.Count) - 1)
        {
            if (Battle.Enemies[i] is { Behaviour: Enemy kind } enemy && kind.CanSpare(enemy))
            {
                kind.Spare(enemy);
            }
        }

        MoveOn(BattleTrigger.Perform);
    }

    internal virtual int DamageTo(StageObject enemy, Fixed multiplier) =>
        Solo.Attack.Damage(Game.Party[0].Attack, enemy.Enemy.Defence, multiplier);

    internal virtual void BeforeSlash(StageObject enemy)
    {
    }

    /// <summary>Shows a slash, and says how many seconds pass before the blow lands.</summary>
    internal virtual Fixed OnSlash(StageObject enemy)
    {
        Game.PlaySound("slash");
        Battle.Popups.Slash(enemy, Palette.Red);
        return 0.4;
    }

    internal virtual void BeforeBlow(StageObject enemy, int damage)
    {
    }

    internal virtual void OnBlow(StageObject enemy, int damage) =>
        ((Enemy)enemy.Behaviour).Hurt(enemy, damage, damage > 0 ? Palette.Red : Palette.Grey);

    internal virtual void OnMiss(StageObject enemy) => OnBlow(enemy, 0);

    internal override StageObject CreateHero(int index)
    {
        var hero = base.CreateHero(index);
        hero.IsVisible = false;
        return hero;
    }

    // An arena stands where the box does, unless its wave places it.
    internal override void LaunchWaves(Wave? only)
    {
        base.LaunchWaves(only);
        foreach (var enemy in Battle.Enemies)
        {
            if (Stage[enemy.Enemy.Wave] is { Exists: true } wave)
            {
                wave.Wave.ArenaSize ??= wave.Wave.ArenaShape == default ? BattleBox.DodgingSize : null;
                wave.Wave.ArenaPosition ??= BattleBox.HomeFoot - new Vec2(0, BattleBox.Border + ((wave.Wave.ArenaSize ?? Dodging.UsualSize).Y / 2));
            }
        }
    }

    private void Perform(Ability ability, StageObject target)
    {
        var phase = Battle.Phase;
        if (ability.IsUsable)
        {
            ability.Effect(Hero, target);
            if (Battle.Phase == phase)
            {
                MoveOn(BattleTrigger.Perform);
            }
        }
    }
}
