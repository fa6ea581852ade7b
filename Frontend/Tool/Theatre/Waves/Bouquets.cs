using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>
/// The wave that needs reversed time. Three bouquets land far apart at one instant, and unless all are caught the
/// curtain comes down on the whole arena. What has been caught is exempt from the rewind.
/// </summary>
internal sealed class Bouquets : HouseWave
{
    public const int LandingTick = 130;

    private const int FlightTicks = 110;
    private const int LateTicks = 8;
    private const int CurtainTick = 220;
    private const int Reach = 24;

    private static readonly Symbol Learnt = "bouquets caught";
    private static readonly Symbol Picture = "bullets/bouquet";
    private static readonly Vec2[] Rings = [new(-96, 36), new(0, -36), new(96, 36)];
    private static readonly int All = (1 << Rings.Length) - 1;

    private readonly Cell<int> caught;
    private readonly Component<Throw> throws;
    private readonly Curtain curtain;

    public Bouquets(Rpg game)
        : base(game, "bouquets")
    {
        Duration = 6;
        ArenaSize = new(260, 150);
        caught = game.Rollback.Exempt(game.State.Cell<int>("Bouquets.Caught"));
        throws = AddData<Throw>();
        curtain = new(game);
    }

    /// <summary>Whether it is this turn's wave: every other turn, until it has been beaten.</summary>
    public bool IsDue => Game.Editions.Current >= 2 && Game.Battle.Turn % 2 == 0 && !Game.Flags.Has(Learnt);

    /// <summary>Where the first bouquet that is still to be caught will land, if there is one.</summary>
    public Vec2? NextRing => caught.Value == All ? null : PlaceOf(int.TrailingZeroCount(~caught.Value));

    public int TicksOf(StageObject self) => throws[self].Ticks;

    public override string? Hint(StageObject self) => (caught.Value, TicksOf(self) > LandingTick) switch
    {
        _ when caught.Value == All => "All three, with one pair of hands!",
        (0, false) => "Three bouquets will land at once. Stand in a ring to catch one.",
        (0, true) => "Too late? Never. Hold [color:yellow][bind:back][color], and be in a ring when they land.",
        (_, true) => "What you catch is [color:blue]inked[color], and stays caught. Hold [color:yellow][bind:back][color] and go for another.",
        _ => "Go back far enough to reach another ring. Then let go, and run!",
    };

    public override void OnArenaEnter(StageObject self) => caught.Value = 0;

    public override void Update(StageObject self)
    {
        ref var toss = ref throws[self];
        toss.Ticks++;
        if (toss.Ticks is >= LandingTick and < LandingTick + LateTicks)
        {
            Catch();
        }

        if (toss.Ticks == LandingTick + LateTicks && caught.Value == All)
        {
            Game.Flags[Learnt] = 1;
            Game.Battle.Tension += 24;
            Game.PlaySound("applause");
            self.Wave.Duration = Dodging.Clock + 1.5;
        }

        if (toss.Ticks == CurtainTick && caught.Value != All)
        {
            Game.PlaySound("beam", pitch: 0.6);
            Spawn(self, curtain.Create(Corner));
        }

        base.Update(self);
    }

    public override void Draw(StageObject self, Canvas canvas)
    {
        var ticks = TicksOf(self);
        var flown = Fixed.Clamp((Fixed)(ticks - LandingTick + FlightTicks) / FlightTicks, 0, 1);
        for (var i = 0; i < Rings.Length && canvas.IsRecording && ticks > 0; i++)
        {
            var place = PlaceOf(i);
            if (IsCaught(i))
            {
                DrawRing(canvas, place, Reach, Palette.Blue);
                DrawBouquet(canvas, place, Color.White, isInked: true);
            }
            else if (ticks < LandingTick + LateTicks)
            {
                var hand = new Vec2(place.X + (Rings[i].X * 2), 400);
                DrawRing(canvas, place, Reach, Palette.Gold);
                DrawRing(canvas, place, Reach + ((1 - flown) * 20), Palette.Gold.Faded(0.4));
                DrawBouquet(canvas, Vec2.Lerp(hand, place, flown) - new Vec2(0, 520 * flown * (1 - flown)), Color.White);
            }
            else
            {
                DrawBouquet(canvas, place with { Y = Fixed.Min(Floor - 22, place.Y + ticks - LandingTick) }, Palette.Grey);
            }
        }

        base.Draw(self, canvas);
    }

    // What it draws mustn't hide the soul.
    protected override void OnCreate(StageObject self)
    {
        base.OnCreate(self);
        self.Layer = Layers.AboveArena + 1;
    }

    private static void DrawRing(Canvas canvas, Vec2 middle, Fixed radius, Color color)
    {
        Span<Vec2> corners = stackalloc Vec2[16];
        for (var i = 0; i < corners.Length; i++)
        {
            corners[i] = middle + (Angle.FromDegrees(i * 360 / corners.Length).Direction * radius);
        }

        canvas.Outline(corners, 2, color);
    }

    private void DrawBouquet(Canvas canvas, Vec2 middle, Color tint, bool isInked = false)
    {
        var image = Game.Assets.Sprites[Picture][isInked ? 1 : 0];
        canvas.Image(image, middle.Floor() - image.Size, 2, tint);
    }

    private Vec2 PlaceOf(int ring) => Dodging.Arena.Position + Rings[ring];

    private bool IsCaught(int ring) => (caught.Value & (1 << ring)) != 0;

    private void Catch()
    {
        foreach (var soul in Dodging.Souls)
        {
            for (var i = 0; i < Rings.Length; i++)
            {
                if (!IsCaught(i) && (soul.Position - PlaceOf(i)).Length <= Reach)
                {
                    caught.Value |= 1 << i;
                    Game.PlaySound("mercy", pitch: 1 + ((Fixed)int.PopCount(caught.Value) / 4));
                }
            }
        }
    }

    private struct Throw
    {
        public int Ticks;
    }

    /// <summary>As wide as the arena, and it comes all the way down.</summary>
    private sealed class Curtain(Rpg game) : Bullet(game, "curtain")
    {
        private const int Fold = 20;

        public override void Update(StageObject self)
        {
            var room = Game.Battle.Dodging.Arena.Size;
            self.Size = new(room.X, Fixed.Approach(self.Size.Y, room.Y, 1.5));
            self.Collider = Collider.Box(default, self.Size);
        }

        public override void Draw(StageObject self, Canvas canvas)
        {
            var drop = self.Size.Y.Floor();
            canvas.Fill(default, new(self.Size.X, drop), Color.Hex(0x8F1D3A));
            for (var x = 0; x < self.Size.X; x += Fold)
            {
                canvas.Fill(new(x, 0), new(6, drop), Color.Hex(0x5C1230));
                canvas.Fill(new(x + 11, 0), new(3, drop), Color.Hex(0xC93A4A));
            }

            canvas.Fill(new(0, Math.Max(0, drop - 6)), new(self.Size.X, Math.Min(6, drop)), Palette.Gold);
        }

        protected override void OnCreate(StageObject self)
        {
            base.OnCreate(self);
            self.Origin = default;
            self.Scale = Vec2.One;
            self.Layer = Layers.AboveArena;
            self.Bullet.BreaksOnHit = false;
            self.Bullet.CanGraze = false;
            self.Bullet.Invulnerability = 90;
        }
    }
}
