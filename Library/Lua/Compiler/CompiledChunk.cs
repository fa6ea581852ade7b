namespace Reprise.Lua.Compiler;

/// <summary>A compiled source text. It is immutable, and the same for the same text and dialect.</summary>
/// <param name="Code">The instructions of all its functions, end to end.</param>
/// <param name="Lines">The source line of each instruction.</param>
/// <param name="Functions">Its functions; the first is the chunk itself.</param>
internal sealed record CompiledChunk(Instruction[] Code, int[] Lines, CompiledFunction[] Functions)
{
    /// <exception cref="SyntaxException">The text is not Lua.</exception>
    public static CompiledChunk Compile(byte[] source, LuaDialect dialect)
    {
        var functions = new Parser(new Lexer(source, dialect), dialect).ParseChunk();
        var (code, lines) = (new List<Instruction>(), new List<int>());
        var compiled = functions.Select(function => new Generator(function, dialect, code, lines).Generate()).ToArray();
        return new([.. code], [.. lines], compiled);
    }
}

/// <summary>One function of a chunk, whose code is <paramref name="Length"/> instructions from <paramref name="Start"/>.</summary>
internal sealed record CompiledFunction(
    int Start,
    int Length,
    int FrameSize,
    int Parameters,
    bool IsVararg,
    int Line,
    int LastLine,
    string[] Upvalues,
    Constant[] Constants,
    OperandName[] Names,
    LocalRange[] Locals);

/// <summary>A number or primitive, a string if it has text, or a nested function if it has one's index.</summary>
internal readonly record struct Constant(LuaValue Value, string? Text = null, int Function = 0);

/// <summary>What the source calls a register as an instruction reads it, for error messages.</summary>
internal readonly record struct OperandName(int At, int Register, string Kind, string Name);

/// <summary>The instructions during which a register is a named variable.</summary>
internal readonly record struct LocalRange(string Name, int Register, int From, int To);

/// <summary>A source text is not Lua, or is beyond a limit of the compiler.</summary>
internal sealed class SyntaxException(int line, string message) : Exception(message)
{
    public int Line { get; } = line;
}
