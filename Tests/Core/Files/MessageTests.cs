using ProtoBuf;
using Reprise.Core.Files;

namespace Reprise.Tests.Core.Files;

/// <summary>protobuf-net's own serializer, which wrote every released file, is the oracle.</summary>
public class MessageTests
{
    private static IEnumerable<Type> Types => typeof(Messages).GetNestedTypes();

    [Test]
    public void A_message_has_the_serializers_bytes_and_reads_back([ValueSource(nameof(Types))] Type type)
    {
        var read = typeof(MessageReader).GetMethod(nameof(MessageReader.Read))!.MakeGenericMethod(type);
        var random = new Random(1);
        for (var round = 0; round < 200; round++)
        {
            var message = Any(type, random, depth: 0)!;
            using var ours = new MemoryStream();
            MessageWriter.Write(ours, message);
            var copy = read.Invoke(null, [new ReadOnlyMemory<byte>(ours.ToArray())])!;

            Assert.That(Convert.ToHexString(ours.ToArray()), Is.EqualTo(Serialized(message)));
            Assert.That(Serialized(copy), Is.EqualTo(Serialized(message)));
        }
    }

    [Test]
    public void A_field_from_a_later_release_is_skipped()
    {
        byte[] bytes = [0xF8, 0x07, 1, 0xFA, 0x07, 2, 9, 9, 0x10, 5];

        Assert.That(MessageReader.Read<SaveMessage>(bytes).Frame, Is.EqualTo(5));
    }

    private static string Serialized(object message)
    {
        using var stream = new MemoryStream();
        Serializer.NonGeneric.Serialize(stream, message);
        return Convert.ToHexString(stream.ToArray());
    }

    private static object? Any(Type type, Random random, int depth)
    {
        type = Nullable.GetUnderlyingType(type) ?? type;
        var bits = random.Next(4) == 0 ? 0 : (random.NextInt64() << 1) >> random.Next(64);
        if (type.GetElementType() is { } itemType)
        {
            var items = Array.CreateInstance(itemType, depth > 4 ? 0 : random.Next(4));
            for (var i = 0; i < items.Length; i++)
            {
                items.SetValue(Any(itemType, random, depth + 1), i);
            }

            return items;
        }

        return Type.GetTypeCode(type) switch
        {
            _ when type.IsEnum => Enum.ToObject(type, bits & 1),
            TypeCode.Boolean => bits != 0,
            TypeCode.Byte => (byte)bits,
            TypeCode.Int32 => (int)bits,
            TypeCode.UInt32 => (uint)bits,
            TypeCode.Int64 => bits,
            TypeCode.UInt64 => (ulong)bits,
            TypeCode.String => new string('é', (int)(bits & 127)),
            _ => AnyMessage(type, random, depth),
        };
    }

    private static object AnyMessage(Type type, Random random, int depth)
    {
        Assert.That(type.DeclaringType, Is.EqualTo(typeof(Messages)), $"MessageWriter has no case for a {type.Name}.");
        var message = Activator.CreateInstance(type)!;
        foreach (var property in type.GetProperties().Where(_ => random.Next(4) > 0))
        {
            property.SetValue(message, Any(property.PropertyType, random, depth + 1));
        }

        return message;
    }
}
