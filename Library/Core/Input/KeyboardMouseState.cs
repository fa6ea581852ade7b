namespace Reprise.Core.Input;

/// <summary>
/// The keyboard and mouse during one tick. The default has no key down and the pointer off the screen.
/// </summary>
public readonly record struct KeyboardMouseState
{
    /// <inheritdoc cref="Desk.Pointer"/>
    public (short X, short Y)? Pointer
    {
        get => Desk.Pointer;
        init => Desk = Desk with { Pointer = value };
    }

    /// <inheritdoc cref="Desk.Wheel"/>
    public short Wheel
    {
        get => Desk.Wheel;
        init => Desk = Desk with { Wheel = value };
    }

    /// <inheritdoc cref="Desk.HasKeys"/>
    public bool HasKeys => Desk.HasKeys;

    // The bits stay in Desk, because released saves name its fields.
    private Desk Desk { get; init; }

    /// <summary>The same keys and mouse.</summary>
    public static implicit operator KeyboardMouseState(Desk desk) => new() { Desk = desk };

    /// <summary>The same keys and mouse.</summary>
    public static implicit operator Desk(KeyboardMouseState state) => state.Desk;

    /// <summary>Whether a key is down.</summary>
    public bool IsHeld(Key key) => Desk.IsHeld((DeskKey)key);

    /// <summary>This state with a key down, or up.</summary>
    public KeyboardMouseState With(Key key, bool isHeld = true) => Desk.With((DeskKey)key, isHeld);
}
