namespace Reprise.Core.State;

/// <summary>
/// Points to an item of a <see cref="Pool{T}"/>, and knows when that item is gone, even if its slot is used again.
/// The default value points to nothing.
/// </summary>
/// <typeparam name="T">The pool's item.</typeparam>
/// <param name="Index">The item's slot.</param>
/// <param name="Stamp">The item's serial number in its pool, counted from 1.</param>
public readonly record struct Handle<T>(int Index, uint Stamp) : IScalar, IHandle
{
    /// <summary>Whether it never pointed to anything. To ask whether an item is still there, ask its pool.</summary>
    public bool IsNone => Stamp == 0;

    /// <summary>Forgets the type.</summary>
    public static implicit operator Handle(Handle<T> handle) => new(handle.Index, handle.Stamp);

    /// <summary>Gives a handle its type back.</summary>
    public static implicit operator Handle<T>(Handle handle) => new(handle.Index, handle.Stamp);

    /// <summary>The slot and the stamp.</summary>
    public override string ToString() => ((Handle)this).ToString();
}

/// <summary>
/// A handle without its type. .NET can't load two structs that each hold a <see cref="Handle{T}"/> of the other,
/// so one of such a pair holds this, which converts both ways.
/// </summary>
/// <param name="Index">The item's slot.</param>
/// <param name="Stamp">The item's serial number in its pool.</param>
public readonly record struct Handle(int Index, uint Stamp) : IScalar, IHandle
{
    /// <summary>The slot and the stamp.</summary>
    public override string ToString() => this == default ? "none" : $"[{Index}]#{Stamp}";
}

/// <summary>Marks values that depend on where things are stored, and so stay out of the outcome digest.</summary>
internal interface IHandle;
