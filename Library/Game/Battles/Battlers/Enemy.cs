using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Effects;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Translation;

namespace Reprise.Game.Battles;

/// <summary>An enemy's figures.</summary>
public struct EnemyState
{
    /// <summary>At 0 the enemy is defeated.</summary>
    [Outcome]
    public int Health;

    /// <summary>Its health at the start.</summary>
    public int MaxHealth;

    /// <summary>A fifth of its bullets' damage.</summary>
    public int Attack;

    /// <summary>A third of what is taken off the blows that it gets.</summary>
    public int Defence;

    /// <summary>From 0 to 100, where it can be spared.</summary>
    [Outcome]
    public int Mercy;

    /// <summary>What it leaves behind.</summary>
    public int Money;

    /// <summary>The wave to use on this turn, in place of a random one.</summary>
    public Symbol WaveOverride;

    /// <summary>The hero that its bullets hurt on this turn.</summary>
    public Handle<Node> Target;

    /// <summary>Whether it is tired, which some spells need.</summary>
    [Outcome]
    public bool IsTired;

    internal Handle<Node> Wave;
}

/// <summary>A kind of enemy.</summary>
public class Enemy : Battler
{
    /// <summary>Adds a kind of enemy to a game.</summary>
    /// <param name="game">The game that it belongs to.</param>
    /// <param name="name">Its id.</param>
    /// <param name="sprites">The folder with its poses, or null if it draws itself.</param>
    public Enemy(Rpg game, string name, string? sprites)
        : base(game, name, sprites)
    {
        Use(Battle.EnemyData);
        Check = new(Tr.Text("Check"), Tr.Text("Have a good look"), (_, enemy) =>
            Game.Dialogue.Say(Tr.Text(
                $"* {Title.ToUpperInvariant()} - ATK {enemy.Enemy.Attack} DEF {enemy.Enemy.Defence}[wait:5]\n* {Description}")));
    }

    /// <summary>What checking it tells.</summary>
    public string Description { get; init; } = "";

    /// <summary>The money that it leaves behind.</summary>
    public int Money { get; init; }

    /// <summary>The experience that defeating it gives in a <see cref="Solo"/> battle.</summary>
    public int Experience { get; init; }

    /// <summary>The mercy that a failed try at sparing it gives.</summary>
    public int SparePoints { get; init; }

    /// <summary>The fraction of its health at which it tires. The default is half.</summary>
    public Fixed TiresAt { get; init; } = Fixed.Half;

    /// <summary>What can be done to it, besides checking.</summary>
    public IReadOnlyList<Ability> Acts { get; init; } = [];

    /// <summary>Its attacks.</summary>
    public IReadOnlyList<Wave> Waves { get; init; } = [];

    /// <summary>What it says before it attacks.</summary>
    public IReadOnlyList<string> Lines { get; init; } = [];

    /// <summary>What the narrator says of it.</summary>
    public IReadOnlyList<string> Remarks { get; init; } = [];

    /// <summary>The act that describes it.</summary>
    protected Ability Check { get; }

    /// <summary>The acts that it offers a hero now.</summary>
    public virtual IReadOnlyList<Ability> ActsOn(StageObject self, StageObject hero) => [Check, .. Acts];

    /// <summary>Whether sparing it would work.</summary>
    public virtual bool CanSpare(StageObject self) => self.Enemy.Mercy >= 100;

    /// <summary>Changes its mercy, within 0 to 100.</summary>
    public virtual void AddMercy(StageObject self, int amount)
    {
        self.Enemy.Mercy = (int)Math.Clamp((long)self.Enemy.Mercy + amount, 0, 100);
        Battle.Popups.Show(self, amount, amount < 0 ? Palette.Red : Palette.Gold, amount < 0 ? "" : "+", "%");
        Game.PlaySound("mercy", pitch: CanSpare(self) ? 1.25 : 1);
        SetPose(self, RestingPose(self));
    }

    /// <summary>Makes it tired.</summary>
    public virtual void Tire(StageObject self)
    {
        if (!self.Enemy.IsTired)
        {
            self.Enemy.IsTired = true;
            Battle.Popups.Show(self, Tr.Text("TIRED"), Palette.Blue);
        }
    }

    /// <summary>Loses health, which may tire it or defeat it. No damage shows as a miss.</summary>
    public virtual void Hurt(StageObject self, int damage, Color color)
    {
        if (damage <= 0)
        {
            Battle.Popups.Show(self, Tr.Text("MISS"), color);
            return;
        }

        ref var enemy = ref self.Enemy;
        enemy.Health = Math.Max(0, enemy.Health - damage);
        Battle.Popups.Show(self, damage, color);
        Game.PlaySound("hit");
        SetPose(self, Pose.Hurt);
        self.Shake(new(5, 0), Fixed.Half);
        if (enemy.Health == 0)
        {
            Defeat(self);
        }
        else if (enemy.Health <= TiresAt * enemy.MaxHealth)
        {
            Tire(self);
        }
    }

    /// <summary>Takes a hero's blow, worth up to 150 points by its timing. One that does damage gives tension.</summary>
    public virtual void TakeBlow(StageObject self, StageObject hero, int points)
    {
        var damage = Formulas.DamageDealt(hero.Member.Attack, points, self.Enemy.Defence);
        var color = Battle.BattlerData[hero].Color;
        if (damage > 0)
        {
            Battle.Tension += Formulas.BlowTension(points);
            Battle.Popups.Slash(self, color);
        }

        Hurt(self, damage, color);
    }

    /// <summary>Leaves the fight by force.</summary>
    public virtual void Defeat(StageObject self)
    {
        if (Battle.Dismiss(self, spared: false))
        {
            Leave(self, spared: false);
        }
    }

    /// <summary>Leaves the fight in peace.</summary>
    public virtual void Spare(StageObject self)
    {
        if (Battle.Dismiss(self, spared: true))
        {
            SetPose(self, Pose.Spared);
            Leave(self, spared: true);
        }
    }

    /// <summary>Runs when a hero tries to spare it. This spares it if it can be, and otherwise gives its spare points.</summary>
    public virtual void OnMercy(StageObject self, StageObject hero)
    {
        var who = ((Hero)hero.Behaviour).Title;
        if (CanSpare(self))
        {
            Spare(self);
            Game.Dialogue.Say(Tr.Text($"* {who} spared {Title}!"));
            return;
        }

        AddMercy(self, SparePoints);
        Game.Dialogue.Say(
            Tr.Text($"* {who} spared {Title}...[wait:6]\n* It takes [color:yellow]full mercy[color] to end this."));
    }

    /// <inheritdoc/>
    public override string? Speech(StageObject self, int line) => line == 0 ? Pick(Lines) : null;

    /// <summary>What the narrator says of it on this turn, if anything.</summary>
    public virtual string? Remark(StageObject self) => Pick(Remarks);

    /// <summary>The wave that it uses on this turn, if any.</summary>
    public virtual Wave? SelectWave(StageObject self) => self.Enemy.WaveOverride.IsNone ? Pick(Waves) : (Wave)Game.Behaviours[self.Enemy.WaveOverride];

    /// <summary>Runs after each turn's waves.</summary>
    public virtual void OnTurnEnd(StageObject self)
    {
    }

    /// <summary>Floats away, or falls to pieces.</summary>
    internal void Leave(StageObject self, bool spared)
    {
        Game.PlaySound(spared ? "spare" : "defeat");
        self.FadeOutAndRemove(spared ? 1.1 : 0.9);
        if (spared)
        {
            self.Physics = new() { Velocity = new(0, -1) };
            Battle.Popups.Sparkle(self);
        }
        else
        {
            self.Explode(new() { Speed = 3.5, KeepsObject = true });
            self.IsVisible = false;
        }
    }

    internal virtual string TitleOf(StageObject self) => Title;

    /// <inheritdoc/>
    protected override Pose RestingPose(StageObject self) => self.Enemy.Health == 0 ? Pose.Hurt : CanSpare(self) ? Pose.Spared : Pose.Idle;

    /// <inheritdoc/>
    protected override void OnCreate(StageObject self)
    {
        self.Enemy = new() { Health = MaxHealth, MaxHealth = MaxHealth, Attack = Attack, Defence = Defence, Money = Money };
        base.OnCreate(self);
    }

    private T? Pick<T>(IReadOnlyList<T> options)
        where T : class => options.Count == 0 ? null : options[Random.Next(options.Count)];
}
