using Reprise.Core.State;

namespace Reprise.Core.Story;

/// <summary>How a tick is run.</summary>
internal enum Pace : byte
{
    /// <summary>As a frame of its own.</summary>
    Live,

    /// <summary>Inside another frame, to roll forward.</summary>
    CatchUp,

    /// <summary>The same, on the tick in which the player answered.</summary>
    Due,
}

/// <summary>One link in the story's past: some ticks with the same inputs, or the arrival of exempt values. Its id is its hash.</summary>
internal struct Moment
{
    public ulong Parent;

    /// <summary>
    /// The bytes that list the exempt values, for a moment that has no ticks. For any other, its
    /// <see cref="MomentInputs"/>.
    /// </summary>
    public ulong Carried;

    /// <summary>The question of the stop that it ends in, if any.</summary>
    public Symbol Question;
    public Inputs Inputs;
    public int Ticks;
    public int Answer;
    public Pace Pace;
    public bool IsStop;
    public bool HasAnswer;

    /// <summary>The moment as it was some ticks before its end.</summary>
    public readonly Moment Before(int ticks) => ticks == 0
        ? this
        : new() { Parent = Parent, Carried = Carried, Inputs = Inputs, Pace = Pace, Ticks = Ticks - ticks };
}

/// <summary>What the player did from one stop to the next, before taking it back. Its id is its hash.</summary>
internal struct RedoStep
{
    /// <summary>The step after this one.</summary>
    public ulong Rest;

    /// <summary>Its last moment.</summary>
    public ulong End;
    public Symbol Question;
    public int Answer;
    public bool HasAnswer;
    public bool IsFixed;

    public readonly bool IsLockedChoice => IsFixed && HasAnswer && !Question.IsNone;
}
