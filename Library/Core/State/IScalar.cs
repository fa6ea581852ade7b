namespace Reprise.Core.State;

/// <summary>Marks a struct of up to eight bytes that diffs show as one value, through its <c>ToString</c>.</summary>
public interface IScalar;
