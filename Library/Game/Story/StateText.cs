using System.Runtime.InteropServices;
using Reprise.Core.State;

namespace Reprise.Game.Story;

/// <summary>One short text in the state, which may be exempt from rollback because it needs no handle.</summary>
internal sealed class StateText(FlatState state, string name)
{
    private const int MaxLength = 1000;

    public Blob Region { get; } = state.Add(new Blob(name, MaxLength * sizeof(char)));

    public ReadOnlySpan<char> Value
    {
        get => MemoryMarshal.Cast<byte, char>(Region.Bytes);
        set => Region.Bytes = MemoryMarshal.AsBytes(value[..Math.Min(value.Length, MaxLength)]);
    }
}
