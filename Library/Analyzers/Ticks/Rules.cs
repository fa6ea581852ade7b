namespace Reprise.Analyzers.Ticks;

/// <summary>The warnings. In each message, {0} is what was used, {1} is how a tick comes to it, and {2} is the cure.</summary>
internal static class Rules
{
    public static readonly DiagnosticDescriptor InexactMaths = Rule(
        "REP001", "Inexact maths in a tick", "{0} differs in its last bits between machines, and {1}. {2}.");

    public static readonly DiagnosticDescriptor Clock = Rule(
        "REP002", "A clock in a tick", "{0} differs on every run, and {1}. {2}.");

    public static readonly DiagnosticDescriptor Randomness = Rule(
        "REP003", "Randomness from outside the state", "{0} isn't saved, replayed or rolled back, and {1}. {2}.");

    public static readonly DiagnosticDescriptor Hash = Rule(
        "REP004", "A hash code in a tick", "{0} differs between processes, and {1}. {2}.");

    public static readonly DiagnosticDescriptor Order = Rule(
        "REP005", "An undefined order in a tick", "{0} has no defined order, and {1}. {2}.");

    public static readonly DiagnosticDescriptor Write = Rule(
        "REP006", "A write outside the state", "{0} is outside the state, so no save or rollback restores it, and {1}. {2}.");

    public static readonly DiagnosticDescriptor EarlyRead = Rule(
        "REP007",
        "A cutscene reads state while it is being built",
        "{0} is read once, while the cutscene is being built, and never as it plays. "
        + "Read it in a lambda: Say(null, null, () => ...), If(() => ...) or Do(() => ...).");

    private static DiagnosticDescriptor Rule(string id, string title, string message) => new(
        id, title, message, "Determinism", DiagnosticSeverity.Warning, true, customTags: WellKnownDiagnosticTags.CompilationEnd);
}
