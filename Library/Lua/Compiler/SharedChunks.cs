using System.Collections.Concurrent;
using System.IO.Hashing;

namespace Reprise.Lua.Compiler;

/// <summary>
/// The code of the scripts that are built into the program. Each is compiled once, for every state of the process.
/// </summary>
internal static class SharedChunks
{
    private static readonly ConcurrentDictionary<int, Shared> Known = new();

    /// <summary>
    /// Adds some files and compiles them. A state on another thread may ask for any of them meanwhile.
    /// </summary>
    public static void Add(IEnumerable<byte[]> files, LuaDialect dialect)
    {
        List<Shared> added = [];
        foreach (var file in files)
        {
            var text = SourceText.FromFile(file);
            added.Add(Known.GetOrAdd(KeyOf(XxHash128.HashToUInt128(text), dialect),
                new Shared(text, new(() => Compile(text, dialect)))));
        }

        added.ForEach(shared => _ = shared.Code.Value);
    }

    /// <summary>The code of a text, if it is one of them.</summary>
    public static CompiledChunk? Find(byte[] text, UInt128 hash, LuaDialect dialect) =>
        Known.TryGetValue(KeyOf(hash, dialect), out var shared) && text.AsSpan().SequenceEqual(shared.Text)
            ? shared.Code.Value
            : null;

    private static int KeyOf(UInt128 hash, LuaDialect dialect) => (int)hash ^ (int)dialect;

    private static CompiledChunk? Compile(byte[] text, LuaDialect dialect)
    {
        try
        {
            return CompiledChunk.Compile(text, dialect);
        }
        catch (SyntaxException)
        {
            // A state that loads it reports that.
            return null;
        }
    }

    private sealed record Shared(byte[] Text, Lazy<CompiledChunk?> Code);
}
