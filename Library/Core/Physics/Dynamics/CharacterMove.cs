using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>
/// One tick of one character: it is carried, freed from overlap, and then moved across and down by casts.
/// </summary>
internal ref struct CharacterMove
{
    // The gap that it keeps from everything, so that no cast starts in touch.
    private const double Skin = 1.0 / 256;
    private const int MaxSlides = 4;

    private readonly PhysicsWorld world;
    private readonly CharacterMover settings;
    private readonly Fixture fixture;
    private readonly ref CharacterState character;
    private readonly QueryFilter filter;

    /// <summary>The cosine of the steepest slope, and a hair less.</summary>
    private readonly Fixed leastUpness;

    /// <summary>From the origin down to the lowest point.</summary>
    private readonly Fixed legLength;
    private Vec2 position;

    public CharacterMove(PhysicsWorld world, CharacterMover settings, Fixture fixture, ref CharacterState character)
    {
        this.world = world;
        this.settings = settings;
        this.fixture = fixture;
        this.character = ref character;
        filter =
            new() { Layers = fixture.CollidesWith, Ignored = character.Body, IgnoresOneWay = character.DropsThrough };
        leastUpness = settings.MaxSlope.Cos - 0.0001;
        position = fixture.Body.Position;
        legLength = Q24.ToFixed(Manifolds.Surface(HullAt(position, stackalloc Corner[Hull.MaxCorners]), -Vec24.Up).Y)
            - position.Y;
    }

    public void Run()
    {
        var wasGrounded = character.IsGrounded && world.Contains(character.Ground);
        var limit = new Vec2(PhysicsLimits.MaxSpeed, PhysicsLimits.MaxSpeed);
        character.Velocity = Vec2.Min(Vec2.Max(character.Velocity, -limit), limit);
        character.Wall = 0;
        character.HitCeiling = false;
        if (wasGrounded)
        {
            Ride();
        }

        Depenetrate();
        var staysDown = wasGrounded && character.Velocity.Y >= 0;
        var step = character.Velocity / world.TickRate;
        character.Ground = default;
        character.GroundNormal = default;
        Walk(step.X, staysDown);
        if (step.Y < 0)
        {
            Rise(-step.Y);
        }
        else
        {
            var slopeDrop = Fixed.Abs(step.X) * settings.MaxSlope.Sin / leastUpness;
            Fall(step.Y, staysDown ? settings.StepHeight + slopeDrop : 0);
        }

        var edge = new Vec2(PhysicsLimits.MaxPosition, PhysicsLimits.MaxPosition);
        var body = fixture.Body;
        body.Position = Vec2.Min(Vec2.Max(position, -edge), edge);
        character.Foothold = character.IsGrounded ? position + new Vec2(0, legLength) : default;
        character.LocalFoothold = character.IsGrounded
            ? world.Get(character.Ground).ToLocal(character.Foothold)
            : default;
        if (character.IsGrounded)
        {
            // Rounding on the way there and back must not pass for the ground's motion.
            character.Foothold = world.Get(character.Ground).ToWorld(character.LocalFoothold);
        }
    }

    /// <summary>Goes as far as the ground has, unless something else is in the way.</summary>
    private void Ride()
    {
        var rest = world.Get(character.Ground).ToWorld(character.LocalFoothold) - character.Foothold;
        for (var slide = 0; slide < MaxSlides && rest != default && rest.Length < PhysicsLimits.MaxDistance; slide++)
        {
            if (!Cast(position, rest, out var hit, character.Ground))
            {
                position += rest;
                return;
            }

            rest = Advance(rest, hit);
            rest -= hit.Normal * Vec2.Dot(rest, hit.Normal);
        }
    }

    private void Depenetrate()
    {
        Span<Overlap> overlaps = stackalloc Overlap[16];
        Span<Corner> buffer = stackalloc Corner[Hull.MaxCorners];
        for (var pass = 0; pass < MaxSlides; pass++)
        {
            var deepest = default(Overlap);
            foreach (var overlap in overlaps[..world.Queries.Overlap(HullAt(position, buffer), overlaps, filter)])
            {
                if (overlap.Depth >= deepest.Depth && (!overlap.IsOneWay || HasCaughtUp(overlap)))
                {
                    deepest = overlap;
                }
            }

            if (deepest.PointCount == 0)
            {
                return;
            }

            // Straight up out of the ground, or standing on a slope would creep down it.
            var isGround = IsWalkable(deepest.Normal);
            position += isGround
                ? new Vec2(0, (deepest.Depth / deepest.Normal.Y) - Skin)
                : deepest.Normal * (deepest.Depth + Skin);
        }
    }

    /// <summary>
    /// Whether a one-way platform has risen into the feet, rather than the character having jumped into it.
    /// </summary>
    private readonly bool HasCaughtUp(in Overlap overlap)
    {
        var rise = -world.Get(overlap.Body).VelocityAt(overlap.Point1).Y;
        return IsWalkable(overlap.Normal) && rise >= -character.Velocity.Y
            && overlap.Depth <= (rise / world.TickRate) + Skin;
    }

    private void Walk(Fixed across, bool isGrounded)
    {
        var rest = new Vec2(across, 0);
        for (var slide = 0; slide < MaxSlides && rest.X != 0; slide++)
        {
            if (!Cast(position, rest + (rest.Normalized * Skin), out var hit))
            {
                position += rest;
                return;
            }

            rest = Advance(rest, hit);
            var isLowRoof = !isGrounded && IsWalkable(-hit.Normal);
            if (IsWalkable(hit.Normal) || isLowRoof)
            {
                // It keeps its speed across, as platformers do.
                rest = new(rest.X, -rest.X * hit.Normal.X / hit.Normal.Y);
            }
            else if (isGrounded && TryStep(across.Sign * Fixed.Max(Fixed.Abs(rest.X), 3 * Skin)))
            {
                return;
            }
            else
            {
                Shove(hit, across.Sign);
                character.Wall = across.Sign;
                character.Velocity = character.Velocity with { X = 0 };
                return;
            }
        }
    }

    /// <summary>Goes up, over and down, if that ends on ground no higher than a step.</summary>
    private bool TryStep(Fixed across)
    {
        var lift = Clearance(position, new(0, -(settings.StepHeight + Skin)));
        var raised = position - new Vec2(0, lift);
        var progress = Clearance(raised, new(across, 0));
        var over = raised + new Vec2(progress * across.Sign, 0);
        if (progress < 2 * Skin || !Cast(over, new(0, lift + Skin), out var hit) || !IsGround(over, ref hit))
        {
            return false;
        }

        if (position.Y + legLength - hit.Point.Y > settings.StepHeight + Skin)
        {
            return false;
        }

        position = over + new Vec2(0, hit.Distance - Skin);
        return true;
    }

    private readonly void Shove(in CastHit hit, int direction)
    {
        var body = world.Get(hit.Body);
        var lag = (character.Velocity.X - body.Velocity.X) * direction;
        if (body.Kind == BodyKind.Dynamic && lag > 0)
        {
            body.ApplyImpulse(new(Fixed.Min(lag * body.Mass, settings.PushForce / world.TickRate) * direction, 0));
        }
    }

    private void Rise(Fixed height)
    {
        var rest = new Vec2(0, -height);
        for (var slide = 0; slide < MaxSlides && rest != default; slide++)
        {
            if (!Cast(position, rest + (rest.Normalized * Skin), out var hit))
            {
                position += rest;
                return;
            }

            rest = Advance(rest, hit);
            if (IsWalkable(-hit.Normal) || slide > 0)
            {
                character.HitCeiling = true;
                character.Velocity = character.Velocity with { Y = 0 };
                return;
            }

            rest -= hit.Normal * Vec2.Dot(rest, hit.Normal);
        }
    }

    /// <summary>Falls, sliding off what is too steep. Ground that is within a further reach holds it down.</summary>
    private void Fall(Fixed depth, Fixed reach)
    {
        if (Cast(position, new(0, depth + reach + (2 * Skin)), out var hit) && IsGround(position, ref hit))
        {
            position += new Vec2(0, hit.Distance - Skin);
            Land(hit.Body, hit.Normal);
            return;
        }

        var rest = new Vec2(0, depth);
        var lastSide = 0;
        for (var slide = 0; slide < MaxSlides && rest != default; slide++)
        {
            if (!Cast(position, rest + (rest.Normalized * Skin), out hit))
            {
                position += rest;
                return;
            }

            rest = Advance(rest, hit);
            var isWedged = hit.Normal.X.Sign * lastSide < 0;
            if (IsWalkable(hit.Normal) || isWedged)
            {
                Land(hit.Body, isWedged ? new(0, -1) : hit.Normal);
                return;
            }

            lastSide = hit.Normal.X.Sign;
            rest -= hit.Normal * Vec2.Dot(rest, hit.Normal);
        }
    }

    private readonly void Land(Handle<Body> ground, Vec2 normal)
    {
        character.Ground = ground;
        character.GroundNormal = normal;
        character.Velocity = character.Velocity with { Y = 0 };
    }

    private readonly bool IsWalkable(Vec2 normal) => -normal.Y >= leastUpness;

    /// <summary>
    /// Whether a downward cast found ground. A round foot on a ledge gets a steep normal, so it looks at the ledge.
    /// </summary>
    private readonly bool IsGround(Vec2 from, ref CastHit hit)
    {
        if (IsWalkable(hit.Normal))
        {
            return true;
        }

        var inward = hit.Point - new Vec2(hit.Normal.X.Sign * Skin, 0);
        var probe = new Vec2(0, 4 * Skin);
        var isLow = from.Y + hit.Distance + legLength - hit.Point.Y <= settings.StepHeight + (2 * Skin);
        if (!isLow || !world.RayCast(inward - probe, inward + probe, out var ledge, filter)
            || !IsWalkable(ledge.Normal))
        {
            return false;
        }

        hit = hit with { Normal = ledge.Normal };
        return true;
    }

    /// <summary>Moves to just short of a hit, and returns what is left of the way.</summary>
    private Vec2 Advance(Vec2 way, in CastHit hit)
    {
        var length = way.Length;
        var free = Fixed.Clamp(hit.Distance - Skin, 0, length);
        var gone = way * (free / length);
        position += gone;
        return way - gone;
    }

    private readonly Fixed Clearance(Vec2 from, Vec2 way) =>
        Cast(from, way + (way.Normalized * Skin), out var hit)
            ? Fixed.Clamp(hit.Distance - Skin, 0, way.Length)
            : way.Length;

    private readonly bool Cast(Vec2 from, Vec2 way, out CastHit hit, Handle<Body> passed = default)
    {
        Span<CastHit> hits = stackalloc CastHit[passed.IsNone ? 1 : 4];
        var hull = HullAt(from, stackalloc Corner[Hull.MaxCorners]);
        foreach (var candidate in hits[..world.Queries.Cast(hull, way, hits, filter)])
        {
            if (candidate.Body != passed)
            {
                hit = candidate;
                return true;
            }
        }

        hit = default;
        return false;
    }

    private readonly Hull HullAt(Vec2 place, Span<Corner> buffer)
    {
        ref var state = ref fixture.State;
        return Hull.Place(
            world.Store.Vertices[state.Vertices], state.Shape.Radius, Pose.From(place, fixture.Body.State.Rotation),
            buffer);
    }
}
