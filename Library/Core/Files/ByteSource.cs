namespace Reprise.Core.Files;

/// <summary>A file's bytes: in memory, or on the disk, from where a piece is read when it is needed.</summary>
internal sealed class ByteSource
{
    private readonly ReadOnlyMemory<byte> bytes;
    private readonly string? path;

    public ByteSource(ReadOnlyMemory<byte> bytes)
    {
        this.bytes = bytes;
        Length = bytes.Length;
    }

    /// <summary>Takes a file up to a length. What a running game appends later is left out.</summary>
    public ByteSource(string path, int length)
    {
        this.path = path;
        Length = length;
    }

    public int Length { get; }

    /// <summary>
    /// Some bytes, or fewer if the file has shrunk. No file is left open, so nothing needs disposing.
    /// </summary>
    /// <exception cref="FileFaultException">The file can't be read.</exception>
    public ReadOnlyMemory<byte> Read(int start, int count)
    {
        if (path is null)
        {
            return bytes.Slice(start, count);
        }

        return Disk.Guard(path, "read", () =>
        {
            const FileShare Sharing = FileShare.ReadWrite | FileShare.Delete;
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, Sharing, bufferSize: 0);
            var piece = new byte[count];
            file.Position = start;
            return piece.AsMemory(0, file.ReadAtLeast(piece, count, throwOnEndOfStream: false));
        });
    }
}
