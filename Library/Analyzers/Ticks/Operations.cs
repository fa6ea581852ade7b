namespace Reprise.Analyzers.Ticks;

/// <summary>Questions about operations that several checks ask.</summary>
internal static class Operations
{
    public static IEnumerable<IOperation> Ancestors(this IOperation operation)
    {
        for (var parent = operation.Parent; parent is not null; parent = parent.Parent)
        {
            yield return parent;
        }
    }

    /// <summary>The lambda or local function that it is in, if any.</summary>
    public static IMethodSymbol? EnclosingFunction(this IOperation operation)
    {
        foreach (var ancestor in operation.Ancestors())
        {
            switch (ancestor)
            {
                case IAnonymousFunctionOperation lambda:
                    return lambda.Symbol;
                case ILocalFunctionOperation function:
                    return function.Symbol;
            }
        }

        return null;
    }

    public static IOperation? WithoutConversions(this IOperation? operation)
    {
        while (operation is IConversionOperation conversion)
        {
            operation = conversion.Operand;
        }

        return operation;
    }

    /// <summary>The variable that an expression names, or whose element it names.</summary>
    public static ISymbol? Variable(this IOperation? operation) => operation.WithoutConversions() switch
    {
        IArrayElementReferenceOperation element => element.ArrayReference.Variable(),
        IPropertyReferenceOperation { Property.IsIndexer: true } element => element.Instance.Variable(),
        IMemberReferenceOperation reference and not IMethodReferenceOperation => reference.Member,
        ILocalReferenceOperation reference => reference.Local,
        IParameterReferenceOperation reference => reference.Parameter,
        _ => null,
    };

    /// <summary>The method, constructor, operator or property that it uses, if any.</summary>
    public static ISymbol? UsedMember(this IOperation operation) => operation switch
    {
        IInvocationOperation call => call.TargetMethod,
        IObjectCreationOperation creation => creation.Constructor,
        IMemberReferenceOperation reference => reference.Member,
        IBinaryOperation binary => binary.OperatorMethod,
        IUnaryOperation unary => unary.OperatorMethod,
        IConversionOperation conversion => conversion.OperatorMethod,
        ICompoundAssignmentOperation assignment => assignment.OperatorMethod,
        IIncrementOrDecrementOperation increment => increment.OperatorMethod,
        _ => null,
    };

    /// <summary>Whether the expression is assigned to, or passed by <c>ref</c> or <c>out</c>.</summary>
    public static bool IsWritten(this IOperation operation) => operation.Parent switch
    {
        IAssignmentOperation assignment => assignment.Target == operation && assignment is not ISimpleAssignmentOperation { IsRef: true },
        IIncrementOrDecrementOperation => true,
        IArgumentOperation argument => argument.Parameter?.RefKind is RefKind.Ref or RefKind.Out,
        ITupleOperation tuple => tuple.IsWritten(),
        _ => false,
    };

    /// <summary>Whether the expression is assigned to, with no use of its old value.</summary>
    public static bool IsOverwritten(this IOperation operation) =>
        operation.Parent is ISimpleAssignmentOperation assignment && assignment.Target == operation;
}
