using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>The kind of object that keeps the soul in. Only its outline collides, and a wall that moves pushes the soul along.</summary>
public sealed class Arena : Behaviour
{
    private const int OpeningTicks = 30;
    private const int BorderWidth = 4;
    private const int MaxPush = 2000;

    private readonly Component<Walls> walls;

    internal Arena(Rpg game)
        : base(game, "arena") => Use(walls = new(game.State, "Battle.Arenas"));

    /// <summary>An arena's corners, in its own space. The span is good until any shape changes.</summary>
    public ReadOnlySpan<Vec2> ShapeOf(StageObject self) => Stage.Points[walls[self].Corners];

    /// <summary>The colour inside an arena. The default is black.</summary>
    public ref Color FloorOf(StageObject self) => ref walls[self].Floor;

    /// <summary>Gives an arena new corners, centred on its position by their bounding box. Changing its size makes it a rectangle.</summary>
    /// <exception cref="SimulationException">There are fewer than three corners, or too many.</exception>
    public void SetShape(StageObject self, ReadOnlySpan<Vec2> corners)
    {
        if (corners.Length is < 3 or > Collider.MaxParts)
        {
            throw new SimulationException($"An arena has 3 to {Collider.MaxParts} corners, not {corners.Length}.");
        }

        // The corners may lie in the store that is about to change.
        var copy = corners.Length <= 64 ? stackalloc Vec2[corners.Length] : new Vec2[corners.Length];
        corners.CopyTo(copy);
        self.Size = MoveToOrigin(copy);
        walls[self].Size = self.Size;
        Stage.Points.Set(ref walls[self].Corners, copy);
        TraceOutline(self);
    }

    /// <inheritdoc/>
    public override void Update(StageObject self)
    {
        ref var data = ref walls[self];
        data.Openness = Math.Min(OpeningTicks, data.Openness + (data.IsClosing ? -1 : 1));
        if (data.Openness <= 0)
        {
            self.Remove();
        }

        if (self.Size != data.Size)
        {
            SetShape(self, [default, self.Size with { Y = 0 }, self.Size, self.Size with { X = 0 }]);
        }

        base.Update(self);
        foreach (var soul in Game.Battle.Dodging.Souls)
        {
            if (!data.IsClosing && soul.Soul is { IsFlying: false, IgnoresSolids: false })
            {
                PushIn(self, soul);
            }
        }
    }

    /// <inheritdoc/>
    public override void Draw(StageObject self, Canvas canvas)
    {
        if (canvas.IsRecording)
        {
            // It opens like a pair of curtains: tall at once, and then wide.
            using var scope = canvas.Push();
            var time = (Fixed)walls[self].Openness / OpeningTicks;
            var spread = new Vec2(Easing.InOut(Curve.Cubic).At(time), Easing.Out(Curve.Cubic).At(time * 2));
            canvas.Transform = canvas.Transform.Translate(self.Size * (Vec2.One - spread) / 2).Scale(spread);
            canvas.Outline(ShapeOf(self), BorderWidth, Color.White);
            canvas.Tint = Color.White.Faded(self.Alpha);
            canvas.Polygon(ShapeOf(self), walls[self].Floor);
        }

        base.Draw(self, canvas);
    }

    internal static Vec2[] Rectangle(Vec2 size) => [default, size with { Y = 0 }, size, size with { X = 0 }];

    internal void Close(StageObject self) => (walls[self].IsClosing, self.IsCollidable) = (true, false);

    /// <inheritdoc/>
    protected internal override void OnDestroy(StageObject self) => Stage.Points.Remove(walls[self].Corners);

    /// <inheritdoc/>
    protected override void OnCreate(StageObject self) =>
        (self.Origin, self.Layer, self.Color, walls[self].Floor) = (Anchor.Centre, Layers.Arena, Palette.Brass, Color.Black);

    // Shifts a shape until it rests against both axes, and returns how far it then reaches.
    private static Vec2 MoveToOrigin(Span<Vec2> corners)
    {
        var overhang = corners[0];
        foreach (var corner in corners[1..])
        {
            overhang = Vec2.Min(overhang, corner);
        }

        var reach = default(Vec2);
        foreach (ref var corner in corners)
        {
            corner -= overhang;
            reach = Vec2.Max(reach, corner);
        }

        return reach;
    }

    private static (Vec2 From, Vec2 To) WallAt(ReadOnlySpan<Vec2> corners, int index) =>
        (corners[index], corners[(index + 1) % corners.Length]);

    // Moves a soul that touches a wall, a step at a time, until it no longer does.
    private static void StepClear(StageObject soul, Collider wall, in Transform place, Vec2 step)
    {
        var stepsLeft = MaxPush;
        do
        {
            soul.Position += step;
        }
        while (--stepsLeft > 0 && soul.CollidesWith(wall, place));
    }

    private void TraceOutline(StageObject self)
    {
        self.Collider = default;
        var corners = ShapeOf(self);
        for (var i = 0; i < corners.Length; i++)
        {
            var (from, to) = WallAt(corners, i);
            Stage.Colliders.Prepend(ref self.Node.Collider, new(PartKind.Line, from, to));
        }
    }

    private void PushIn(StageObject self, StageObject soul)
    {
        var corners = ShapeOf(self);
        var place = self.ScreenTransform;
        var inwards = Geometry.Winding(corners) * place.Determinant.Sign;
        for (var i = 0; i < corners.Length; i++)
        {
            var (from, to) = WallAt(corners, i);
            var wall = Collider.Line(from, to);
            if (soul.CollidesWith(wall, place))
            {
                var along = (place.Apply(to) - place.Apply(from)).Normalized;
                StepClear(soul, wall, place, new Vec2(-along.Y, along.X) * inwards);
            }
        }
    }

    private struct Walls
    {
        public ArrayHandle<Vec2> Corners;
        public Vec2 Size;
        public Color Floor;
        public int Openness;
        public bool IsClosing;
    }
}
