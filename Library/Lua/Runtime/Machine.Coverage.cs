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
    private readonly Dictionary<(ulong Hash, uint Name), ScriptCounters?> chunkCounters = [];
    private (ulong Hash, uint Name) countedChunk;
    private ScriptCounters? counters;

    /// <summary>Runs the interpreter that is called for, and says whether another must take over.</summary>
    private bool InterpretAny()
    {
        if (IsHooked)
        {
            return Interpret<Hooked>();
        }

        return coverage is null ? Interpret<Plain>() : Interpret<Counted>();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Count(Instruction* instruction)
    {
        var prototype = (Prototype*)(start + Running(start)->Body);
        var chunk = (Chunk*)(start + prototype->Chunk);
        if (countedChunk != (chunk->HashLow, chunk->Name))
        {
            FindCounters(prototype, chunk);
        }

        counters?.Hit((int)(instruction - (Instruction*)(start + chunk->Code)));
    }

    private void FindCounters(Prototype* prototype, Chunk* chunk)
    {
        countedChunk = (chunk->HashLow, chunk->Name);
        if (chunkCounters.TryGetValue(countedChunk, out counters))
        {
            return;
        }

        // A script can make chunks without end.
        if (chunkCounters.Count == MaxRememberedChunks)
        {
            chunkCounters.Clear();
        }

        var name = Utf8Text.Decode(Strings.BytesOf((StringBlock*)(start + chunk->Name))).TrimStart('@', '=');
        counters = coverage!.Track(name, isFile: chunk->Source == 0, LineMapper.Map(Code.CompiledOf(prototype)));
        chunkCounters[countedChunk] = counters;
    }

    private struct Counted;
}
