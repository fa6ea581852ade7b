using ProtoBuf;

namespace Reprise.Core.Files;

/// <summary>
/// Writes a message with protobuf-net's writer. Its serializer, generated or not, brings along reflection that fails
/// in a trimmed program. A test shows that the two give the same bytes.
/// </summary>
internal static class MessageWriter
{
    public static void Write(Stream stream, object message)
    {
        var writer = ProtoWriter.State.Create(stream, model: null);
        try
        {
            WriteFields(ref writer, message);
            writer.Close();
        }
        catch
        {
            writer.Abandon();
            throw;
        }
        finally
        {
            writer.Dispose();
        }
    }

    private static void WriteFields(ref ProtoWriter.State writer, object message)
    {
        foreach (var field in MessageField.Of(message.GetType()))
        {
            var value = field.Property.GetValue(message);
            if (value is null || value.Equals(field.Default))
            {
                continue;
            }

            if (field.IsRepeated)
            {
                WriteItems(ref writer, field, (Array)value);
            }
            else
            {
                WriteItem(ref writer, field, value);
            }
        }
    }

#pragma warning disable CS0618 // What replaces StartSubItem and EndSubItem needs the serializer.
    private static void WriteItems(ref ProtoWriter.State writer, MessageField field, Array items)
    {
        // A lone item is shorter when it isn't packed.
        var isPacked = field.IsPacked && items.Length != 1;
        var token = default(SubItemToken);
        if (isPacked)
        {
            writer.WriteFieldHeader(field.Tag, WireType.String);
            token = writer.StartSubItem(null);
            writer.SetPackedField(field.Tag);
        }

        foreach (var item in items)
        {
            WriteItem(ref writer, field, item);
        }

        if (isPacked)
        {
            writer.ClearPackedField(field.Tag);
            writer.EndSubItem(token);
        }
    }

    private static void WriteMessage(ref ProtoWriter.State writer, object message)
    {
        var token = writer.StartSubItem(null);
        WriteFields(ref writer, message);
        writer.EndSubItem(token);
    }
#pragma warning restore CS0618

    private static void WriteItem(ref ProtoWriter.State writer, MessageField field, object item)
    {
        writer.WriteFieldHeader(field.Tag, field.WireType);
        switch (Type.GetTypeCode(field.ItemType))
        {
            case TypeCode.Boolean:
                writer.WriteBoolean((bool)item);
                break;
            case TypeCode.Int32:
                writer.WriteInt32((int)item);
                break;
            case TypeCode.UInt32:
                writer.WriteUInt32((uint)item);
                break;
            case TypeCode.Int64:
                writer.WriteInt64((long)item);
                break;
            case TypeCode.UInt64:
                writer.WriteUInt64((ulong)item);
                break;
            case TypeCode.String:
                writer.WriteString((string)item);
                break;
            case TypeCode.Object when field.IsMessage:
                WriteMessage(ref writer, item);
                break;
            default:
                writer.WriteBytes((byte[])item);
                break;
        }
    }
}
