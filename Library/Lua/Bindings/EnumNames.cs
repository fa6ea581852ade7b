using System.Text;

namespace Reprise.Lua.Bindings;

/// <summary>An enum's members as scripts see them: as strings. They are listed once, so that a tick needs no reflection.</summary>
internal static class EnumNames<T>
    where T : struct, Enum
{
    public static readonly string[] Names = Enum.GetNames<T>();

    private static readonly T[] Values = Enum.GetValues<T>();

    public static bool TryParse(ReadOnlySpan<byte> name, out T value)
    {
        for (var i = 0; i < Names.Length; i++)
        {
            if (Ascii.EqualsIgnoreCase(name, Names[i]))
            {
                value = Values[i];
                return true;
            }
        }

        value = default;
        return false;
    }

    public static LuaValue ToLua(LuaState lua, T value) => Array.IndexOf(Values, value) is >= 0 and var index ? lua.NewString(Names[index]) : LuaValue.Nil;

    public static string Mismatch(string given) => $"one of {string.Join(", ", Names)} expected, got '{given}'";
}
