namespace Reprise.Analyzers.Ticks;

/// <summary>Finds where a cutscene's script reads state while its steps are being listed.</summary>
internal sealed class EarlyReads
{
    private readonly List<(IOperation Operation, Node Target)> uses = [];

    public void Add(IOperation operation, Node place)
    {
        if (IsBuilding(operation, place))
        {
            uses.AddRange(CallGraph.TargetsOf(operation, place).Select(target => (operation, target)));
        }
    }

    public IEnumerable<Diagnostic> Find(CallGraph graph)
    {
        var reads = uses.Where(use => ReadsState(use.Operation, use.Target, graph)).Select(use => use.Operation).Distinct().ToList();

        // In Random.Next(3), both the property and the call read state, and one warning says it.
        return reads
            .Where(read => !read.Ancestors().TakeWhile(parent => parent.Syntax.SpanStart == read.Syntax.SpanStart).Any(reads.Contains))
            .Select(read => Diagnostic.Create(Rules.EarlyRead, read.Syntax.GetLocation(), (read.UsedMember() ?? read.Variable()!).ShortName()));
    }

    private static bool ReadsState(IOperation operation, Node target, CallGraph graph)
    {
        // What a constructor, or a method with no result, reads can't end up in a step.
        if (operation is IObjectCreationOperation || operation.Type is null or { SpecialType: SpecialType.System_Void })
        {
            return false;
        }

        // An object that was made at start-up is content, whatever its constructor looked at.
        var isContent = target.Symbol is not IMethodSymbol && operation.Type is { IsValueType: false, SpecialType: not SpecialType.System_String };
        if (isContent || target.Symbol.IsEngine())
        {
            return operation.UsedMember() is { } member && Engine.ReadsState(member);
        }

        return graph.ReachAtOnce(target).Any(node => Engine.ReadsState(node.Symbol));
    }

    // A lambda that is given to LINQ runs at once, as part of the code around it.
    private static bool IsBuilding(IOperation operation, Node place)
    {
        var lambda = operation.Ancestors().OfType<IAnonymousFunctionOperation>().FirstOrDefault();
        if (lambda?.Parent?.Parent is IArgumentOperation { Parameter: { } parameter } && parameter.IsUnder("System"))
        {
            return IsBuilding(lambda, new(lambda.Symbol.ContainingSymbol));
        }

        return Engine.BuildsScript(place.Symbol);
    }
}
