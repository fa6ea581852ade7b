using Reprise.Love.Files;
using Reprise.Lua;

namespace Reprise.Love.Objects;

/// <summary>
/// The native functions that the built-in scripts build <c>love</c> from. Games never see this table.
/// </summary>
internal sealed class NativeTable(ObjectStore store, ContentCache content)
{
    public LuaValue Value { get; } = store.Lua.Pin(store.Lua.NewTable());

    public ObjectStore Store => store;

    public ContentCache Content => content;

    public void Add(string name, LuaFunction function) => Add(name, store.Lua.Function("love." + name, function));

    public void Add(string name, LuaValue value) => store.Lua.Set(Value, name, value);

    public Resource Resource(LuaCall call, int index) => Objects.Resource.Argument(store, call, index);
}
