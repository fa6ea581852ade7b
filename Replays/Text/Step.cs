using Reprise.Core.Input;

namespace Reprise.Replays;

/// <summary>A line of input text, or a block of them. Blocks stay folded, so that a long repeat takes no room.</summary>
/// <param name="Frames">How many ticks it lasts in all.</param>
/// <param name="Weight">Its ticks and its assertions together, which bounds the work of playing it.</param>
internal readonly record struct Step(long Frames, long Weight)
{
    public InputFrame Held { get; init; }

    public Assertion? Assertion { get; init; }

    private (Step[] Steps, int Times)? Block { get; init; }

    public static Step Repeat(IEnumerable<Step> steps, int times) => steps.Where(step => step.Weight > 0).ToArray() is var body
        ? new(body.Sum(step => step.Frames) * times, body.Sum(step => step.Weight) * times) { Block = (body, times) }
        : default;

    public IEnumerable<Step> Flatten() => Block is var (steps, times) ? Enumerable.Repeat(steps, times).SelectMany(all => all).SelectMany(step => step.Flatten()) : [this];
}
