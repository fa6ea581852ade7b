using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using Reprise.Core.State;

namespace Reprise.Benchmarks.Physics;

internal sealed class ReprisePile : IPile
{
    private readonly Body[] bodies;

    public ReprisePile(Piece[] pieces)
    {
        World = new(State);
        bodies = Array.ConvertAll(pieces, Add);
    }

    public FlatState State { get; } = new();

    public PhysicsWorld World { get; }

    /// <summary>How deep the pieces lie in each other, at each place where they do, in metres.</summary>
    public static List<double> Overlaps(Piece[] pieces)
    {
        using var pile = new ReprisePile(pieces);
        var depths = new List<double>();
        var found = new Overlap[32];
        foreach (var (piece, body) in pieces.Zip(pile.bodies).Where(pair => pair.First.IsStatic == 0))
        {
            var count = pile.World.Overlap(ShapeOf(piece), body.Position, body.Angle, found, new() { Ignored = body });
            depths.AddRange(found.Take(count).Select(overlap => (double)overlap.Depth));
        }

        return depths;
    }

    public void Step() => World.Step();

    public void Read(Piece[] pieces)
    {
        for (var i = 0; i < pieces.Length; i++)
        {
            pieces[i].X = (float)(double)bodies[i].Position.X;
            pieces[i].Y = (float)(double)bodies[i].Position.Y;
            pieces[i].Angle = (float)(double)bodies[i].Angle.Radians;
        }
    }

    public void Dispose()
    {
    }

    private static Shape ShapeOf(Piece piece) =>
        piece.IsBall != 0 ? Shape.Circle(piece.Width / 2) : Shape.Box(piece.Width, piece.Height);

    private Body Add(Piece piece)
    {
        var body = World.AddBody(
            piece.IsStatic != 0 ? BodyKind.Static : BodyKind.Dynamic, new(piece.X, piece.Y), new Angle(piece.Angle));
        body.AddFixture(ShapeOf(piece));
        body.CanSleep = false;
        return body;
    }
}
