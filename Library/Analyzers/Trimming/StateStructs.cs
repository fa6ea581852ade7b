namespace Reprise.Analyzers.Trimming;

/// <summary>
/// Finds every struct of a program that could be state or input. Which of them are can't be told at build time,
/// because a library or a generic method may declare the region.
/// </summary>
internal sealed class StateStructs
{
    // The ones in .NET that a game might use directly. Others are found as the fields of a game's own structs.
    private static readonly string[] FrameworkStructs =
    [
        "System.DateOnly", "System.DateTime", "System.DateTimeOffset", "System.Decimal", "System.Guid", "System.Index", "System.Int128",
        "System.Range", "System.TimeOnly", "System.TimeSpan", "System.UInt128", "System.Text.Rune",
        "System.ValueTuple`1", "System.ValueTuple`2", "System.ValueTuple`3", "System.ValueTuple`4",
        "System.ValueTuple`5", "System.ValueTuple`6", "System.ValueTuple`7", "System.ValueTuple`8",
        "System.Collections.Generic.KeyValuePair`2", "System.Drawing.Point", "System.Drawing.Rectangle", "System.Drawing.Size",
        "System.Runtime.Intrinsics.Vector64`1", "System.Runtime.Intrinsics.Vector128`1", "System.Runtime.Intrinsics.Vector256`1",
    ];

    private readonly HashSet<INamedTypeSymbol> found = new(SymbolEqualityComparer.Default);
    private readonly Dictionary<ITypeSymbol, bool> verdicts = new(SymbolEqualityComparer.Default);

    public static IEnumerable<INamedTypeSymbol> In(Compilation compilation, CancellationToken cancellation)
    {
        var structs = new StateStructs();
        foreach (var type in FrameworkStructs.Select(compilation.GetTypeByMetadataName))
        {
            structs.Add(type);
        }

        foreach (var assembly in compilation.SourceModule.ReferencedAssemblySymbols.Append(compilation.Assembly))
        {
            cancellation.ThrowIfCancellationRequested();
            var usesCore = assembly.Name == "Reprise.Core"
                || assembly.Modules.Any(module => module.ReferencedAssemblies.Any(reference => reference.Name == "Reprise.Core"));
            if (usesCore || !IsFramework(assembly))
            {
                structs.AddAll(assembly.GlobalNamespace, withHidden: usesCore);
            }
        }

        return structs.found;
    }

    public static bool IsFramework(IAssemblySymbol assembly) =>
        assembly.Name is "System" or "mscorlib" or "netstandard"
        || assembly.Name.StartsWith("System.", StringComparison.Ordinal)
        || assembly.Name.StartsWith("Microsoft.", StringComparison.Ordinal);

    private static IEnumerable<IFieldSymbol> FieldsOf(ITypeSymbol type) =>
        type.GetMembers().OfType<IFieldSymbol>().Where(field => !field.IsStatic);

    private void AddAll(INamespaceOrTypeSymbol container, bool withHidden)
    {
        var members = container is INamespaceSymbol space ? space.GetMembers() : container.GetTypeMembers();
        foreach (var member in members.Where(member => withHidden || member.DeclaredAccessibility == Accessibility.Public))
        {
            if (member is INamedTypeSymbol type && (type.CanBeReferencedByName || type.IsFileLocal) && CouldBeState(type))
            {
                Add(type);
            }

            AddAll(member, withHidden);
        }
    }

    private void Add(ITypeSymbol? type)
    {
        if (type is not INamedTypeSymbol { TypeKind: TypeKind.Struct } named || IsPrimitive(type))
        {
            return;
        }

        foreach (var argument in named.TypeArguments.Where(CouldBeState))
        {
            Add(argument);
        }

        if (named.OriginalDefinition.SpecialType != SpecialType.System_Nullable_T && found.Add(named.OriginalDefinition))
        {
            foreach (var field in FieldsOf(named.OriginalDefinition))
            {
                Add(field.Type);
            }
        }
    }

    private static bool IsPrimitive(ITypeSymbol type) =>
        type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_UInt64;

    // The state refuses floats, references and pointers, so a struct that has one needs no schema.
    private bool CouldBeState(ITypeSymbol type)
    {
        if (type.TypeKind is TypeKind.Enum or TypeKind.TypeParameter || IsPrimitive(type))
        {
            return true;
        }

        var isRefused = type.SpecialType is SpecialType.System_Single or SpecialType.System_Double or SpecialType.System_IntPtr or SpecialType.System_UIntPtr;
        if (type.TypeKind != TypeKind.Struct || type.IsRefLikeType || isRefused)
        {
            return false;
        }

        type = type.OriginalDefinition;
        if (!verdicts.TryGetValue(type, out var verdict))
        {
            // This ends the search in a struct that holds itself, which the compiler is about to refuse.
            verdicts[type] = false;
            verdict = FieldsOf(type).All(field => field.IsFixedSizeBuffer || CouldBeState(field.Type));
            verdicts[type] = verdict;
        }

        return verdict;
    }
}
