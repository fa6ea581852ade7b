using System.ComponentModel;
using Reprise.Core;

namespace Reprise.Replays;

/// <summary>The first name of <see cref="RecordedRun"/>. Each converts to the other.</summary>
/// <param name="Name">What messages call it.</param>
/// <param name="Start">Puts a game at the first frame.</param>
/// <param name="Inputs">The inputs of each tick.</param>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed record Take(string Name, Action<Simulation> Start, IReadOnlyList<Inputs> Inputs)
{
    /// <summary>The same run.</summary>
    public static implicit operator RecordedRun(Take take) =>
        new(take.Name, take.Start, ButtonsView.FramesOf(take.Inputs));

    /// <summary>The same run.</summary>
    public static implicit operator Take(RecordedRun run) => new(run.Name, run.Start, run.Inputs);

    /// <inheritdoc cref="RecordedRun.Read(string, bool)"/>
    public static Take Read(string path, bool onAnyVersion = false) => RecordedRun.Read(path, onAnyVersion);

    /// <inheritdoc cref="RecordedRun.PlayTo"/>
    public void PlayTo(Simulation game, int? frame = null) => ((RecordedRun)this).PlayTo(game, frame);

    /// <inheritdoc cref="RecordedRun.Write"/>
    public void Write(string path, Simulation game) => ((RecordedRun)this).Write(path, game);
}
