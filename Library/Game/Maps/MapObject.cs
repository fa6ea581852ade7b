using System.Text.Json;
using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Maps;

/// <summary>The outline of an object of a map.</summary>
public enum MapShape
{
    /// <summary>A rectangle, or a tile.</summary>
    Rectangle,

    /// <summary>A point.</summary>
    Point,

    /// <summary>An ellipse.</summary>
    Ellipse,

    /// <summary>A closed chain of lines.</summary>
    Polygon,

    /// <summary>An open one.</summary>
    Polyline,
}

/// <summary>Something placed on an object layer: a wall, a marker, a path or an event.</summary>
public sealed class MapObject
{
    private const int EllipseCorners = 24;

    internal MapObject()
    {
    }

    /// <summary>Its number, which Tiled never reuses within a map.</summary>
    public int Id { get; internal init; }

    /// <summary>Its name.</summary>
    public string Name { get; internal init; } = "";

    /// <summary>Its class, or else its name.</summary>
    public string Kind { get; internal init; } = "";

    /// <summary>Its outline.</summary>
    public MapShape Shape { get; internal init; }

    /// <summary>Its top left on the map, or the first corner of a chain of lines.</summary>
    public Vec2 Position { get; internal init; }

    /// <summary>Its width and height.</summary>
    public Vec2 Size { get; internal init; }

    /// <summary>Its middle.</summary>
    public Vec2 Centre { get; internal init; }

    /// <summary>Its custom properties.</summary>
    public Properties Properties { get; internal init; } = new([]);

    internal Angle Rotation { get; init; }

    /// <summary>
    /// Whether it has a rotation that counts for its path and its event too, and not only for its tile or its wall.
    /// </summary>
    internal bool IsTurned { get; init; }

    /// <summary>Its own opacity, as a colour.</summary>
    internal Color Tint { get; init; }

    /// <summary>Its size as scripts see it, without the rounding of <see cref="Size"/>.</summary>
    internal (double Width, double Height) ExactSize { get; init; }

    /// <summary>The tile that it shows, with its flips, or 0.</summary>
    internal uint Tile { get; init; }

    internal Vec2[] Chain { get; init; } = [];

    internal JsonElement Source { get; init; }

    /// <summary>Its outline as a collider, in its own space.</summary>
    internal Collider Collider => Shape switch
    {
        MapShape.Rectangle => Collider.Box(default, Size),
        MapShape.Point => Collider.Point(default),
        MapShape.Polyline => Collider.Group(Corners.Zip(Corners.Skip(1), Collider.Line)),
        _ => Collider.Polygon(Corners.AsSpan(0, Math.Max(0, Corners.Length - 1))),
    };

    /// <summary>How long its outline is.</summary>
    internal Fixed Length => field == 0 ? field = Corners.Zip(Corners.Skip(1)).Aggregate(Fixed.Zero, (sum, side) => sum + (side.Second - side.First).Length) : field;

    // A closed outline ends at its first corner again.
    private Vec2[] Corners => field ??= Shape switch
    {
        MapShape.Polyline => Chain,
        MapShape.Polygon => [.. Chain, .. Chain.Take(1)],
        MapShape.Ellipse => [.. Enumerable.Range(0, EllipseCorners + 1).Select(corner => (Vec2.One + Angle.FromDegrees(corner * 360 / EllipseCorners).Direction) * Size / 2)],
        _ => [default, new(Size.X, 0), Size, new(0, Size.Y), default],
    };

    /// <summary>The point of the map that is a fraction of the way along its outline.</summary>
    internal Vec2 Along(Fixed fraction)
    {
        var (corners, left) = (Corners, fraction * Length);
        for (var i = 1; i < corners.Length; i++)
        {
            var side = (corners[i] - corners[i - 1]).Length;
            if (left < side)
            {
                return OnMap(Vec2.Lerp(corners[i - 1], corners[i], left / side));
            }

            left -= side;
        }

        return OnMap(corners.LastOrDefault());
    }

    private Vec2 OnMap(Vec2 point) => Position + (IsTurned ? point.Rotated(Rotation) : point);
}
