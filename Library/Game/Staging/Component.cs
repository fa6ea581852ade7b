using System.ComponentModel;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Core;
using Reprise.Core.State;

namespace Reprise.Game.Staging;

/// <summary>Data that every object of some behaviour has. It is made and freed with the object.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public abstract class Component
{
    private protected Component(int slot) => Slot = slot;

    internal int Slot { get; }

    internal abstract void Attach(ref Node node);

    internal abstract void Detach(ref Node node);

    internal abstract bool IsAttached(in Node node);

    /// <summary>The bytes of an object's struct, or none if it holds a handle.</summary>
    internal virtual Span<byte> PlainBytes(in Node node) => [];
}

/// <summary>A struct that every object of some behaviour has, starting as all zeros.</summary>
/// <typeparam name="T">The struct.</typeparam>
public sealed class Component<T> : Component
    where T : struct
{
    private bool? hasHandles;

    internal Component(FlatState state, string name, int slot = 0)
        : base(slot) => Pool = state.Pool<T>(name);

    internal Pool<T> Pool { get; }

    /// <summary>An object's struct, to read or change in place.</summary>
    /// <exception cref="SimulationException">The object's behaviour has no such data.</exception>
    public ref T this[StageObject owner]
    {
        get
        {
            if (!owner.Behaviour.Has(this))
            {
                throw Missing(owner);
            }

            return ref Pool[owner.Node.Data[Slot]];
        }
    }

    internal override void Attach(ref Node node) => node.Data[Slot] = Pool.Add(default);

    internal override void Detach(ref Node node) => Pool.Remove(node.Data[Slot]);

    internal override bool IsAttached(in Node node) => Pool.Contains(node.Data[Slot]);

    internal override Span<byte> PlainBytes(in Node node)
    {
        hasHandles ??= Pool.Schema.Fields.Any(each => typeof(IHandle).IsAssignableFrom(each.Type));
        var bytes = hasHandles.Value ? [] : MemoryMarshal.AsBytes(new Span<T>(ref Of(node)));
        Pool.Schema.ClearPadding(bytes);
        return bytes;
    }

    /// <summary>The struct of an object that is known to have one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal ref T Of(in Node node) => ref Pool.Slots[node.Data[Slot].Index];

    private SimulationException Missing(StageObject owner) => new($"An object of the kind \"{owner.Behaviour.Name}\" has no part in {Pool.Name}.");
}
