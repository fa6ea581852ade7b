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
    private const int Version = 1;

    private readonly Heap heap = machine.Heap;
    private string? layout;

    public bool IsSealed => layout is not null;

    public override string Layout => layout ??= $"Lua heap {Version}, {machine.Options.Dialect}, bindings {HashBindings():x16}";

    public override int MaxBytes => heap.Capacity;

    protected override ReadOnlySpan<byte> Segment(int index) => new(heap.Start + Roots.StateStart, (int)heap.Roots->End - Roots.StateStart);

    protected override void Settle() => RequireRest();

    protected override void Restore(ReadOnlySpan<byte> bytes)
    {
        RequireRest();
        var before = heap.Roots->End;
        bytes.CopyTo(new(heap.Start + Roots.StateStart, heap.Capacity - Roots.StateStart));
        if (before > heap.Roots->End)
        {
            NativeMemory.Clear(heap.Start + heap.Roots->End, before - heap.Roots->End);
        }

        machine.Attach();
        machine.Code.Follow(afterRestore: true);
    }

    protected override void Validate(ReadOnlySpan<byte> bytes)
    {
        machine.Code.Distrust();
        fixed (byte* start = Image(bytes))
        {
            new HeapValidator(machine, start, (uint)(bytes.Length + Roots.StateStart)).Validate();
        }
    }

    protected override IEnumerable<FieldValue> Describe(ReadOnlyMemory<byte> bytes)
    {
        fixed (byte* start = Image(bytes.Span))
        {
            return new HeapDescriber(machine, start, Name).Describe(kept);
        }
    }

    /// <summary>A copy in which offsets count from the first byte.</summary>
    private static byte[] Image(ReadOnlySpan<byte> bytes) => [.. new byte[Roots.StateStart], .. bytes];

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
