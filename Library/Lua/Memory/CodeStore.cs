using System.IO.Hashing;
using System.Runtime.InteropServices;
using System.Text;
using System.Text.Unicode;
using Reprise.Lua.Compiler;
using Reprise.Lua.Jit;

namespace Reprise.Lua.Memory;

/// <summary>
/// Keeps compiled code, which is no part of the state, in step with the heap. The heap lists its chunks, each with an address
/// and the hash of its source; after a restore, whatever is not already in place is compiled again and copied there.
/// So instructions only ever come from our own compiler, never from a save.
/// </summary>
internal sealed unsafe class CodeStore(Heap heap, Strings strings, LuaOptions options, Routines? routines)
{
    public const int MaxSourceBytes = 16 << 20;
    public const int LongestTitle = 256;

    private const int MaxCachedBytes = 8 << 20;
    private const int FuelPerSourceByte = 64;
    private const int MaxFiles = 1 << 16;

    private readonly Dictionary<string, Source?> files = [];

    // Every version's files. Rollback may cross a handover many times, and a diff may name functions on both sides of it.
    private readonly Dictionary<UInt128, Source> filesByHash = [];
    private readonly Dictionary<UInt128, Source> recent = [];
    private Dictionary<int, Source> installed = [];
    private Dictionary<int, Source> spare = [];
    private long cachedBytes;
    private bool isTrusted = true;

    /// <summary>A path in its one spelling, or null if it leaves the scripts' folder.</summary>
    public static string? Normalize(string path)
    {
        if (path is ['/' or '\\', ..] or { Length: > 1024 } || path.AsSpan().ContainsAny('\0', ':'))
        {
            return null;
        }

        List<string> parts = [];
        foreach (var part in path.Split(['/', '\\'], StringSplitOptions.RemoveEmptyEntries).Where(part => part != "."))
        {
            if (part != "..")
            {
                parts.Add(part);
            }
            else if (parts.Count == 0)
            {
                return null;
            }
            else
            {
                parts.RemoveAt(parts.Count - 1);
            }
        }

        return parts.Count == 0 ? null : string.Join('/', parts);
    }

    /// <summary>A chunk's name as messages show it.</summary>
    public static string Title(ReadOnlySpan<byte> name)
    {
        Span<byte> title = stackalloc byte[LongestTitle];
        return Utf8Text.Decode(title[..WriteTitle(name, title)]);
    }

    public static int WriteTitle(ReadOnlySpan<byte> name, Span<byte> title)
    {
        const int LongestQuote = 43;
        const int Longest = LongestTitle - 3;
        var head = name[..Math.Min(name.Length, LongestQuote)];
        head = head.IndexOfAny("\r\n"u8) is >= 0 and var end ? head[..end] : head;
        var length = 0;
        _ = name switch
        {
            [(byte)'@', .. var path] when path.Length > Longest => Utf8.TryWrite(title, $"...{path[^Longest..]}", out length),
            [(byte)'@' or (byte)'=', .. var rest] => Utf8.TryWrite(title, $"{rest[..Math.Min(rest.Length, Longest)]}", out length),
            _ => Utf8.TryWrite(title, $"[string \"{head}{(head.Length < name.Length ? "..." : "")}\"]", out length),
        };
        return length;
    }

    /// <summary>The prototype that a compiled function has when its chunk is at an address.</summary>
    public static Prototype Shape(CompiledFunction function, uint chunk, int address, int index) => new()
    {
        Block = new() { Kind = Kind.Prototype, Size = (uint)(sizeof(Prototype) + (function.Constants.Length * sizeof(LuaValue))) },
        Chunk = chunk,
        Index = index,
        Code = address + (function.Start * Instruction.Size),
        Length = function.Length,
        FrameSize = (ushort)function.FrameSize,
        Parameters = (byte)function.Parameters,
        IsVararg = function.IsVararg ? (byte)1 : (byte)0,
        Upvalues = function.Upvalues.Length,
    };

    /// <summary>The function of a script file, or nil if there is no such file.</summary>
    /// <exception cref="LuaException">It doesn't compile.</exception>
    public LuaValue LoadFile(string path, uint environment) =>
        Normalize(path) is { } normal && File(normal) is { } source ? Load(source, strings.Intern("@" + normal), 0, environment) : LuaValue.Nil;

    /// <exception cref="LuaException">It doesn't compile.</exception>
    public LuaValue LoadString(LuaValue text, LuaValue name, uint environment) => Load(Recent(strings.Bytes(text)), name, text.Offset, environment);

    public CompiledChunk CompiledOf(Prototype* prototype) => installed[heap.At<Chunk>(prototype->Chunk)->Code].Compiled!;

    public CompiledFunction FunctionOf(Prototype* prototype) => CompiledOf(prototype).Functions[prototype->Index];

    /// <summary>Fills a constant that stands for a nested function. Until its first closure, a function costs the heap nothing.</summary>
    public LuaValue Nested(Prototype* parent, int constant)
    {
        var slot = (LuaValue*)(parent + 1) + constant;
        *slot = Instantiate(parent->Chunk, FunctionOf(parent).Constants[constant].Function);
        heap.Wrote(parent, slot, *slot);
        return *slot;
    }

    /// <summary>The code of a chunk in a heap, which need not be the live one.</summary>
    /// <exception cref="InvalidDataException">The script is missing, or is not the one that the heap was running.</exception>
    public CompiledChunk Resolve(byte* start, Chunk* chunk) => Find(start, chunk).Compiled!;

    /// <summary>Stops trusting that what is in place is what its hash says, since a stranger chose the hashes.</summary>
    public void Distrust() => isTrusted = false;

    /// <summary>Has files read anew, because the game has gone over to another version of its scripts.</summary>
    public void ForgetFiles() => files.Clear();

    /// <summary>The code of a chunk in a heap of this game's, whichever version that heap is of.</summary>
    /// <exception cref="InvalidDataException">The script is unknown.</exception>
    public CompiledChunk Recall(byte* start, Chunk* chunk) => filesByHash.GetValueOrDefault(HashOf(chunk))?.Compiled ?? Resolve(start, chunk);

    /// <summary>Makes the code match the heap's list of chunks.</summary>
    public void Follow(bool afterRestore = false)
    {
        spare.Clear();
        var verifies = afterRestore && !isTrusted;
        for (var chunk = heap.At<Chunk>(heap.Roots->Chunks); chunk != heap.Start; chunk = heap.At<Chunk>(chunk->Next))
        {
            if (verifies || !installed.TryGetValue(chunk->Code, out var source) || source.Hash != HashOf(chunk))
            {
                Install(source = Find(heap.Start, chunk), chunk->Code);
            }

            spare[chunk->Code] = source;
        }

        (installed, spare) = (spare, installed);
        isTrusted |= afterRestore;
    }

    private static UInt128 HashOf(Chunk* chunk) => new(chunk->HashHigh, chunk->HashLow);

    private Source Find(byte* start, Chunk* chunk)
    {
        var name = Strings.BytesOf((StringBlock*)(start + chunk->Name));
        var source = chunk->Source != 0 ? Recent(Strings.BytesOf((StringBlock*)(start + chunk->Source)))
            : name is [(byte)'@', .. var rest] && Normalize(Utf8Text.Decode(rest)) is { } path ? File(path) : null;
        if (source is not null && chunk->Source == 0 && source.Hash != HashOf(chunk))
        {
            source = WithLineEndsOf(chunk, source);
        }

        return source is { Compiled: not null } && source.Hash == HashOf(chunk)
            ? source
            : throw new InvalidDataException($"The script {Title(name)} {(source is null ? "is missing" : "has changed")}, so the code that was running can't go on.");
    }

    // A heap has the hash of a file as it was read, and this may be a checkout with the other line ends.
    private Source WithLineEndsOf(Chunk* chunk, Source source)
    {
        var unix = Encoding.Latin1.GetString(source.Text).Replace("\r\n", "\n", StringComparison.Ordinal);
        foreach (var variant in (string[])[unix, unix.Replace("\n", "\r\n", StringComparison.Ordinal)])
        {
            var text = Encoding.Latin1.GetBytes(variant);
            if (XxHash128.HashToUInt128(text) == HashOf(chunk))
            {
                return Recent(text);
            }
        }

        return source;
    }

    private Source? File(string path)
    {
        if (!files.TryGetValue(path, out var source))
        {
            source = options.Scripts?.Read(path) is { } bytes ? Compile(SourceText.FromFile(bytes)) : null;
            if (source is not null || files.Count < MaxFiles)
            {
                files[path] = source;
            }

            if (source is not null)
            {
                filesByHash[source.Hash] = source;
            }
        }

        return source;
    }

    private Source Recent(ReadOnlySpan<byte> text)
    {
        if (recent.TryGetValue(XxHash128.HashToUInt128(text), out var source) && text.SequenceEqual(source.Text))
        {
            return source;
        }

        if ((cachedBytes += 256 + text.Length) > MaxCachedBytes)
        {
            recent.Clear();
            cachedBytes = text.Length;
        }

        source = Compile(text.ToArray());
        return recent[source.Hash] = source;
    }

    private Source Compile(byte[] text)
    {
        var source = new Source(text, XxHash128.HashToUInt128(text));
        if (filesByHash.TryGetValue(source.Hash, out var known) && text.AsSpan().SequenceEqual(known.Text))
        {
            return known;
        }

        try
        {
            return text switch
            {
                [0x1B, ..] => throw new SyntaxException(1, "attempt to load a binary chunk: only source text is allowed"),
                { Length: > MaxSourceBytes } => throw new SyntaxException(1, $"chunk is larger than {MaxSourceBytes >> 20} MiB"),
                _ => source with { Compiled = SharedChunks.Find(text, source.Hash, options.Dialect) ?? CompiledChunk.Compile(text, options.Dialect) },
            };
        }
        catch (SyntaxException error)
        {
            return source with { Error = error };
        }
    }

    private void Install(Source source, int address)
    {
        MemoryMarshal.AsBytes(source.Compiled!.Code.AsSpan()).CopyTo(new(heap.Start + address, -address));
        routines?.Replace(source.Compiled, address);
    }

    private LuaValue Load(Source source, LuaValue name, uint text, uint environment)
    {
        // The charge is the same whether or not the cache had it, since the cache is not state.
        heap.Roots->Fuel -= 2000 + ((long)source.Text.Length * FuelPerSourceByte);
        if (source.Error is { } error)
        {
            byte[] message = [.. Encoding.UTF8.GetBytes($"{Title(strings.Bytes(name))}:{error.Line}: "), .. Encoding.Latin1.GetBytes(error.Message)];
            throw new LuaException(Utf8Text.Decode(message)) { Value = strings.Intern(message) };
        }

        // The list is in order of address, and the chunk takes the first gap that fits.
        var (bytes, address) = (source.Compiled!.Code.Length * Instruction.Size, -Heap.MaxCodeBytes);
        var link = &heap.Roots->Chunks;
        for (; *link != 0 && heap.At<Chunk>(*link) is var next && next->Code - address < bytes; link = &next->Next, heap.Roots->Fuel -= 4)
        {
            address = next->Code + next->Bytes;
        }

        var chunk = bytes <= -address ? (Chunk*)heap.Allocate(Kind.Chunk, (uint)sizeof(Chunk)) : throw Heap.OutOfMemory();
        (chunk->Next, chunk->Code, chunk->Bytes, chunk->Name, chunk->Source) = (*link, address, bytes, name.Offset, text);
        (chunk->HashHigh, chunk->HashLow) = ((ulong)(source.Hash >> 64), (ulong)source.Hash);
        *link = heap.OffsetOf(chunk);
        heap.Touch(link);
        heap.Roots->Allowance = int.CreateSaturating((long)heap.Roots->Allowance - bytes);
        Install(installed[address] = source, address);
        return heap.ValueOf(Kind.Closure, heap.NewFunction(Kind.Closure, Instantiate(*link, 0).Offset, environment, 0));
    }

    private LuaValue Instantiate(uint chunk, int index)
    {
        var address = heap.At<Chunk>(chunk)->Code;
        var function = installed[address].Compiled!.Functions[index];
        var shape = Shape(function, chunk, address, index);

        // The strings come first, so that running out of memory can't leave a prototype half made.
        var constants = Array.ConvertAll(function.Constants, constant => constant.Text is { } text ? strings.Intern(Encoding.Latin1.GetBytes(text)) : constant.Value);
        var prototype = (Prototype*)heap.Allocate(Kind.Prototype, shape.Block.Size);
        shape.Block.Mark = prototype->Block.Mark;
        *prototype = shape;
        constants.CopyTo(Heap.Constants(prototype));
        return heap.ValueOf(Kind.Prototype, prototype);
    }

    private sealed record Source(byte[] Text, UInt128 Hash, CompiledChunk? Compiled = null, SyntaxException? Error = null);
}
