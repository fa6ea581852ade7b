using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;
using Reprise.Core.Physics.Storage;
using Reprise.Core.State;

namespace Reprise.Core.Physics;

/// <summary>A shape on a body, with its material: a view of the state, as a <see cref="Physics.Body"/> is.</summary>
public readonly struct Fixture
{
    private readonly WorldStore store;
    private readonly Handle<FixtureState> id;

    internal Fixture(WorldStore store, Handle id)
    {
        this.store = store;
        this.id = id;
    }

    /// <summary>What stands for it in the state.</summary>
    public Handle<Fixture> Handle => (Handle)id;

    /// <summary>The body that it is on.</summary>
    public Body Body => new(store, State.Body);

    /// <summary>The kind of its shape.</summary>
    public ShapeKind Kind => State.Shape.Kind;

    /// <inheritdoc cref="FixtureOptions.IsSensor"/>
    public bool IsSensor => State.Is(FixtureFlags.Sensor);

    /// <inheritdoc cref="FixtureOptions.Tag"/>
    public long Tag
    {
        get => State.Tag;
        set => State.Tag = value;
    }

    /// <inheritdoc cref="FixtureOptions.Friction"/>
    public Fixed Friction
    {
        get => State.Friction;
        set => Change(ref State.Friction, FixtureOptions.RequireFriction(value));
    }

    /// <inheritdoc cref="FixtureOptions.Restitution"/>
    public Fixed Restitution
    {
        get => State.Restitution;
        set => State.Restitution = FixtureOptions.RequireRestitution(value);
    }

    /// <inheritdoc cref="FixtureOptions.Layers"/>
    public uint Layers
    {
        get => State.Layers;
        set => Change(ref State.Layers, value);
    }

    /// <inheritdoc cref="FixtureOptions.CollidesWith"/>
    public uint CollidesWith
    {
        get => State.CollidesWith;
        set => Change(ref State.CollidesWith, value);
    }

    internal ref FixtureState State => ref store.Fixtures[id];

    /// <summary>A cell of a tile grid. Changing one wakes what rests on the grid.</summary>
    public Tile this[int column, int row]
    {
        get => Cell(column, row);
        set
        {
            Shape.RequireKnown(value);
            Change(ref Cell(column, row), value);
        }
    }

    /// <summary>Takes a fixture's handle.</summary>
    public static implicit operator Handle<Fixture>(Fixture fixture) => fixture.Handle;

    /// <summary>Takes it off its body. The next step ends its contacts.</summary>
    public void Remove() => store.RemoveFixture(id);

    private ref Tile Cell(int column, int row)
    {
        var tiles = store.Tiles[State.Tiles];
        var columns = State.Shape.Count;
        if (column < 0 || column >= columns || row < 0 || row >= tiles.Length / columns)
        {
            var what = Kind == ShapeKind.Tiles ? $"a grid of {columns} by {tiles.Length / columns}" : $"a {Kind}";
            throw new ArgumentOutOfRangeException(
                null, $"The fixture is {what}, which has no cell at ({column}, {row}).");
        }

        return ref Unsafe.AsRef(in tiles[(row * columns) + column]);
    }

    private void Change<T>(ref T field, T value)
    {
        if (!EqualityComparer<T>.Default.Equals(field, value))
        {
            field = value;
            State.Flags |= FixtureFlags.Changed;
            store.Wake(State.Body.Index);
        }
    }
}
