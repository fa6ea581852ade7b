using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;
using Reprise.Core.Physics.Collision;
using Reprise.Core.State;

namespace Reprise.Core.Physics.Storage;

[Flags]
internal enum FixtureFlags : long
{
    None = 0,
    Sensor = 1,
    OneWay = 2,

    /// <summary>Its bounds, filter or tiles have changed, so the next step finds its pairs again.</summary>
    Changed = 4,
}

/// <summary>A fixture in the flat state.</summary>
internal struct FixtureState
{
    public Handle<BodyState> Body;
    public Handle Next;
    public FixtureFlags Flags;
    public uint Layers;
    public uint CollidesWith;

    /// <summary>Holds the shape with room to spare, so that it seldom changes.</summary>
    public Bounds Bounds;
    public ArrayHandle<Vertex> Vertices;
    public ArrayHandle<Tile> Tiles;
    public Fixed Friction;
    public Fixed Restitution;
    public Fixed Density;
    public ShapeInfo Shape;
    public long Tag;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public readonly bool Is(FixtureFlags flags) => (Flags & flags) != 0;
}
