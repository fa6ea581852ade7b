using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using Reprise.Core.State;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Snapshots;

/// <summary>The heap as a region of the flat state.</summary>
internal sealed unsafe class HeapRegion(Machine machine, LuaValue kept) : Region(machine.Options.Name)
{
    /// <summary>Raise this with any change to the blocks, the instructions, or the code that the compiler makes.</summary>
    private const int Version = 2;

    private readonly Heap heap = machine.Heap;
    private readonly Gaps gaps = new(machine.Heap);
    private string? layout;

    public bool IsSealed => layout is not null && Versions is not { IsBinding: true };

    /// <summary>What keeps the bindings in step with the heap, if the game has several versions.</summary>
    public HeapVersions? Versions { get; set; }

    public override string Layout => layout ??= CurrentLayout;

    public override int MaxBytes => heap.Capacity + (heap.Capacity / 2);

    /// <summary>Stands for the stamps that can be compared: those of this heap, until its editions run out.</summary>
    public object Lineage { get; private set; } = new();

    public Gaps Gaps => gaps;

    protected internal override string CurrentLayout => $"Lua heap {Version}, {machine.Options.Dialect}, bindings {HashBindings():x16}";

    protected internal override int SegmentCount => gaps.SegmentCount + 2;

    /// <summary>Readies the heap to be read or replaced.</summary>
    public Heap Prepare(bool findsGaps = true)
    {
        if (machine.Lua.Machine.IsRunning)
        {
            throw new InvalidOperationException("The state can't be saved, hashed or restored from inside a call to Lua.");
        }

        (heap.Roots->GrayCount, heap.Roots->AgainCount) = (heap.Gray.Count, heap.Again.Count);

        // The roots and the main coroutine are written to without a word.
        heap.Touch(heap.Roots, sizeof(Roots));
        heap.Touch(heap.Roots->Running);
        if (findsGaps)
        {
            gaps.Find();
        }

        return heap;
    }

    /// <summary>Makes later writes differ in their stamps from all that have been copied.</summary>
    public void BeginEdition()
    {
        if (++heap.Roots->Edition == uint.MaxValue)
        {
            new Span<uint>(heap.Stamps, (heap.Capacity >> Heap.CardShift) + 1).Clear();
            (heap.Roots->Edition, Lineage) = (1, new());
        }

        if (heap.Roots->Cursor < heap.Roots->Limit)
        {
            heap.Touch(heap.Start + heap.Roots->Cursor, heap.Roots->Limit - heap.Roots->Cursor);
        }
    }

    /// <summary>The live bytes.</summary>
    public byte[] Copy()
    {
        Prepare();
        using var bytes = new MemoryStream();
        for (var index = 0; index < SegmentCount; index++)
        {
            bytes.Write(Segment(index));
        }

        return bytes.ToArray();
    }

    /// <summary>Goes back to what <see cref="Copy"/> gave.</summary>
    public void Replace(byte[] bytes) => Restore(bytes);

    /// <summary>Takes up a heap that has just been put in place.</summary>
    public void Resume(uint edition, ReadOnlySpan<uint> lists)
    {
        heap.Roots->Edition = edition;
        heap.Roots->Fuel = long.MaxValue;
        heap.Gray.Clear();
        heap.Gray.AddRange(lists[..heap.Roots->GrayCount]);
        heap.Again.Clear();
        heap.Again.AddRange(lists[heap.Roots->GrayCount..]);
        BeginEdition();
        Versions?.Follow();
        machine.Attach();
        machine.Tables.ForgetMembers();
        machine.Code.Follow(afterRestore: true);
    }

    protected internal override ReadOnlySpan<byte> Segment(int index) =>
        index < gaps.SegmentCount ? gaps.Segment(index) : MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(index == gaps.SegmentCount ? heap.Gray : heap.Again));

    protected internal override void Settle() => Prepare();

    protected internal override RegionCopy NewCopy() => new HeapCopy();

    protected internal override void Restore(ReadOnlySpan<byte> bytes)
    {
        var end = Prepare().Roots->End;
        var lists = gaps.Restore(bytes);
        heap.Touch(heap.Start, Math.Max(end, heap.Roots->End));
        Resume(heap.Roots->Edition, lists);
    }

    protected internal override void Validate(ReadOnlySpan<byte> bytes)
    {
        machine.Code.Distrust();
        var image = Gaps.Expand(bytes, heap.Capacity, out var lists);
        fixed (byte* start = image)
        {
            new HeapValidator(machine, start, (uint)image.Length, lists).Validate();
        }
    }

    protected internal override IEnumerable<FieldValue> Describe(ReadOnlyMemory<byte> bytes)
    {
        fixed (byte* start = Gaps.Expand(bytes.Span, heap.Capacity, out _))
        {
            return new HeapDescriber(machine, start, Name).Describe(kept);
        }
    }

    protected internal override IEnumerable<FieldValue> Find(FieldPattern pattern)
    {
        Prepare();
        return new HeapDescriber(machine, heap.Start, Name) { Pattern = pattern }.Describe(kept);
    }

    private ulong HashBindings()
    {
        var text = new StringBuilder();
        text.AppendJoin(' ', machine.Natives.ToArray().Select(native => native.Name));
        text.AppendJoin(' ', machine.Classes.SelectMany(binding => binding.Properties.Select(property => property.Name).Prepend(binding.Name)));
        text.AppendJoin(' ', heap.Pinned.Select(value => value.Bits));
        return XxHash3.HashToUInt64(Encoding.UTF8.GetBytes(text.ToString()));
    }
}
