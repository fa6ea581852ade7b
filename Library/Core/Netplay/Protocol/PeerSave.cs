using Reprise.Core.Files;

namespace Reprise.Core.Netplay.Protocol;

/// <summary>A snapshot travels as a save, and gets every check that a save from a stranger does, with a lower limit.</summary>
internal static class PeerSave
{
    public const int MaxStateBytes = 256 << 20;
    public const int MaxPackedBytes = ReliableChannel.MaxBytes / 2;

    /// <exception cref="FileFaultException">It is damaged, or too large.</exception>
    public static SaveFile Parse(ReadOnlySpan<byte> bytes, string name)
    {
        var save = SaveFile.Parse(bytes.ToArray(), name);
        return save.StateBytes <= MaxStateBytes
            ? save
            : throw new FileFaultException(name, FileFault.TooLarge, $"claims {save.StateBytes:N0} bytes of state, beyond the limit of {MaxStateBytes:N0}");
    }
}
