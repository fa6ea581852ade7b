namespace Reprise.Core.Physics.Collision;

/// <summary>
/// Where two shapes touch or nearly do. The points lie midway between the surfaces, in order along them.
/// </summary>
internal struct Manifold
{
    /// <summary>From the first shape to the second.</summary>
    public Vec24 Normal;
    public Vec24 Point1;
    public Vec24 Point2;
    public long Separation1;
    public long Separation2;

    /// <summary>The gap along the normal, or the depth as a negative number. It is set even with no points.</summary>
    public long Separation;

    /// <summary>0, 1 or 2. A single point is given twice.</summary>
    public int Count;

    public readonly Vec24 Middle => new((Point1.X + Point2.X) >> 1, (Point1.Y + Point2.Y) >> 1);

    public void SetPoint(Vec24 normal, Vec24 point, long separation)
    {
        Normal = normal;
        Point1 = point;
        Point2 = point;
        Separation1 = separation;
        Separation2 = separation;
        Separation = separation;
        Count = 1;
    }
}
