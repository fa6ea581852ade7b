using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.Physics.Storage;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Dynamics;

/// <summary>Overlaps and casts against a world. Fixtures are tried in the order in which they were made.</summary>
[SkipLocalsInit]
internal sealed class WorldQueries(WorldStore store)
{
    private readonly List<int> near = [];
    private readonly List<long> ordered = [];
    private readonly List<int> parts = [];

    public int Overlap(in Hull hull, Span<Overlap> results, in QueryFilter filter)
    {
        var probe = new Probe(Bounds.Around(hull));
        var count = 0;
        Span<Corner> buffer = stackalloc Corner[Hull.MaxCorners];
        foreach (var key in Find(probe, filter))
        {
            var shape = store.Place(in store.Fixtures.Slots[(int)key]);
            var before = count;
            var buried = default(Overlap);
            shape.Collect(probe, parts);
            foreach (var part in parts)
            {
                var target = shape.HullOf(part, buffer);
                var manifold = default(Manifold);
                Manifolds.Find(target, hull, 0, skipGrazes: false, ref manifold);
                if (manifold.Count == 0 || manifold.Separation > 0 || (filter.IgnoresOneWay && shape.IsOneWay(part)))
                {
                    continue;
                }

                var raw = Describe((int)key, manifold, shape.IsOneWay(part));
                buried = buried.PointCount == 0 || raw.Depth > buried.Depth ? raw : buried;
                shape.Smooth(part, target, hull, 0, ref manifold);
                if (manifold.Count > 0 && manifold.Separation <= 0 && count < results.Length)
                {
                    results[count++] = Describe((int)key, manifold, shape.IsOneWay(part));
                }
            }

            // Deep in a grid no surface is near, but it overlaps all the same.
            if (count == before && buried.PointCount > 0 && count < results.Length)
            {
                results[count++] = buried;
            }
        }

        return count;
    }

    public int OverlapPoint(Vec2 point, Span<Handle<Fixture>> results, in QueryFilter filter)
    {
        var probe = new Probe(Bounds.Around(Vec24.From(point)));
        var count = 0;
        Span<Corner> buffer = stackalloc Corner[Hull.MaxCorners];
        foreach (var key in Find(probe, filter))
        {
            var shape = store.Place(in store.Fixtures.Slots[(int)key]);
            shape.Collect(probe, parts);
            foreach (var part in parts)
            {
                var isSeen = !(filter.IgnoresOneWay && shape.IsOneWay(part));
                if (count < results.Length && isSeen && Contains(shape.HullOf(part, buffer), point))
                {
                    results[count++] = store.Fixtures.HandleAt((int)key);
                    break;
                }
            }
        }

        return count;
    }

    /// <summary>Finds the nearest hits, at most one for each fixture. A hull that is a bare point is a ray.</summary>
    public int Cast(in Hull hull, Vec2 translation, Span<CastHit> hits, in QueryFilter filter)
    {
        var travel = Vec24.From(translation);
        var direction = travel.Normalize(out var length);
        var probe = new Probe(Bounds.Around(hull), travel);
        var count = 0;
        foreach (var key in length == 0 || hits.IsEmpty ? default : Find(probe, filter))
        {
            var reach = count == hits.Length ? Q24.From(hits[^1].Distance) - 1 : length;
            if (!CastAt((int)key, hull, probe, direction, reach, filter.IgnoresOneWay, out var hit))
            {
                continue;
            }

            count = Math.Min(count + 1, hits.Length);
            var place = count - 1;
            for (; place > 0 && hits[place - 1].Distance > hit.Distance; place--)
            {
                hits[place] = hits[place - 1];
            }

            hits[place] = hit with { Fraction = hit.Distance / Q24.ToFixed(length) };
        }

        return count;
    }

    /// <summary>The exact test, which the RPG's colliders use too: edges count as inside.</summary>
    private static bool Contains(in Hull hull, Vec2 point)
    {
        var radius = Q24.ToFixed(hull.Radius);
        var isInside = false;
        for (var i = 0; i < hull.Corners.Length; i++)
        {
            var from = hull.Corners[i].Point.ToVec2();
            var to = hull.Corners[hull.Next(i)].Point.ToVec2();
            var isOnEdge = radius == 0
                ? Geometry.LinesMeet(from, to, point, point)
                : Geometry.LineMeetsCircle(from, to, point, radius);
            if (isOnEdge)
            {
                return true;
            }

            isInside ^= Geometry.RayCrosses(point, from, to);
        }

        return isInside;
    }

    private bool CastAt(
        int slot, in Hull hull, in Probe probe, Vec24 direction, long reach, bool ignoresOneWay, out CastHit hit)
    {
        var shape = store.Place(in store.Fixtures.Slots[slot]);
        var isRay = hull.IsRound && hull.Radius == 0;
        var nearest = (Part: -1, Impact: default(Impact));
        Span<Corner> buffer = stackalloc Corner[Hull.MaxCorners];
        shape.Collect(probe, parts);
        foreach (var part in parts)
        {
            if (reach < 0 || (ignoresOneWay && shape.IsOneWay(part)))
            {
                continue;
            }

            if (shape.Cast(part, shape.HullOf(part, buffer), hull, direction, reach, out var impact)
                && !(isRay && impact.StartedInside))
            {
                nearest = (part, impact);
                reach = impact.Distance - 1;
            }
        }

        hit = default;
        if (nearest.Part < 0)
        {
            return false;
        }

        var (distance, normal, _) = nearest.Impact;
        var moved = hull.Moved(direction * distance, stackalloc Corner[Hull.MaxCorners]);
        var point = isRay
            ? moved.Corners[0].Point
            : Casts.TouchPoint(shape.HullOf(nearest.Part, buffer), moved, normal);
        hit = new()
        {
            Body = (Handle)store.Fixtures.Slots[slot].Body,
            Fixture = store.Fixtures.HandleAt(slot),
            Point = point.ToVec2(),
            Normal = normal.ToVec2(),
            Distance = Q24.ToFixed(distance),
        };
        return true;
    }

    private Overlap Describe(int slot, in Manifold manifold, bool isOneWay)
    {
        var hasFirst = manifold.Separation1 <= Math.Max(0, manifold.Separation2);
        var hasSecond = manifold.Separation2 <= Math.Max(0, manifold.Separation1);
        return new()
        {
            Body = (Handle)store.Fixtures.Slots[slot].Body,
            Fixture = store.Fixtures.HandleAt(slot),
            Normal = manifold.Normal.ToVec2(),
            Depth = Q24.ToFixed(-manifold.Separation),
            PointCount = hasFirst && hasSecond ? manifold.Count : 1,
            Point1 = (hasFirst ? manifold.Point1 : manifold.Point2).ToVec2(),
            Point2 = (hasSecond ? manifold.Point2 : manifold.Point1).ToVec2(),
            IsOneWay = isOneWay,
        };
    }

    /// <summary>The fixtures that may be met, each as its serial number above its slot.</summary>
    private ReadOnlySpan<long> Find(in Probe probe, in QueryFilter filter)
    {
        store.Query(probe, near);
        ordered.Clear();
        foreach (var slot in near)
        {
            ref var fixture = ref store.Fixtures.Slots[slot];
            var isSeen = (fixture.Layers & filter.Layers) != 0
                && (filter.IncludesSensors || !fixture.Is(FixtureFlags.Sensor));
            if (isSeen && (Handle)fixture.Body != (Handle)filter.Ignored)
            {
                ordered.Add(((long)store.Fixtures.HandleAt(slot).Stamp << 32) | (uint)slot);
            }
        }

        var keys = CollectionsMarshal.AsSpan(ordered);
#pragma warning disable RS0030 // No two keys are equal, so every sort gives the same order.
        keys.Sort();
#pragma warning restore RS0030
        return keys;
    }
}
