using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Core;

/// <summary>What a cue asks of the host.</summary>
public enum CueKind
{
    /// <summary>Play the named sound.</summary>
    Sound,

    /// <summary>Stop the named sound.</summary>
    StopSound,

    /// <summary>Shake the gamepad briefly, as hard as the volume says.</summary>
    Rumble,

    /// <summary>Write the name, as a line, to standard output.</summary>
    Log,

    /// <summary>The player chose to leave. A window closes, and a headless run goes on.</summary>
    Quit,

    /// <summary>Something that the game defines and names, such as an achievement.</summary>
    Event,

    /// <summary>The player chose to host an online game. A window asks how, and a headless run goes on.</summary>
    Host,

    /// <summary>The player chose to join one.</summary>
    Join,

    /// <summary>The player chose to watch one.</summary>
    Watch,

    /// <summary>Write the name, as a warning, to standard error.</summary>
    Warning,

    /// <summary>The player chose the named screen of the host's, such as its saves or its settings. A headless run goes on.</summary>
    Screen,

    /// <summary>Save this frame in the named slot. A headless run goes on without.</summary>
    Save,
}

/// <summary>Something that a tick wants to happen outside the state. The tick never hears back.</summary>
/// <param name="Kind">What it asks for.</param>
/// <param name="Name">The sound, or the text.</param>
public readonly record struct Cue(CueKind Kind, string Name = "")
{
    /// <summary>The most bytes that a payload may take.</summary>
    public const int MaxPayloadBytes = 32;

    /// <summary>Loudness or strength, where 1 is full.</summary>
    public Fixed Volume { get; init; } = 1;

    /// <summary>Playing speed, where 2 is an octave up.</summary>
    public Fixed Pitch { get; init; } = 1;

    /// <summary>
    /// Where it happens, in the game's own units, for panning a sound or placing an effect. The default is nowhere.
    /// </summary>
    public Vec2? Position { get; init; }

    private (UInt128 Low, UInt128 High) PayloadBits { get; init; }

    /// <summary>This cue with a struct of the game's own, such as who was hit and how hard.</summary>
    /// <exception cref="NotSupportedException">
    /// The struct is too large, or has a field that the state would refuse.
    /// </exception>
    public Cue WithPayload<T>(T payload)
        where T : struct
    {
        var bits = default((UInt128, UInt128));
        var bytes = BytesFor<T>(ref bits);
        MemoryMarshal.Write(bytes, payload);
        Schema.Of<T>().ClearPadding(bytes);
        return this with { PayloadBits = bits };
    }

    /// <summary>
    /// The struct that <see cref="WithPayload"/> was given, or the default. The cue's name should tell its type.
    /// </summary>
    /// <exception cref="NotSupportedException">
    /// The struct is too large, or has a field that the state would refuse.
    /// </exception>
    public T Payload<T>()
        where T : struct
    {
        var bits = PayloadBits;
        return MemoryMarshal.Read<T>(BytesFor<T>(ref bits));
    }

    /// <summary>
    /// Whether a correction may have turned one cue into the other, by moving it or changing how it sounds.
    /// </summary>
    internal bool IsLike(in Cue other) => Kind == other.Kind && Name == other.Name && PayloadBits == other.PayloadBits;

    private static Span<byte> BytesFor<T>(ref (UInt128, UInt128) bits)
        where T : struct
    {
        var size = Schema.Of<T>().Size;
        if (size > MaxPayloadBytes)
        {
            throw new NotSupportedException(
                $"{typeof(T).Name} can't be a payload: it takes {size} bytes, and the limit is {MaxPayloadBytes}.");
        }

        return MemoryMarshal.CreateSpan(ref Unsafe.As<(UInt128, UInt128), byte>(ref bits), size);
    }
}
