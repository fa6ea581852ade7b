using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Core.State;

namespace Reprise.Lua.Memory;

/// <summary>
/// The memory of one Lua state, and its allocator. Neither the heap nor a block ever moves, and allocating never collects,
/// so a pointer is good until scripts next run. Free memory is all zeros. Whatever writes to a block that is not new must
/// <see cref="Touch(void*)"/> the bytes, for snapshots, and pass a link through <see cref="Wrote"/>, for the collector.
/// </summary>
internal sealed unsafe class Heap : IDisposable
{
    public const int MaxCodeBytes = 64 << 20;
    public const int MinAllowance = 128 << 10;
    public const int CardShift = 8;

    /// <summary>Before the code lie the JIT's sites, and a stamp for each card of the largest heap, at distances that are constants.</summary>
    private const int Lead = (2 * MaxCodeBytes) + (17 << 20);

    /// <summary>Room past the limit, in which the error about the limit is made and handled.</summary>
    private const int Reserve = 1 << 20;
    private const int SmallHeap = 4 << 20;
    private const int Growth = 4 << 10;
    private const int Alignment = 16 << 10;

    private readonly NativeBytes memory;
    private readonly List<LuaValue> pinned = [];

    public Heap(int limit)
    {
        Limit = limit;
        memory = new((nuint)Lead + (nuint)Capacity + Alignment + Alignment);
        Start = (byte*)((memory.DangerousGetHandle() + Lead + Alignment - 1) & -Alignment);
        Roots->Edition = 1;
        HugePages.Request(Start + SmallHeap, Capacity - SmallHeap);
        Roots->End = FirstBlock;
        Roots->Allowance = MinAllowance;
        Roots->Pause = Roots->StepMultiplier = 200;
        Roots->Fuel = long.MaxValue;
    }

    public static uint FirstBlock => (uint)sizeof(Roots);

    public byte* Start { get; }

    public Roots* Roots => (Roots*)Start;

    /// <summary>For each card, the edition in which it was last written to.</summary>
    public uint* Stamps => (uint*)(Start - Lead);

    /// <summary>Blocks that are marked, and whose links have yet to be followed.</summary>
    public List<uint> Gray { get; } = new(1024);

    /// <summary>Marked blocks to look at again as marking ends: coroutines, and tables that may hold something unmarked.</summary>
    public List<uint> Again { get; } = new(256);

    public int Limit { get; }

    public int Capacity => Limit + Reserve;

    public bool MayUseReserve { get; set; }

    public bool IsDisposed => memory.IsClosed;

    /// <summary>What C# holds for good. It is made at start-up, and so has the same offset in every state of this layout.</summary>
    public IReadOnlyList<LuaValue> Pinned => pinned;

    public uint UsedBytes => Roots->Used - (Roots->Limit - Roots->Cursor);

    public static LuaException OutOfMemory() => new("not enough memory");

    public static uint BufferSize(byte* start, uint buffer) => ((Block*)(start + buffer) - 1)->Size - Block.HeaderSize;

    public static Span<LuaValue> Upvalues(Function* function) => new(function + 1, (int)(function->Block.Size - sizeof(Function)) / sizeof(LuaValue));

    public static Span<LuaValue> Constants(Prototype* prototype) => new(prototype + 1, (int)(prototype->Block.Size - sizeof(Prototype)) / sizeof(LuaValue));

    /// <summary>Notes a write to the 8 bytes at a place.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Touch(byte* start, void* place) => ((uint*)(start - Lead))[(nuint)((byte*)place - start) >> CardShift] = ((Roots*)start)->Edition;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(void* place) => Touch(Start, place);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(void* place, long bytes)
    {
        var start = Start;
        var stamps = (uint*)(start - Lead);
        var edition = ((Roots*)start)->Edition;
        var offset = (byte*)place - start;
        var first = offset >> CardShift;
        var last = (offset + Math.Max(bytes - 1, 0)) >> CardShift;
        stamps[first] = edition;
        stamps[last] = edition;
        if (last > first + 1)
        {
            new Span<uint>(stamps + first, (int)(last - first)).Fill(edition);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Touch(Coroutine* coroutine)
    {
        Touch(coroutine, sizeof(Coroutine));
        Touch(Start + coroutine->Stack, BufferSize(Start, coroutine->Stack));
        Touch(Start + coroutine->Frames, BufferSize(Start, coroutine->Frames));
    }

    /// <summary>Notes that a value was stored at a place that belongs to a block. A marked block must hold nothing unmarked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Wrote(void* owner, void* place, LuaValue value)
    {
        var start = Start;
        Touch(start, place);
        if (((Roots*)start)->Phase == Phase.Marking && !value.IsNumber)
        {
            Protect((Block*)owner, value);
        }
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Protect(Block* owner, LuaValue value)
    {
        if (value.IsObject && (owner == null || owner->Mark == Roots->Black))
        {
            Mark(value.Offset);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Mark(uint offset)
    {
        var block = At<Block>(offset);
        if (offset != 0 && block->Mark != Roots->Black)
        {
            Blacken(block);
            if (block->Kind != Kind.String)
            {
                Gray.Add(offset);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Blacken(Block* block)
    {
        block->Mark = Roots->Black;
        Touch(block);
    }

    /// <summary>Gives a function or a coroutine its globals.</summary>
    public void SetEnvironment(uint* link, LuaValue table)
    {
        *link = table.Offset;
        Wrote(null, link, table);
    }

    public void Dispose() => memory.Dispose();

    public LuaValue Pin(LuaValue value)
    {
        pinned.Add(value);
        return value;
    }

    /// <summary>Puts another version's pinned values in the place of these.</summary>
    public void ReplacePinned(IEnumerable<LuaValue> others)
    {
        pinned.Clear();
        pinned.AddRange(others);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public T* At<T>(uint offset)
        where T : unmanaged => (T*)(Start + offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Table* TableAt(LuaValue value) => (Table*)(Start + value.Offset);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint OffsetOf(void* pointer) => (uint)((byte*)pointer - Start);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public LuaValue ValueOf(Kind kind, void* block) => new(kind, OffsetOf(block));

    /// <summary>A block of zeros, whose size is a multiple of 8.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Block* Allocate(Kind kind, uint size)
    {
        var roots = Roots;
        if (roots->Limit - roots->Cursor < size)
        {
            Refill(size);
        }

        var block = (Block*)((byte*)roots + roots->Cursor);
        roots->Cursor += size;
        block->Size = size;
        block->Kind = kind;

        // Nothing would mark a new buffer whose owner has already been traced.
        block->Mark = kind == Kind.Buffer ? roots->Black : roots->Birth;
        return block;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint NewBuffer(long bytes) => OffsetOf(Allocate(Kind.Buffer, uint.CreateSaturating(bytes + Block.HeaderSize)) + 1);

    public uint NewValues(long count)
    {
        var buffer = NewBuffer(count * sizeof(LuaValue));
        new Span<ulong>(Start + buffer, (int)count).Fill(LuaValue.NilBits);
        return buffer;
    }

    /// <summary>A function whose upvalues are all the number 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Function* NewFunction(Kind kind, uint body, uint environment, int upvalues)
    {
        var function = (Function*)Allocate(kind, (uint)(sizeof(Function) + (upvalues * sizeof(LuaValue))));
        function->Body = body;
        function->Environment = environment;
        return function;
    }

    public void Clear(uint offset, uint size)
    {
        if (size > 0)
        {
            NativeMemory.Clear(Start + offset, size);
            Touch(Start + offset, size);
        }
    }

    public void FreeBuffer(uint buffer)
    {
        if (buffer != 0)
        {
            var size = BufferSize(Start, buffer) + Block.HeaderSize;
            Clear(buffer - Block.HeaderSize, size);
            GiveBack(buffer - Block.HeaderSize, size);
        }
    }

    /// <summary>Frees what a buffer has beyond a size.</summary>
    public void ShrinkBuffer(uint buffer, uint size)
    {
        if (BufferSize(Start, buffer) > size)
        {
            At<Block>(buffer + size)->Size = BufferSize(Start, buffer) - size;
            At<Block>(buffer - Block.HeaderSize)->Size = size + Block.HeaderSize;
            Touch(Start + buffer - Block.HeaderSize);
            FreeBuffer(buffer + size + Block.HeaderSize);
        }
    }

    /// <summary>Turns the rest of the current run into a hole, so that the heap is blocks from end to end.</summary>
    public void RetireRun()
    {
        GiveBack(Roots->Cursor, Roots->Limit - Roots->Cursor);
        Roots->Cursor = Roots->Limit = 0;
    }

    /// <summary>Files a run of zeros under the power of two that its size reaches.</summary>
    public void AddHole(uint offset, uint size)
    {
        var hole = At<Hole>(offset);
        if (size > 0)
        {
            hole->Block.Size = size;
            Touch(hole);
        }

        if (size >= sizeof(Hole))
        {
            var list = BitOperations.Log2(size);
            hole->Next = Roots->Holes[list];
            Touch(&hole->Next);
            if (hole->Next != 0)
            {
                At<Hole>(hole->Next)->Previous = offset;
                Touch(&At<Hole>(hole->Next)->Previous);
            }

            Roots->Holes[list] = offset;
            Roots->HoleMask |= 1u << list;
        }
    }

    /// <summary>Takes a hole out of its list, which leaves only zeros there.</summary>
    public void RemoveHole(Hole* hole)
    {
        if (hole->Block.Size >= sizeof(Hole))
        {
            var list = BitOperations.Log2(hole->Block.Size);
            var link = hole->Previous == 0 ? Roots->Holes + list : &At<Hole>(hole->Previous)->Next;
            *link = hole->Next;
            Touch(link);
            if (hole->Next != 0)
            {
                At<Hole>(hole->Next)->Previous = hole->Previous;
                Touch(&At<Hole>(hole->Next)->Previous);
            }

            Roots->HoleMask &= Roots->Holes[list] == 0 ? ~(1u << list) : uint.MaxValue;
            hole->Next = hole->Previous = 0;
            Touch(&hole->Next);
        }

        hole->Block = default;
        Touch(hole);
    }

    private void GiveBack(uint offset, uint size)
    {
        Roots->Used -= size;
        Roots->Allowance = int.CreateSaturating(Roots->Allowance + (long)size);
        AddHole(offset, size);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void Refill(uint size)
    {
        var roots = Roots;
        RetireRun();
        var room = (MayUseReserve ? Capacity : Limit) - (long)roots->End;

        // The collector gets its turn after each run, so shorter runs make its steps smaller.
        var growth = roots->Phase == Phase.Idle ? Growth : Growth / 4u;

        // Small blocks take a hole that will last for several, since coming here costs more than they do.
        var lists = size > Capacity ? 0 : roots->HoleMask & ~(BitOperations.RoundUpToPowerOf2(Math.Max(size, room < Growth ? 0 : 64u)) - 1);
        if (lists != 0)
        {
            var list = BitOperations.TrailingZeroCount(lists);
            var hole = At<Hole>(roots->Cursor = roots->Holes[list]);
            var length = hole->Block.Size;
            RemoveHole(hole);
            var taken = Math.Min(length, Math.Max(size, growth));
            roots->Limit = roots->Cursor + taken;
            AddHole(roots->Limit, length - taken);
        }
        else if (size <= room)
        {
            roots->Cursor = roots->End;
            roots->Limit = roots->End += (uint)Math.Min(Math.Max(size, growth), room & ~7L);
        }
        else
        {
            roots->Allowance = int.MinValue;
            throw OutOfMemory();
        }

        var run = roots->Limit - roots->Cursor;
        Touch(Start + roots->Cursor, run);
        roots->Used += run;
        roots->Allowance = int.CreateSaturating(roots->Allowance - (long)run);
        roots->Fuel -= run / 8;
    }

    /// <summary>The system commits these pages only as they are touched.</summary>
    private sealed class NativeBytes : SafeHandle
    {
        public NativeBytes(nuint size)
            : base(0, ownsHandle: true) => SetHandle((nint)NativeMemory.AllocZeroed(size));

        public override bool IsInvalid => handle == 0;

        protected override bool ReleaseHandle()
        {
            NativeMemory.Free((void*)handle);
            return true;
        }
    }
}
