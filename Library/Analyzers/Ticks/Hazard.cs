namespace Reprise.Analyzers.Ticks;

/// <summary>Something that is a mistake if a tick reaches it.</summary>
internal sealed class Hazard(DiagnosticDescriptor rule, string name, string cure)
{
    public DiagnosticDescriptor Rule => rule;

    /// <summary>What was used, such as <c>Math.Sin</c>.</summary>
    public string Name => name;

    public string Cure => cure;

    /// <summary>Whether start-up code may use it to make content.</summary>
    public bool IsSafeAtStartUp { get; set; }
}
