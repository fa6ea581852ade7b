using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.Physics;
using Reprise.Core.State;

namespace Reprise.Replays.Searching;

/// <summary>Finds the physics bodies at a point, with the paths of their fields.</summary>
internal static class BodySearch
{
    private const int MostFound = 16;

    /// <summary>The bodies within a distance of a point, in metres, the newest first.</summary>
    public static IEnumerable<(string Path, Body Body)> Near(Simulation game, Vec2 point, Fixed distance)
    {
        var found = new Overlap[MostFound];
        foreach (var region in game.State.Regions.OfType<StructRegion>())
        {
            if (region.Names is not PhysicsWorld world)
            {
                continue;
            }

            var count = world.Overlap(Shape.Circle(distance), point, default, found);
            var bodies = found.Take(count).Select(overlap => world.Get(overlap.Body));
            foreach (var body in bodies.Reverse().DistinctBy(body => body.Handle))
            {
                var name = body.Name.IsNone ? "" : $":{body.Name}";
                yield return ($"{region.Name}[{body.Handle.Index}{name}]", body);
            }
        }
    }
}
