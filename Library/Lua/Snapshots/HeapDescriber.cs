using System.Globalization;
using System.Text;
using Reprise.Core.State;
using Reprise.Lua.Bindings;
using Reprise.Lua.Compiler;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;

namespace Reprise.Lua.Snapshots;

/// <summary>Names the values in a copy of the heap. Each object is described once, under the shortest path to it.</summary>
internal sealed unsafe class HeapDescriber(Machine machine, byte* start, string name)
{
    private const int LongestPath = 400;

    private readonly List<FieldValue> fields = [];
    private readonly Dictionary<uint, string> paths = [];
    private readonly Dictionary<uint, CompiledChunk> chunks = [];
    private readonly Queue<LuaValue> pending = [];

    /// <summary>Picks the values to name. An object is then reached by any path to it, and not only by the shortest.</summary>
    public FieldPattern? Pattern { get; init; }

    public List<FieldValue> Describe(LuaValue kept)
    {
        var roots = (Roots*)start;
        Walk($"{name}._G", machine.Globals);
        Walk($"{name}.Kept", kept);
        for (var type = 0; type < Roots.Types; type++)
        {
            Walk($"{name}.Metatables.{(LuaType)type}", TableAt(roots->Metatables[type]));
        }

        for (var i = 0; i < machine.Heap.Pinned.Count; i++)
        {
            if (machine.Heap.Pinned[i] is var pinned && pinned.Is(Kind.Table) && !paths.ContainsKey(pinned.Offset))
            {
                Walk($"{name}.Bound[{i}]", pinned);
            }
        }

        fields.Add(new($"{name}.Random", roots->Random.ToString()));
        fields.Add(new($"{name}.Clock", $"frame {roots->Tick} from {roots->StartTime}"));
        return Pattern is null ? fields : fields.FindAll(field => Pattern.Matches(field.Path));
    }

    private static LuaValue TableAt(uint offset) => offset == 0 ? LuaValue.Nil : new(Kind.Table, offset);

    private static string Quote(ReadOnlySpan<byte> bytes)
    {
        var isText = System.Text.Unicode.Utf8.IsValid(bytes);
        var text = new StringBuilder("\"");
        foreach (var c in (isText ? Encoding.UTF8 : Encoding.Latin1).GetString(bytes))
        {
            text.Append(c is '"' or '\\' ? $"\\{c}" : c < ' ' || (c > '~' && !isText) ? $"\\{(int)c:000}" : c.ToString());
        }

        return text.Append('"').ToString();
    }

    private ReadOnlySpan<byte> Bytes(uint text) => Strings.BytesOf((StringBlock*)(start + text));

    private void Walk(string path, LuaValue root)
    {
        Add(path, root);
        while (pending.TryDequeue(out var value))
        {
            var block = start + value.Offset;
            if (value.Is(Kind.Table))
            {
                Describe(paths[value.Offset], (Table*)block);
            }
            else if (value.Is(Kind.Coroutine))
            {
                Describe(paths[value.Offset], (Coroutine*)block);
            }
            else
            {
                Describe(paths[value.Offset], (Function*)block);
            }
        }
    }

    private void Add(string path, LuaValue value)
    {
        value = value.Is(Kind.Box) ? ((Box*)(start + value.Offset))->Value : value;
        if (!value.IsNil && Pattern?.LeadsThrough(path) != false)
        {
            fields.Add(new(path, Show(path, value)));
        }
    }

    private string Show(string path, LuaValue value)
    {
        switch (value.Type)
        {
            case LuaType.Nil or LuaType.Boolean:
                return value.Type == LuaType.Nil ? "nil" : value.IsTruthy ? "true" : "false";
            case LuaType.Number:
                return value.Number.ToString("R", CultureInfo.InvariantCulture);
            case LuaType.String:
                return Quote(Bytes(value.Offset));
            case LuaType.Function when value.Is(Kind.Native) && Heap.Upvalues((Function*)(start + value.Offset)).IsEmpty:
                return $"function {machine.Natives[(int)((Function*)(start + value.Offset))->Body].Name}";
        }

        // A long list would otherwise make paths whose total length is quadratic.
        if (!paths.TryAdd(value.Offset, path.Length <= LongestPath ? path : $"{name}.Deep[{paths.Count}]"))
        {
            return $"same as {paths[value.Offset]}";
        }

        pending.Enqueue(value);
        return value.Is(Kind.Table) ? "table" : value.Is(Kind.Coroutine) ? $"{((Coroutine*)(start + value.Offset))->Status} coroutine".ToLowerInvariant() : "function";
    }

    private void Describe(string path, Table* table)
    {
        if (table->Class != 0)
        {
            var handle = ClassBinding.Trailer(table)[0];
            fields.Add(new($"{path}.(object)", $"{machine.Classes[table->Class - 1].Name}[{(int)handle}]#{handle >> 32}"));
        }

        for (var i = 0; i < table->Capacity; i++)
        {
            Add($"{path}[{i + 1}]", ((LuaValue*)(start + table->Items))[i]);
        }

        var objectKeys = 0;
        foreach (var entry in new Span<Entry>(start + table->Entries, (int)table->Count))
        {
            if (entry.Value.IsNil)
            {
                continue;
            }

            var key = entry.Key.Is(Kind.String) ? Encoding.Latin1.GetString(Bytes(entry.Key.Offset)) : "";
            if (entry.Key.IsObject && !entry.Key.Is(Kind.String))
            {
                Add($"{path}.(key {++objectKeys})", entry.Key);
                Add($"{path}[(key {objectKeys})]", entry.Value);
            }
            else
            {
                var isName = key.Length > 0 && !char.IsAsciiDigit(key[0]) && key.All(c => c == '_' || char.IsAsciiLetterOrDigit(c));
                Add(isName ? $"{path}.{key}" : $"{path}[{Show(path, entry.Key)}]", entry.Value);
            }
        }

        Add($"{path}.(metatable)", TableAt(table->Metatable));
    }

    private void Describe(string path, Function* function)
    {
        var compiled = function->Block.Kind == Kind.Closure ? ChunkOf(function).Functions[PrototypeOf(function)->Index] : null;
        fields.Add(new($"{path}.(code)", compiled is null ? machine.Natives[(int)function->Body].Name : $"{TitleOf(function)}:{compiled.Line}"));
        var upvalues = Heap.Upvalues(function);
        for (var i = 0; i < upvalues.Length; i++)
        {
            Add($"{path}.(upvalue {compiled?.Upvalues[i] ?? $"{i + 1}"})", upvalues[i]);
        }

        Add($"{path}.(environment)", function->Environment == machine.Globals.Offset ? LuaValue.Nil : TableAt(function->Environment));
    }

    private void Describe(string path, Coroutine* coroutine)
    {
        Frame* root = (Frame*)(start + coroutine->Frames), top = (Frame*)(start + coroutine->Frame);
        for (var frame = root; frame <= top && coroutine->Status == Status.Suspended; frame++)
        {
            var (call, names) = ($"{path}.(call {frame - root})", new Dictionary<int, string>());
            if (frame != root)
            {
                Add(call, Backtrace.FunctionOf(frame));
            }

            if (frame->Type == FrameType.Lua)
            {
                var function = (Function*)(start + frame->Function);
                var at = (frame->Position - ((Chunk*)(start + PrototypeOf(function)->Chunk))->Code) / Instruction.Size;
                fields.Add(new($"{call}.(position)", $"{TitleOf(function)}:{ChunkOf(function).Lines[at]}, instruction {at}"));
                foreach (var local in ChunkOf(function).Functions[PrototypeOf(function)->Index].Locals.Where(local => local.From <= at && at < local.To).Reverse().DistinctBy(local => local.Name))
                {
                    names[local.Register] = local.Name;
                }
            }

            var slots = new Span<LuaValue>(start + frame->Registers, (int)((frame == top ? coroutine->Top : frame[1].Results) - frame->Registers) / sizeof(LuaValue));
            for (var i = 0; i < slots.Length; i++)
            {
                Add($"{call}.{names.GetValueOrDefault(i, $"(slot {i + 1})")}", slots[i]);
            }
        }
    }

    private Prototype* PrototypeOf(Function* closure) => (Prototype*)(start + closure->Body);

    private string TitleOf(Function* closure) => CodeStore.Title(Bytes(((Chunk*)(start + PrototypeOf(closure)->Chunk))->Name));

    private CompiledChunk ChunkOf(Function* closure)
    {
        var offset = PrototypeOf(closure)->Chunk;
        return chunks.TryGetValue(offset, out var chunk) ? chunk : chunks[offset] = machine.Code.Recall(start, (Chunk*)(start + offset));
    }
}
