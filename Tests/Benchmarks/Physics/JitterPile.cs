using Jitter2;
using Jitter2.Collision.Shapes;
using Jitter2.Dynamics;
using Jitter2.LinearMath;

namespace Reprise.Benchmarks.Physics;

/// <summary>Jitter2 on one thread, held to a plane, with as many solver passes as the others have.</summary>
internal sealed class JitterPile : IPile
{
    private readonly World world =
        new() { Gravity = new(0, 10, 0), AllowDeactivation = false, SolverIterations = (8, 3) };
    private readonly RigidBody[] bodies;

    public JitterPile(Piece[] pieces) => bodies = Array.ConvertAll(pieces, Add);

    public void Step() => world.Step(1f / 60, multiThread: false);

    public void Read(Piece[] pieces)
    {
        for (var i = 0; i < pieces.Length; i++)
        {
            pieces[i].X = bodies[i].Position.X;
            pieces[i].Y = bodies[i].Position.Y;
            pieces[i].Angle = 2 * MathF.Atan2(bodies[i].Orientation.Z, bodies[i].Orientation.W);
        }
    }

    public void Dispose() => world.Dispose();

    private RigidBody Add(Piece piece)
    {
        var body = world.CreateRigidBody();
        body.AddShape(
            piece.IsBall != 0
                ? new SphereShape(piece.Width / 2)
                : new BoxShape(piece.Width, piece.Height, piece.IsStatic != 0 ? 4 : 1));
        body.Position = new(piece.X, piece.Y, 0);
        body.Orientation = JQuaternion.CreateRotationZ(piece.Angle);
        body.Friction = 0.6f;
        body.Damping = (0, 0);
        body.AllowedMotion = MotionAxes.PlaneXY;
        body.MotionType = piece.IsStatic != 0 ? MotionType.Static : MotionType.Dynamic;
        return body;
    }
}
