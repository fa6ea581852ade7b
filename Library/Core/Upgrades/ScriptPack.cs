using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;
using Reprise.Core.Files;

namespace Reprise.Core.Upgrades;

/// <summary>Script files as a save carries them: each path and text after its length, compressed together. It never changes.</summary>
internal sealed class ScriptPack
{
    /// <summary>The most that all the packs of one save may have, before compression.</summary>
    public const int MaxBytes = 128 << 20;
    public const int MaxFiles = 65_536;
    public const int MaxPathBytes = 4096;

    // Packs are compressed once in a process, so they can afford a slower level than states.
    private const int CompressionLevel = 9;

    private readonly SortedDictionary<string, byte[]> files = new(StringComparer.OrdinalIgnoreCase);

    public ScriptPack(IEnumerable<KeyValuePair<string, byte[]>> files)
    {
        foreach (var (path, text) in files)
        {
            this.files.TryAdd(path, text);
        }

        var hash = new XxHash3();
        WriteTo(bytes =>
        {
            hash.Append(bytes);
            Length += bytes.Length;
        });
        Hash = hash.GetCurrentHashAsUInt64();
    }

    /// <summary>The texts by their paths, in which letter case doesn't matter.</summary>
    public IReadOnlyDictionary<string, byte[]> Files => files;

    public ulong Hash { get; }

    /// <summary>How many bytes it has before compression.</summary>
    public long Length { get; private set; }

    public byte[] Packed
    {
        get => field ??= Pack();
        private init;
    }

    /// <summary>Reads a stranger's pack.</summary>
    /// <exception cref="InvalidDataException">It is damaged, or beyond the limits.</exception>
    public static ScriptPack Unpack(byte[] packed, int maxBytes)
    {
        ReadOnlySpan<byte> rest = Packing.Unpack(packed, "scripts", maxBytes);
        var files = new List<KeyValuePair<string, byte[]>>();
        while (!rest.IsEmpty)
        {
            if (files.Count == MaxFiles)
            {
                throw new InvalidDataException($"it has more scripts than the limit of {MaxFiles:N0}");
            }

            var path = Encoding.UTF8.GetString(Take(ref rest, MaxPathBytes));
            files.Add(new(path, Take(ref rest, MaxBytes).ToArray()));
        }

        return new(files) { Packed = packed };
    }

    private static ReadOnlySpan<byte> Take(ref ReadOnlySpan<byte> rest, int limit)
    {
        if (!BinaryPrimitives.TryReadInt32LittleEndian(rest, out var length) || length < 0 || length > Math.Min(limit, rest.Length - sizeof(int)))
        {
            throw new InvalidDataException("its scripts are cut short, or one has an impossible length");
        }

        var taken = rest.Slice(sizeof(int), length);
        rest = rest[(sizeof(int) + length)..];
        return taken;
    }

    private byte[] Pack()
    {
        using var stream = new MemoryStream();
        WriteTo(stream.Write);
        return Packing.Pack(stream.GetBuffer().AsSpan(0, (int)stream.Length), CompressionLevel);
    }

    private void WriteTo(Action<ReadOnlySpan<byte>> write)
    {
        Span<byte> length = stackalloc byte[sizeof(int)];
        foreach (var (path, text) in files)
        {
            foreach (var part in (byte[][])[Encoding.UTF8.GetBytes(path), text])
            {
                BinaryPrimitives.WriteInt32LittleEndian(length, part.Length);
                write(length);
                write(part);
            }
        }
    }
}
