namespace Reprise.Lua.Runtime;

/// <summary>Reads a text from the argument of a script's functions as they are called, in a run with coverage.</summary>
/// <param name="Script">The script.</param>
/// <param name="Parameter">The name of the parameter, which holds a table.</param>
/// <param name="Field">The field of that table.</param>
/// <param name="Read">Is given the text.</param>
internal sealed record TextProbe(string Script, string Parameter, string Field, Action<string> Read);
