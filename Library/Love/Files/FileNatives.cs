using System.Text;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Files;

/// <summary>Looks into the game's files. Each function takes a path, and a mounted zip or nil.</summary>
internal static class FileNatives
{
    public static void Define(NativeTable natives)
    {
        FileTree Tree(LuaCall call) => natives.Content.Tree(Resource.Find(natives.Store, call[1]));

        natives.Add("stat", call =>
        {
            var path = call.Text(0);
            if (Tree(call).Find(path) is { } file)
            {
                return call.Return(call.Lua.NewString("file"), file.Length);
            }

            return Tree(call).List(path) is null ? 0 : call.Return("directory");
        });
        natives.Add("list", call =>
        {
            var names = call.Lua.NewTable();
            foreach (var (index, name) in (Tree(call).List(call.Text(0)) ?? []).Index())
            {
                call.Lua.RawSet(names, index + 1, call.Lua.NewString(name));
            }

            return call.Return(names);
        });
        natives.Add("open", call =>
        {
            if (Tree(call).Find(call.Text(0)) is not { } file)
            {
                return 0;
            }

            var path = Encoding.UTF8.GetBytes(file.Path);
            var data = new ResourceData { Kind = ResourceKind.File };
            return call.Return(Resource.Create(natives.Store, data, path, call[1].IsNil ? [] : [call[1]]).Value);
        });
    }
}
