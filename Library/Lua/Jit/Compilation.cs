using System.Runtime.CompilerServices;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Jit;

/// <summary>A request to compile a range, and its result. It holds a copy of all that the compiler reads.</summary>
internal sealed class Compilation(Machine machine)
{
    private readonly Site[] sites = new Site[CodeRange.MaxLength];
    private volatile bool isDone;

    public CodeRange Range { get; private set; }

    public bool IsDone => isDone;

    /// <summary>The result, or null if .NET refused to compile it.</summary>
    public Routine? Routine { get; private set; }

    /// <summary>The index in the range of each of the routine's entries.</summary>
    public int[] Entries { get; private set; } = [];

    public void Prepare(CodeRange range, ReadOnlySpan<Site> profile)
    {
        profile.CopyTo(sites);
        Range = range;
        Routine = null;
        isDone = false;
    }

    public void Run()
    {
        try
        {
            if (RuntimeFeature.IsDynamicCodeSupported)
            {
                var flow = new Flow(Range, sites);
                Entries = flow.Entries;
                Routine = new Translator(flow, machine.Options.Dialect).Translate(machine);
            }
        }
        finally
        {
            isDone = true;
        }
    }
}
