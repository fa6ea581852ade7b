using Reprise.Core.State;

namespace Reprise.Core.Timelines;

/// <summary>A look at a past frame. Disposing it brings the present back.</summary>
internal readonly struct Visit(FlatState state, Snapshot present) : IDisposable
{
    public void Dispose() => state.Restore(present);
}
