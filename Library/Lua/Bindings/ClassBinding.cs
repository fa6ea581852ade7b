using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Bindings;

/// <summary>The members that C# gives some tables. They are looked for after a table's own fields, and before its metatable.</summary>
internal sealed unsafe class ClassBinding
{
    private const int LongestName = 128;

    private readonly LuaState lua;
    private readonly Machine machine;
    private readonly List<Property> properties = [];

    /// <summary>Maps a name to a property's number or, for userdata, to a method.</summary>
    private readonly LuaValue members;

    public ClassBinding(LuaState lua, string name, bool isUserdata)
    {
        (this.lua, machine, Name, IsUserdata) = (lua, lua.Machine, name, isUserdata);
        members = lua.Pin(lua.NewTable());
        machine.Classes.Add(this);
        Number = machine.Classes.Count;
    }

    public string Name { get; }

    public int Number { get; }

    public bool IsUserdata { get; }

    public IReadOnlyList<Property> Properties => properties;

    /// <summary>An object's handle, then the numbers that its class keeps beside it.</summary>
    public static Span<ulong> Trailer(Table* table) => new(table + 1, (int)(table->Block.Size - sizeof(Table)) / sizeof(ulong));

    public LuaValue New(ulong handle, int extraWords)
    {
        var table = lua.Machine.Tables.New(trailer: (1 + extraWords) * sizeof(ulong));
        table->Class = Number;
        table->Block.Traits = IsUserdata ? Traits.Opaque : Traits.None;
        Trailer(table)[0] = handle;
        return machine.Heap.ValueOf(Kind.Table, table);
    }

    public void Add(Property property)
    {
        lua.RawSet(members, lua.Key(property.Name), properties.Count);
        properties.Add(property);
    }

    public void Add(string name, LuaValue method) => lua.RawSet(members, lua.Key(name), method);

    public bool Has(LuaValue key) => Tables.Find(machine.Heap.Start, machine.Heap.TableAt(members), key) != null;

    public LuaException NoMember(LuaValue key) => new($"cannot access field '{lua.TextOf(key)}' of {Name}");

    public LuaException Mismatch(string property, string expected, LuaValue given) =>
        new($"bad value for {Name}.{property} ({expected} expected, got {lua.TextOf(machine.TypeName(given))})");

    public bool TryGet(LuaValue target, LuaValue key, Op op, out LuaValue value)
    {
        value = Member(target, key, op == Op.GetIndex, machine.Tables.IndexKey);
        if (value.IsNil)
        {
            return false;
        }

        if (!value.Is(Kind.Native))
        {
            value = lua.Live(PropertyAt(value).Get(target));
        }
        else if (op != Op.GetMethod)
        {
            var heap = machine.Heap;
            var bound = heap.NewFunction(Kind.Native, heap.At<Function>(value.Offset)->Body, 0, upvalues: 1);
            bound->Block.Traits = Traits.Bound;
            *(LuaValue*)(bound + 1) = target;
            value = heap.ValueOf(Kind.Native, bound);
        }

        return true;
    }

    public bool TrySet(LuaValue target, LuaValue key, LuaValue value, Op op)
    {
        var member = Member(target, key, op == Op.SetIndex, machine.Tables.NewIndexKey);
        if (member.IsNil)
        {
            return false;
        }

        var set = member.Is(Kind.Native) ? null : PropertyAt(member).Set;
        (set ?? throw new LuaException($"{Name}.{lua.TextOf(key)} is read-only"))(target, value);
        return true;
    }

    private Property PropertyAt(LuaValue number) => (uint)number.Number < properties.Count ? properties[(int)(uint)number.Number] : throw Machine.Corrupt();

    private LuaValue Member(LuaValue target, LuaValue key, bool isBracketed, LuaValue metamethod)
    {
        var table = machine.Heap.TableAt(members);
        if (!IsUserdata)
        {
            return machine.Tables.Get(table, key);
        }

        // As in MoonSharp, brackets go to the indexer if there is one, and a dot never does.
        if (isBracketed && !machine.Metamethod(target, metamethod).IsNil)
        {
            return LuaValue.Nil;
        }

        var member = machine.Tables.Get(table, key);
        member = member.IsNil && key.Is(Kind.String) ? Respelled(table, machine.Strings.Bytes(key)) : member;
        return member.IsNil ? throw NoMember(key) : member;
    }

    /// <summary>Tries a capital first letter, then snake_case as camelCase, then both.</summary>
    private LuaValue Respelled(Table* table, ReadOnlySpan<byte> name)
    {
        Span<char> spelling = stackalloc char[LongestName];
        for (var attempt = 1; attempt <= 3 && name.Length <= LongestName; attempt++)
        {
            var (length, raises) = (0, attempt != 2);
            foreach (var letter in name)
            {
                var isSeparator = attempt >= 2 && letter == '_' && length > 0;
                if (!isSeparator)
                {
                    spelling[length++] = raises ? char.ToUpperInvariant((char)letter) : (char)letter;
                }

                raises = isSeparator;
            }

            if (machine.Tables.Get(table, machine.Strings.Find(spelling[..length])) is { IsNil: false } member)
            {
                return member;
            }
        }

        return LuaValue.Nil;
    }

    /// <summary>Its functions take the object, and the setter then the value.</summary>
    internal sealed record Property(string Name, Func<LuaValue, LuaValue> Get, Action<LuaValue, LuaValue>? Set);
}
