using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Core.Physics;

/// <summary>Which fixtures a query sees. The default value sees all but sensors.</summary>
public readonly record struct QueryFilter
{
    private readonly uint hiddenLayers;

    /// <summary>The layers that it sees. The default is all.</summary>
    public uint Layers
    {
        get => ~hiddenLayers;
        init => hiddenLayers = ~value;
    }

    /// <summary>A body that it passes through, such as the one that is looking.</summary>
    public Handle<Body> Ignored { get; init; }

    /// <summary>Whether it sees sensors too.</summary>
    public bool IncludesSensors { get; init; }

    /// <summary>Whether it passes through one-way fixtures and platform tiles from every side.</summary>
    public bool IgnoresOneWay { get; init; }
}

/// <summary>What a ray or a moving shape met first.</summary>
public readonly record struct CastHit
{
    /// <summary>The body that was hit.</summary>
    public Handle<Body> Body { get; init; }

    /// <summary>Its fixture.</summary>
    public Handle<Fixture> Fixture { get; init; }

    /// <summary>Where, on the fixture's surface.</summary>
    public Vec2 Point { get; init; }

    /// <summary>The unit vector out of that surface.</summary>
    public Vec2 Normal { get; init; }

    /// <summary>How far the cast had gone, in metres.</summary>
    public Fixed Distance { get; init; }

    /// <summary>The same as a part of the whole way, from 0 to 1.</summary>
    public Fixed Fraction { get; init; }
}

/// <summary>How a shape overlaps a fixture, or one segment or tile of it.</summary>
public readonly record struct Overlap
{
    /// <summary>The body that it overlaps.</summary>
    public Handle<Body> Body { get; init; }

    /// <summary>Its fixture.</summary>
    public Handle<Fixture> Fixture { get; init; }

    /// <summary>The unit vector along which the shape gets out soonest.</summary>
    public Vec2 Normal { get; init; }

    /// <summary>How far it would have to go.</summary>
    public Fixed Depth { get; init; }

    /// <summary>1, or 2 where faces meet.</summary>
    public int PointCount { get; init; }

    /// <summary>A contact point, midway between the surfaces.</summary>
    public Vec2 Point1 { get; init; }

    /// <summary>The other, or the same again.</summary>
    public Vec2 Point2 { get; init; }

    /// <summary>Whether what it overlaps is solid only from above.</summary>
    public bool IsOneWay { get; init; }
}
