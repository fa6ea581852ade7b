using System.Numerics;
using Reprise.Lua.Compiler;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Jit;

/// <summary>
/// Finds where a range can be entered, and which registers are worth keeping in the processor's. Every register is also
/// written to the heap, so the sets need not be exact. They have a bit for each of the first 64 registers.
/// </summary>
internal sealed class Flow
{
    private const int MostCarried = 6;

    private readonly Site[] sites;
    private readonly bool[] isEntry;
    private readonly ulong[] live;
    private readonly ulong[] carried;

    public Flow(CodeRange range, Site[] sites)
    {
        Range = range;
        this.sites = sites;
        isEntry = new bool[range.Length];
        live = new ulong[range.Length];
        carried = new ulong[range.Length];

        // The second pass takes what a loop's head needs round to its end.
        FindLive();
        FindLive();
        Entries = FindEntries();
    }

    public CodeRange Range { get; }

    /// <summary>The index of each entry. The first is the range's start.</summary>
    public int[] Entries { get; }

    public static ulong Bit(int register) => register < 64 ? 1UL << register : 0;

    public Site SiteAt(int index) => sites[index];

    public bool IsEntry(int index) => Range.Contains(index) && isEntry[index];

    /// <summary>The registers that may be read from an instruction on.</summary>
    public ulong LiveAt(int index) => Range.Contains(index) ? live[index] : 0;

    /// <summary>The numbers that a loop with this head passes from one turn to the next.</summary>
    public ulong CarriedAt(int index) => carried[index];

    /// <summary>The instruction that follows another and its captures.</summary>
    public int After(int index)
    {
        do
        {
            index++;
        }
        while (Range[index].Op == Op.Capture);
        return index;
    }

    /// <summary>The intrinsic that a call is compiled into, if any.</summary>
    public Intrinsic IntrinsicAt(int index)
    {
        var call = Range[index];
        if (sites[index].Callees != Callees.Intrinsic || call.C is not (<= 1 or Instruction.Many))
        {
            return Intrinsic.None;
        }

        var intrinsic = (Intrinsic)sites[index].Intrinsic;
        var arguments = intrinsic is Intrinsic.Min or Intrinsic.Max or Intrinsic.SetMetatable ? 2 : 1;
        return call.B == arguments ? intrinsic : Intrinsic.None;
    }

    private static ulong Bits(int first, int count) =>
        count is > 0 and < 64 && first < 64 ? ((1UL << count) - 1) << first : 0;

    private static bool Jumps(Op op) =>
        op is (>= Op.Jump and <= Op.IfNotAtLeastConstant) or Op.ForPrepare or Op.IteratePrepare || CodeRange.IsLoop(op);

    private static ulong NumbersRead(Instruction instruction) => instruction.Op switch
    {
        >= Op.Add and <= Op.ConstantPower => ((instruction.Op - Op.Add) % 3) switch
        {
            0 => Bit(instruction.B) | Bit(instruction.C),
            1 => Bit(instruction.B),
            _ => Bit(instruction.C),
        },
        Op.Negate => Bit(instruction.B),
        Op.GetIndex or Op.SetIndex => Bit(instruction.C),
        >= Op.IfLess and <= Op.IfNotAtMost => Bit(instruction.A) | Bit(instruction.B),
        >= Op.IfLessConstant and <= Op.IfNotAtLeastConstant => Bit(instruction.A),
        Op.ForPrepare or Op.ForLoop => Bits(instruction.A, 3),
        Op.Iterate => Bit(instruction.A + 2),
        _ => 0,
    };

    private static ulong NumbersWritten(Instruction instruction) => instruction.Op switch
    {
        >= Op.Add and <= Op.Negate => Bit(instruction.A),
        Op.ForLoop => Bit(instruction.A) | Bit(instruction.A + 3),
        Op.Iterate => Bit(instruction.A + 2) | Bit(instruction.A + 4),
        _ => 0,
    };

    private static ulong Read(Instruction instruction) => NumbersRead(instruction) | instruction.Op switch
    {
        Op.Move or Op.GetBox or Op.GetField or Op.GetIndex or Op.GetMethod or Op.Not => Bit(instruction.B),
        Op.SetBox or Op.SetField or Op.SetIndex or Op.IfEqual or Op.IfNotEqual =>
            Bit(instruction.A) | Bit(instruction.B),
        Op.SetUpvalueBox or Op.SetGlobal or Op.Return or (>= Op.IfTrue and <= Op.IfNotZero) => Bit(instruction.A),
        Op.Call => Bits(instruction.A, Math.Min(instruction.B + 1, 3)),
        _ => 0,
    };

    private static ulong Written(Instruction instruction) => instruction.Op switch
    {
        Op.SetUpvalueBox or Op.SetBox or Op.SetGlobal or Op.SetField or Op.AddField or Op.SetIndex or Op.SetItems => 0,
        Op.GetMethod => Bits(instruction.A, 2),
        <= Op.Concat or Op.Call or Op.Closure => Bit(instruction.A),
        _ => 0,
    };

    private void FindLive()
    {
        for (var index = Range.Length - 1; index >= 0; index--)
        {
            var instruction = Range[index];
            var after = instruction.Op is Op.Jump or Op.Loop or Op.Return ? 0 : LiveAt(index + 1);
            if (Jumps(instruction.Op))
            {
                after |= LiveAt(index + instruction.Wide);
            }

            live[index] = (after & ~Written(instruction)) | Read(instruction);
        }
    }

    private int[] FindEntries()
    {
        isEntry[0] = true;
        for (var index = 0; index < Range.Length; index++)
        {
            var instruction = Range[index];
            isEntry[index] |= sites[index].Heat > 0 && instruction.Op != Op.Capture;
            if (CodeRange.IsLoop(instruction.Op) && Range.Contains(index + instruction.Wide))
            {
                isEntry[index + instruction.Wide] = true;
                carried[index + instruction.Wide] = FindCarried(index + instruction.Wide, index);
            }
            else if (MayBeInterrupted(index) && Range.Contains(After(index)))
            {
                isEntry[After(index)] = true;
            }
        }

        List<int> entries = [];
        for (var index = 0; index < Range.Length; index++)
        {
            if (isEntry[index])
            {
                entries.Add(index);
            }
        }

        return [.. entries];
    }

    /// <summary>Whether other code or the collector often runs before the next instruction.</summary>
    private bool MayBeInterrupted(int index) => Range[index].Op switch
    {
        Op.Call => sites[index].Callees != Callees.None && IntrinsicAt(index) == Intrinsic.None,
        Op.NewBox or Op.NewTable or Op.Closure => true,
        _ => false,
    };

    private ulong FindCarried(int head, int last)
    {
        ulong read = 0;
        ulong written = 0;
        for (var index = head; index <= last; index++)
        {
            read |= NumbersRead(Range[index]);
            written |= NumbersWritten(Range[index]);
        }

        var numbers = read & written & live[head];
        while (BitOperations.PopCount(numbers) > MostCarried)
        {
            numbers &= numbers - 1;
        }

        return numbers;
    }
}
