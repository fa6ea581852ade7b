namespace Reprise.Analyzers.Ticks;

/// <summary>What the checks know about Reprise: which code it runs in a tick, which draws, and what is state.</summary>
internal static class Engine
{
    private static readonly string[] TickNamespaces = ["Reprise.Game", "Reprise.Core.Machines", "Reprise.Core.Physics", "Reprise.Core.Story"];
    private static readonly string[] HostNamespaces = ["Reprise.Game.Content", "Reprise.Game.Saving"];
    private static readonly string[] HostMembers = ["Labelled", "ConfigRequested", "SaveRequested", "Pane"];
    private static readonly string[] TickMembersOfSimulation = ["Tick", "OnStart", "IsOver", "AddToDigest"];
    private static readonly string[] StateMembersOfSimulation = ["Frame", "Players", "Random", "Held", "Pressed", "Released", "Input", "PreviousInput"];
    private static readonly string[] StateTypes = ["Component", "Machine", "StageObject", "Rng"];

    /// <summary>Whether a game's code that overrides, implements or is handed to this member runs in a tick.</summary>
    public static bool CallsInTick(ISymbol member)
    {
        if (!member.IsEngine() || HostMembers.Contains(member.Name))
        {
            return false;
        }

        if (member.ContainingType.Name == "Simulation")
        {
            return TickMembersOfSimulation.Contains(member.Name);
        }

        return TickNamespaces.Any(member.IsUnder) && !HostNamespaces.Any(member.IsUnder);
    }

    /// <summary>Whether a delegate that is handed to this member, by code in that type, runs in a tick.</summary>
    public static bool CallsInTick(ISymbol member, INamedTypeSymbol? caller)
    {
        // Stateless and the Lua machine have uses outside any game, so they count only inside one.
        var isScripting = member.IsEngine() && member.IsUnder("Reprise.Lua") && member.ContainingType.Name != "LuaOptions";
        if (isScripting || member.IsUnder("Stateless"))
        {
            return caller.SelfAndBases().Any(Symbols.IsEngine) || HoldsState(caller);
        }

        return CallsInTick(member);
    }

    public static bool Draws(ISymbol symbol) =>
        symbol is IMethodSymbol method && method.Parameters.Any(parameter => parameter.Type.IsEngineType("Canvas"));

    /// <summary>Whether it lists a cutscene's steps, which happens once, at start-up.</summary>
    public static bool BuildsScript(ISymbol symbol) =>
        symbol is IMethodSymbol method && method.Parameters.Any(parameter => parameter.Type.IsEngineType("Script"));

    /// <summary>Whether a statement or an expression runs only on frames that somebody sees.</summary>
    public static bool IsOnlyPresented(IOperation operation)
    {
        switch (operation.Parent)
        {
            case IConditionalOperation branch when branch.WhenTrue == operation:
                return Implies(branch.Condition, value: true);
            case IConditionalOperation branch when branch.WhenFalse == operation:
                return Implies(branch.Condition, value: false);
            default:
                return false;
        }
    }

    /// <summary>Whether a statement returns unless somebody sees the frame.</summary>
    public static bool ReturnsUnlessPresented(IOperation statement)
    {
        if (statement is not IConditionalOperation branch || !Implies(branch.Condition, value: false))
        {
            return false;
        }

        var last = branch.WhenTrue is IBlockOperation block ? block.Operations.LastOrDefault() : branch.WhenTrue;
        return last is IReturnOperation;
    }

    /// <summary>Whether the value of a property or a method comes from the state.</summary>
    public static bool ReadsState(ISymbol member)
    {
        var result = member switch
        {
            IPropertySymbol property when !property.HasBackingField() => property.Type,
            IMethodSymbol { MethodKind: MethodKind.Ordinary } method => method.ReturnType,
            _ => null,
        };
        if (result is null || member.IsStatic || !member.IsEngine())
        {
            return false;
        }

        var owner = member.ContainingType;
        if (owner.Name == "Simulation")
        {
            return StateMembersOfSimulation.Contains(member.Name);
        }

        var isValue = result.IsValueType || result.SpecialType == SpecialType.System_String || result.IsUnder("System.Text.Json");
        var isState = StateTypes.Contains(owner.Name) || owner.SelfAndBases().Any(type => type.Name == "Region") || IsPartOfRpg(owner);
        return isValue && result.SpecialType != SpecialType.System_Void && isState;
    }

    // Such as Flags, Party and World. An RPG's other properties are content.
    private static bool IsPartOfRpg(INamedTypeSymbol type)
    {
        if (type.Name is "Assets" or "Registry" or "TextStyle" or "TextRules" || type.SelfAndBases().Any(each => each.Name == "Behaviour"))
        {
            return false;
        }

        var members = type.ContainingAssembly.GetTypeByMetadataName("Reprise.Game.Rpg")?.GetMembers() ?? [];
        return members.OfType<IPropertySymbol>().Any(property => SymbolEqualityComparer.Default.Equals(property.Type, type));
    }

    private static bool HoldsState(INamedTypeSymbol? type) =>
        type is not null && type.GetMembers().OfType<IFieldSymbol>().Any(field => field.Type.Name is "Cell" or "Machine" && field.Type.IsEngine());

    // Whether IsPresenting must be true when a condition has this value.
    private static bool Implies(IOperation condition, bool value) => condition switch
    {
        IPropertyReferenceOperation { Property: { Name: "IsPresenting" } property } => value && property.IsEngine(),
        IUnaryOperation { OperatorKind: UnaryOperatorKind.Not } not => Implies(not.Operand, !value),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalAnd } both when value =>
            Implies(both.LeftOperand, true) || Implies(both.RightOperand, true),
        IBinaryOperation { OperatorKind: BinaryOperatorKind.ConditionalOr } either when !value =>
            Implies(either.LeftOperand, false) || Implies(either.RightOperand, false),
        _ => false,
    };
}
