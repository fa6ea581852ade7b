using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using Reprise.Core.State;

namespace Reprise.Tests.Core.Physics;

/// <summary>A game that uses all of the physics at random, with lulls in which things fall asleep.</summary>
internal sealed class Scrapyard : Simulation
{
    private readonly StateList<Handle<Body>> junk;
    private readonly Cell<Fittings> fittings;
    private readonly CharacterMover mover;

    public Scrapyard()
    {
        World = new(State);
        junk = State.List<Handle<Body>>("Junk");
        fittings = State.Cell<Fittings>("Fittings");
        mover = new(World);
    }

    public PhysicsWorld World { get; }

    public int Begun => fittings.Value.Begun;

    protected override void OnStart(StartConditions conditions)
    {
        var ground = World.AddBody(BodyKind.Static, name: "ground");
        ground.AddFixture(Shape.Loop(new(0, -20), new(24, -20), new(24, 3), new(12, 4), new(0, 3)));
        ground.AddFixture(Shape.Circle(2, new(6, -2)), new() { IsSensor = true });
        var paddle = World.AddBody(BodyKind.Kinematic, new(20, -3), Shape.Box(4, 0.3));
        var walker = World.AddBody(BodyKind.Kinematic, new(3, -3), Shape.Capsule(new(0, -0.4), new(0, 0.4), 0.3));
        fittings.Value = new()
        {
            Tiles = ground.AddFixture(Yard.Map(@"#\..--../##\....--../###", "####..##########..######")),
            Paddle = paddle,
            Walker = new(walker),
        };
    }

    protected override void Tick(Inputs inputs)
    {
        ref var now = ref fittings.Value;
        var isLull = Frame % 400 >= 150;
        var paddle = World.Get(now.Paddle);
        paddle.AngularVelocity = isLull ? 0 : 2;
        if (!isLull)
        {
            Meddle(ref now);
        }

        World.Step();
        now.Walker.Velocity = new(isLull ? 0 : (Frame / 40 % 2 * 8) - 3, now.Walker.Velocity.Y + (Fixed.One / 6));
        mover.Move(ref now.Walker);
        foreach (var happening in World.Events)
        {
            // The order of events, and of a query's results, both reach the state.
            now.Begun += happening.Kind == ContactEventKind.ContactBegan ? 1 : 0;
            now.Trail = (now.Trail * 31) + happening.FixtureB.Stamp;
        }

        Span<Overlap> overlaps = stackalloc Overlap[3];
        foreach (var overlap in overlaps[..World.Overlap(Shape.Circle(4), new(12, -1), default, overlaps)])
        {
            now.Trail = (now.Trail * 31) + overlap.Fixture.Stamp;
        }
    }

    protected override void Validate() => World.Validate();

    private void Meddle(ref Fittings now)
    {
        if (junk.Count < 40 && Random.Next(3) == 0)
        {
            var size = Random.NextFixed(0.2, 1.2);
            ReadOnlySpan<Shape> shapes =
            [
                Shape.Box(size, 0.7), Shape.Circle(size / 2), Shape.Capsule(default, new(size, 0), 0.2), Shape.Polygon(
                    default, new(size, 0), new(0, 1)),
            ];
            var material =
                new FixtureOptions { Restitution = Random.Next(3) * 0.3, Friction = Random.NextFixed(0.3, 1) };
            var body = World.AddBody(
                BodyKind.Dynamic, new(Random.NextFixed(2, 22), -6), shapes[Random.Next(4)], material, "junk");
            body.AngularDamping = 2;
            junk.Add(body);
        }

        if (junk.Count < 2)
        {
            return;
        }

        var index = Random.Next(junk.Count - 1);
        var first = World.Get(junk[index]);
        var second = World.Get(junk[index + 1]);
        var canJoin = (first.Position - second.Position).Length < 5;
        switch (Random.Next(30))
        {
            case 0 or 1:
                first.Remove();
                junk.RemoveAt(index);
                break;
            case 2:
                first.Velocity = new Angle(Random.NextFixed(0, 7)).Direction * 150;
                break;
            case 3:
                first.Position = new(Random.NextFixed(2, 22), -4);
                break;
            case 4:
                var tiles = World.Get(now.Tiles);
                tiles[Random.Next(24), 0] = (Tile)Random.Next(7);
                break;
            case 5 when canJoin:
                World.AddRevoluteJoint(first, second, first.Position).SetLimits(-1, 1).SetMotor(0, 1);
                break;
            case 6 when canJoin:
                World.AddDistanceJoint(first, second, first.Position, second.Position + new Vec2(0, 0.1)).SetSpring(
                    3, 1);
                break;
            case 7 when canJoin:
                World.AddPrismaticJoint(first, second, second.Position, new(1, 1)).SetLimits(0, 1);
                break;
            case 8 when canJoin:
                World.AddWeldJoint(first, second, first.Position);
                break;
            case 9:
                first.Kind = BodyKind.Static;
                first.Kind = BodyKind.Dynamic;
                break;
        }
    }

    private struct Fittings
    {
        public Handle<Fixture> Tiles;
        public Handle<Body> Paddle;
        public CharacterState Walker;
        public int Begun;
        public uint Trail;
    }
}
