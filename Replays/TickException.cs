using System.Diagnostics.CodeAnalysis;
using Reprise.Core;

namespace Reprise.Replays;

/// <summary>A game raised an error. The message names the frame and the cause.</summary>
/// <param name="frame">The frame whose tick raised it, or 0 for the game's start.</param>
/// <param name="cause">What it raised.</param>
public sealed class TickException(int frame, Exception cause) : SimulationException($"Error at frame {frame}: {Describe(cause)}", cause)
{
    /// <summary>The frame whose tick raised it, or 0 for the game's start.</summary>
    public int Frame { get; } = frame;

    // Only the engine's own errors are worded for authors. For the rest, the type and the method stand in for a stack trace.
    [UnconditionalSuppressMessage("Trimming", "IL2026", Justification = "Where the method isn't known, the message does without it.")]
    internal static string Describe(Exception cause) => cause switch
    {
        SimulationException or InputException => cause.Message,
        { TargetSite: { DeclaringType: { } type } method } => $"{cause.GetType().Name} in {type.Name}.{method.Name}: {cause.Message}",
        _ => $"{cause.GetType().Name}: {cause.Message}",
    };
}
