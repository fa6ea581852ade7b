using System.Runtime.CompilerServices;
using Reprise.Lua;
using Reprise.Lua.Memory;

namespace Reprise.Love.Objects;

/// <summary>The kinds of native data that an object can hold. Saves keep these numbers.</summary>
internal enum ObjectTag
{
    Scripted = 1,
    Resource,
    Buffer,
    Transform,
    Quad,
    Texture,
    Font,
    Generator,
    DrawState,
}

/// <summary>The fixed part of an object's native data. It must have no padding, since its bytes are state.</summary>
internal interface IObjectData
{
    static abstract ObjectTag Tag { get; }
}

/// <summary>
/// Keeps LÖVE's objects in the Lua heap, so that they are collected, saved and restored with it. An object is userdata
/// with a struct, then any number of bytes, and links to other Lua values.
/// </summary>
internal sealed unsafe class ObjectStore(LuaState lua)
{
    // Scripts can index any table, and some tell a list from an object by its first item. So links start at the second.
    private const int FirstLink = 1;

    private readonly Heap heap = lua.Machine.Heap;
    private readonly Tables tables = lua.Machine.Tables;

    public LuaState Lua => lua;

    public LuaValue New<T>(in T data, LuaValue metatable, int links = 0, int payload = 0)
        where T : unmanaged, IObjectData
    {
        var items = links == 0 ? 0 : FirstLink + links;
        var table = tables.New((uint)items, 0, (sizeof(Header) + sizeof(T) + payload + 7) & ~7);

        // Without the second trait, weak tables would take it for userdata that has been finalized.
        table->Block.Traits = Traits.Opaque | Traits.Finalizable;
        var header = (Header*)(table + 1);
        header->Tag = T.Tag;
        header->PayloadLength = payload;
        *(T*)(header + 1) = data;
        if (metatable.Is(Kind.Table))
        {
            tables.SetMetatable(table, metatable);
        }

        return heap.ValueOf(Kind.Table, table);
    }

    /// <summary>An object's struct, to read; or null if the value is anything else.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* Find<T>(LuaValue value)
        where T : unmanaged, IObjectData
    {
        if (!value.Is(Kind.Table))
        {
            return null;
        }

        var table = heap.TableAt(value);
        var header = (Header*)(table + 1);
        var fits = table->Block.Size >= sizeof(Table) + sizeof(Header) + sizeof(T);
        return fits && header->Tag == T.Tag ? (T*)(header + 1) : null;
    }

    /// <summary>The struct of an argument, to read.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref readonly T Read<T>(LuaCall call, int index)
        where T : unmanaged, IObjectData => ref *Checked<T>(call, index);

    /// <summary>The struct of an argument, to change at once.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ref T Write<T>(LuaCall call, int index)
        where T : unmanaged, IObjectData
    {
        var data = Checked<T>(call, index);
        heap.Touch(data, sizeof(T));
        return ref *data;
    }

    /// <summary>The bytes after an object's struct. Whoever changes those of an older object must touch them.</summary>
    public Span<byte> Payload<T>(LuaValue value)
        where T : unmanaged, IObjectData
    {
        var data = Find<T>(value);
        if (data == null)
        {
            throw new LuaException($"{T.Tag} expected");
        }

        var room = (int)heap.TableAt(value)->Block.Size - sizeof(Table) - sizeof(Header) - sizeof(T);
        return new(data + 1, Math.Clamp(((Header*)data - 1)->PayloadLength, 0, room));
    }

    /// <summary>Notes for snapshots that bytes in the heap have changed.</summary>
    public void Touch(ReadOnlySpan<byte> bytes)
    {
        fixed (byte* start = bytes)
        {
            if (start != null)
            {
                heap.Touch(start, bytes.Length);
            }
        }
    }

    public int LinkCount(LuaValue value) => Math.Max(0, (int)heap.TableAt(value)->Capacity - FirstLink);

    /// <summary>One of an object's links, counted from 0, or nil.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LuaValue Link(LuaValue value, int index)
    {
        var links = value.Is(Kind.Table) ? tables.Items(heap.TableAt(value)) : [];
        return index >= 0 && index < links.Length - FirstLink ? links[FirstLink + index] : LuaValue.Nil;
    }

    public void SetLink(LuaValue value, int index, LuaValue link) =>
        tables.Set(heap.TableAt(value), FirstLink + index + 1, link);

    public LuaValue MetatableOf(LuaValue value) =>
        heap.TableAt(value)->Metatable == 0 ? LuaValue.Nil : new(Kind.Table, heap.TableAt(value)->Metatable);

    /// <summary>Makes a plain table with a fixed number of links, which lasts for good. Start-up only.</summary>
    public LuaValue NewRoot(int links) => lua.Pin(heap.ValueOf(Kind.Table, tables.New((uint)(FirstLink + links))));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T* Checked<T>(LuaCall call, int index)
        where T : unmanaged, IObjectData
    {
        var data = Find<T>(call[index]);
        if (data == null)
        {
            throw call.Expected(index, T.Tag.ToString());
        }

        return data;
    }

    private struct Header
    {
        public ObjectTag Tag;
        public int PayloadLength;
    }
}
