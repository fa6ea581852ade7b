using System.Globalization;

namespace Reprise.Core.State;

/// <summary>A region that holds structs of one type.</summary>
public abstract class StructRegion : Region
{
    private readonly string kind;

    private protected StructRegion(string name, string kind, Schema schema, int capacity)
        : base(name)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(capacity);
        this.kind = kind;
        Schema = schema;
        Capacity = capacity;
    }

    /// <summary>The fields of its structs.</summary>
    public Schema Schema { get; }

    /// <summary>The most structs that it can hold. Memory is taken only as they come.</summary>
    public int Capacity { get; }

    /// <inheritdoc/>
    public override string Layout => $"{kind} {Schema.Layout}";

    /// <inheritdoc/>
    public override int MaxBytes => int.CreateSaturating((long)Capacity * Schema.Size);

    internal override bool MarksOutcome => Schema.MarksOutcome;

    /// <summary>Gives items names, which follow their index in paths: <c>Physics.Bodies[3:crate]</c>.</summary>
    internal IItemNames? Names { get; set; }

    /// <inheritdoc/>
    protected internal override void Validate(ReadOnlySpan<byte> bytes)
    {
        Require(bytes.Length % Schema.Size == 0 && bytes.Length / Schema.Size <= Capacity, "has an impossible length");
        Schema.Validate(bytes, Name);
    }

    /// <inheritdoc/>
    protected internal override IEnumerable<FieldValue> Describe(ReadOnlyMemory<byte> bytes)
    {
        var count = bytes.Length / Schema.Size;
        return Enumerable.Range(0, count)
            .SelectMany(index => DescribeItem(bytes, index))
            .Prepend(new($"{Name}.Count", count.ToString(CultureInfo.InvariantCulture)));
    }

    private protected IEnumerable<FieldValue> DescribeItem(ReadOnlyMemory<byte> items, int index)
    {
        var item = items[(index * Schema.Size)..];
        var name = Names?.NameOf(item.Span) ?? default;
        return Schema.Describe(item, name.IsNone ? $"{Name}[{index}]" : $"{Name}[{index}:{name}]");
    }

    private protected void Require(bool condition, string fault)
    {
        if (!condition)
        {
            throw new InvalidDataException($"{Name} {fault}");
        }
    }

    private protected void RequireRoom(long count)
    {
        if (count > Capacity)
        {
            throw new SimulationException($"{Name} is full: it holds at most {Capacity} items.");
        }
    }
}
