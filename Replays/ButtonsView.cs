using System.Collections;
using Reprise.Core;
using Reprise.Core.Input;

namespace Reprise.Replays;

/// <summary>
/// Shows frames as buttons, and gives them back whole, so that a run loses nothing by passing through a
/// <see cref="Take"/>.
/// </summary>
internal sealed class ButtonsView(IReadOnlyList<InputFrame> frames) : IReadOnlyList<Inputs>
{
    public int Count => frames.Count;

    private IReadOnlyList<InputFrame> Frames => frames;

    public Inputs this[int index] => frames[index].ToInputs();

    public static IReadOnlyList<InputFrame> FramesOf(IReadOnlyList<Inputs> inputs) =>
        inputs is ButtonsView view ? view.Frames : [.. inputs];

    public IEnumerator<Inputs> GetEnumerator() => frames.Select(frame => frame.ToInputs()).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
