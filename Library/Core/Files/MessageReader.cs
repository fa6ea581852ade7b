using System.Diagnostics.CodeAnalysis;
using ProtoBuf;

namespace Reprise.Core.Files;

/// <summary>Reads what <see cref="MessageWriter"/> writes. The bytes must have passed <see cref="Wire.FitsInside"/>.</summary>
internal static class MessageReader
{
    public static T Read<T>(ReadOnlyMemory<byte> bytes)
    {
        var reader = ProtoReader.State.Create(bytes, model: null);
        try
        {
            return (T)ReadFields(ref reader, typeof(T));
        }
        finally
        {
            reader.Dispose();
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2067", Justification = "MessageField keeps every message whole.")]
    private static object ReadFields(ref ProtoReader.State reader, Type type)
    {
        var fields = MessageField.Of(type);
        var message = Activator.CreateInstance(type)!;
        var lists = new Dictionary<MessageField, List<object>>();
        while (reader.ReadFieldHeader() is > 0 and var tag)
        {
            var field = Array.Find(fields, each => each.Tag == tag);
            if (field is null)
            {
                reader.SkipField();
            }
            else if (field.IsRepeated)
            {
                lists.TryAdd(field, []);
                ReadItems(ref reader, field, lists[field]);
            }
            else
            {
                field.Property.SetValue(message, ReadItem(ref reader, field));
            }
        }

        foreach (var field in fields.Where(lists.ContainsKey))
        {
            var items = Array.CreateInstanceFromArrayType(field.Property.PropertyType, lists[field].Count);
            Array.Copy(lists[field].ToArray(), items, items.Length);
            field.Property.SetValue(message, items);
        }

        return message;
    }

    private static void ReadItems(ref ProtoReader.State reader, MessageField field, List<object> items)
    {
        var isPacked = reader.WireType == WireType.String && field.WireType != WireType.String;
        if (!isPacked)
        {
            items.Add(ReadItem(ref reader, field));
            return;
        }

        var token = reader.StartSubItem();
        while (reader.HasSubValue(field.WireType))
        {
            items.Add(ReadItem(ref reader, field));
        }

        reader.EndSubItem(token);
    }

    private static object ReadItem(ref ProtoReader.State reader, MessageField field)
    {
        if (field.IsMessage)
        {
            var token = reader.StartSubItem();
            var message = ReadFields(ref reader, field.ItemType);
            reader.EndSubItem(token);
            return message;
        }

        reader.Hint(field.WireType);
        return Type.GetTypeCode(field.ItemType) switch
        {
            TypeCode.Boolean => reader.ReadBoolean(),
            TypeCode.Int32 => field.ToItem(reader.ReadInt32()),
            TypeCode.UInt32 => reader.ReadUInt32(),
            TypeCode.Int64 => reader.ReadInt64(),
            TypeCode.UInt64 => reader.ReadUInt64(),
            TypeCode.String => reader.ReadString(),
            _ => reader.AppendBytes((byte[]?)null),
        };
    }
}
