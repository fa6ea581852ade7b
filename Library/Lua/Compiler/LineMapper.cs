using System.Text;
using System.Text.RegularExpressions;
using Reprise.Core.Coverage;

namespace Reprise.Lua.Compiler;

/// <summary>Says which instructions stand for which lines, for coverage. Each instruction has a counter.</summary>
internal static partial class LineMapper
{
    /// <param name="chunk">The code.</param>
    /// <param name="source">Its text, in which to find the names of functions.</param>
    public static ScriptMap Map(CompiledChunk chunk, ReadOnlySpan<byte> source = default)
    {
        var lines = new int[chunk.Code.Length];
        foreach (var function in chunk.Functions)
        {
            MapFunction(chunk, function, lines);
        }

        var text = Encoding.UTF8.GetString(source).ReplaceLineEndings("\n").Split('\n');
        var functions = chunk.Functions.Skip(1).Select(function => (NameAt(text, function.Line), function.Line, function.Start));
        return new(lines, [.. functions]);
    }

    private static void MapFunction(CompiledChunk chunk, CompiledFunction function, int[] lines)
    {
        // The return at the end is no statement.
        for (var at = function.Start; at < function.Start + function.Length - 1; at++)
        {
            if (chunk.Code[at].Op == Op.Closure)
            {
                // Lua puts the making of a function on the line of its "end". A reader looks for it on its first.
                lines[at] = chunk.Functions[function.Constants[chunk.Code[at].Wide].Function].Line;
            }
            else if (at == function.Start || chunk.Lines[at] != chunk.Lines[at - 1])
            {
                // The jumps that close blocks take the line of the statement before them, even when that never runs.
                // So only the first instruction of a line counts.
                lines[at] = chunk.Lines[at];
            }
        }
    }

    private static string NameAt(string[] text, int line)
    {
        var match = FunctionName().Match(text.ElementAtOrDefault(line - 1) ?? "");
        return match.Success ? match.Groups["name"].Value : "function";
    }

    [GeneratedRegex(@"function\s+(?<name>[\w.:]+)|(?<name>[\w.]+)\s*=\s*function\b", RegexOptions.NonBacktracking)]
    private static partial Regex FunctionName();
}
