using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using Reprise.Core.State;

namespace Reprise.Samples;

/// <summary>Confirm bowls a ball at a stack of crates, and each that falls off the table scores.</summary>
public sealed class Skittles : Simulation
{
    private readonly PhysicsWorld world;
    private readonly Cell<Handle<Body>> pit;
    private readonly Cell<int> score;

    public Skittles()
    {
        world = new PhysicsWorld(State, TickRate);
        pit = State.Cell<Handle<Body>>("Pit");
        score = State.Cell<int>("Score");
    }

    protected override void OnStart(StartConditions conditions)
    {
        world.AddBody(BodyKind.Static, new(0, 0.5), Shape.Box(3, 1), name: "table");
        pit.Value = world.AddBody(BodyKind.Static, new(0, 6), Shape.Box(200, 2), new() { IsSensor = true });
        for (var level = 0; level < 5; level++)
        {
            var crate = world.AddBody(BodyKind.Dynamic, new(0, -0.5 - level), Shape.Box(1, 1), name: "crate");
            crate.Tag = 10;
        }
    }

    protected override void Tick(Inputs inputs)
    {
        if (Pressed().HasFlag(Buttons.Confirm))
        {
            var ball = world.AddBody(BodyKind.Dynamic, new(-8, -2), Shape.Circle(0.4), new() { Density = 8 });
            ball.Velocity = new(25, 0);
        }

        world.Step();
        foreach (var contact in world.Events)
        {
            if (contact.Kind == ContactEventKind.SensorBegan && contact.Involves(pit.Value, out var other))
            {
                score.Value += (int)world.Get(other).Tag;
                world.Get(other).Remove();
            }
        }
    }

    protected override void Validate() => world.Validate();
}

/// <summary>Left and Right run, Confirm jumps, and Down drops through a platform.</summary>
public sealed class Runner : Simulation
{
    private readonly PhysicsWorld world;
    private readonly CharacterMover mover;
    private readonly Cell<CharacterState> hero;

    public Runner()
    {
        world = new PhysicsWorld(State, TickRate);
        mover = new CharacterMover(world) { StepHeight = 0.25 };
        hero = State.Cell<CharacterState>("Hero");
    }

    public Vec2 Feet => world.Get(hero.Value.Body).Position;

    /// <summary>How far ahead the next wall is, up to 20 metres.</summary>
    public Fixed Clearance()
    {
        var eye = Feet - new Vec2(0, 0.5);
        var filter = new QueryFilter { Ignored = hero.Value.Body };
        return world.RayCast(eye, eye + new Vec2(20, 0), out var hit, filter) ? hit.Distance : 20;
    }

    protected override void OnStart(StartConditions conditions)
    {
        ReadOnlySpan<Tile> tiles =
        [
            Tile.Empty, Tile.Empty, Tile.SlopeUp, Tile.Solid, Tile.Platform, Tile.Platform,
            Tile.Solid, Tile.Solid, Tile.Solid, Tile.Solid, Tile.Empty, Tile.Empty,
        ];
        world.AddBody(BodyKind.Static, default, Shape.Tiles(columns: 6, tileSize: 1, tiles));
        var figure = Shape.Capsule(new(0, -1.2), new(0, -0.3), radius: 0.3);
        hero.Value = new CharacterState(world.AddBody(BodyKind.Kinematic, new(0.5, 1), figure));
    }

    protected override void Tick(Inputs inputs)
    {
        world.Step();
        ref var now = ref hero.Value;
        var run = (Held().HasFlag(Buttons.Right) ? 4 : 0) - (Held().HasFlag(Buttons.Left) ? 4 : 0);
        var jumps = now.IsGrounded && Pressed().HasFlag(Buttons.Confirm);
        now.Velocity = new(run, jumps ? -9 : now.Velocity.Y + (25 * TickSeconds));
        now.DropsThrough = Held().HasFlag(Buttons.Down);
        mover.Move(ref now);
    }
}

public static class JointExamples
{
    public static Joint AddDoor(PhysicsWorld world, Body wall, Body door)
    {
        var hinge = world.AddRevoluteJoint(wall, door, pivot: new(0, -2));
        return hinge.SetLimits(0, Math.PI / 2).SetSpring(frequency: 1, dampingRatio: 0.7);
    }
}
