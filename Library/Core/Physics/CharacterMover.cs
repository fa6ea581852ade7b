using Reprise.Core.Numerics;
using Reprise.Core.Physics.Dynamics;
using static Reprise.Core.Physics.PhysicsLimits;

namespace Reprise.Core.Physics;

/// <summary>
/// Walks a platformer's characters through a world, with up toward −y. It follows slopes, climbs steps, lands on
/// one-way platforms, rides moving ones and shoves dynamic bodies. It holds only settings, so one serves many
/// characters.
/// </summary>
/// <param name="world">Where they walk.</param>
public sealed class CharacterMover(PhysicsWorld world)
{
    /// <summary>The steepest slope that can be stood on, up to 85°. The default is 50°.</summary>
    public Angle MaxSlope
    {
        get;
        init =>
            field = new(
                Require(value.Radians, 0, Angle.FromDegrees(85).Radians, "A mover's steepest slope, in radians,"));
    } = Angle.FromDegrees(50);

    /// <summary>
    /// The highest step that is walked up, and the deepest that is walked down without falling. The default is 0.3.
    /// </summary>
    public Fixed StepHeight
    {
        get;
        init => field = Require(value, 0, MaxSize, "A mover's step height");
    } = 0.3;

    /// <summary>The most force, in newtons, with which it shoves a dynamic body. The default is 50.</summary>
    public Fixed PushForce
    {
        get;
        init => field = Require(value, 0, Fixed.MaxValue, "A mover's push force");
    } = 50;

    /// <summary>
    /// Moves a character by its velocity for one tick. Call it after <see cref="PhysicsWorld.Step"/>.
    /// </summary>
    /// <exception cref="ArgumentException">Its body is not kinematic, or has no solid convex fixture.</exception>
    public void Move(ref CharacterState character)
    {
        var body = world.Get(character.Body);
        if (body.Kind == BodyKind.Kinematic)
        {
            foreach (var fixture in body.Fixtures)
            {
                if (!fixture.IsSensor && fixture.State.Shape.IsConvex)
                {
                    new CharacterMove(world, this, fixture, ref character).Run();
                    return;
                }
            }
        }

        throw new ArgumentException(
            $"A character needs a kinematic body with a solid convex fixture, and {body} is none.");
    }
}
