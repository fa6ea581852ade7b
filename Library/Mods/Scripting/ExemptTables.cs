using Reprise.Core.Story;
using Reprise.Lua;

namespace Reprise.Mods.Scripting;

/// <summary>
/// The tables that story rollback leaves alone, with the plain tables inside them. The heap goes back as a whole, so their
/// contents are copied out of the present and into the past. A function or an object can't be, and stays as it was then.
/// </summary>
internal sealed class ExemptTables : IExempt
{
    private readonly LuaState lua;
    private readonly bool isDeep;

    // Each table under its number, and as a key. The past's list is the start of the present's.
    private readonly Func<LuaValue> roots;

    public ExemptTables(LuaState lua)
    {
        this.lua = lua;
        var list = lua.Keep(lua.NewTable());
        roots = () => lua.Get(list);
        isDeep = true;
    }

    /// <summary>For objects, whose own plain fields are kept and whose tables are not.</summary>
    /// <param name="lua">Their state.</param>
    /// <param name="roots">Finds the table that lists them.</param>
    public ExemptTables(LuaState lua, Func<LuaValue> roots)
    {
        this.lua = lua;
        this.roots = roots;
    }

    private enum Tag : byte
    {
        End,
        False,
        True,
        Number,
        String,
        Table,
        Other,
    }

    private LuaValue Roots => roots();

    public void Add(LuaValue table)
    {
        if (lua.RawGet(Roots, table).IsNil)
        {
            lua.RawSet(Roots, lua.Length(Roots) + 1, table);
            lua.RawSet(Roots, table, true);
        }
    }

    public byte[] Take()
    {
        List<LuaValue> tables = [.. Enumerable.Range(1, lua.Length(Roots)).Select(number => lua.RawGet(Roots, number))];
        var places = tables.Index().ToDictionary(each => each.Item, each => each.Index);
        using var bytes = new MemoryStream();
        using var writer = new BinaryWriter(bytes);
        for (var i = 0; i < tables.Count; i++)
        {
            writer.Write(lua.TextOf(tables[i]));
            for (var key = LuaValue.Nil; lua.Next(tables[i], ref key, out var value);)
            {
                if (IsScalar(key))
                {
                    Write(key);
                    Write(value);
                }
            }

            writer.Write((byte)Tag.End);
        }

        return bytes.ToArray();

        void Write(LuaValue value)
        {
            var isPlain = isDeep && value.Type == LuaType.Table && lua.GetMetatable(value).IsNil && value != lua.Globals;
            if (isPlain && places.TryAdd(value, tables.Count))
            {
                tables.Add(value);
            }

            var tag = value.Type switch
            {
                LuaType.Boolean => value.IsTruthy ? Tag.True : Tag.False,
                LuaType.Number => Tag.Number,
                LuaType.String => Tag.String,
                _ => isDeep && places.ContainsKey(value) ? Tag.Table : Tag.Other,
            };
            writer.Write((byte)tag);
            writer.Write(tag switch { Tag.Number => value.Number, Tag.String => lua.BytesOf(value).Length, Tag.Table => places[value], _ => 0 });
            writer.Write(tag == Tag.String ? lua.BytesOf(value) : []);
        }
    }

    public void Put(byte[] bytes)
    {
        try
        {
            Put(Parse(bytes));
        }
        catch (Exception error) when (error is IOException or FormatException or ArgumentException or LuaException)
        {
            throw new InvalidDataException("its exempt tables are unreadable", error);
        }
    }

    private static bool IsScalar(LuaValue value) => value.Type is LuaType.Boolean or LuaType.Number or LuaType.String;

    private List<Copy> Parse(byte[] bytes)
    {
        using var reader = new BinaryReader(new MemoryStream(bytes));
        List<Copy> copies = [];
        while (reader.BaseStream.Position < bytes.Length)
        {
            copies.Add(new(reader.ReadString(), []));
            while ((Tag)reader.ReadByte() is not Tag.End and var keyTag)
            {
                var key = Read(keyTag);
                var tag = (Tag)reader.ReadByte();
                copies[^1].Entries.Add((key, tag, Read(tag)));
            }
        }

        return copies;

        LuaValue Read(Tag tag) => (tag, reader.ReadDouble()) switch
        {
            (Tag.False or Tag.True, _) => tag == Tag.True,
            (Tag.String, var length) => lua.NewString(reader.ReadBytes((int)Math.Min(length, bytes.Length))),
            (_, var number) => number,
        };
    }

    private void Put(List<Copy> copies)
    {
        var count = Math.Min(lua.Length(Roots), copies.Count);
        var live = Enumerable.Range(0, count).ToDictionary(index => index, index => lua.RawGet(Roots, index + 1));
        var waiting = new Queue<int>(Enumerable.Range(0, count));
        while (waiting.TryDequeue(out var index))
        {
            var (table, entries) = (live[index], copies[index].Entries);
            var (kept, gone) = (entries.Select(entry => entry.Key).ToHashSet(), new List<LuaValue>());
            for (var key = LuaValue.Nil; lua.Next(table, ref key, out _);)
            {
                gone.AddRange(IsScalar(key) && !kept.Contains(key) ? [key] : []);
            }

            gone.ForEach(key => lua.RawSet(table, key, LuaValue.Nil));
            foreach (var (key, tag, value) in entries.Where(entry => entry.Tag != Tag.Other))
            {
                lua.RawSet(table, key, tag == Tag.Table ? TableFor((int)value.Number, lua.RawGet(table, key)) : value);
            }
        }

        // A table at the same address is the same table, and a script may hold it in a local. Any other must not be written over.
        LuaValue TableFor(int index, LuaValue old)
        {
            if (!live.TryGetValue(index, out var table))
            {
                live[index] = table = old.Type == LuaType.Table && lua.TextOf(old) == copies[index].Address ? old : lua.NewTable();
                waiting.Enqueue(index >= 0 && index < copies.Count ? index : throw new FormatException());
            }

            return table;
        }
    }

    private sealed record Copy(string Address, List<(LuaValue Key, Tag Tag, LuaValue Value)> Entries);
}
