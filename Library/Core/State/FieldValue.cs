namespace Reprise.Core.State;

/// <summary>One value of a state, as people read it.</summary>
/// <param name="Path">Where it is, such as <c>Battle.Party[0].Health</c>.</param>
/// <param name="Value">What it is. Two values that differ never read the same.</param>
public readonly record struct FieldValue(string Path, string Value);
