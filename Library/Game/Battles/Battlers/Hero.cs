using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Translation;
using Reprise.Game.Worlds;

namespace Reprise.Game.Battles;

/// <summary>A kind of party member.</summary>
/// <param name="game">The game that it belongs to.</param>
/// <param name="name">Its id.</param>
/// <param name="sprites">The folder with its poses, and its <c>icon</c> if it has one, or null if it draws itself.</param>
public class Hero(Rpg game, string name, string? sprites) : Battler(game, name, sprites)
{
    private readonly Symbol icon = sprites + "/icon";

    /// <summary>How it looks in the overworld.</summary>
    public Actor? Actor { get; } = sprites is null ? null : new(game, name, sprites);

    /// <summary>Its magic at the start.</summary>
    public int Magic { get; init; }

    /// <summary>The colour of its bars.</summary>
    public Color Color { get; init; } = Palette.Cream;

    /// <summary>Whether it has the ACT command.</summary>
    public bool CanAct { get; init; }

    /// <summary>Its spells.</summary>
    public IReadOnlyList<Ability> Spells { get; init; } = [];

    /// <summary>Takes a blow, less its defence unless <paramref name="exact"/>. One that fells it leaves it at minus half its health.</summary>
    public virtual void Hurt(StageObject self, int damage, bool hitsAll = false, bool exact = false)
    {
        ref var member = ref self.Member;
        damage = exact ? damage : Formulas.DamageTaken(damage, member, hitsAll);
        damage = Game.Rollback.Assists.Absorb(damage);
        member.Health = member.Health > damage ? member.Health - damage : Math.Min(member.Health, ((Fixed)(-member.MaxHealth) / 2).Round());
        if (member.IsDown)
        {
            member.Command = default;
            Battle.Popups.Show(self, Tr.Text("DOWN"), Palette.Red);
        }
        else
        {
            Battle.Popups.Show(self, damage, Palette.Cream);
        }

        Game.PlaySound("hurt");
        Game.Emit(new(CueKind.Rumble) { Volume = Fixed.Half });
        Battle.Root.Shake(new(4, 0), 1);
        SetPose(self, member.IsDown || member.IsDefending ? RestingPose(self) : Pose.Hurt);
    }

    /// <summary>Gains health, and stands up again once that is above 0.</summary>
    public virtual void Heal(StageObject self, int amount)
    {
        ref var member = ref self.Member;
        var wasDown = member.IsDown;
        member.Health = (int)Math.Min((long)member.Health + amount, member.MaxHealth);
        Game.PlaySound("heal");
        if (wasDown && !member.IsDown)
        {
            Battle.Popups.Show(self, Tr.Text("UP"), Palette.Green);
            SetPose(self, Pose.Idle);
        }
        else
        {
            Battle.Popups.Show(self, amount, Palette.Green, "+");
        }
    }

    /// <summary>Runs before the player gives each turn's commands. A hero who is down regains an eighth of their health.</summary>
    public override void OnTurnStart(StageObject self)
    {
        if (self.Member.IsDown)
        {
            Heal(self, (self.Member.MaxHealth + 7) / 8);
        }

        SetPose(self, RestingPose(self));
    }

    /// <summary>The spells that it can cast now.</summary>
    public virtual IReadOnlyList<Ability> SpellsOf(StageObject self) => Spells;

    internal virtual bool HasAct(StageObject self) => CanAct;

    internal virtual IReadOnlyList<Ability> ItemsOf(StageObject self) => Game.Party.Items;

    /// <inheritdoc/>
    protected override void OnCreate(StageObject self)
    {
        base.OnCreate(self);
        Battle.BattlerData[self].Icon = icon;
        Battle.BattlerData[self].Color = Color;
    }

    /// <inheritdoc/>
    protected override Pose RestingPose(StageObject self) => self.Member.IsDown ? Pose.Down : self.Member.IsDefending ? Pose.Defend : Pose.Idle;
}
