namespace Reprise.Analyzers.Ticks;

/// <summary>Finds the writes to fields, collections and captured variables that outlive a tick and aren't state.</summary>
internal sealed class OutsideWrites
{
    private static readonly string[] ChangingPrefixes =
    [
        "Add", "Insert", "Remove", "Clear", "Push", "Pop", "Enqueue", "Dequeue", "TryAdd", "TryPop", "TryDequeue", "TryRemove",
        "TryUpdate", "GetOrAdd", "Sort", "Reverse", "UnionWith", "ExceptWith", "IntersectWith", "Set", "Append", "Fill",
    ];

    private readonly List<Write> writes = [];
    private readonly List<(Node Place, INamedTypeSymbol Type)> creations = [];
    private readonly HashSet<(Node Place, Node Variable)> cleared = [];

    // Each method of a struct that changes it, with the method that it does so through, or itself.
    private readonly List<(Node Method, Node Through)> changesSelf = [];

    public void Add(IOperation operation, Node place)
    {
        if (operation is IObjectCreationOperation { Type: INamedTypeSymbol made })
        {
            creations.Add((place, made));
        }

        if (operation is IInvocationOperation call)
        {
            AddCall(call, place);
        }

        if (operation.IsWritten() && operation is not ITupleOperation)
        {
            Add(operation, place, Target(operation, place), through: null);
        }
    }

    /// <summary>The writes that a tick makes, each with the place that makes it and what it changes.</summary>
    public IEnumerable<(Location Location, Node Place, ISymbol Variable)> MadeBy(Dictionary<Node, Node> inTicks)
    {
        var changers = Changers();
        return writes
            .Where(write => inTicks.ContainsKey(write.Place) && (write.Through is not { } method || changers.Contains(method)))
            .Where(write => !IsTemporary(write.Variable, inTicks) && !IsScratch(write) && !IsExcused(write.Variable))
            .Select(write => (write.Location, write.Place, write.Variable));
    }

    private static bool IsExcused(ISymbol variable) => variable.GetAttributes().Any(attribute =>
        attribute.AttributeClass?.Name == "SuppressMessageAttribute"
        && attribute.ConstructorArguments.Any(argument => argument.Value is string id && id.StartsWith(Rules.Write.Id, StringComparison.Ordinal)));

    private static bool IsCollection(ITypeSymbol? type) =>
        type is IArrayTypeSymbol
        || type?.Name is "Span" or "StringBuilder"
        || (type is not null && type.IsUnder("System.Collections") && !type.IsUnder("System.Collections.Immutable"));

    // The field, variable or struct's own "this" that holds the storage which an expression names.
    private static IOperation? Target(IOperation? operation, Node place)
    {
        switch (operation)
        {
            case IArrayElementReferenceOperation element:
                return Holder(element.ArrayReference, place);
            case IImplicitIndexerReferenceOperation element when IsCollection(element.Instance.Type):
                return Holder(element.Instance, place);
            case IPropertyReferenceOperation { Property.IsIndexer: true } element when IsCollection(element.Instance?.Type):
                return Holder(element.Instance, place);
            case IInlineArrayAccessOperation element:
                return Target(element.Instance, place);
            case IMemberReferenceOperation member when IsStorage(member.Member):
                if (member.Instance?.Type is { IsValueType: true })
                {
                    return Target(member.Instance, place);
                }

                return IsFresh(member.Instance, place) ? null : member;
            case ILocalReferenceOperation { Local.IsRef: true } local:
                return Target(InitialValue(local), place);
            case ILocalReferenceOperation or IParameterReferenceOperation:
                return new Node(operation.Variable()!.ContainingSymbol).Equals(place) ? null : operation;
            case IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ContainingTypeInstance }:
                return operation;
            default:
                return null;
        }
    }

    // The same for a collection, which a local variable or a span may only point to.
    private static IOperation? Holder(IOperation? collection, Node place) => collection.WithoutConversions() switch
    {
        ILocalReferenceOperation local => Target(local, place) ?? Holder(InitialValue(local), place),
        IInvocationOperation { TargetMethod.Name: "AsSpan" } call => Holder(call.Arguments[0].Value, place),
        IInvocationOperation { TargetMethod.Name: "Slice" } call => Holder(call.Instance, place),
        var other => Target(other, place),
    };

    private static bool IsStorage(ISymbol member) =>
        !member.IsEngine() && (member is IFieldSymbol || (member is IPropertySymbol property && property.HasBackingField()));

    // Whether an object is still being made, so that nothing has seen it in an earlier tick.
    private static bool IsFresh(IOperation? instance, Node place) => instance switch
    {
        IInstanceReferenceOperation { ReferenceKind: InstanceReferenceKind.ImplicitReceiver } => true,
        IInstanceReferenceOperation => place.Symbol is IMethodSymbol { MethodKind: MethodKind.Constructor } or IMethodSymbol { IsInitOnly: true },
        ILocalReferenceOperation local => Target(local, place) is null && InitialValue(local).WithoutConversions() is IObjectCreationOperation,
        _ => false,
    };

    private static IOperation? InitialValue(ILocalReferenceOperation local)
    {
        var declarator = local.Ancestors().Last().Descendants()
            .OfType<IVariableDeclaratorOperation>()
            .FirstOrDefault(each => SymbolEqualityComparer.Default.Equals(each.Symbol, local.Local));
        if (declarator?.Parent is IForEachLoopOperation loop)
        {
            return loop.Collection.WithoutConversions() is IInvocationOperation { TargetMethod.Name: "AsSpan" } span ? span.Arguments[0].Value : null;
        }

        // In code that doesn't compile, a variable can be its own first value.
        var value = declarator?.Initializer?.Value;
        return value?.Syntax.Span.End <= local.Syntax.SpanStart ? value : null;
    }

    private void AddCall(IInvocationOperation call, Node place)
    {
        var method = call.TargetMethod;
        var isOnArray = method.ContainingType.SpecialType == SpecialType.System_Array && method.IsStatic && call.Arguments.Length > 0;
        var subject = isOnArray ? call.Arguments[0].Value.WithoutConversions() : call.Instance;
        if (IsCollection(subject?.Type) && ChangingPrefixes.Any(prefix => method.Name.StartsWith(prefix, StringComparison.Ordinal)))
        {
            var holder = Holder(subject, place);
            var isUnconditional = call.Parent?.Parent is IBlockOperation { Parent: IMethodBodyOperation or IAnonymousFunctionOperation or null };
            if (method.Name is "Clear" or "Fill" && isUnconditional && holder.Variable() is { } variable)
            {
                cleared.Add((place, new(variable)));
            }

            Add(call, place, holder, through: null);
        }
        else if (subject is { Type.IsValueType: true } && !method.IsReadOnly && !method.ContainingType.IsReadOnly)
        {
            // A call on a property or a readonly field changes only a copy.
            var isCopy = subject is IPropertyReferenceOperation { Property.ReturnsByRef: false } or IFieldReferenceOperation { Field.IsReadOnly: true };
            if (!isCopy && (method.IsInSource() || method.ContainingType.IsEngineType("Rng")))
            {
                Add(call, place, Target(subject, place), method.IsInSource() ? new(method) : null);
            }
        }
    }

    private void Add(IOperation operation, Node place, IOperation? target, Node? through)
    {
        if (target is IInstanceReferenceOperation)
        {
            changesSelf.Add((place, through ?? place));
        }
        else if (target is IParameterReferenceOperation { Parameter.ContainingSymbol: IMethodSymbol { MethodKind: MethodKind.Constructor, ContainingType.IsValueType: true } })
        {
            changesSelf.Add((place, through ?? place));
        }
        else if (target.Variable() is { } variable)
        {
            writes.Add(new(operation.Syntax.GetLocation(), place, variable.OriginalDefinition, through));
        }
    }

    private HashSet<Node> Changers()
    {
        var changers = new HashSet<Node>();
        int before;
        do
        {
            before = changers.Count;
            var found = changesSelf.Where(each => each.Method.Equals(each.Through) || changers.Contains(each.Through)).ToList();
            changers.UnionWith(found.Select(each => each.Method));
        }
        while (changers.Count > before);
        return changers;
    }

    // A variable of a method that runs in the tick, or a field of an object that only ticks make.
    private bool IsTemporary(ISymbol variable, Dictionary<Node, Node> inTicks)
    {
        if (variable is ILocalSymbol or IParameterSymbol)
        {
            return inTicks.ContainsKey(new(variable.ContainingSymbol));
        }

        var makers = creations
            .Where(each => each.Type.SelfAndBases().Any(type => new Node(type).Equals(new(variable.ContainingType))))
            .Select(each => each.Place)
            .Where(maker => !Engine.Draws(maker.Symbol))
            .ToList();
        return !variable.IsStatic && makers.Count > 0 && makers.All(inTicks.ContainsKey);
    }

    // A buffer that is emptied whenever it is used, or on every tick, carries nothing over.
    private bool IsScratch(Write write) => cleared.Any(each =>
        each.Variable.Equals(new(write.Variable)) && (each.Place.Equals(write.Place) || each.Place.Symbol is { Name: "Tick", IsOverride: true }));

    private sealed class Write(Location location, Node place, ISymbol variable, Node? through)
    {
        public Location Location => location;

        public Node Place => place;

        public ISymbol Variable => variable;

        /// <summary>The struct's method that was called, which makes this a write only if that changes the struct.</summary>
        public Node? Through => through;
    }
}
