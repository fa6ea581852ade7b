using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Content;
using Reprise.Game.Effects;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>A soul's settings.</summary>
public struct SoulState
{
    /// <summary>Its pixels for each thirtieth of a second, on each axis. The default is 4, and Cancel halves it.</summary>
    public Fixed Speed;

    /// <summary>How near a bullet must come to be grazed. The default is 25.</summary>
    public Fixed GrazeRadius;

    /// <summary>The fractions of a pixel that it has yet to move.</summary>
    public Vec2 Remainder;

    /// <summary>Whether the player steers it. The default is true.</summary>
    public bool CanMove;

    /// <summary>Whether it passes through walls and solids.</summary>
    public bool IgnoresSolids;

    /// <summary>Whether holding Cancel leaves its speed alone.</summary>
    public bool IgnoresCancel;

    /// <summary>The player who steers it, from 0.</summary>
    public int Player;

    // One more than the invulnerability, so that a new soul is unprotected.
    internal Fixed Protection;
    internal bool IsLeaving;
    internal bool IsFlying;
    internal int GlowTicks;

    /// <summary>The thirtieths of a second for which the last hit still protects it.</summary>
    public Fixed Invulnerability
    {
        readonly get => Protection - 1;
        set => Protection = Fixed.Max(0, value + 1);
    }

    /// <summary>Whether it is safe from harm, which lasts until <see cref="Invulnerability"/> has fallen to −1.</summary>
    public readonly bool IsInvulnerable => Protection > 0;

    /// <summary>Whether it is in the dark half of the blink that follows a hit.</summary>
    public readonly bool IsDim => Invulnerability > 0 && (Invulnerability / 4).Floor() % 2 == 0;
}

/// <summary>A kind of soul: what the player steers between the bullets. Its position is its middle.</summary>
public class Soul : Behaviour
{
    private const int Radius = 8;
    private const int FirstGlowTicks = 20;
    private const int LaterGlowTicks = 6;
    private const int MaxSteps = 10_000;

    private readonly Dodging dodging;
    private readonly Callback land;

    /// <summary>Adds a kind of soul to a game.</summary>
    public Soul(Rpg game, string name)
        : this(game, name, game.Battle.Dodging)
    {
    }

    internal Soul(Rpg game, string name, Dodging dodging)
        : base(game, name)
    {
        this.dodging = dodging;
        Use(dodging.SoulData);
        land = Define(Land);
    }

    /// <summary>Its picture, if it has one of its own.</summary>
    public Symbol Sprite { get; init; } = "soul";

    /// <inheritdoc/>
    public override void Update(StageObject self)
    {
        ref var soul = ref self.Soul;
        soul.GlowTicks = Math.Max(0, soul.GlowTicks - 1);
        if (!soul.IsFlying)
        {
            if (soul.CanMove)
            {
                Steer(self);
            }

            dodging.Contacts.MeetBullets(self, this);
        }

        base.Update(self);
    }

    /// <summary>Moves it as the player asks. Diagonals are not normalised.</summary>
    public virtual void Steer(StageObject self)
    {
        var controls = Game.Seats[self.Soul.Player];
        Move(self, new Vec2(controls.Horizontal, controls.Vertical) * (self.Soul.Speed * Stage.Rate / (controls.IsHeld(Buttons.Cancel) && !self.Soul.IgnoresCancel ? 2 : 1)));
    }

    /// <summary>Moves it in whole pixels, across and then down, sliding along slopes. Says whether nothing stopped it.</summary>
    public bool Move(StageObject self, Vec2 by)
    {
        var total = self.Soul.Remainder + by;
        self.Soul.Remainder = new(total.X.Fraction, total.Y.Fraction);
        return Walk(self, total.X.Floor(), new(1, 0), by.Y.Sign) & Walk(self, total.Y.Floor(), new(0, 1), by.X.Sign);
    }

    /// <summary>Runs on each tick that a bullet touches it.</summary>
    public virtual void OnCollide(StageObject self, StageObject bullet) => ((Bullet)bullet.Behaviour).OnCollide(bullet, self);

    /// <summary>Passes a blow on, and protects it for a while. With several players, each soul's own hero takes its blows.</summary>
    public void Hurt(StageObject self, int damage, Fixed invulnerability, StageObject target = default)
    {
        Game.Battle.Hurt(damage, Game.Players > 1 ? Game.Party.ObjectAt(self.Soul.Player % Game.Party.Count) : target);
        self.Soul.Invulnerability = invulnerability;
    }

    /// <summary>Runs on each tick that a bullet is near it. This gives tension, and shortens the wave.</summary>
    public virtual void OnGraze(StageObject self, StageObject bullet)
    {
        ref var data = ref bullet.Bullet;
        var isFirst = !data.WasGrazed;
        var share = isFirst ? 1 : Stage.DeltaTime.Value;
        data.WasGrazed = true;
        Game.Battle.Tension += data.GrazeTension * share;
        dodging.Hurry((double)data.TimeBonus * (share / 30));
        self.Soul.GlowTicks = Math.Max(self.Soul.GlowTicks, isFirst ? FirstGlowTicks : LaterGlowTicks);
        if (isFirst)
        {
            Game.PlaySound("graze");
        }

        ((Bullet)bullet.Behaviour).OnGraze(bullet, isFirst);
    }

    /// <summary>Breaks it into falling pieces.</summary>
    public virtual void Shatter(StageObject self)
    {
        Game.PlaySound("shatter");
        Game.Emit(new(CueKind.Rumble));
        if (!Sprite.IsNone && Game.Assets.Sprites.Find(Sprite) is not null)
        {
            var body = self.AddSprite(Sprite);
            body.Origin = Anchor.Centre;
            body.InheritsColor = true;
        }

        self.Explode(new() { Pieces = 12, Speed = 6, HasFloor = false });
    }

    /// <inheritdoc/>
    public override void Draw(StageObject self, Canvas canvas)
    {
        if (canvas.IsRecording)
        {
            var ring = Game.Assets.Sprites["graze"][0];
            canvas.Image(ring, -ring.Size / 2, 1, Color.White.Faded((Fixed)self.Soul.GlowTicks / 12));
            if (Game.Assets.Sprites.Find(Sprite) is [var body, ..])
            {
                DrawBody(self, canvas, body);
            }
        }

        base.Draw(self, canvas);
    }

    internal virtual void FlyTo(StageObject self, Vec2 target, bool leaving)
    {
        self.Soul.IsFlying = true;
        self.Soul.IsLeaving = leaving;
        self.SlideTo(target, 7 / 30.0, then: land);
    }

    /// <inheritdoc/>
    protected override void OnCreate(StageObject self)
    {
        self.Layer = Layers.Soul;
        self.Color = Game.SoulColors[0];
        self.Collider = Collider.Circle(default, Radius);
        self.Soul = new() { Speed = 4, GrazeRadius = 25, CanMove = true };
    }

    // A hurt soul blinks white, not dark: that is when its player most needs to find it.
    private static void DrawBody(StageObject self, Canvas canvas, Image body)
    {
        var isWhite = canvas.ReducesFlashing ? self.Soul.Invulnerability > 0 : self.Soul.IsDim;
        using var scope = canvas.Push();
        canvas.Tint = isWhite ? Color.White with { A = canvas.Tint.A } : canvas.Tint;
        canvas.Image(body, -body.Size / 2);
    }

    private void Land(Call call)
    {
        var self = call.Subject;
        (self.Soul.IsFlying, self.Soul.Remainder) = (false, self.Position - self.Position.Floor());
        self.Position = self.Position.Floor();
        if (self.Soul.IsLeaving)
        {
            self.Remove();
        }
    }

    private bool Walk(StageObject self, int pixels, Vec2 axis, int lean)
    {
        var side = new Vec2(axis.Y, axis.X);
        for (var step = Math.Abs(Math.Clamp(pixels, -MaxSteps, MaxSteps)); step > 0; step--)
        {
            var from = self.Position;
            var to = from + (axis * Math.Sign(pixels));

            // A slope is climbed by stepping up to two pixels aside, but never against the way that the player leans.
            if (!Fits(self, to) && !(lean <= 0 && (Fits(self, to - side) || Fits(self, to - side - side)))
                && !(lean >= 0 && (Fits(self, to + side) || Fits(self, to + side + side))))
            {
                self.Position = from;
                return false;
            }
        }

        return true;
    }

    private bool Fits(StageObject self, Vec2 position)
    {
        self.Position = position;
        return self.Soul.IgnoresSolids || !dodging.Contacts.MeetsSolid(self);
    }
}
