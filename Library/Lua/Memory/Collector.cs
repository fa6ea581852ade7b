using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reprise.Lua.Memory;

/// <summary>Marks and sweeps the whole heap at once. When it runs, and what it does, depend on the heap alone.</summary>
internal sealed unsafe class Collector(Heap heap, Strings strings, Tables tables, CodeStore code)
{
    /// <summary>The pause of a collector that a script has stopped has this bit set.</summary>
    public const int Stopped = int.MinValue;

    private readonly byte* start = heap.Start;
    private readonly LuaValue modeKey = heap.Pin(strings.Intern("__mode"u8));
    private readonly Stack<uint> pending = new(1024);

    // Tables that may hold something unmarked: weak ones, and those with keys whose values are nil.
    private readonly List<uint> leaky = new(256);
    private int liveStrings;

    /// <summary>Userdata with finalizers, in the order of their making.</summary>
    public LuaValue Finalizable { get; } = heap.Pin(tables.NewValue());

    /// <summary>The running coroutine's registers must be stored in it.</summary>
    public void Collect()
    {
        var roots = heap.Roots;
        roots->Fuel -= roots->End / 32;
        roots->StepCredit = liveStrings = 0;
        leaky.Clear();
        heap.RetireRun();

        // Its items are marked last, since they are only worth keeping for their finalizers.
        var finalizable = heap.TableAt(Finalizable);
        finalizable->Block.Mark = 1;
        for (var i = 0; i < heap.Pinned.Count; i++)
        {
            Mark(heap.Pinned[i]);
        }

        for (var i = 0; i < Roots.Types; i++)
        {
            Mark(roots->Metatables[i]);
        }

        Mark(heap.OffsetOf(roots->Running));
        MarkBuffer(roots->Strings);
        Drain();
        foreach (var item in tables.Items(finalizable))
        {
            if (item.Is(Kind.Table) && IsDead(item))
            {
                heap.TableAt(item)->Block.Traits &= ~Traits.Finalizable;
            }
        }

        Trace(finalizable);
        Drain();
        foreach (var table in leaky)
        {
            Purge(heap.At<Table>(table));
        }

        UnlinkChunks();
        strings.Clear(liveStrings);
        Sweep();
        code.Follow();
        Schedule();
    }

    /// <summary>Sets the allowance, so that the heap grows by the pause but stays clear of the limit.</summary>
    public void Schedule()
    {
        long used = heap.UsedBytes, pause = heap.Roots->Pause;
        var wanted = pause < 0 ? long.MaxValue : Math.Max(Heap.MinAllowance, used * (pause - 100) / 100);
        heap.Roots->Allowance = (int)Math.Min(wanted, Math.Max(Heap.MinAllowance, (heap.Limit - used) / 2));
    }

    private bool IsDead(LuaValue value) => value.IsObject && ((Block*)(start + value.Offset))->Mark == 0;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(LuaValue value)
    {
        if (value.IsObject)
        {
            Mark(value.Offset);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Mark(uint offset)
    {
        var block = (Block*)(start + offset);
        if (offset != 0 && block->Mark == 0)
        {
            block->Mark = 1;
            if (block->Kind == Kind.String)
            {
                liveStrings++;
            }
            else
            {
                pending.Push(offset);
            }
        }
    }

    private void Mark(Span<LuaValue> values)
    {
        foreach (var value in values)
        {
            Mark(value);
        }
    }

    private void MarkBuffer(uint buffer)
    {
        if (buffer != 0)
        {
            ((Block*)(start + buffer) - 1)->Mark = 1;
        }
    }

    private void Drain()
    {
        while (pending.TryPop(out var offset))
        {
            var block = (Block*)(start + offset);
            switch (block->Kind)
            {
                case Kind.Table:
                    Trace((Table*)block);
                    break;
                case Kind.Closure or Kind.Native:
                    Mark(block->Kind == Kind.Closure ? ((Function*)block)->Body : 0);
                    Mark(((Function*)block)->Environment);
                    Mark(Heap.Upvalues((Function*)block));
                    break;
                case Kind.Box:
                    Mark(((Box*)block)->Value);
                    break;
                case Kind.Prototype:
                    Mark(((Prototype*)block)->Chunk);
                    Mark(Heap.Constants((Prototype*)block));
                    break;
                case Kind.Chunk:
                    Mark(((Chunk*)block)->Name);
                    Mark(((Chunk*)block)->Source);
                    break;
                case Kind.Coroutine:
                    Trace((Coroutine*)block);
                    break;
            }
        }
    }

    private (bool Keys, bool Values) Weakness(Table* table)
    {
        var entry = table->Metatable == 0 ? null : Tables.Find(start, (Table*)(start + table->Metatable), modeKey);
        var mode = entry != null && entry->Value.Is(Kind.String) ? strings.Bytes(entry->Value) : [];
        mode = mode[..Math.Min(mode.Length, 16)];
        return mode.IsEmpty ? default : (mode.Contains((byte)'k'), mode.Contains((byte)'v'));
    }

    private void Trace(Table* table)
    {
        Mark(table->Metatable);
        MarkBuffer(table->Items);
        MarkBuffer(table->Entries);
        var (weakKeys, weakValues) = Weakness(table);
        var isLeaky = weakKeys || weakValues;
        foreach (var item in tables.Items(table))
        {
            if (!weakValues || item.Is(Kind.String))
            {
                Mark(item);
            }
        }

        foreach (ref var entry in new Span<Entry>(start + table->Entries, (int)table->Count))
        {
            if (entry.Value.IsNil)
            {
                isLeaky = true;
                continue;
            }

            if (!weakKeys || entry.Key.Is(Kind.String))
            {
                Mark(entry.Key);
            }

            if (!weakValues || entry.Value.Is(Kind.String))
            {
                Mark(entry.Value);
            }
        }

        if (isLeaky)
        {
            leaky.Add(heap.OffsetOf(table));
        }
    }

    private void Trace(Coroutine* coroutine)
    {
        MarkBuffer(coroutine->Stack);
        MarkBuffer(coroutine->Frames);
        Mark(coroutine->Environment);
        Mark(coroutine->Resumer);
        Mark(coroutine->Hook);
        var current = (Frame*)(start + coroutine->Frame);
        for (var frame = (Frame*)(start + coroutine->Frames); frame <= current; frame++)
        {
            Mark(frame->Function);
        }

        // Slots that are not marked are cleared, so that no slot of a stack ever holds a freed object.
        var top = coroutine->Top;
        if (current->Type == FrameType.Lua)
        {
            top = Math.Max(top, current->Registers + (uint)(((Prototype*)(start + current->Constants) - 1)->FrameSize * sizeof(LuaValue)));
        }

        var stack = new Span<LuaValue>(start + coroutine->Stack, (int)Heap.BufferSize(start, coroutine->Stack) / sizeof(LuaValue));
        var used = (int)(top - coroutine->Stack) / sizeof(LuaValue);
        Mark(stack[..used]);
        stack[used..].Fill(LuaValue.Nil);
    }

    private void Purge(Table* table)
    {
        var weakValues = Weakness(table).Values;
        bool IsGone(LuaValue value) => IsDead(value)
            || (weakValues && value.Is(Kind.Table) && heap.TableAt(value) is var held && held->Class == 0 && held->Block.Has(Traits.Opaque) && !held->Block.Has(Traits.Finalizable));
        foreach (ref var item in tables.Items(table))
        {
            item = IsGone(item) ? LuaValue.Nil : item;
        }

        foreach (ref var entry in new Span<Entry>(start + table->Entries, (int)table->Count))
        {
            entry.Value = IsDead(entry.Key) || IsGone(entry.Value) ? LuaValue.Nil : entry.Value;
            entry.Key = IsDead(entry.Key) ? LuaValue.Tombstone : entry.Key;
        }
    }

    private void UnlinkChunks()
    {
        for (var link = &heap.Roots->Chunks; *link != 0;)
        {
            var chunk = heap.At<Chunk>(*link);
            if (chunk->Block.Mark == 0)
            {
                *link = chunk->Next;
            }
            else
            {
                link = &chunk->Next;
            }
        }
    }

    private void Sweep()
    {
        var roots = heap.Roots;
        new Span<uint>(roots->Holes, Roots.HoleLists).Clear();
        roots->HoleMask = 0;
        uint free = Heap.FirstBlock, used = 0, end = roots->End;
        for (var offset = Heap.FirstBlock; offset < end;)
        {
            var block = (Block*)(start + offset);
            var size = block->Size;
            if (block->Mark != 0)
            {
                block->Mark = 0;
                if (free < offset)
                {
                    NativeMemory.Clear(start + free, offset - free);
                    heap.AddHole(free, offset - free);
                }

                if (block->Kind == Kind.String)
                {
                    strings.Add(offset);
                }

                used += size;
                free = offset + size;
            }

            offset += size;
        }

        NativeMemory.Clear(start + free, end - free);
        roots->End = free;
        roots->Used = used;
    }
}
