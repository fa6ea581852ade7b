namespace Reprise.Analyzers.Ticks;

/// <summary>Which code in a project leads to which, through calls, overrides and delegates.</summary>
internal sealed class CallGraph
{
    private readonly HashSet<Node> entries = [];
    private readonly Dictionary<Node, HashSet<Node>> calls = [];
    private readonly Dictionary<Node, HashSet<Node>> delegates = [];

    /// <summary>Notes that the engine runs some code in its ticks.</summary>
    public void AddEntry(Node node) => entries.Add(node);

    /// <summary>Notes the overrides and implementations in a type.</summary>
    public void Add(INamedTypeSymbol type)
    {
        foreach (var method in type.GetMembers().OfType<IMethodSymbol>())
        {
            for (var overridden = method.OverriddenMethod; overridden is not null; overridden = overridden.OverriddenMethod)
            {
                var isFirst = overridden.OverriddenMethod is null;
                if (isFirst || overridden.IsInSource())
                {
                    AddDispatch(type, overridden, method);
                }
            }
        }

        foreach (var declared in type.AllInterfaces.SelectMany(each => each.GetMembers()).OfType<IMethodSymbol>())
        {
            if (type.FindImplementationForInterfaceMember(declared) is { } method && method.IsInSource())
            {
                AddDispatch(type, declared, method);
            }
        }
    }

    /// <summary>Notes what one operation leads to.</summary>
    public void Add(IOperation operation, Node place)
    {
        foreach (var target in TargetsOf(operation, place))
        {
            Link(calls, place, target);
            if (operation.Ancestors().OfType<IVariableDeclaratorOperation>().FirstOrDefault() is { } local && IsDeclaredIn(local.Symbol, place))
            {
                Link(calls, new(local.Symbol, isInitializer: true), target);
            }
        }

        if (operation is IDelegateCreationOperation creation && MethodOf(creation) is { } method)
        {
            Link(delegates, place, new(method));
            AddFlow(operation, new(method), place);
        }
        else if (operation.Type?.TypeKind == TypeKind.Delegate && !operation.IsWritten() && operation.Variable() is { } variable)
        {
            AddFlow(operation, new(variable), place);
        }
    }

    /// <summary>The code that runs in a tick, each piece with the nearest entry that leads to it.</summary>
    public Dictionary<Node, Node> ReachFromTicks()
    {
        // A stable order makes each message name the same entry on every build.
        var ordered = entries.OrderBy(node => node.Symbol.Name != "Tick").ThenBy(node => node.Symbol.ShortName(), StringComparer.Ordinal);
        return Reach(ordered, node => Next(calls, node).Concat(Next(delegates, node)), Engine.BuildsScript);
    }

    /// <summary>The start-up code that fills what ticks read, each piece with the variable that it fills.</summary>
    public Dictionary<Node, Node> ReachFromInitializers(IEnumerable<Node> inTicks)
    {
        var initializers = inTicks.Select(InitializerOf).OrderBy(node => node.Symbol.ShortName(), StringComparer.Ordinal);
        return Reach(initializers, node => Next(calls, node).Concat(Next(delegates, node)).Append(InitializerOf(node)), _ => false);
    }

    /// <summary>What has run by the time that a node's value is known. Delegates that it only makes are left out.</summary>
    public IEnumerable<Node> ReachAtOnce(Node start) =>
        Reach([start], node => Next(calls, node).Append(InitializerOf(node)), Engine.BuildsScript).Keys;

    /// <summary>The members and variables whose code or value an operation uses.</summary>
    public static IEnumerable<Node> TargetsOf(IOperation operation, Node place)
    {
        if (operation is ILocalReferenceOperation or IParameterReferenceOperation)
        {
            // A delegate that is only called was made by the caller, which has its own edge to it.
            var variable = operation.Variable()!;
            if (!IsDeclaredIn(variable, place))
            {
                yield return new(variable);
            }

            yield break;
        }

        if (operation is IMethodReferenceOperation || operation.UsedMember() is not { } member)
        {
            yield break;
        }

        if (!operation.IsOverwritten())
        {
            yield return new(member);
        }

        if (member is IPropertySymbol { GetMethod: { } getter } && !operation.IsOverwritten())
        {
            yield return new(getter);
        }

        if (member is IPropertySymbol { SetMethod: { } setter } && operation.IsWritten())
        {
            yield return new(setter);
        }

        if (operation is IObjectCreationOperation)
        {
            yield return new(member.ContainingType);
        }
    }

    private static bool IsDeclaredIn(ISymbol variable, Node place) => new Node(variable.ContainingSymbol).Equals(place);

    private static Node InitializerOf(Node node) => new(node.Symbol, isInitializer: true);

    private static IMethodSymbol? MethodOf(IDelegateCreationOperation creation) => creation.Target switch
    {
        IAnonymousFunctionOperation lambda => lambda.Symbol,
        IMethodReferenceOperation reference => reference.Method,
        _ => null,
    };

    private static void Link(Dictionary<Node, HashSet<Node>> edges, Node from, Node to)
    {
        if (!edges.TryGetValue(from, out var targets))
        {
            targets = [];
            edges.Add(from, targets);
        }

        targets.Add(to);
    }

    private static IEnumerable<Node> Next(Dictionary<Node, HashSet<Node>> edges, Node from) =>
        edges.TryGetValue(from, out var targets) ? targets : Enumerable.Empty<Node>();

    private static Dictionary<Node, Node> Reach(IEnumerable<Node> starts, Func<Node, IEnumerable<Node>> next, Func<ISymbol, bool> isBarred)
    {
        var origins = new Dictionary<Node, Node>();
        var waiting = new Queue<(Node Node, Node Origin)>(starts.Select(start => (start, start)));
        while (waiting.Count > 0)
        {
            var (node, origin) = waiting.Dequeue();
            if (origins.ContainsKey(node) || Engine.Draws(node.Symbol) || isBarred(node.Symbol))
            {
                continue;
            }

            origins.Add(node, origin);
            foreach (var target in next(node))
            {
                waiting.Enqueue((target, origin));
            }
        }

        return origins;
    }

    private void AddDispatch(INamedTypeSymbol type, IMethodSymbol declared, ISymbol method)
    {
        if (Engine.CallsInTick(declared.AssociatedSymbol ?? declared))
        {
            entries.Add(new(method));
        }
        else if (!declared.IsUnder("System"))
        {
            Link(calls, new(declared), new(method));
        }
        else if (declared.Name is not ("GetHashCode" or "ToString"))
        {
            // .NET calls these itself, as it does a comparer, so they count wherever the type is made.
            Link(calls, new(type), new(method));
        }
    }

    // Follows a delegate to where it is handed over or kept.
    private void AddFlow(IOperation value, Node source, Node place)
    {
        var receiver = value.Ancestors().FirstOrDefault(ancestor => !PassesValueOn(ancestor));
        var caller = place.Symbol.ContainingType;
        var destination = receiver switch
        {
            IArgumentOperation argument => DestinationOf(argument, caller),
            IAssignmentOperation assignment => assignment.Target.Variable(),
            IEventAssignmentOperation subscription => subscription.EventReference.Variable(),
            IVariableDeclaratorOperation declarator => declarator.Symbol,
            _ => null,
        };
        if (destination is not null && Engine.CallsInTick(destination, caller))
        {
            entries.Add(source);
        }
        else if (destination is not null && destination.IsInSource())
        {
            Link(delegates, new(destination), source);
            if (destination is IParameterSymbol parameter && parameter.ContainingType is { IsRecord: true } record)
            {
                foreach (var property in record.GetMembers(parameter.Name))
                {
                    Link(delegates, new(property), source);
                }
            }
        }
        else if (place.IsInitializer && destination is null)
        {
            Link(delegates, new(place.Symbol), source);
        }
    }

    private static ISymbol? DestinationOf(IArgumentOperation argument, INamedTypeSymbol? caller)
    {
        if (argument.Parameter is not { } parameter)
        {
            return null;
        }

        if (parameter.IsInSource())
        {
            return parameter;
        }

        // As in handlers.Add(...).
        var member = parameter.ContainingSymbol;
        var isKept = !Engine.CallsInTick(member, caller) && member.IsUnder("System.Collections");
        return isKept ? (argument.Parent as IInvocationOperation)?.Instance.Variable() : member;
    }

    private static bool PassesValueOn(IOperation operation) => operation
        is IConversionOperation or IDelegateCreationOperation or ITupleOperation or IConditionalOperation or ICoalesceOperation
        or IArrayInitializerOperation or IArrayCreationOperation or ICollectionExpressionOperation or IVariableInitializerOperation
        or ISwitchExpressionArmOperation or ISwitchExpressionOperation;
}
