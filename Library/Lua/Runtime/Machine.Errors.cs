using System.Runtime.CompilerServices;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;

namespace Reprise.Lua.Runtime;

/// <summary>Raising and catching errors.</summary>
internal sealed unsafe partial class Machine
{
    /// <summary>About what a .NET exception costs, so that a loop of caught errors ends as soon as any other.</summary>
    public const int FuelPerException = 10_000;

    private bool isHandling;

    /// <summary>For where only a forged save can have put something other than what the compiler or the library left.</summary>
    public static LuaException Corrupt() => new("the saved state is corrupt") { IsFatal = true };

    /// <summary>Raises a value as an error from the current native frame.</summary>
    public int Raise(LuaValue error) => Unwind(error, null) is { } uncaught ? throw uncaught : Switched;

    public LuaValue TypeName(LuaValue value) => IsOpaque(value) || value.Is(Kind.Box) ? Names.Userdata : Names.Of(value.Type);

    public bool IsOpaque(LuaValue value) => value.Is(Kind.Table) && Heap.TableAt(value)->Block.Has(Traits.Opaque);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private LuaException OverBudget() => new($"script exceeded its budget of {options.Budget} steps (an endless loop?)") { IsFatal = true };

    [MethodImpl(MethodImplOptions.NoInlining)]
    private LuaException TypeError(string action, LuaValue value, int register)
    {
        var type = Strings.Text(TypeName(value));
        return new(register >= 0 && Backtrace.OperandName(this, roots->Frame, register) is { } name
            ? $"attempt to {action} {name.Kind} '{name.Name}' (a {type} value)"
            : $"attempt to {action} a {type} value");
    }

    /// <summary>Calls the function under the top values, and interprets until it returns.</summary>
    private void Run(int arguments)
    {
        var (buffered, isEntered) = (Buffer.Length, false);
        while (true)
        {
            LuaException failure;
            try
            {
                if (!isEntered)
                {
                    isEntered = true;
                    var function = roots->Top[-arguments - 1];
                    if (function.Is(Kind.Closure))
                    {
                        EnterClosure(function, arguments, Instruction.Many, Sequel.None);
                    }
                    else
                    {
                        Enter(arguments, Instruction.Many);
                    }
                }

                while (InterpretAny())
                {
                }

                return;
            }
            catch (LuaException error)
            {
                failure = error;
            }
            catch (Exception error) when (error is not (OutOfMemoryException or OperationCanceledException))
            {
                // The text of other exceptions may differ between machines, so scripts never get to see it.
                failure = new(error.Message, error) { IsFatal = true };
            }

            Buffer.Length = buffered;
            if (Recover(failure) is { } uncaught)
            {
                throw uncaught;
            }
        }
    }

    /// <summary>Turns an exception into a Lua error, and returns what C# is to be thrown if no script catches it.</summary>
    private LuaException? Recover(LuaException failure)
    {
        var mayUseReserve = Heap.MayUseReserve;
        Heap.MayUseReserve = true;
        try
        {
            while (true)
            {
                roots->Fuel -= FuelPerException;
                try
                {
                    return Unwind(failure.Value ?? Locate(failure.Message), failure);
                }
                catch (LuaException again) when (!failure.IsFatal)
                {
                    failure = again.IsFatal ? again : new(again.Message) { Value = Names.OutOfMemory, IsFatal = true };
                }
            }
        }
        finally
        {
            Heap.MayUseReserve = mayUseReserve;
        }
    }

    private LuaValue Locate(string message)
    {
        var frame = roots->Frame;
        for (var bottom = Heap.At<Frame>(roots->Running->Frames); frame > bottom && frame->Type != FrameType.Lua; frame--)
        {
            // Lua gives no place when the caller is native. A limit must have one, so it takes the nearest.
            if (frame != roots->Frame && !(roots->Fuel < 0 || roots->Allowance < 0))
            {
                break;
            }
        }

        return Heap.Capacity - roots->End < Heap.MinAllowance ? Names.OutOfMemory : Strings.Intern(Backtrace.Place(this, frame) + message);
    }

    /// <summary>Pops frames down to one that catches. If that is C#, returns the exception for it.</summary>
    private LuaException? Unwind(LuaValue error, LuaException? cause)
    {
        var isFatal = cause is { IsFatal: true };
        var traceback = cause?.Traceback ?? "";
        while (true)
        {
            var frame = roots->Frame;
            while (frame->Type == FrameType.Lua || (frame->Type == FrameType.Native && (isFatal || frame->Guard is not (Guard.Catch or Guard.Handle))))
            {
                frame--;
                roots->Fuel--;
            }

            if (frame->Type == FrameType.Native)
            {
                Catch(frame, error);
                return null;
            }

            var isReported = frame->Type == FrameType.Root && !isFatal && Heap.At<Frame>(Heap.At<Coroutine>(roots->Running->Resumer)->Frame)->Guard == Guard.Resume;
            if (!isReported && traceback.Length == 0)
            {
                roots->Fuel -= FuelPerException;
                traceback = Backtrace.Write(this, roots->Running, 0, throughResumers: true);
            }

            if (frame->Type == FrameType.Host)
            {
                return new(Describe(error), cause?.InnerException) { Value = error, Traceback = traceback, IsFatal = isFatal };
            }

            // The dead coroutine keeps its frames, for debug.traceback.
            Suspend(Status.Dead);
            if (isReported)
            {
                Fail(error);
                return null;
            }

            if (!isFatal && error.Is(Kind.String) && Backtrace.Place(this, roots->Frame - 1) is { Length: > 0 } place)
            {
                error = Join(Strings.Intern(place), error);
            }
        }
    }

    private void Catch(Frame* frame, LuaValue error)
    {
        if (frame->Guard == Guard.Handle)
        {
            var depth = roots->Frame - frame;
            error = Handle(*Heap.At<LuaValue>(frame->Registers), error);
            frame = roots->Frame - depth;
        }

        roots->Frame = frame;
        Fail(error);
    }

    private LuaValue Handle(LuaValue handler, LuaValue error)
    {
        var wasHandling = isHandling;
        SetHandling(true);
        try
        {
            return Call(handler, error);
        }
        catch (LuaException failure) when (!failure.IsFatal)
        {
            return Strings.Intern("error in error handling"u8);
        }
        finally
        {
            SetHandling(wasHandling);
        }
    }

    /// <summary>Ends the current native call with <c>false</c> and an error.</summary>
    private void Fail(LuaValue error)
    {
        roots->Top = Registers;
        Push(false);
        Push(error);
        Leave(roots->Top - 2, 2);
    }

    private string Describe(LuaValue error)
    {
        if (Metamethod(error, Names.Display) is { IsFunction: true } display && !isHandling && roots->Fuel > 0)
        {
            // The value must outlive the call, since it is raised again in the script that C# was called from.
            roots->Top = roots->Frame->Type == FrameType.Lua ? Max(roots->Top, FrameEnd()) : roots->Top;
            Push(error);
            error = Handle(display, error);
        }

        return error.Is(Kind.String) ? Strings.Text(error)
            : error.IsNumber ? Strings.Text(Strings.FromNumber(error.Number))
            : $"{Backtrace.Place(this, roots->Frame - (roots->Frame->Type == FrameType.Native ? 1 : 0))}(error object is a {Strings.Text(TypeName(error))} value)";
    }
}
