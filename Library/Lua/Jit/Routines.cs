using System.Runtime.CompilerServices;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Jit;

/// <summary>
/// A machine's routines. It has hot code compiled, and drops the routines of code that is replaced. A routine does what
/// the interpreter does, so it makes no difference to the state when one arrives. None of this makes garbage.
/// </summary>
internal sealed unsafe class Routines
{
    private const int Capacity = 4096;

    /// <summary>Compiling an instruction takes longer than interpreting it this many times.</summary>
    private const int DefaultThreshold = 20_000;

    /// <summary>How many more visits a hot site waits before it asks again whether the compiler is free.</summary>
    private const int Patience = 100;

    private readonly Machine machine;
    private readonly byte* start;
    private readonly Compilation compilation;
    private readonly bool waits;
    private readonly CodeRange[] ranges = new CodeRange[Capacity];
    private bool isCompiling;
    private bool isObsolete;

    /// <summary>The numbers in use are below this. No routine has the number 0.</summary>
    private int limit = 1;

    private Routines(Machine machine, int? threshold)
    {
        this.machine = machine;
        start = machine.Heap.Start;
        compilation = new(machine);
        waits = threshold is not null;
        Threshold = threshold ?? DefaultThreshold;
        if (!waits)
        {
            CompilerThread.Start();
        }
    }

    /// <summary>The routines by number.</summary>
    public Routine[] All { get; } = new Routine[Capacity];

    /// <summary>The heat at which a site is compiled.</summary>
    public int Threshold { get; }

    /// <summary>Changes when code that has a routine is replaced, after which a position may mean other code.</summary>
    public int Edition { get; private set; }

    /// <summary>How many routines have been put in place.</summary>
    public int Compiled { get; private set; }

    /// <summary>Null where all is to be interpreted.</summary>
    public static Routines? For(Machine machine)
    {
        var setting = Environment.GetEnvironmentVariable("REPRISE_LUA_JIT");
        if (!RuntimeFeature.IsDynamicCodeCompiled || !machine.Options.UsesJit || setting is "0" or "off")
        {
            return null;
        }

        const int EagerThreshold = 8;
        return new(machine, machine.Options.JitThreshold ?? (setting == "eager" ? EagerThreshold : null));
    }

    /// <summary>Has the code round a position of the current frame compiled, and takes in any that is ready.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void Request(int position)
    {
        var site = Site.At(start, position);
        site->Heat = (ushort)Math.Max(1, Threshold - Patience);
        if (isCompiling)
        {
            // What is ready may be this very code. If not, the site asks again.
            if (compilation.IsDone)
            {
                Adopt();
            }

            return;
        }

        var range = RangeAround(position);
        if (NumberFor(range) == Capacity)
        {
            site->Heat = 1;
            return;
        }

        compilation.Prepare(range, new(Site.At(start, range.Start), range.Length));
        isCompiling = true;
        isObsolete = false;
        if (waits)
        {
            compilation.Run();
            Adopt();
        }
        else
        {
            CompilerThread.Enqueue(compilation);
        }
    }

    /// <summary>Notes that a routine has left a call to the interpreter, because it had never been made.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public void NoteLeftOut(int position)
    {
        if (++Site.At(start, position)->Heat >= Threshold)
        {
            Request(position);
        }
    }

    /// <summary>Notes that a chunk's code has been copied to an address, over whatever was there.</summary>
    public void Replace(CompiledChunk chunk, int address)
    {
        var end = address + (chunk.Code.Length * Instruction.Size);
        bool IsSame(CodeRange range) => ReferenceEquals(range.Chunk, chunk) && range.Address == address;
        bool IsReplaced(CodeRange range) => range.Start < end && range.End > address && !IsSame(range);

        var isKnown = false;
        isObsolete |= isCompiling && IsReplaced(compilation.Range);
        for (var number = 1; number < limit; number++)
        {
            isKnown |= IsSame(ranges[number]);
            if (IsReplaced(ranges[number]))
            {
                Drop(number);
                Edition++;
            }
        }

        // A restore puts the same code back, and then what is known of it still holds.
        if (!isKnown)
        {
            new Span<Site>(Site.At(start, address), chunk.Code.Length).Clear();
        }
    }

    private CodeRange RangeAround(int position)
    {
        // A routine that lacks this entry, or that left this part out as unused, is compiled again.
        for (var number = 1; number < limit; number++)
        {
            if (position >= ranges[number].Start && position < ranges[number].End)
            {
                return ranges[number];
            }
        }

        var prototype = (Prototype*)(start + machine.Roots->Frame->Constants) - 1;
        var address = ((Chunk*)(start + prototype->Chunk))->Code;
        return CodeRange.Around(machine.Code.CompiledOf(prototype), machine.Code.FunctionOf(prototype), address,
            position);
    }

    /// <summary>The number that a range has, or else the first that is free.</summary>
    private int NumberFor(CodeRange range)
    {
        var free = limit;
        for (var number = limit - 1; number > 0; number--)
        {
            if (ranges[number].Start == range.Start && ranges[number].Length == range.Length)
            {
                return number;
            }

            free = ranges[number].Length == 0 ? number : free;
        }

        return free;
    }

    private void Adopt()
    {
        // After a failure it stays set, so that the machine goes on with what it has.
        isCompiling = compilation.Routine is null;
        if (isObsolete || compilation.Routine is not { } routine)
        {
            return;
        }

        var range = compilation.Range;
        var number = NumberFor(range);
        Drop(number);
        ranges[number] = range;
        All[number] = routine;
        limit = Math.Max(limit, number + 1);
        Compiled++;
        for (var entry = 0; entry < compilation.Entries.Length; entry++)
        {
            var site = Site.At(start, range.PositionOf(compilation.Entries[entry]));
            site->Routine = (ushort)number;
            site->Entry = (ushort)entry;
        }
    }

    private void Drop(int number)
    {
        foreach (ref var site in new Span<Site>(Site.At(start, ranges[number].Start), ranges[number].Length))
        {
            if (site.Routine == number)
            {
                site.Routine = 0;
            }
        }

        ranges[number] = default;
        All[number] = null!;
    }
}
