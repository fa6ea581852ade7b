using System.Globalization;
using System.IO.Hashing;

namespace Reprise.Core.State;

/// <summary>Bytes in the state that have a format of their own, and that are replaced whole. Their reader checks them.</summary>
internal sealed class Blob(string name, int maxBytes) : Region(name)
{
    private byte[] buffer = [];
    private int length;

    public ReadOnlySpan<byte> Bytes
    {
        get => buffer.AsSpan(0, length);
        set => Restore(value);
    }

    public override string Layout => "blob";

    public override int MaxBytes => maxBytes;

    protected internal override ReadOnlySpan<byte> Segment(int index) => Bytes;

    protected internal override void Restore(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > buffer.Length)
        {
            buffer = new byte[bytes.Length];
        }

        bytes.CopyTo(buffer);
        length = bytes.Length;
    }

    protected internal override void Validate(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > maxBytes)
        {
            throw new InvalidDataException($"{Name} has an impossible length");
        }
    }

    protected internal override IEnumerable<FieldValue> Describe(ReadOnlyMemory<byte> bytes) => bytes.IsEmpty
        ? []
        : [new(Name, string.Create(CultureInfo.InvariantCulture, $"{bytes.Length} bytes, {XxHash3.HashToUInt64(bytes.Span):x16}"))];
}
