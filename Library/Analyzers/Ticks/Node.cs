namespace Reprise.Analyzers.Ticks;

/// <summary>A place in the call graph: a method, a variable that may hold one, or the code that first fills a variable.</summary>
internal readonly struct Node : IEquatable<Node>
{
    public Node(ISymbol symbol, bool isInitializer = false)
    {
        var definition = symbol.OriginalDefinition;
        Symbol = (definition as IMethodSymbol)?.PartialDefinitionPart ?? definition;
        IsInitializer = isInitializer;
    }

    public ISymbol Symbol { get; }

    /// <summary>Whether it is the start-up code that gives the variable its value.</summary>
    public bool IsInitializer { get; }

    /// <summary>The place that an operation belongs to.</summary>
    /// <param name="operation">The operation.</param>
    /// <param name="member">The member whose body or initializer it is in.</param>
    public static Node Of(IOperation operation, ISymbol member)
    {
        if (operation.EnclosingFunction() is { } function)
        {
            return new(function);
        }

        if (member is IFieldSymbol or IPropertySymbol or IEventSymbol)
        {
            return new(member, isInitializer: true);
        }

        // A constructor sets up drawing as well as rules, so each assignment counts only if a tick reads its target.
        if (member is IMethodSymbol { MethodKind: MethodKind.Constructor or MethodKind.StaticConstructor })
        {
            var assignment = operation.Ancestors().OfType<ISimpleAssignmentOperation>().LastOrDefault();
            if (assignment?.Target.Variable() is { } variable and (IFieldSymbol or IPropertySymbol) && variable.IsInSource())
            {
                return new(variable, isInitializer: true);
            }
        }

        return new(member);
    }

    public bool Equals(Node other) =>
        IsInitializer == other.IsInitializer && SymbolEqualityComparer.Default.Equals(Symbol, other.Symbol);

    public override bool Equals(object? obj) => obj is Node other && Equals(other);

    public override int GetHashCode() => SymbolEqualityComparer.Default.GetHashCode(Symbol);
}
