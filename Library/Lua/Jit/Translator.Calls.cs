using System.Reflection;
using System.Reflection.Emit;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;
using Reprise.Lua.Numbers;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Jit;

/// <summary>
/// Calls and returns. A call is compiled for what it has called so far, and still calls anything else.
/// </summary>
internal sealed unsafe partial class Translator
{
    private void TranslateCall()
    {
        var callees = flow.SiteAt(index).Callees;
        if (callees == Callees.None)
        {
            // It has never run, and leaving it out leaves out what follows it.
            il.Jump(Interpreted());
            isReachable = false;
        }
        else if (flow.IntrinsicAt(index) is not Intrinsic.None and var intrinsic)
        {
            TranslateIntrinsic(intrinsic);
        }
        else if (current.B != Instruction.Many)
        {
            var helper = callees.HasFlag(Callees.Closure)
                ? nameof(Machine.RunClosureCall)
                : nameof(Machine.RunNativeCall);
            il.Machine().Heap().Register(current.A).Int(Position).Int(current.B).Int(current.C).Depth().Call(helper);
            GoOnAfterCall();
        }
        else
        {
            Helper().Registers().Depth().Call(nameof(Machine.RunCall));
            GoOnAfterCall();
        }
    }

    private void TranslateIntrinsic(Intrinsic intrinsic)
    {
        var a = current.A;
        var other = Defer(() => Helper().Registers().Depth().Call(nameof(Machine.RunCall)).Return());
        cache.Bits(a).Require(Kind.Native, other);
        cache.Bits(a).Block().Load<Function>(nameof(Function.Body)).Int((int)intrinsic).Jump(OpCodes.Bne_Un, other);
        switch (intrinsic)
        {
            case Intrinsic.Type:
                il.Machine();
                cache.Bits(a + 1).Call(nameof(Machine.TypeOf));
                cache.DropLocals();
                cache.SetBits(a);
                break;
            case Intrinsic.SetMetatable:
                il.Machine().Register(a + 1).Call(nameof(Machine.TrySetMetatable)).Jump(OpCodes.Brfalse, other);
                cache.DropLocals();
                cache.Move(a, a + 1);
                break;
            case Intrinsic.Min or Intrinsic.Max:
                RequireNumber(a + 1, () => other);
                RequireNumber(a + 2, () => other);
                cache.Double(a + 1);
                cache.Double(a + 2).Call(intrinsic == Intrinsic.Min ? nameof(Machine.Least) : nameof(Machine.Greatest));
                cache.SetNumber(a);
                break;
            case Intrinsic.Sin or Intrinsic.Cos:
                cache.Double(a + 1).Call(MethodOf(Math.Abs)).Number(double.PositiveInfinity)
                    .Jump(OpCodes.Bge_Un, other);
                il.Heap().Heap().Load<Roots>(nameof(Roots.Fuel)).Bits(Machine.FuelPerNative).Emit(OpCodes.Sub)
                    .Store<Roots>(nameof(Roots.Fuel));
                cache.Double(a + 1).Call(MethodOf(intrinsic == Intrinsic.Sin ? Trigonometry.Sin : Trigonometry.Cos));
                cache.DropLocals();
                cache.SetNumber(a);
                break;
            default:
                cache.Double(a + 1).Call(MethodOf(intrinsic switch
                {
                    Intrinsic.Floor => Math.Floor,
                    Intrinsic.Ceil => Math.Ceiling,
                    Intrinsic.Abs => Math.Abs,
                    _ => Math.Sqrt,
                }));
                il.Set(number).Get(number).Get(number).Jump(OpCodes.Bne_Un, other).Get(number);
                cache.SetNumber(a);
                break;
        }

        il.Frame().Int(Position).Store<Frame>(nameof(Frame.Position));
        il.Heap().Register(a + 1).Store<Roots>(nameof(Roots.Top));
    }

    private static MethodInfo MethodOf(Func<double, double> function) => function.Method;

    private void TranslateReturn()
    {
        if (current.B <= 1)
        {
            il.Machine().Heap().Register(current.A);
            cache.Bits(current.A).Int(current.B).Call(nameof(Machine.RunShortReturn));
        }
        else
        {
            il.Machine().Register(current.A).Int(current.B).Call(nameof(Machine.RunReturn));
        }

        il.Return();
        isReachable = false;
    }
}
