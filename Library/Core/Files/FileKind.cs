using System.Buffers.Binary;
using System.Text;

namespace Reprise.Core.Files;

/// <summary>A kind of file, and the preamble that it starts with: magic, version, and the version's complement.</summary>
internal sealed record FileKind(string Name, string Magic, ushort Version)
{
    public const int PreambleLength = 12;
    public const int MaxBytes = 256 << 20;

    private const int MagicLength = 8;

    public static FileKind Replay { get; } = new("replay", "RPRSPLAY", 2);

    public static FileKind Save { get; } = new("save", "RPRSSAVE", 3);

    public byte[] Preamble()
    {
        var bytes = new byte[PreambleLength];
        Encoding.ASCII.GetBytes(Magic, bytes);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(MagicLength), Version);
        BinaryPrimitives.WriteUInt16LittleEndian(bytes.AsSpan(MagicLength + 2), (ushort)~Version);
        return bytes;
    }

    public bool HasMagic(ReadOnlySpan<byte> bytes) => bytes.StartsWith(Preamble().AsSpan(0, MagicLength));

    /// <summary>Gives the file's version.</summary>
    public int CheckPreamble(ReadOnlySpan<byte> bytes, string path)
    {
        var magic = Encoding.Latin1.GetString(bytes[..Math.Min(bytes.Length, MagicLength)]);
        if (bytes.IsEmpty || !Magic.StartsWith(magic, StringComparison.Ordinal))
        {
            var other = this == Replay ? Save : Replay;
            throw new FileFaultException(path, FileFault.WrongKind, bytes.IsEmpty ? $"is empty, not a {Name}"
                : magic == other.Magic ? $"is a {other.Name}, not a {Name}"
                : $"is not a Reprise {Name}, or its first bytes are damaged");
        }

        var version = bytes.Length < PreambleLength ? 0 : BinaryPrimitives.ReadUInt16LittleEndian(bytes[MagicLength..]);
        if (version == 0 || BinaryPrimitives.ReadUInt16LittleEndian(bytes[(MagicLength + 2)..]) != (ushort)~version)
        {
            throw new FileFaultException(path, FileFault.Damaged, $"is damaged at byte {MagicLength}: its version is cut off or unreadable");
        }

        if (version > Version)
        {
            throw new FileFaultException(
                path, FileFault.NewerVersion, $"is from a newer version of Reprise: it has {Name} format {version}, and this one reads up to {Version}");
        }

        return version;
    }
}
