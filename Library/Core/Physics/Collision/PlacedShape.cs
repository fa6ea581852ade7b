namespace Reprise.Core.Physics.Collision;

/// <summary>
/// A shape in the world, seen as convex parts: one for a convex shape, and one for each segment or tile of the others.
/// It knows the seams between its parts, on which nothing may catch.
/// </summary>
internal readonly ref struct PlacedShape
{
    // About a tenth of a degree.
    private const long SeamTolerance = Q24.One / 512;
    private const long OneWayCosine = Q24.One / 2;

    private readonly ref readonly ShapeInfo info;
    private readonly ReadOnlySpan<Vertex> vertices;
    private readonly ReadOnlySpan<Tile> tiles;
    private readonly Pose pose;
    private readonly bool isOneWay;

    public PlacedShape(
        ref readonly ShapeInfo info, ReadOnlySpan<Vertex> vertices, ReadOnlySpan<Tile> tiles, Pose pose, bool isOneWay)
    {
        this.info = ref info;
        this.vertices = vertices;
        this.tiles = tiles;
        this.pose = pose;
        this.isOneWay = isOneWay;
    }

    private Chain Chain => new(vertices, info.Count);

    private TileGrid Grid => new(tiles, info.Count, Q24.From(info.Radius));

    public Bounds FindBounds()
    {
        if (info.IsConvex)
        {
            return Bounds.Around(HullOf(0, stackalloc Corner[Hull.MaxCorners]));
        }

        var low = info.Bounds.Low;
        var high = info.Bounds.High;
        var bounds = Bounds.Empty;
        foreach (var corner in (ReadOnlySpan<Vec24>)[low, high, new(low.X, high.Y), new(high.X, low.Y)])
        {
            bounds = Bounds.Union(bounds, Bounds.Around(pose.ToWorld(corner)));
        }

        return bounds;
    }

    /// <summary>Lists the parts that a probe may touch.</summary>
    public void Collect(in Probe probe, List<int> parts)
    {
        parts.Clear();
        switch (info.Kind)
        {
            case ShapeKind.Chain:
                Chain.Collect(probe.ToLocal(pose), parts);
                break;
            case ShapeKind.Tiles:
                Grid.Collect(probe.ToLocal(pose), parts);
                break;
            default:
                parts.Add(0);
                break;
        }
    }

    /// <summary>False for a tile that has been emptied.</summary>
    public bool Has(int part) => info.Kind != ShapeKind.Tiles || tiles[part] != Tile.Empty;

    public Hull HullOf(int part, Span<Corner> buffer) => info.Kind switch
    {
        ShapeKind.Chain => Chain.HullOf(part, pose, buffer),
        ShapeKind.Tiles => Grid.HullOf(part, pose, buffer),
        _ => Hull.Place(vertices, info.Radius, pose, buffer),
    };

    public bool IsOneWay(int part) => isOneWay || (info.Kind == ShapeKind.Tiles && tiles[part] == Tile.Platform);

    /// <summary>Whether a normal points to the side from which a one-way part is solid.</summary>
    public bool FacesUp(Vec24 normal) => Vec24.Dot(normal, Vec24.Up.Rotate(pose.Rotation)) > OneWayCosine;

    /// <summary>A bit for each face of a part's hull that is no surface of the whole.</summary>
    public int HiddenFaces(int part) => info.Kind switch
    {
        ShapeKind.Chain => Chain.HiddenFaces,
        ShapeKind.Tiles => Grid.HiddenFaces(part),
        _ => 0,
    };

    /// <summary>Moves a contact that a part has with a hull off the part's seams, and onto a real face.</summary>
    public void Smooth(int part, in Hull hull, in Hull other, long margin, ref Manifold manifold)
    {
        if (manifold.Count > 0 && !IsSurface(part, hull, manifold.Normal))
        {
            Manifolds.FindOnFaces(hull, HiddenFaces(part), other, margin, ref manifold);
        }
    }

    /// <summary>Casts a hull against a part. Seams and the open sides of one-way parts stop nothing.</summary>
    public bool Cast(int part, in Hull hull, in Hull moving, Vec24 direction, long reach, out Impact impact)
    {
        if (!Casts.Cast(hull, moving, direction, reach, out impact))
        {
            return false;
        }

        var isOpen = IsOneWay(part) && (impact.StartedInside || !FacesUp(impact.Normal));
        return !isOpen && IsSurface(part, hull, impact.Normal);
    }

    /// <summary>Whether a normal of a part is also one of the whole shape.</summary>
    private bool IsSurface(int part, in Hull hull, Vec24 normal)
    {
        if (info.IsConvex)
        {
            return true;
        }

        var hidden = HiddenFaces(part);
        for (var face = 0; face < hull.Corners.Length; face++)
        {
            if ((hidden & (1 << face)) == 0 && (hull.Corners[face].Normal - normal).RoughLength <= SeamTolerance)
            {
                return true;
            }
        }

        var local = normal.Unrotate(pose.Rotation);
        return info.Kind == ShapeKind.Chain
            ? Chain.IsOutermost(part, local, SeamTolerance)
            : Grid.IsOutermost(part, local, SeamTolerance);
    }
}
