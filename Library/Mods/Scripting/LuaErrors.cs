using Reprise.Core;
using Reprise.Lua;

namespace Reprise.Mods.Scripting;

/// <summary>How a script's errors reach the user.</summary>
internal static class LuaErrors
{
    /// <summary>An error with the traceback in its message. One from a coroutine brings its own.</summary>
    public static SimulationException WithTraceback(this LuaException error)
    {
        var hasOne = error.Message.Contains("stack traceback:", StringComparison.Ordinal);
        return new(hasOne ? error.Message : $"{error.Message}\n{error.Traceback}".TrimEnd(), error);
    }
}
