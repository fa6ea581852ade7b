using System.Runtime.InteropServices;
using Reprise.Core.State;
using Reprise.Core.Upgrades;

namespace Reprise.Core.Input;

/// <summary>
/// The fields of one player's input, by which logs, files, packets, input text and the monkey carry it.
/// </summary>
public sealed class InputSchema
{
    /// <summary>The most bytes that an input struct may take.</summary>
    public const int MaxSize = 256;

    private const int KeyboardFields = 3;

    private readonly Schema? schema;
    private readonly InputField[] restricted = [];

    // The bits that are pressed and released, as opposed to those that are part of a number.
    private readonly byte[] pressBits = [];

    // A schema that was read from a replay knows its fields only as that file describes them.
    private readonly SavedLayout? saved;

    private InputSchema(Schema schema, string name, int maxPlayers)
    {
        this.schema = schema;
        Name = name;
        Size = schema.Size;
        Layout = schema.Layout;
        MaxPlayers = maxPlayers;

        var fields = schema.Fields.Select(field => new InputField(field)).ToList();
        var keyboard = fields.FindIndex(field => field.Field.Path.EndsWith("Desk.LowKeys", StringComparison.Ordinal));
        pressBits = new byte[Size];
        if (keyboard >= 0)
        {
            KeyboardOffset = fields[keyboard].Field.Offset;
            fields.RemoveRange(keyboard, KeyboardFields);
        }

        Fields = [.. fields];
        ButtonsField = fields.Find(field => field.Field.Type == typeof(Buttons));
        IsButtons = ButtonsField?.Field.Path == "";
        restricted = [.. fields.Where(field => field.Kind is InputFieldKind.Bool or InputFieldKind.Enum)];
        foreach (var field in fields.Where(field => field.Kind is InputFieldKind.Bool or InputFieldKind.Flags))
        {
            field.Write(pressBits, -1);
        }
    }

    private InputSchema(string layout, SavedLayout saved)
    {
        this.saved = saved;
        Name = "the replay's input";
        Size = saved.Size;
        Layout = layout;
        MaxPlayers = InputFrame.MaxPlayers;
    }

    /// <summary>
    /// The schema of a game that declares no input of its own: <see cref="Core.Buttons"/>, for four players.
    /// </summary>
    public static InputSchema Default { get; } = new(Schema.Of<Buttons>(), nameof(Buttons), Inputs.MaxPlayers);

    /// <summary>The length of one player's input, in bytes.</summary>
    public int Size { get; }

    /// <summary>The most players that the game can have.</summary>
    public int MaxPlayers { get; }

    /// <summary>Whether the input is <see cref="Core.Buttons"/> and nothing more.</summary>
    public bool IsButtons { get; }

    internal string Name { get; }

    internal string Layout { get; }

    /// <summary>Every field but those of the keyboard.</summary>
    internal InputField[] Fields { get; } = [];

    /// <summary>The first field of type <see cref="Core.Buttons"/>, which menus and story rollback read.</summary>
    internal InputField? ButtonsField { get; }

    /// <summary>Where its first <see cref="KeyboardMouseState"/> is.</summary>
    internal int? KeyboardOffset { get; }

    /// <summary>The schema of an input struct.</summary>
    /// <exception cref="NotSupportedException">
    /// It is too large, or has a float or a reference. The message names the field.
    /// </exception>
    public static InputSchema Of<TInput>()
        where TInput : struct => Cache<TInput>.Schema ??= Describe<TInput>();

    /// <summary>The schema that a replay describes, or null if that is no description of an input.</summary>
    internal static InputSchema? Parse(string layout)
    {
        if (layout == Default.Layout)
        {
            return Of<Buttons>();
        }

        try
        {
            return SavedLayout.Parse("cell " + layout) is { Size: <= MaxSize, Fields.Count: <= MaxSize } saved
                ? new(layout, saved)
                : null;
        }
        catch (InvalidDataException)
        {
            return null;
        }
    }

    /// <summary>
    /// Puts a seat's input in this schema's one canonical form: no stray padding, and no impossible value.
    /// </summary>
    /// <exception cref="ArgumentException">The frame holds inputs of another type.</exception>
    internal void Read(in InputFrame frame, int seat, Span<byte> input)
    {
        var source = frame.BytesOf(seat);
        if (!source.ContainsAnyExcept((byte)0))
        {
            input.Clear();
            return;
        }

        var from = frame.Schema;
        if (from == this || from.Layout == Layout)
        {
            source.CopyTo(input);
        }
        else
        {
            input.Clear();
            Convert(from, source, input);
        }

        Sanitise(input);
    }

    internal void Sanitise(Span<byte> input)
    {
        schema?.ClearPadding(input);
        foreach (var field in restricted)
        {
            field.Sanitise(input);
        }
    }

    /// <summary>A seat's <see cref="ButtonsField"/>, in a frame of this schema.</summary>
    internal Buttons ButtonsOf(in InputFrame frame, int seat)
    {
        var input = frame.BytesOf(seat);
        return ButtonsField is null || input.IsEmpty ? Buttons.None : ButtonsIn(input);
    }

    internal Buttons ButtonsIn(ReadOnlySpan<byte> input) =>
        ButtonsField is null ? Buttons.None : MemoryMarshal.Read<Buttons>(input[ButtonsField.Field.Offset..]);

    internal Desk KeyboardIn(ReadOnlySpan<byte> input) =>
        KeyboardOffset is { } offset ? MemoryMarshal.Read<Desk>(input[offset..]) : default;

    internal void WriteKeyboard(Span<byte> input, Desk keyboard)
    {
        if (KeyboardOffset is { } offset)
        {
            MemoryMarshal.Write(input[offset..], keyboard);
        }
    }

    /// <summary>Adds to the latest sample the presses of an earlier one that no tick has seen.</summary>
    internal void KeepPresses(ReadOnlySpan<byte> earlier, Span<byte> latest, ReadOnlySpan<byte> lastTick)
    {
        for (var i = 0; i < Size; i++)
        {
            latest[i] |= (byte)(earlier[i] & ~lastTick[i] & pressBits[i]);
        }

        WriteKeyboard(latest, Desk.Merge(KeyboardIn(earlier), KeyboardIn(latest), KeyboardIn(lastTick)));
    }

    private static InputSchema Describe<TInput>()
        where TInput : struct
    {
        var name = typeof(TInput).Name;
        Schema schema;
        try
        {
            schema = Schema.Of<TInput>();
        }
        catch (NotSupportedException refusal)
        {
            throw new NotSupportedException(
                $"{name} can't be an input, because inputs are kept in the state. {refusal.Message} "
                + "For analog controls, use Stick, ScreenPoint or an integer.",
                refusal);
        }

        if (schema.Size > MaxSize)
        {
            throw new NotSupportedException(
                $"{name} can't be an input: it takes {schema.Size} bytes, and the limit is {MaxSize}.");
        }

        return new(schema, name, InputFrame.MaxPlayers);
    }

    private void Convert(InputSchema from, ReadOnlySpan<byte> source, Span<byte> input)
    {
        if (from.IsButtons && ButtonsField is not null)
        {
            source.CopyTo(input[ButtonsField.Field.Offset..]);
            return;
        }

        if (from.saved is null || schema is null)
        {
            throw new ArgumentException($"These inputs are {from.Name}, and {Name} was expected.");
        }

        // A replay from before the game's input changed is matched field by field, as a save is.
        foreach (var old in from.saved.Fields)
        {
            if (schema.Fields.FirstOrDefault(field => field.Path == old.Path) is { } field)
            {
                var value = old.As(field, old.Read(source)) ?? 0;
                MemoryMarshal.AsBytes(new ReadOnlySpan<long>(in value))[..field.Size].CopyTo(input[field.Offset..]);
            }
        }
    }

    private static class Cache<TInput>
    {
        public static InputSchema? Schema;
    }
}
