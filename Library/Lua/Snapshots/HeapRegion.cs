using System.IO.Hashing;
using System.Text;
using Reprise.Core.State;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Snapshots;

/// <summary>The heap as a region of the flat state.</summary>
internal sealed unsafe class HeapRegion(Machine machine, LuaValue kept) : Region(machine.Options.Name)
{
    /// <summary>Raise this with any change to the blocks, the instructions, or the code that the compiler makes.</summary>
    private const int Version = 1;

    private readonly Heap heap = machine.Heap;
    private readonly Gaps gaps = new(machine.Heap);
    private string? layout;

    public bool IsSealed => layout is not null;

    public override string Layout => layout ??= $"Lua heap {Version}, {machine.Options.Dialect}, bindings {HashBindings():x16}";

    public override int MaxBytes => heap.Capacity;

    protected override int SegmentCount => gaps.SegmentCount;

    protected override ReadOnlySpan<byte> Segment(int index) => gaps.Segment(index);

    protected override void Settle()
    {
        RequireRest();
        gaps.Find();
    }

    protected override void Restore(ReadOnlySpan<byte> bytes)
    {
        RequireRest();
        gaps.Restore(bytes);
        machine.Attach();
        machine.Code.Follow(afterRestore: true);
    }

    protected override void Validate(ReadOnlySpan<byte> bytes)
    {
        machine.Code.Distrust();
        var image = Gaps.Expand(bytes, heap.Capacity);
        fixed (byte* start = image)
        {
            new HeapValidator(machine, start, (uint)image.Length).Validate();
        }
    }

    protected override IEnumerable<FieldValue> Describe(ReadOnlyMemory<byte> bytes)
    {
        fixed (byte* start = Gaps.Expand(bytes.Span, heap.Capacity))
        {
            return new HeapDescriber(machine, start, Name).Describe(kept);
        }
    }

    private void RequireRest()
    {
        if (machine.Lua.Machine.IsRunning)
        {
            throw new InvalidOperationException("The state can't be saved, hashed or restored from inside a call to Lua.");
        }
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
