using Reprise.Lua;

namespace Reprise.Love.Objects;

/// <summary>An object whose fields are in a Lua table, which is its first link.</summary>
internal struct ScriptedData : IObjectData
{
    public static ObjectTag Tag => ObjectTag.Scripted;
}

/// <summary>Bytes that scripts can change, such as pixels or samples.</summary>
internal struct BufferData : IObjectData
{
    public const int MaxBytes = 128 << 20;

    public int Width;
    public int Height;

    public static ObjectTag Tag => ObjectTag.Buffer;
}

/// <summary>Makes objects, resources and buffers for the built-in scripts.</summary>
internal static class ObjectNatives
{
    public static void Define(NativeTable natives)
    {
        var store = natives.Store;
        natives.Add("newObject", call =>
        {
            var value = store.New(default(ScriptedData), call[0], links: 1);
            store.SetLink(value, 0, call[1]);
            return call.Return(value);
        });
        natives.Add("own", call =>
        {
            var fields = call.Machine.IsOpaque(call[0]) ? store.Link(call[0], 0) : LuaValue.Nil;
            return fields.IsNil ? throw call.Expected(0, "Object") : call.Return(fields);
        });
        natives.Add("newBytes", call =>
            call.Return(Resource.Create(store, new() { Kind = ResourceKind.Bytes }, call.Bytes(0)).Value));
        natives.Add("readBytes", call => call.Return(natives.Content.Read(natives.Resource(call, 0))));
        natives.Add("countBytes", call => call.Return(natives.Content.Length(natives.Resource(call, 0))));
    }

    public static LuaValue NewBuffer(ObjectStore store, BufferData data, long length)
    {
        if (length is < 0 or > BufferData.MaxBytes)
        {
            throw new LuaException($"Data may have at most {BufferData.MaxBytes >> 20} MiB in Reprise.");
        }

        return store.New(data, LuaValue.Nil, payload: (int)length);
    }
}
