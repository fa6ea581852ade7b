using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reprise.Lua.Memory;

/// <summary>
/// The memory of one Lua state, and its allocator. Neither the heap nor a block ever moves, and allocating never collects,
/// so a pointer is good until scripts next run. Free memory is all zeros.
/// </summary>
internal sealed unsafe class Heap : IDisposable
{
    public const int MaxCodeBytes = 64 << 20;
    public const int MinAllowance = 128 << 10;

    /// <summary>Room past the limit, in which the error about the limit is made and handled.</summary>
    private const int Reserve = 1 << 20;
    private const int Growth = 4 << 10;

    private readonly NativeBytes memory;
    private readonly List<LuaValue> pinned = [];

    public Heap(int limit)
    {
        Limit = limit;
        memory = new((nuint)MaxCodeBytes + (nuint)Capacity);
        Start = (byte*)memory.DangerousGetHandle() + MaxCodeBytes;
        Roots->End = FirstBlock;
        Roots->Allowance = MinAllowance;
        Roots->Pause = Roots->StepMultiplier = 200;
        Roots->Fuel = long.MaxValue;
    }

    public static uint FirstBlock => (uint)sizeof(Roots);

    public byte* Start { get; }

    public Roots* Roots => (Roots*)Start;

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

    public void Dispose() => memory.Dispose();

    public LuaValue Pin(LuaValue value)
    {
        pinned.Add(value);
        return value;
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

    public void FreeBuffer(uint buffer)
    {
        if (buffer != 0)
        {
            var size = BufferSize(Start, buffer) + Block.HeaderSize;
            NativeMemory.Clear(Start + buffer - Block.HeaderSize, size);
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
        }

        if (size >= sizeof(Hole))
        {
            var list = BitOperations.Log2(size);
            hole->Next = Roots->Holes[list];
            Roots->Holes[list] = offset;
            Roots->HoleMask |= 1u << list;
        }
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

        // Small blocks take a hole that will last for several, since coming here costs more than they do.
        var lists = size > Capacity ? 0 : roots->HoleMask & ~(BitOperations.RoundUpToPowerOf2(Math.Max(size, room < Growth ? 0 : 64u)) - 1);
        if (lists != 0)
        {
            var list = BitOperations.TrailingZeroCount(lists);
            var hole = At<Hole>(roots->Cursor = roots->Holes[list]);
            var length = hole->Block.Size;
            roots->Holes[list] = hole->Next;
            roots->HoleMask &= hole->Next == 0 ? ~(1u << list) : uint.MaxValue;
            *hole = default;
            var taken = Math.Min(length, Math.Max(size, Growth));
            roots->Limit = roots->Cursor + taken;
            AddHole(roots->Limit, length - taken);
        }
        else if (size <= room)
        {
            roots->Cursor = roots->End;
            roots->Limit = roots->End += (uint)Math.Min(Math.Max(size, Growth), room & ~7L);
        }
        else
        {
            roots->Allowance = -1;
            throw OutOfMemory();
        }

        var run = roots->Limit - roots->Cursor;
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
