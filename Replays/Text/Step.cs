using Reprise.Core.Input;

namespace Reprise.Replays;

/// <summary>
/// A line of input text, or a block of them. Blocks stay folded, so that a long repeat takes no room.
/// </summary>
/// <param name="Frames">How many ticks it lasts in all.</param>
/// <param name="Weight">Its ticks and its assertions together, which bounds the work of playing it.</param>
internal readonly record struct Step(long Frames, long Weight)
{
    public InputFrame Held { get; init; }

    public Assertion? Assertion { get; init; }

    private (Step[] Steps, int Times)? Block { get; init; }

    /// <summary>
    /// For a long stretch of plain lines, what reads them again. Their text takes far less room than they do.
    /// </summary>
    public Func<Step>? Unfold { get; init; }

    public static Step Repeat(IEnumerable<Step> steps, int times) => steps.Where(step => step.Weight > 0).ToArray() is var body
        ? new(body.Sum(step => step.Frames) * times, body.Sum(step => step.Weight) * times) { Block = (body, times) }
        : default;

    /// <summary>The steps in the order of play, with blocks spelt out and folded lines left so.</summary>
    public IEnumerable<Step> Flatten() => Block is var (steps, times)
        ? Enumerable.Repeat(steps, times).SelectMany(all => all).SelectMany(step => step.Flatten())
        : [this];

    /// <summary>The lines in the order of play.</summary>
    public IEnumerable<Step> Lines() =>
        Flatten().SelectMany(step => step.Unfold is null ? [step] : step.Unfold().Flatten());
}
