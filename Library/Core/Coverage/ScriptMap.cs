namespace Reprise.Core.Coverage;

/// <summary>Says what the counters of a compiled script stand for.</summary>
/// <param name="Lines">The source line that each counter counts, or 0 for none.</param>
/// <param name="Functions">Each function's name and first line, and the counter of its calls.</param>
public sealed record ScriptMap(IReadOnlyList<int> Lines, IReadOnlyList<(string Name, int Line, int Counter)> Functions);
