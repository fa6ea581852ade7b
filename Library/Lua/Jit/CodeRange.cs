using Reprise.Lua.Compiler;

namespace Reprise.Lua.Jit;

/// <summary>The instructions that are compiled together: a function, or a part of a long one.</summary>
/// <param name="Chunk">The chunk that has them.</param>
/// <param name="Function">The function that has them.</param>
/// <param name="Address">The position of the chunk's first instruction.</param>
/// <param name="First">The index of the first in the chunk's code.</param>
/// <param name="Length">How many there are.</param>
internal readonly record struct CodeRange(CompiledChunk Chunk, CompiledFunction Function, int Address, int First,
    int Length)
{
    /// <summary>.NET stops optimizing a method that has 2,000 branches.</summary>
    public const int MaxLength = 240;

    /// <summary>The position of the first instruction.</summary>
    public int Start => PositionOf(0);

    /// <summary>The position after the last instruction.</summary>
    public int End => PositionOf(Length);

    /// <summary>An instruction, counted from the first. It may lie outside the range.</summary>
    public Instruction this[int index] => Chunk.Code[First + index];

    /// <summary>
    /// The whole function if it fits, or else the widest loop round a position, or else what follows it.
    /// </summary>
    public static CodeRange Around(CompiledChunk chunk, CompiledFunction function, int address, int position)
    {
        if (function.Length <= MaxLength)
        {
            return new(chunk, function, address, function.Start, function.Length);
        }

        var hot = (position - address) / Instruction.Size;
        var end = Math.Min(hot + MaxLength, function.Start + function.Length);
        var range = new CodeRange(chunk, function, address, hot, end - hot);
        for (var last = hot; last < end; last++)
        {
            var instruction = chunk.Code[last];
            var head = last + instruction.Wide;
            if (IsLoop(instruction.Op) && head <= hot && last - head < MaxLength)
            {
                range = range with { First = head, Length = last - head + 1 };
            }
        }

        return range;
    }

    /// <summary>Whether an instruction jumps back.</summary>
    public static bool IsLoop(Op op) => op is Op.Loop or Op.ForLoop or Op.IterateLoop;

    public int PositionOf(int index) => Address + ((First + index) * Instruction.Size);

    public bool Contains(int index) => (uint)index < (uint)Length;
}
