using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;

namespace Reprise.Game.Effects;

/// <summary>
/// What is left of an object that burst. The state holds a still copy of its picture, a seed and an age.
/// The flight of the pieces is worked out from those when someone looks, and nothing of it comes back.
/// </summary>
internal sealed class Debris : Behaviour
{
    public const int Ticks = 100;

    private const int FadeTicks = 25;
    private const int MaxCopies = 256;

    // Fewer than the flights that are kept, so that none has to be worked out again on every frame.
    private const int MaxAtOnce = 32;
    private const int MaxFlights = 48;

    private readonly Component<Burst> bursts;
    private readonly Canvas still = new(new());
    private readonly List<DebrisPhysics> flights = [];

    public Debris(Rpg game)
        : base(game, "debris") => bursts = AddData<Burst>();

    public StageObject Scatter(StageObject source, Blast blast)
    {
        var debris = source.Parent.Exists && bursts.Pool.Count < MaxAtOnce ? source.Parent.Add(Copy(source, blast)) : default;
        if (!blast.KeepsObject)
        {
            source.Remove();
        }

        return debris;
    }

    public override void Update(StageObject self)
    {
        Stage.Step(self);
        if ((bursts[self].Age += Stage.Rate * 2) >= Ticks)
        {
            self.Remove();
        }
    }

    public override void Draw(StageObject self, Canvas canvas)
    {
        // The copies are drawn on every tick, as all objects are, but aside.
        still.Begin(canvas.IsRecording);
        Stage.DrawChildren(self, still);
        if (canvas.IsRecording)
        {
            var age = Math.Clamp(bursts[self].Age.Floor(), 0, Ticks - 1);
            canvas.Tint = canvas.Tint.Faded((Fixed)(Ticks - age) / FadeTicks);
            FlightOf(bursts[self] with { Age = 0 }, still.List.Quads).Draw(canvas, age);
        }
    }

    private static void Place(StageObject copy, StageObject original, in Transform place)
    {
        var width = place.XAxis.Length;
        copy.Position = place.Offset;
        copy.Rotation = place.XAxis.Angle;
        copy.Scale = new(width, place.Determinant / width);
        copy.Color = original.DrawColor;
    }

    private StageObject Copy(StageObject source, Blast blast)
    {
        var self = Create(source.Centre);
        self.Layer = source.Layer;
        bursts[self] = new() { Seed = EffectStack.SeedFor(source), Pieces = blast.Pieces, Speed = Fixed.Clamp(blast.Speed, 0, 100), HasFloor = blast.HasFloor };
        var place = Transform.Identity.Translate(-self.Position) * source.Transform;
        var room = MaxCopies;
        Trace(self, source, place, ref room);
        if (room == MaxCopies)
        {
            // It draws itself in some other way, so blocks of its colour stand for it.
            var block = Game.Rectangles.Create();
            block.Size = source.Size == default ? new(16, 16) : source.Size;
            Place(self.Add(block), source, source.Size == default ? place.Translate(-block.Size / 2) : place);
        }

        return self;
    }

    private void Trace(StageObject self, StageObject source, in Transform place, ref int room)
    {
        if (room > 0 && CopyOf(self, source) is { Exists: true } copy)
        {
            room--;
            copy.Size = source.Size;
            Place(copy, source, place);
        }

        foreach (var child in source.Children)
        {
            if (child.IsVisible && child.Behaviour != this)
            {
                Trace(self, child, place * child.Transform, ref room);
            }
        }
    }

    private StageObject CopyOf(StageObject self, StageObject source)
    {
        switch (source.Behaviour)
        {
            case SpriteBehaviour when !source.Sprite.Name.IsNone:
                return (self.AddSprite(source.Sprite.Name).Sprite with { Frame = source.Sprite.Frame }).Object;
            case LabelBehaviour:
                var text = self.AddText(source.Label.Markup[..source.Label.Shown].ToString());
                text.Label.Font = source.Label.Font;
                return text;
            case RectangleBehaviour:
                return self.Add(Game.Rectangles.Create());
            default:
                return default;
        }
    }

    private DebrisPhysics FlightOf(in Burst burst, ReadOnlySpan<Quad> picture)
    {
        foreach (var known in flights)
        {
            if (known.IsOf(burst, picture))
            {
                return known;
            }
        }

        if (flights.Count == MaxFlights)
        {
            flights[0].Dispose();
            flights.RemoveAt(0);
        }

        flights.Add(new(burst, picture));
        return flights[^1];
    }
}

internal record struct Burst
{
    public ulong Seed;
    public Fixed Speed;
    public Fixed Age;
    public int Pieces;
    public bool HasFloor;
}
