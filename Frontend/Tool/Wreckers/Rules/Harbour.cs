using Reprise.Core.Numerics;
using Reprise.Core.Physics;

namespace Reprise.Frontend.Wreckers.Rules;

/// <summary>What the crates stand on. Rounds take these in turn.</summary>
internal enum Berth
{
    Piers,
    Barges,
    Seesaws,
}

/// <summary>
/// Builds a round's scenery and crates, and moves what floats. Lengths are metres, and y points down.
/// </summary>
internal sealed class Harbour(PhysicsWorld world)
{
    public const int Width = 32;
    public const int Height = 18;
    public const double WaterLine = 16;
    public const double DeckLine = 14.6;
    public const double DeckThickness = 0.4;
    public const double CrateSide = 0.7;
    public const double SailLength = 4.4;
    public const double SailWidth = 0.3;
    public const int CratesEach = 21;

    /// <summary>Drones can't fly below this, so only their balls reach the piles.</summary>
    public const double FlightFloor = 10;

    /// <summary>The layer of the drones, which alone meet the flight floor.</summary>
    public const uint DroneLayer = 2;

    public static Vec2 Hub => new(Width / 2, 3.8);

    public static Fixed DeckWidth(int crews) => crews > 3 ? 4.6 : 5.2;

    public static Vec2 HomeOf(int seat, int crews)
    {
        var spacing = Fixed.Min(14, (Fixed)23 / (crews - 1));
        return new((Width / 2) + (spacing * ((2 * seat) - crews + 1) / 2), DeckLine);
    }

    public void Build(Berth berth, int crews)
    {
        var frame = Shape.Chain(new(0, 30), new(0, 1), new(Width, 1), new(Width, 30));
        var border = new Part(PartKind.Border).AddTo(
            world, BodyKind.Static, default, frame, new() { Friction = 0, Restitution = 0.3 });
        border.AddFixture(
            Shape.Chain(new(0, FlightFloor), new(Width, FlightFloor)),
            new() { Friction = 0, CollidesWith = DroneLayer });
        new Part(PartKind.Water).AddTo(
            world, BodyKind.Static, new(Width / 2, WaterLine + 20), Shape.Box(Width + 2, 40),
            new() { IsSensor = true });
        for (var seat = 0; seat < crews; seat++)
        {
            BuildDeck(berth, seat, crews, border);
            BuildPile(berth, seat, HomeOf(seat, crews));
        }

        if (berth == Berth.Seesaws)
        {
            var sail = new Part(PartKind.Sail).AddTo(
                world, BodyKind.Dynamic, Hub, Shape.Box(SailLength, SailWidth), new() { Density = 8 });
            sail.AddFixture(Shape.Box(SailWidth, SailLength), new() { Density = 8 });
            world.AddRevoluteJoint(border, sail, Hub).SetMotor(1.5, 400);
        }
    }

    /// <summary>Rocks a barge on the swell. It is steered by its velocity, so that it carries its load.</summary>
    public void Rock(Body barge, Vec2 home, int ticks)
    {
        var swell = Fixed.Min(1, (Fixed)ticks / 120);
        var phase = new Angle(((Fixed)ticks / 45) + (home.X / 3));
        var place =
            home + new Vec2(0, DeckThickness / 2) + (new Vec2((phase * 0.5).Sin * 0.7, phase.Sin * 0.3) * swell);
        barge.Velocity = (place - barge.Position) * world.TickRate;
        barge.AngularVelocity = ((phase.Cos * 0.06 * swell) - barge.Angle.Radians) * world.TickRate;
    }

    private void BuildDeck(Berth berth, int seat, int crews, Body border)
    {
        var centre = HomeOf(seat, crews) + new Vec2(0, DeckThickness / 2);
        var deck = Shape.Box(DeckWidth(crews), DeckThickness);
        var wood = new FixtureOptions { Friction = 0.4, Density = 10 };
        switch (berth)
        {
            case Berth.Piers:
                new Part(PartKind.Pier, seat).AddTo(world, BodyKind.Static, centre, deck, wood);
                break;
            case Berth.Barges:
                new Part(PartKind.Barge, seat).AddTo(world, BodyKind.Kinematic, centre, deck, wood);
                break;
            default:
                var plank = new Part(PartKind.Seesaw, seat).AddTo(world, BodyKind.Dynamic, centre, deck, wood);
                world.AddRevoluteJoint(border, plank, centre).SetSpring(1.1, 0.6).SetLimits(-0.5, 0.5);
                break;
        }
    }

    private void BuildPile(Berth berth, int seat, Vec2 home)
    {
        ReadOnlySpan<int> rows = berth switch
        {
            Berth.Piers => [6, 5, 4, 3, 2, 1],
            Berth.Barges => [6, 5, 4, 4, 2],
            _ => [5, 5, 4, 4, 3],
        };
        var shape = Shape.Box(CrateSide, CrateSide);
        for (var row = 0; row < rows.Length; row++)
        {
            for (var column = 0; column < rows[row]; column++)
            {
                var offset = new Vec2(
                    (column - ((rows[row] - 1) / 2.0)) * (CrateSide + 0.03), -(row + 0.5) * CrateSide);
                new Part(PartKind.Crate, seat).AddTo(
                    world, BodyKind.Dynamic, home + offset, shape,
                    new() { Density = 2, Friction = 0.45, Restitution = 0.15 });
            }
        }
    }
}
