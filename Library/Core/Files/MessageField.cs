using System.Collections.Concurrent;
using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using ProtoBuf;

namespace Reprise.Core.Files;

/// <summary>One field of a protobuf message, as its <see cref="ProtoMemberAttribute"/> describes it.</summary>
internal sealed class MessageField
{
    private static readonly ConcurrentDictionary<Type, MessageField[]> Known = new();

    private MessageField(PropertyInfo property)
    {
        var member = property.GetCustomAttribute<ProtoMemberAttribute>()!;
        var type = property.PropertyType;
        Property = property;
        Tag = member.Tag;
        IsPacked = member.IsPacked;
        IsRepeated = type.IsArray && type != typeof(byte[]);
        ItemType = IsRepeated ? type.GetElementType()! : Nullable.GetUnderlyingType(type) ?? type;
        IsMessage = ItemType.IsDefined(typeof(ProtoContractAttribute));
        Default = type.IsValueType && ItemType == type ? ToItem(0) : null;
        WireType = (Type.GetTypeCode(ItemType), member.DataFormat) switch
        {
            (TypeCode.Object or TypeCode.String, _) => WireType.String,
            (TypeCode.Int64 or TypeCode.UInt64, DataFormat.FixedSize) => WireType.Fixed64,
            (_, DataFormat.FixedSize) => WireType.Fixed32,
            (_, DataFormat.ZigZag) => WireType.SignedVarint,
            _ => WireType.Varint,
        };
    }

    public PropertyInfo Property { get; }

    public int Tag { get; }

    public bool IsPacked { get; }

    public bool IsRepeated { get; }

    /// <summary>The type of its value, or of each of its values.</summary>
    public Type ItemType { get; }

    public bool IsMessage { get; }

    /// <summary>The value that is left out of the bytes.</summary>
    public object? Default { get; }

    public WireType WireType { get; }

    /// <summary>A message's fields, in the order of their tags.</summary>
    public static MessageField[] Of(Type message) => Known.GetOrAdd(message, Find);

    /// <summary>Gives a number the type of the field's values.</summary>
    public object ToItem(object number) =>
        ItemType.IsEnum ? Enum.ToObject(ItemType, number) : Convert.ChangeType(number, ItemType, provider: null);

    [DynamicDependency(DynamicallyAccessedMemberTypes.PublicNestedTypes, typeof(Messages))]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The dependency above keeps every message whole.")]
    private static MessageField[] Find(Type message) =>
        [.. message.GetProperties().Select(property => new MessageField(property)).OrderBy(field => field.Tag)];
}
