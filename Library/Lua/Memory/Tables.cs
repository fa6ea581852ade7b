using System.Numerics;
using System.Runtime.CompilerServices;

namespace Reprise.Lua.Memory;

/// <summary>Raw access to tables. They list their items first, then their other keys in the order of insertion.</summary>
internal sealed unsafe class Tables(Heap heap, Strings strings, LuaDialect dialect)
{
    /// <summary>Up to this many entries are searched one by one, and have no index.</summary>
    public const uint SmallRoom = 8;

    private readonly byte* start = heap.Start;
    private readonly bool keepsOrder = dialect == LuaDialect.Cyf;

    public LuaValue IndexKey { get; } = heap.Pin(strings.Intern("__index"u8));

    public LuaValue NewIndexKey { get; } = heap.Pin(strings.Intern("__newindex"u8));

    /// <summary>Changes whenever what was looked up in a class may no longer hold. It is no part of the state.</summary>
    public long ClassEdition { get; private set; } = 1;

    /// <summary>Told of an instance that has gained a watched key or another metatable; or of nil, when a class has.</summary>
    public Action<LuaValue>? Overridden { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint FilterBit(LuaValue key) => 1u << (int)(Hash(key) >> 27);

    public static long EntryBytes(uint room) => room * (room <= SmallRoom ? sizeof(Entry) : sizeof(Entry) + (2L * sizeof(uint)));

    /// <summary>A key's position among the items, or a number beyond any capacity.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint ItemIndex(double key)
    {
        var whole = double.ConvertToIntegerNative<int>(key);
        return whole == key ? (uint)(whole - 1) : uint.MaxValue;
    }

    /// <summary>The entry for a key, whose value may be nil; or null.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Entry* Find(byte* start, Table* table, LuaValue key)
    {
        if ((table->Filter & FilterBit(key)) == 0)
        {
            return null;
        }

        var entries = (Entry*)(start + table->Entries);
        if (table->Room <= SmallRoom)
        {
            for (var end = entries + table->Count; entries < end; entries++)
            {
                if (entries->Key == key)
                {
                    return entries;
                }
            }

            return null;
        }

        var index = (uint*)(entries + table->Room);
        for (var slot = FirstSlot(table, key); index[slot] != 0; slot = (slot + 1) & ((table->Room * 2) - 1))
        {
            if (entries[index[slot] - 1].Key == key)
            {
                return entries + index[slot] - 1;
            }

            // Scripts choose their numbers, and so could make them collide. Strings are not charged, since hints skip this search.
            ((Roots*)start)->Fuel -= key.IsNumber ? 1 : 0;
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Table* New(uint items = 0, uint fields = 0, int trailer = 0)
    {
        var table = (Table*)heap.Allocate(Kind.Table, (uint)(sizeof(Table) + trailer));
        if (fields > 0)
        {
            var room = fields <= SmallRoom ? fields : BitOperations.RoundUpToPowerOf2(fields);
            table->Entries = heap.NewBuffer(EntryBytes(room));
            table->Room = room;
        }

        if (items > 0)
        {
            table->Items = heap.NewValues(items);
            table->Capacity = items;
        }

        return table;
    }

    public LuaValue NewValue() => heap.ValueOf(Kind.Table, New());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Span<LuaValue> Items(Table* table) => new(start + table->Items, (int)table->Capacity);

    public LuaValue Get(Table* table, LuaValue key)
    {
        if (key.IsNumber)
        {
            if (ItemIndex(key.Number) is var item && item < table->Capacity)
            {
                return ((LuaValue*)(start + table->Items))[item];
            }

            key = Normal(key);
        }

        var entry = Find(start, table, key);
        return entry == null ? LuaValue.Nil : entry->Value;
    }

    public void Set(Table* table, LuaValue key, LuaValue value)
    {
        if (key.IsNumber)
        {
            var item = ItemIndex(key.Number);
            if (item < table->Capacity || (item == table->Capacity && !value.IsNil && TryGrowItems(table)))
            {
                ((LuaValue*)(start + table->Items))[item] = value;
                heap.Wrote(table, (LuaValue*)(start + table->Items) + item, value);
                return;
            }

            key = key.Bits != LuaValue.NanBits ? Normal(key) : throw new LuaException("table index is NaN");
        }

        var entry = Find(start, table, key);
        if (entry != null)
        {
            Overwrite(table, entry, value);
        }
        else if (key.IsNil)
        {
            throw new LuaException("table index is nil");
        }
        else if (!value.IsNil)
        {
            Add(table, key, value);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Overwrite(Table* table, Entry* entry, LuaValue value)
    {
        entry->Value = value;
        heap.Wrote(table, &entry->Value, value);
        if (table->Block.Has(Traits.Class))
        {
            Notice(table, entry->Key);
        }
    }

    public void SetMetatable(Table* table, LuaValue metatable)
    {
        table->Metatable = metatable.IsNil ? 0 : metatable.Offset;
        heap.Wrote(table, &table->Metatable, metatable);
        if (table->Block.Has(Traits.Class | Traits.Instance))
        {
            Notice(table, IndexKey);
        }
    }

    public void ForgetMembers() => ClassEdition++;

    /// <summary>Notes that some items were written to in place.</summary>
    public void WroteItems(Table* table, uint first, int count)
    {
        var items = (LuaValue*)(start + table->Items) + first;
        heap.Touch(items, (long)count * sizeof(LuaValue));
        for (var i = 0; i < count && heap.Roots->Phase == Phase.Marking && table->Block.Mark == heap.Roots->Black; i++)
        {
            heap.Protect(&table->Block, items[i]);
        }
    }

    /// <summary>Adds a key that the table doesn't have.</summary>
    public void Add(Table* table, LuaValue key, LuaValue value)
    {
        if (table->Count == table->Room)
        {
            Rebuild(table);
        }

        if (keepsOrder && table->Capacity != 0)
        {
            // Items that come later must be listed after this key, so the unused room for items is given up.
            table->Capacity = (uint)Items(table).LastIndexOfAnyExcept(LuaValue.Nil) + 1;
        }

        Append(table, key, value);
        var entry = (Entry*)(start + table->Entries) + table->Count - 1;
        heap.Touch(table, sizeof(Table));
        heap.Wrote(table, &entry->Key, key);
        heap.Wrote(table, &entry->Value, value);
        if (table->Block.Has(Traits.Class | Traits.Instance))
        {
            Notice(table, key);
        }
    }

    /// <summary>Stores a constructor's items, which follow the first <paramref name="stored"/>.</summary>
    public void SetItems(Table* table, uint stored, ReadOnlySpan<LuaValue> values)
    {
        var needed = stored + (uint)values.Length;
        if (needed > table->Capacity && keepsOrder && table->Count > 0)
        {
            foreach (var value in values)
            {
                Set(table, ++stored, value);
            }

            return;
        }

        if (needed > table->Capacity)
        {
            Resize(table, stored < ushort.MaxValue ? needed : needed + (needed / 2));
        }

        values.CopyTo(Items(table)[(int)stored..]);
        WroteItems(table, stored, values.Length);
    }

    /// <summary>Lua's <c>#</c>. Where there are holes it mostly finds the border that Lua 5.1 does; MoonSharp stops at the first.</summary>
    public uint Length(Table* table)
    {
        var (items, capacity) = ((nint)(start + table->Items), table->Capacity);
        bool Has(uint count) => !((LuaValue*)items)[count - 1].IsNil;
        if (keepsOrder)
        {
            var gap = new Span<ulong>((void*)items, (int)capacity).IndexOf(LuaValue.NilBits);
            heap.Roots->Fuel -= (gap < 0 ? capacity : (uint)gap) / 32;
            return gap < 0 ? LengthInEntries(table) : (uint)gap;
        }

        if (capacity == 0 || Has(capacity))
        {
            return LengthInEntries(table);
        }

        var low = table->Border;
        if (low > 0 && low < capacity - 1 && capacity > SmallRoom)
        {
            low = Has(low + 1) ? low + 1 : Has(low) ? low : low - 1;
            if (low > 0 && Has(low) && !Has(low + 1))
            {
                return SetBorder(table, low);
            }
        }

        low = 0;
        for (var high = capacity; high - low > 1;)
        {
            var middle = (low + high) / 2;
            (low, high) = Has(middle) ? (middle, high) : (low, middle);
        }

        return SetBorder(table, low);
    }

    /// <summary>The position after a key, for <see cref="Next"/>.</summary>
    public uint PositionAfter(Table* table, LuaValue key)
    {
        if (key.IsNil || ItemIndex(key.Number) < table->Capacity)
        {
            return key.IsNil ? 0 : ItemIndex(key.Number) + 1;
        }

        var entry = Find(start, table, key.IsNumber ? Normal(key) : key);
        return entry != null ? table->Capacity + (uint)(entry - (Entry*)(start + table->Entries)) + 1 : throw new LuaException("invalid key to 'next'");
    }

    /// <summary>Finds the first pair from a position on, and returns the position after it; 0 if there is none.</summary>
    public uint Next(Table* table, uint position, Entry* pair)
    {
        for (var items = (LuaValue*)(start + table->Items); position < table->Capacity; position++, heap.Roots->Fuel--)
        {
            if (!items[position].IsNil)
            {
                pair->Key = position + 1;
                pair->Value = items[position];
                return position + 1;
            }
        }

        for (var entries = (Entry*)(start + table->Entries); position - table->Capacity < table->Count; position++, heap.Roots->Fuel--)
        {
            if (!entries[position - table->Capacity].Value.IsNil)
            {
                *pair = entries[position - table->Capacity];
                return position + 1;
            }
        }

        return 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint Hash(LuaValue key) => (uint)(((key.Bits ^ (key.Bits >> 32)) * 0x9E3779B97F4A7C15) >> 32);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static uint FirstSlot(Table* table, LuaValue key) => (uint)(((ulong)Hash(key) * table->Room) >> 31);

    /// <summary>Minus zero and zero are one key.</summary>
    private static LuaValue Normal(LuaValue number) => number.Number == 0 ? 0 : number;

    private uint SetBorder(Table* table, uint border)
    {
        if (table->Border != border)
        {
            table->Border = border;
            heap.Touch(&table->Border);
        }

        return border;
    }

    private void Notice(Table* table, LuaValue key)
    {
        var isClass = table->Block.Has(Traits.Class);
        ClassEdition += isClass ? 1 : 0;
        if (key == IndexKey || (key.Is(Kind.String) && heap.At<Block>(key.Offset)->Has(Traits.Watched)))
        {
            table->Block.Traits |= Traits.Overriding;
            heap.Touch(table);
            Overridden?.Invoke(isClass ? LuaValue.Nil : heap.ValueOf(Kind.Table, table));
        }
    }

    private uint LengthInEntries(Table* table)
    {
        if (!table->Block.Has(Traits.NumberKeys))
        {
            return table->Capacity;
        }

        var length = keepsOrder || table->Border < table->Capacity ? table->Capacity : table->Border;
        length = length > table->Capacity && Get(table, length).IsNil ? length - 1 : length;
        length = length > table->Capacity && Get(table, length).IsNil ? table->Capacity : length;
        for (; !Get(table, length + 1).IsNil; heap.Roots->Fuel -= 4)
        {
            length++;
        }

        return SetBorder(table, length);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Append(Table* table, LuaValue key, LuaValue value)
    {
        var entries = (Entry*)(start + table->Entries);
        var entry = entries + table->Count++;
        entry->Key = key;
        entry->Value = value;
        table->Filter |= FilterBit(key);
        if (key.IsNumber || key == NewIndexKey)
        {
            table->Block.Traits |= key.IsNumber ? Traits.NumberKeys : Traits.NewIndex;
        }
        else if (key == IndexKey)
        {
            table->IndexEntry = table->Count;
        }

        if (table->Room > SmallRoom)
        {
            var index = (uint*)(entries + table->Room);
            var slot = FirstSlot(table, key);
            for (; index[slot] != 0; heap.Roots->Fuel--)
            {
                slot = (slot + 1) & ((table->Room * 2) - 1);
            }

            index[slot] = table->Count;
            heap.Touch(index + slot);
        }
    }

    /// <summary>Moves the entries that have values into new storage, with room for more.</summary>
    private void Rebuild(Table* table)
    {
        var buffer = table->Entries;
        var before = new Span<Entry>(start + buffer, (int)table->Count);
        var live = 0u;
        foreach (ref var entry in before)
        {
            live += entry.Value.IsNil ? 0u : 1u;
        }

        var room = Math.Max(4, BitOperations.RoundUpToPowerOf2(live + (live / 4) + 1));
        table->Entries = heap.NewBuffer(EntryBytes(room));
        (table->Room, table->Count, table->Filter, table->IndexEntry) = (room, 0, 0, 0);
        table->Block.Traits &= ~(Traits.NumberKeys | Traits.NewIndex);
        foreach (ref var entry in before)
        {
            if (!entry.Value.IsNil)
            {
                Append(table, entry.Key, entry.Value);
            }
        }

        heap.FreeBuffer(buffer);
    }

    /// <summary>Makes room for the key after the last item, unless most items are nil, as in a queue that has moved on.</summary>
    private bool TryGrowItems(Table* table)
    {
        var capacity = table->Capacity;
        heap.Roots->Fuel -= capacity / 8;
        if ((keepsOrder && table->Count > 0) || new Span<ulong>(start + table->Items, (int)capacity).Count(LuaValue.NilBits) * 2L > capacity)
        {
            return false;
        }

        do
        {
            Resize(table, Math.Max(4, BitOperations.RoundUpToPowerOf2(table->Capacity + 1)));
        }
        while (table->Block.Has(Traits.NumberKeys) && !Items(table)[^1].IsNil && !Get(table, table->Capacity + 1).IsNil);
        return true;
    }

    private void Resize(Table* table, uint capacity)
    {
        var (buffer, before) = (heap.NewValues(capacity), table->Capacity);
        var items = new Span<LuaValue>(start + buffer, (int)capacity);
        Items(table).CopyTo(items);
        heap.FreeBuffer(table->Items);
        (table->Items, table->Capacity) = (buffer, capacity);
        heap.Touch(table, sizeof(Table));
        for (var i = before; i < capacity && table->Block.Has(Traits.NumberKeys); i++)
        {
            var entry = Find(start, table, i + 1);
            if (entry != null)
            {
                items[(int)i] = entry->Value;
                (entry->Key, entry->Value) = (LuaValue.Tombstone, LuaValue.Nil);
                heap.Touch(entry, sizeof(Entry));
            }
        }
    }
}
