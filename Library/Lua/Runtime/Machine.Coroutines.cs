using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;

namespace Reprise.Lua.Runtime;

/// <summary>Coroutines and their stacks.</summary>
internal sealed unsafe partial class Machine
{
    private const int FirstSlots = 20;
    private const int FirstFrames = 4;
    private const int RestingBytes = 4096;
    private const int MaxResumeDepth = 1000;

    /// <summary>Frames and slots past the limits, in which the handler of a stack overflow runs.</summary>
    private const int Headroom = 1000;

    private uint maxFrameBytes;

    public bool CanYield => roots->Running->HostCalls == 0;

    public LuaValue NewCoroutine(LuaValue function, uint environment)
    {
        var (stack, frames) = (Heap.NewValues(FirstSlots), Heap.NewBuffer(FirstFrames * sizeof(Frame)));
        var coroutine = (Coroutine*)Heap.Allocate(Kind.Coroutine, (uint)sizeof(Coroutine));
        (coroutine->Stack, coroutine->Frames, coroutine->Frame, coroutine->Environment) = (stack, frames, frames, environment);
        coroutine->Top = stack + (function.IsNil ? 0u : (uint)sizeof(LuaValue));
        *Heap.At<LuaValue>(stack) = function;
        *Heap.At<Frame>(frames) = new() { Type = FrameType.Root, Registers = stack, Results = stack };
        return Heap.ValueOf(Kind.Coroutine, coroutine);
    }

    /// <summary>Why a coroutine can't be resumed, or null if it can.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public string? Obstacle(Coroutine* coroutine) => coroutine->Status switch
    {
        Status.Dead => "cannot resume dead coroutine",
        Status.Running => "cannot resume running coroutine",
        Status.Normal => "cannot resume normal coroutine",
        _ => roots->Running->Depth >= MaxResumeDepth ? "stack overflow (coroutines nest too deeply)" : null,
    };

    /// <summary>Switches from the current native frame to a suspended coroutine, passing it the top values.</summary>
    public int Resume(Coroutine* coroutine, int count, Guard guard)
    {
        var resumer = roots->Running;
        var values = roots->Top -= count;
        Heap.Touch(coroutine);
        roots->Frame->Guard = guard;
        resumer->Status = Status.Normal;
        coroutine->Status = Status.Running;
        coroutine->Resumer = Heap.OffsetOf(resumer);
        coroutine->Depth = (ushort)(resumer->Depth + 1);
        Store();
        Load(coroutine);
        PushAll(values, count);
        if (roots->Frame->Type == FrameType.Root)
        {
            Enter(count, Instruction.Many);
        }
        else if (roots->Frame->Position == 0)
        {
            Leave(roots->Top - count, count);
        }

        return Switched;
    }

    /// <summary>Suspends the coroutine in the current native frame. With a step, the function is called again on resuming.</summary>
    public int Yield(int count, int step)
    {
        if (!CanYield)
        {
            throw new LuaException(roots->Running->Resumer == 0 ? "attempt to yield from outside a coroutine" : "attempt to yield across a C-call boundary");
        }

        roots->Frame->Position = step;
        var values = roots->Top -= count;
        Deliver(Status.Suspended, values, count);
        return Switched;
    }

    /// <summary>Writes the registers into the running coroutine.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Store()
    {
        var heap = roots;
        var running = heap->Running;
        running->Top = (uint)((byte*)heap->Top - (byte*)heap);
        running->Frame = (uint)((byte*)heap->Frame - (byte*)heap);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Load(Coroutine* coroutine)
    {
        var h = start;
        var heap = (Roots*)h;
        heap->Running = coroutine;
        heap->Top = (LuaValue*)(h + coroutine->Top);
        heap->Frame = (Frame*)(h + coroutine->Frame);
        heap->StackLimit = (LuaValue*)(h + coroutine->Stack + Heap.BufferSize(h, coroutine->Stack)) - Slack;
        heap->FrameLimit = (Frame*)(h + coroutine->Frames + Math.Min(maxFrameBytes, Heap.BufferSize(h, coroutine->Frames)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void PushAll(LuaValue* values, int count)
    {
        Reserve(count);
        var heap = roots;
        var top = heap->Top;
        for (nint i = 0; i < count; i++)
        {
            top[i] = values[i];
        }

        heap->Top = top + count;
        heap->Fuel -= count;
    }

    private void Finish()
    {
        var count = (int)(roots->Top - Registers);
        Deliver(Status.Dead, roots->Top -= count, count);
    }

    /// <summary>Goes back to the resumer, whose call ends with these values.</summary>
    private void Deliver(Status status, LuaValue* values, int count)
    {
        Suspend(status);
        var reports = roots->Frame->Guard == Guard.Resume;
        if (reports)
        {
            Push(true);
        }

        PushAll(values, count);
        count += reports ? 1 : 0;
        Leave(roots->Top - count, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Suspend(Status status)
    {
        var coroutine = roots->Running;
        Store();
        Load((Coroutine*)(start + coroutine->Resumer));
        roots->Running->Status = Status.Running;
        coroutine->Status = status;
        coroutine->Resumer = 0;
        coroutine->Depth = 0;
    }

    /// <summary>Kills the coroutines that stand between the running one and an earlier one.</summary>
    private void Abandon(Coroutine* survivor)
    {
        while (roots->Running != survivor)
        {
            Suspend(Status.Dead);
        }
    }

    /// <summary>Leaves the main coroutine empty and small, as snapshots have it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Rest()
    {
        roots->Fuel = long.MaxValue;
        Buffer.Length = 0;
        Store();
        var main = roots->Running;
        if (Heap.BufferSize(start, main->Stack) + Heap.BufferSize(start, main->Frames) > RestingBytes * 16)
        {
            Shrink(main);
        }
    }

    private void Shrink(Coroutine* main)
    {
        Heap.ShrinkBuffer(main->Stack, RestingBytes);
        Heap.ShrinkBuffer(main->Frames, RestingBytes);
        Load(main);
    }

    /// <summary>Lends an error handler the frames past the limit, or takes them back.</summary>
    private void SetHandling(bool handles)
    {
        isHandling = handles;
        maxFrameBytes = uint.CreateSaturating(((long)options.MaxCallDepth + (handles ? Headroom : 0)) * sizeof(Frame));
        Store();
        Load(roots->Running);
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void GrowStack(long count)
    {
        var needed = SlotOf(roots->Top) + count + Slack;
        var doubled = Math.Min(MaxStack, (SlotOf(roots->StackLimit) + Slack) * 2L);
        MoveStack(needed <= MaxStack ? Math.Max(needed, doubled) : isHandling && needed <= MaxStack * 2 ? needed + Headroom : throw new LuaException("stack overflow"));
    }

    [MethodImpl(MethodImplOptions.NoInlining)]
    private void GrowFrames()
    {
        var count = roots->FrameLimit - Heap.At<Frame>(roots->Running->Frames);
        if (count * sizeof(Frame) >= maxFrameBytes)
        {
            throw new LuaException("stack overflow");
        }

        MoveFrames(count * 2 < options.MaxCallDepth ? count * 2 : (long)options.MaxCallDepth + Headroom);
    }

    private void MoveStack(long slots)
    {
        var coroutine = roots->Running;
        var (from, to) = (coroutine->Stack, Heap.NewValues(slots));
        NativeMemory.Copy(start + from, start + to, Heap.BufferSize(start, from));
        for (var frame = Heap.At<Frame>(coroutine->Frames); frame <= roots->Frame; frame++)
        {
            frame->Registers += to - from;
            frame->Results += to - from;
        }

        Store();
        coroutine->Stack = to;
        coroutine->Top += to - from;
        Load(coroutine);
        Heap.FreeBuffer(from);
    }

    private void MoveFrames(long count)
    {
        var coroutine = roots->Running;
        var (from, to) = (coroutine->Frames, Heap.NewBuffer(count * sizeof(Frame)));
        Store();
        NativeMemory.Copy(start + from, start + to, coroutine->Frame - from + (uint)sizeof(Frame));
        coroutine->Frames = to;
        coroutine->Frame += to - from;
        Load(coroutine);
        Heap.FreeBuffer(from);
    }
}
