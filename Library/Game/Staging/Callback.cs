using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Game.Staging;

/// <summary>
/// Code to run later, in a form that can be saved, as a closure can't. A behaviour defines one in its constructor.
/// The default value does nothing.
/// </summary>
/// <param name="Name">Which code.</param>
/// <param name="Argument">A number that is handed to it.</param>
public readonly record struct Callback(Symbol Name, long Argument = 0)
{
    /// <summary>The same code with another argument.</summary>
    public Callback With(long argument) => this with { Argument = argument };
}

/// <summary>What a callback is told.</summary>
/// <param name="Subject">The object that it was set for.</param>
/// <param name="Count">How many times its timer has fired before.</param>
/// <param name="Remaining">How long its timer has yet to run.</param>
public readonly record struct Call(StageObject Subject, int Count = 0, Seconds Remaining = default)
{
    /// <summary>The callback's argument.</summary>
    public long Argument { get; internal init; }
}
