using Reprise.Lua.Compiler;

namespace Reprise.Lua.Numbers;

/// <summary>Lua's arithmetic on numbers.</summary>
internal static class Operators
{
    public static double Apply(Op op, double a, double b, LuaDialect dialect) => op switch
    {
        Op.Add => a + b,
        Op.Subtract => a - b,
        Op.Multiply => a * b,
        Op.Divide => a / b,
        Op.Modulo when dialect == LuaDialect.Cyf => MoonSharpModulo(a, b),
        Op.Modulo => a - (Math.Floor(a / b) * b),
        Op.Power => Exponentials.Pow(a, b),
        _ => -a,
    };

    /// <summary>Right for a positive divisor; for a negative one, 5 % -3 is -4.</summary>
    private static double MoonSharpModulo(double a, double b)
    {
        var remainder = Math.IEEERemainder(a, b);
        return remainder < 0 ? remainder + b : remainder;
    }
}
