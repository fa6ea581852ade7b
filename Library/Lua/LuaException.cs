using Reprise.Core;

namespace Reprise.Lua;

/// <summary>A script's error. A native function throws one to raise an error, and the caller's file and line are put before its message.</summary>
/// <param name="message">What is wrong.</param>
/// <param name="cause">The error underneath, if there is one.</param>
public sealed class LuaException(string message, Exception? cause = null) : SimulationException(message, cause)
{
    /// <summary>The calls that were active, as <c>debug.traceback</c> lists them. It is empty for a syntax error.</summary>
    public string Traceback { get; internal init; } = "";

    /// <summary>Whether <c>pcall</c> can't catch it: the budget ran out, or a native function failed with some other exception.</summary>
    public bool IsFatal { get; internal init; }

    /// <summary>The error value, once it has been raised in Lua.</summary>
    internal LuaValue? Value { get; init; }
}
