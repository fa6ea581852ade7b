namespace Reprise.Lua.Jit;

/// <summary>The machine code of a <see cref="CodeRange"/>. It leaves every byte as the interpreter would.</summary>
/// <param name="start">The start of the heap.</param>
/// <param name="registers">The current frame's registers.</param>
/// <param name="constants">The current frame's constants.</param>
/// <param name="entry">Where to start.</param>
/// <param name="depth">How many more routines may be nested on the real stack.</param>
/// <returns>The position at which the frame that is then current goes on, or an <see cref="Exit"/>.</returns>
internal unsafe delegate int Routine(byte* start, LuaValue* registers, LuaValue* constants, int entry, int depth);

/// <summary>What a routine returns other than a position, which is a negative multiple of 8.</summary>
internal static class Exit
{
    /// <summary>C# is to get its results.</summary>
    public const int ToHost = 0;

    /// <summary>The interpreter that calls hooks must take over.</summary>
    public const int ToHooks = 2;

    /// <summary>Added to a position whose instruction is left to the interpreter.</summary>
    public const int Interpreted = 1;
}
