using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using ProtoBuf;

namespace Reprise.Core.Files;

/// <summary>Walks protobuf's wire format without allocating, because protobuf-net believes the lengths that it reads.</summary>
internal static class Wire
{
    // Far more than any real message has, and few enough that decoding them all takes little memory.
    private const int MaxFields = 100_000;

    private static readonly ConcurrentDictionary<Type, Dictionary<ulong, Type>> Nested = new();

    /// <summary>Whether every field of a message, and of those nested in it, ends inside the bytes.</summary>
    public static bool FitsInside(ReadOnlySpan<byte> bytes, Type message)
    {
        var nested = Nested.GetOrAdd(message, NestedIn);
        for (var count = 0; !bytes.IsEmpty; count++)
        {
            if (count == MaxFields || Varint(ref bytes) is not { } tag)
            {
                return false;
            }

            ulong? length = (tag & 7) switch
            {
                0 => Varint(ref bytes) is null ? null : 0,
                1 => 8,
                2 => Varint(ref bytes),
                5 => 4,
                _ => null,
            };
            if (length is null || length > (ulong)bytes.Length || (nested.TryGetValue(tag >> 3, out var inner) && !FitsInside(bytes[..(int)length], inner)))
            {
                return false;
            }

            bytes = bytes[(int)length..];
        }

        return true;
    }

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicNestedTypes, typeof(Messages))]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The dependency above keeps every message.")]
    private static Dictionary<ulong, Type> NestedIn(Type message) => message.GetProperties()
        .Select(member => (Tag: (ulong)member.GetCustomAttribute<ProtoMemberAttribute>()!.Tag, Type: member.PropertyType.GetElementType() ?? member.PropertyType))
        .Where(member => member.Type.IsDefined(typeof(ProtoContractAttribute)))
        .ToDictionary();

    private static ulong? Varint(ref ReadOnlySpan<byte> bytes)
    {
        var value = 0UL;
        for (var i = 0; i < Math.Min(bytes.Length, 10); i++)
        {
            value |= (ulong)(bytes[i] & 0x7F) << (7 * i);
            if (bytes[i] < 0x80)
            {
                bytes = bytes[(i + 1)..];
                return value;
            }
        }

        return null;
    }
}
