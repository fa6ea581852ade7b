namespace Reprise.Analyzers;

/// <summary>Questions about symbols that several checks ask.</summary>
internal static class Symbols
{
    /// <summary>Whether it was declared by one of Reprise's libraries for ticks, and not by the game or a host.</summary>
    public static bool IsEngine(this ISymbol symbol) =>
        symbol.ContainingAssembly?.Name is "Reprise.Core" or "Reprise.Game" or "Reprise.Lua" or "Reprise.Mods" or "Reprise.Love";

    public static bool IsInSource(this ISymbol symbol) => symbol.Locations.Any(location => location.IsInSource);

    public static string Namespace(this ISymbol symbol)
    {
        if (symbol.ContainingNamespace is not { IsGlobalNamespace: false } space)
        {
            return "";
        }

        var outer = space.Namespace();
        return outer.Length == 0 ? space.Name : $"{outer}.{space.Name}";
    }

    /// <summary>Whether it is in a namespace, or in one below that.</summary>
    public static bool IsUnder(this ISymbol symbol, string space) =>
        (symbol.Namespace() + ".").StartsWith(space + ".", StringComparison.Ordinal);

    public static bool IsEngineType(this ITypeSymbol? type, string name) => type?.Name == name && type.IsEngine();

    public static IEnumerable<INamedTypeSymbol> SelfAndBases(this INamedTypeSymbol? type)
    {
        for (; type is not null; type = type.BaseType)
        {
            yield return type;
        }
    }

    /// <summary>Whether the compiler keeps its value in a field.</summary>
    public static bool HasBackingField(this IPropertySymbol property)
    {
        if (!property.IsInSource())
        {
            var attributes = property.GetMethod?.GetAttributes() ?? [];
            return attributes.Any(attribute => attribute.AttributeClass?.Name == "CompilerGeneratedAttribute");
        }

        return property.ContainingType.GetMembers()
            .OfType<IFieldSymbol>()
            .Any(field => SymbolEqualityComparer.Default.Equals(field.AssociatedSymbol, property));
    }

    /// <summary>Its name for a message, such as <c>Math.Sin</c>.</summary>
    public static string ShortName(this ISymbol symbol) => symbol switch
    {
        ILocalSymbol or IParameterSymbol or ITypeSymbol => symbol.Name,
        IFieldSymbol { AssociatedSymbol: { } property } => property.ShortName(),
        IMethodSymbol { AssociatedSymbol: { } property } => property.ShortName(),
        IMethodSymbol { MethodKind: MethodKind.AnonymousFunction } => $"a callback in {symbol.ContainingType.Name}",
        IMethodSymbol { MethodKind: MethodKind.Constructor } => $"new {symbol.ContainingType.Name}",
        IPropertySymbol { IsIndexer: true } => $"{symbol.ContainingType.Name}[...]",
        _ => $"{symbol.ContainingType?.Name}.{symbol.Name}",
    };
}
