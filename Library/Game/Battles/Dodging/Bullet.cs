using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>A bullet's settings.</summary>
public struct BulletState
{
    /// <summary>The <see cref="Damage"/> that stands for five times the attacker's attack.</summary>
    public const int AttackersDamage = -1;

    /// <summary>The tension that the first graze gives. Staying close gives as much again each second. The default is 1.6.</summary>
    public Fixed GrazeTension;

    /// <summary>The thirtieths of a second that a graze takes off the wave. The default is 1.</summary>
    public Fixed TimeBonus;

    /// <summary>The thirtieths of a second for which a hit protects the soul. The default is 40.</summary>
    public Fixed Invulnerability;

    /// <summary>The enemy whose bullet it is.</summary>
    public Handle<Node> Attacker;

    /// <summary>Its damage before defence. With 0 it does nothing.</summary>
    public int Damage;

    /// <summary>Whether passing near it counts as a graze. The default is true.</summary>
    public bool CanGraze;

    /// <summary>Whether it has been grazed.</summary>
    public bool WasGrazed;

    /// <summary>Whether touching the soul removes it. The default is true.</summary>
    public bool BreaksOnHit;

    /// <summary>Whether leaving the screen removes it. The default is true.</summary>
    public bool VanishesOffScreen;

    internal Handle<Node> Object;
    internal Handle<Node> Sprite;
}

/// <summary>A kind of thing that hurts the soul. It starts centred and at twice its size.</summary>
public class Bullet : Behaviour
{
    /// <summary>Adds a kind of bullet to a game.</summary>
    public Bullet(Rpg game, string name)
        : this(game, name, game.Battle.Dodging)
    {
    }

    internal Bullet(Rpg game, string name, Dodging dodging)
        : base(game, name) => Use(dodging.Bullets);

    /// <summary>The sprite that each one starts with, if any.</summary>
    public Symbol Sprite { get; init; }

    /// <summary>Gives it a looping sprite, that sprite's size, and a centred hitbox of half that size. Returns the sprite.</summary>
    public Sprite SetSprite(StageObject self, Symbol name)
    {
        Stage[self.Bullet.Sprite].Remove();
        var sprite = self.AddSprite(name);
        sprite.InheritsColor = true;
        sprite.Sprite.Play(0.25);
        self.Bullet.Sprite = sprite.Handle;
        self.Size = sprite.Size;
        self.Collider = Collider.Box(sprite.Size / 4, sprite.Size / 2);
        return sprite.Sprite;
    }

    /// <inheritdoc/>
    public override void Update(StageObject self)
    {
        base.Update(self);
        if (IsOffScreen(self.ScreenPosition, self.Node) && self.Bullet.VanishesOffScreen)
        {
            self.Remove();
        }
    }

    /// <summary>Its damage before defence.</summary>
    public virtual int DamageOf(StageObject self) => self.Bullet.Damage != BulletState.AttackersDamage
        ? self.Bullet.Damage
        : Stage[self.Bullet.Attacker] is { Exists: true } attacker ? attacker.Enemy.Attack * 5 : 0;

    /// <summary>Runs on each tick that it touches the soul, even an invulnerable one.</summary>
    public virtual void OnCollide(StageObject self, StageObject soul)
    {
        if (!soul.Soul.IsInvulnerable)
        {
            OnDamage(self, soul);
        }

        if (self.Bullet.BreaksOnHit)
        {
            self.Remove();
        }
    }

    /// <summary>Hurts its attacker's target, and makes the soul invulnerable for a while.</summary>
    public virtual void OnDamage(StageObject self, StageObject soul)
    {
        if (DamageOf(self) is > 0 and var damage)
        {
            var target = Stage[self.Bullet.Attacker] is { Exists: true } attacker ? Stage[attacker.Enemy.Target] : default;
            ((Soul)soul.Behaviour).Hurt(soul, damage, self.Bullet.Invulnerability, target);
        }
    }

    /// <summary>Runs on each tick that it is grazed.</summary>
    public virtual void OnGraze(StageObject self, bool isFirst)
    {
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static bool IsOffScreen(Vec2 place, in Node node)
    {
        var margin = node.Size.X + node.Size.Y;
        return Fixed.Min(place.X, place.Y) < -margin || place.X > DrawList.Width + margin || place.Y > DrawList.Height + margin;
    }

    /// <inheritdoc/>
    protected override void OnCreate(StageObject self)
    {
        self.Origin = Anchor.Centre;
        self.Scale = new Vec2(2, 2);
        self.Layer = Layers.Bullets;
        self.Bullet = new()
        {
            Object = self.Handle,
            Damage = BulletState.AttackersDamage,
            GrazeTension = 1.6,
            TimeBonus = 1,
            Invulnerability = 40,
            CanGraze = true,
            BreaksOnHit = true,
            VanishesOffScreen = true,
        };
        if (Sprite.IsNone)
        {
            self.Collider = Collider.Box(default, default);
        }
        else
        {
            SetSprite(self, Sprite);
        }
    }
}
