using System.Runtime.CompilerServices;
using Reprise.Core.Coverage;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;

namespace Reprise.Lua.Runtime;

/// <summary>
/// Counts instructions for coverage. The JIT compiles a third interpreter for that, which takes the plain one's
/// shortcuts and spends the same fuel, so the state is as it would have been.
/// </summary>
internal sealed unsafe partial class Machine
{
    private const int MaxRememberedChunks = 4096;

    private readonly CoverageLog? coverage = CoverageLog.Current;
    private readonly Dictionary<(ulong Hash, uint Name), (ScriptCounters? Counters, bool IsProbed)> chunkCounters = [];
    private (ulong Hash, uint Name) countedChunk;
    private (ScriptCounters? Counters, bool IsProbed) counted;

    /// <summary>Finds out, for coverage, what an engine that lays out text in Lua is showing.</summary>
    public TextProbe? Probe { get; set; }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(Instruction* instruction)
    {
        var prototype = (Prototype*)(start + Running(start)->Body);
        var chunk = (Chunk*)(start + prototype->Chunk);
        if (countedChunk != (chunk->HashLow, chunk->Name))
        {
            FindCounters(prototype, chunk);
        }

        counted.Counters?.Hit((int)(instruction - (Instruction*)(start + chunk->Code)));
        if (counted.IsProbed && instruction == (Instruction*)(start + prototype->Code))
        {
            ReadProbe(Code.FunctionOf(prototype));
        }
    }

    // It looks at the table's entries itself, because asking for a field would intern its name and spend fuel.
    private void ReadProbe(CompiledFunction function)
    {
        var parameter = Array.Find(function.Locals, local => local.Name == Probe!.Parameter && local.Register < function.Parameters);
        var argument = parameter.Name is null ? LuaValue.Nil : Registers[parameter.Register];
        if (!argument.Is(Kind.Table))
        {
            return;
        }

        var table = Heap.At<Table>(argument.Offset);
        foreach (var entry in new Span<Entry>(start + table->Entries, (int)table->Count))
        {
            if (entry.Key.Is(Kind.String) && entry.Value.Is(Kind.String) && Utf8Text.Decode(Strings.Bytes(entry.Key)) == Probe!.Field)
            {
                Probe.Read(Utf8Text.Decode(Strings.Bytes(entry.Value)));
            }
        }
    }

    private void FindCounters(Prototype* prototype, Chunk* chunk)
    {
        countedChunk = (chunk->HashLow, chunk->Name);
        if (chunkCounters.TryGetValue(countedChunk, out counted))
        {
            return;
        }

        // A script can make chunks without end.
        if (chunkCounters.Count == MaxRememberedChunks)
        {
            chunkCounters.Clear();
        }

        var name = Utf8Text.Decode(Strings.BytesOf((StringBlock*)(start + chunk->Name))).TrimStart('@', '=');
        var counters = coverage!.Track(name, isFile: chunk->Source == 0, LineMapper.Map(Code.CompiledOf(prototype)));
        counted = (counters, name == Probe?.Script);
        chunkCounters[countedChunk] = counted;
    }

    private struct Counted;
}
