using System.Runtime.CompilerServices;
using System.Text;
using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Lua.Bindings;
using Reprise.Lua.Libraries;
using Reprise.Lua.Memory;
using Reprise.Lua.Runtime;
using Reprise.Lua.Snapshots;

namespace Reprise.Lua;

/// <summary>
/// A Lua virtual machine whose whole heap is in a <see cref="FlatState"/>, and is saved, restored and hashed with it.
/// Bind everything at start-up, in the same order each time, before the state is first used. It is for one thread at a time.
/// </summary>
public sealed unsafe class LuaState : IDisposable
{
    private readonly Machine machine;
    private readonly HeapRegion region;
    private readonly StandardLibrary library;
    private readonly LuaValue kept;
    private readonly LuaValue released;

    /// <summary>Declares a heap in a state, with the standard library in its globals.</summary>
    public LuaState(FlatState state, LuaOptions? options = null)
    {
        options ??= new();
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxMemory, 1 << 20);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(options.MaxMemory, 1 << 30);
        ArgumentOutOfRangeException.ThrowIfLessThan(options.MaxCallDepth, 16);
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(options.Budget);
        machine = new(this, state, options);
        kept = machine.Heap.Pin(machine.Tables.NewValue());
        released = machine.Heap.Pin(machine.Tables.NewValue());
        library = new(machine);
        library.Open(Globals);
        region = state.Add(new HeapRegion(machine, kept));
    }

    /// <summary>The table <c>_G</c>.</summary>
    public LuaValue Globals => machine.Globals;

    /// <summary>The generator behind <c>math.random</c>. Seed it as the game starts.</summary>
    public ref Rng Random => ref Machine.Roots->Random;

    /// <summary>How many bytes the objects in the heap take, garbage included.</summary>
    public int UsedBytes => (int)Machine.Heap.UsedBytes;

    internal Machine Machine
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ObjectDisposedException.ThrowIf(machine.Heap.IsDisposed, this);
            return machine;
        }
    }

    /// <summary>Frees the heap now, instead of when the state is collected.</summary>
    public void Dispose()
    {
        if (machine.IsRunning)
        {
            throw new InvalidOperationException("A Lua state can't be disposed of while it runs a script.");
        }

        machine.Heap.Dispose();
    }

    /// <summary>Sets what <c>os.clock</c> and <c>os.time</c> go by. Call it on each tick.</summary>
    /// <param name="frame">Ticks since the game started.</param>
    /// <param name="startTime">When that was, in seconds since 1970, as recorded with the game.</param>
    public void SetClock(int frame, long startTime = 0)
    {
        Machine.Roots->Tick = frame;
        Machine.Roots->StartTime = startTime;
    }

    /// <summary>Makes a native function, which lasts for good. Start-up only.</summary>
    public LuaValue Function(string name, LuaFunction function) => Pin(Machine.NewNative(Machine.Register(name, function)));

    /// <summary>Makes a string that lasts for good, to use as a key with no lookup. Start-up only.</summary>
    public LuaValue Key(string text) => Pin(NewString(text));

    /// <summary>Binds a global table of static members. Start-up only.</summary>
    /// <param name="name">The global's name.</param>
    /// <param name="isUserdata">Whether it is closed to scripts' own fields, and takes dot and colon calls alike, as MoonSharp's objects do.</param>
    public LuaModule Module(string name, bool isUserdata = false) => new(this, name, isUserdata);

    /// <summary>Binds a class whose objects are items of a pool. Start-up only.</summary>
    /// <param name="name">The name of the global that holds its methods and static members.</param>
    /// <param name="pool">Where the objects' fields live.</param>
    /// <param name="isUserdata">Whether objects are closed to scripts' own fields, and take dot and colon calls alike, as MoonSharp's do.</param>
    public LuaClass<T> Class<T>(string name, Pool<T> pool, bool isUserdata = false)
        where T : struct => new(this, name, pool, isUserdata);

    /// <summary>Makes globals for scripts that are to be kept apart, with a standard library and loaded modules of their own. Only <c>string</c> is shared.</summary>
    public LuaValue NewEnvironment() => library.Open(NewTable());

    /// <summary>Compiles a file of <see cref="LuaOptions.Scripts"/> into a function. Snapshots hold only its path and hash.</summary>
    /// <exception cref="InputException">There is no such file.</exception>
    /// <exception cref="LuaException">It has a syntax error.</exception>
    public LuaValue LoadFile(string path, LuaValue? environment = null) =>
        Machine.Code.LoadFile(path, EnvironmentOf(environment)) is { IsNil: false } function ? function : throw new InputException($"There is no script {path}.");

    /// <summary>Compiles text into a function. Snapshots hold the text for as long as any of its functions lives.</summary>
    /// <exception cref="LuaException">It has a syntax error.</exception>
    public LuaValue Load(string source, string name, LuaValue? environment = null) =>
        Machine.Code.LoadString(NewString(source), NewString("=" + name), EnvironmentOf(environment));

    /// <summary>Compiles a file's bytes, in any of the encodings that <see cref="LoadFile"/> takes. Snapshots hold its text.</summary>
    /// <exception cref="LuaException">It has a syntax error.</exception>
    public LuaValue Load(ReadOnlySpan<byte> file, string path, LuaValue? environment = null) =>
        Machine.Code.LoadString(NewString(Compiler.SourceText.FromFile(file)), NewString("@" + path), EnvironmentOf(environment));

    /// <summary>Calls a function, which may not yield, and returns its first result. Native functions can call this too.</summary>
    /// <exception cref="LuaException">The script raised an error.</exception>
    public LuaValue Call(LuaValue function, params ReadOnlySpan<LuaValue> arguments) => Machine.Call(Live(function), Live(arguments));

    /// <summary>Calls a function, fills <paramref name="results"/>, with nils if need be, and returns how many results there were.</summary>
    /// <exception cref="LuaException">The script raised an error.</exception>
    public int CallInto(Span<LuaValue> results, LuaValue function, params ReadOnlySpan<LuaValue> arguments) => Machine.Call(Live(function), Live(arguments), results);

    /// <summary>Makes a coroutine that will run a function.</summary>
    public LuaValue NewCoroutine(LuaValue function) => Machine.NewCoroutine(Live(function, LuaType.Function), Globals.Offset);

    /// <summary>Runs a coroutine until it yields or ends, and returns the first value that it yielded or returned.</summary>
    /// <exception cref="LuaException">It raised an error, or is not suspended.</exception>
    public LuaValue Resume(LuaValue coroutine, params ReadOnlySpan<LuaValue> arguments)
    {
        Span<LuaValue> all = arguments.Length < 16 ? stackalloc LuaValue[16] : new LuaValue[arguments.Length + 1];
        all[0] = Live(coroutine, LuaType.Coroutine);
        arguments.CopyTo(all[1..]);
        return Call(library.Resume, all[..(arguments.Length + 1)]);
    }

    /// <summary>Whether a coroutine has ended.</summary>
    public bool IsDead(LuaValue coroutine) => Machine.Heap.At<Coroutine>(Live(coroutine, LuaType.Coroutine).Offset)->Status == Status.Dead;

    /// <summary>Makes an empty table.</summary>
    public LuaValue NewTable() => Machine.Tables.NewValue();

    /// <summary>Makes a string.</summary>
    public LuaValue NewString(ReadOnlySpan<char> text) => Machine.Strings.Intern(text);

    /// <summary>Makes a string of bytes.</summary>
    public LuaValue NewString(ReadOnlySpan<byte> bytes) => Machine.Strings.Intern(bytes);

    /// <summary>A string's bytes, which are good for as long as it is.</summary>
    public ReadOnlySpan<byte> BytesOf(LuaValue text) => Machine.Strings.Bytes(Live(text, LuaType.String));

    /// <summary>A value as <c>tostring</c> would write it without metamethods. Bytes that aren't UTF-8 are read as Latin-1. This changes no state.</summary>
    public string TextOf(LuaValue value)
    {
        if (Live(value).Is(Kind.String))
        {
            return machine.Strings.Text(value);
        }

        var from = Machine.Buffer.Length;
        BaseLibrary.AppendPlain(machine, Live(value));
        return Utf8Text.Decode(machine.Buffer.Take<byte>(from));
    }

    /// <summary>Lua's <c>target[key]</c>, with metamethods and bound members.</summary>
    public LuaValue Get(LuaValue target, LuaValue key) => Machine.Get(Live(target), Live(key));

    /// <summary>Lua's <c>target.name</c>. On a table with no metatable or bound members this changes no state.</summary>
    public LuaValue Get(LuaValue target, string name) =>
        Get(target, Live(target).Is(Kind.Table) && machine.Heap.TableAt(target) is var table && table->Metatable == 0 && table->Class == 0 ? Machine.Strings.Find(name) : NewString(name));

    /// <summary>Lua's <c>target[key] = value</c>, with metamethods and bound members.</summary>
    public void Set(LuaValue target, LuaValue key, LuaValue value) => Machine.Set(Live(target), Live(key), Live(value));

    /// <summary>Lua's <c>target.name = value</c>.</summary>
    public void Set(LuaValue target, string name, LuaValue value) => Set(target, NewString(name), value);

    /// <summary>Lua's <c>rawget</c>. This changes no state.</summary>
    public LuaValue RawGet(LuaValue table, LuaValue key) => Machine.Tables.Get(TableOf(table), Live(key));

    /// <summary>Lua's <c>rawset</c>.</summary>
    public void RawSet(LuaValue table, LuaValue key, LuaValue value) => Machine.Tables.Set(TableOf(table), Live(key), Live(value));

    /// <summary>Lua's <c>#table</c>. This changes no state.</summary>
    public int Length(LuaValue table)
    {
        var border = TableOf(table)->Border;
        var length = machine.Tables.Length(TableOf(table));
        TableOf(table)->Border = border;
        return (int)length;
    }

    /// <summary>Lua's <c>next</c>: moves <paramref name="key"/>, which starts as nil, to the next pair. False at the end. This changes no state.</summary>
    public bool Next(LuaValue table, ref LuaValue key, out LuaValue value)
    {
        var pair = new Entry { Key = LuaValue.Nil, Value = LuaValue.Nil };
        Machine.Tables.Next(TableOf(table), machine.Tables.PositionAfter(TableOf(table), key), &pair);
        (key, value) = (pair.Key, pair.Value);
        return !key.IsNil;
    }

    /// <summary>A table's metatable, or nil.</summary>
    public LuaValue GetMetatable(LuaValue table) => TableOf(table)->Metatable is not 0 and var offset ? new(Kind.Table, offset) : LuaValue.Nil;

    /// <summary>Sets a table's metatable, or removes it with nil.</summary>
    public void SetMetatable(LuaValue table, LuaValue metatable) => Machine.Tables.SetMetatable(TableOf(table), metatable.IsNil ? metatable : Live(metatable, LuaType.Table));

    /// <summary>Keeps a value alive until it is released. The reference is plain data, to be stored in the flat state.</summary>
    public LuaReference Keep(LuaValue value)
    {
        if (Live(value).IsNil)
        {
            return default;
        }

        var spare = Length(released);
        var index = spare > 0 ? (int)RawGet(released, spare).Number : ++Machine.Roots->References;
        RawSet(kept, index, value);
        RawSet(released, spare, LuaValue.Nil);
        return new(index);
    }

    /// <summary>The value that a reference keeps; nil for the default reference. This changes no state.</summary>
    public LuaValue Get(LuaReference reference) => RawGet(kept, reference.Index);

    /// <summary>Lets a kept value go. Its reference will be given out again.</summary>
    public void Release(LuaReference reference)
    {
        if (!Get(reference).IsNil)
        {
            RawSet(released, Length(released) + 1, reference.Index);
            RawSet(kept, reference.Index, LuaValue.Nil);
        }
    }

    /// <summary>Collects garbage now, which makes the next snapshots smaller. It changes the state, so do it inside a tick.</summary>
    public void Collect() => Call(library.Collect);

    /// <summary>Lets the state hold the heaps of several versions of a game, once all that they share has been bound.</summary>
    /// <param name="current">Gives what stands for the state's version. It may read only regions that come before the heap.</param>
    /// <param name="bind">Binds what is the current version's own: now, and again when another is first selected.</param>
    /// <returns>What to call when a blank state has been given its version.</returns>
    internal Action FollowVersions(Func<object> current, Action? bind = null)
    {
        region.Versions = new(machine, region, current, bind);
        return region.Versions.Select;
    }

    /// <summary>A table's own field, or nil if it has none or is no table. This changes no state.</summary>
    internal LuaValue Peek(LuaValue table, string name) => table.Type == LuaType.Table ? RawGet(table, machine.Strings.Find(name)) : LuaValue.Nil;

    internal LuaValue Pin(LuaValue value) => region.IsSealed
        ? throw new InvalidOperationException("This is bound too late: the state is already in use. Bind it at start-up.")
        : Machine.Heap.Pin(value);

    /// <summary>Catches most values that were held across a collection, a restore, or from another state.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal LuaValue Live(LuaValue value) =>
        !value.IsObject || (value.Offset < Machine.Roots->End && machine.Heap.At<Block>(value.Offset)->Kind == value.Kind) ? value : throw Stale();

    private static InvalidOperationException Stale() => new("A Lua value was used after it had been collected or rolled back. Hold it with Keep.");

    private ReadOnlySpan<LuaValue> Live(ReadOnlySpan<LuaValue> values)
    {
        foreach (var value in values)
        {
            Live(value);
        }

        return values;
    }

    private LuaValue Live(LuaValue value, LuaType type) =>
        Live(value).Type == type ? value : throw new LuaException($"{Encoding.ASCII.GetString(BytesOf(machine.Names.Of(type)))} expected, got {TextOf(machine.TypeName(value))}");

    private Table* TableOf(LuaValue table) => Machine.Heap.TableAt(Live(table, LuaType.Table));

    private uint EnvironmentOf(LuaValue? environment) => Live(environment ?? Globals, LuaType.Table).Offset;
}

/// <summary>Stands for a Lua value in the flat state. The default stands for nil.</summary>
/// <param name="Index">Its number, by which diffs name the value: <c>Lua.Kept[3]</c>.</param>
public readonly record struct LuaReference(int Index);
