namespace Reprise.Analyzers.Ticks;

/// <summary>Recognises the parts of .NET and XNA whose results differ between runs or machines.</summary>
internal static class Hazards
{
    private const string OrderCure = "Use State.Map, State.Set or a list, or sort by a unique key with OrderBy";

    private static readonly HashSet<string> Trigonometry =
    [
        "Sin", "Cos", "Tan", "SinCos", "SinPi", "CosPi", "TanPi", "SinCosPi", "Rotate", "RotateAround", "FromPolarCoordinates",
        "CreateRotation", "CreateRotationX", "CreateRotationY", "CreateRotationZ", "CreateFromAxisAngle", "CreateFromYawPitchRoll",
    ];

    private static readonly HashSet<string> InverseTrigonometry = ["Asin", "Acos", "Atan", "Atan2", "AsinPi", "AcosPi", "AtanPi", "Atan2Pi"];

    private static readonly HashSet<string> OtherInexact =
    [
        "Sinh", "Cosh", "Tanh", "Asinh", "Acosh", "Atanh", "Exp", "Exp2", "Exp10", "ExpM1", "Exp2M1", "Exp10M1",
        "Log", "Log2", "Log10", "LogP1", "Log2P1", "Log10P1", "Pow", "Cbrt", "RootN", "Hypot", "Lerp", "Slerp",
        "ReciprocalEstimate", "ReciprocalSqrtEstimate", "MultiplyAddEstimate",
    ];

    private static readonly HashSet<string> FloatTypes =
    [
        "Math", "MathF", "Double", "Single", "Half", "Complex", "Vector", "Vector2", "Vector3", "Vector4",
        "Vector64", "Vector128", "Vector256", "Vector512", "Matrix", "Matrix3x2", "Matrix4x4", "Quaternion",
    ];

    private static readonly HashSet<string> Unordered =
    [
        "Dictionary", "HashSet", "Hashtable", "ConcurrentDictionary", "ConcurrentBag", "ImmutableDictionary", "ImmutableHashSet",
        "FrozenDictionary", "FrozenSet", "ReadOnlyDictionary", "IDictionary", "IReadOnlyDictionary", "ISet", "IReadOnlySet",
    ];

    private static readonly HashSet<string> IgnoreOrder =
    [
        "Count", "LongCount", "Any", "All", "Contains", "Sum", "Min", "Max", "Single", "SingleOrDefault",
        "Order", "OrderDescending", "OrderBy", "OrderByDescending", "ToHashSet", "ToDictionary", "ToFrozenSet", "ToFrozenDictionary",
    ];

    private static readonly HashSet<string> KeepOrder = ["Select", "Where", "OfType", "Cast", "Distinct"];

    public static Hazard? Find(IOperation operation)
    {
        if (IsEnumerated(operation) && UnorderedName(operation) is { } collection)
        {
            return new(Rules.Order, collection, OrderCure);
        }

        if (operation.UsedMember() is not { ContainingType: not null } member || member is IFieldSymbol)
        {
            return null;
        }

        if (member.Name == "GetHashCode" || (member.ContainingType.Name == "HashCode" && member.IsUnder("System")))
        {
            return FindHash(operation, member);
        }

        var isFramework = member.IsUnder("System") || member.IsUnder("Microsoft.Xna");
        return isFramework ? FindMaths(member) ?? FindClock(member) ?? FindRandomness(operation, member) ?? FindOrder(member) : null;
    }

    private static Hazard? FindMaths(ISymbol member)
    {
        // XNA's Lerp is plain arithmetic. That of .NET fuses its multiply and add on some processors.
        if (!FloatTypes.Contains(member.ContainingType.Name) || (member.Name == "Lerp" && !member.IsUnder("System")))
        {
            return null;
        }

        var cure = member.Name switch
        {
            var name when Trigonometry.Contains(name) => "Use Angle, with its Sin, Cos and Direction",
            var name when InverseTrigonometry.Contains(name) => "Use the Angle of a Vec2",
            "Lerp" => "Use Fixed.Lerp",
            "Hypot" => "Use the Length of a Vec2",
            var name when OtherInexact.Contains(name) => "Use Fixed's arithmetic, an Easing, or a table of constants",
            _ => null,
        };
        return cure is null ? null : new(Rules.InexactMaths, member.ShortName(), cure);
    }

    private static Hazard? FindClock(ISymbol member)
    {
        var isClock = member.ContainingType.Name switch
        {
            "DateTime" or "DateTimeOffset" => member.Name is "Now" or "UtcNow" or "Today",
            "Environment" => member.Name is "TickCount" or "TickCount64",
            "Stopwatch" => member.Name.Contains("Elapsed") || member.Name == "GetTimestamp",
            "TimeProvider" => member.Name.StartsWith("Get", StringComparison.Ordinal),
            "GameTime" => member is IPropertySymbol,
            _ => false,
        };
        return isClock ? new(Rules.Clock, member.ShortName(), "Count ticks with Frame, or pass the date in as an option of StartConditions") : null;
    }

    private static Hazard? FindRandomness(IOperation operation, ISymbol member)
    {
        const string Cure = "Use the simulation's Random, or an Rng in the state";
        switch (member.ContainingType.Name)
        {
            case "Random" when operation is IInvocationOperation call:
                var isUnseeded = call.Instance is IObjectCreationOperation { Arguments.Length: 0 } or IPropertyReferenceOperation { Property.Name: "Shared" };
                return new(Rules.Randomness, "System.Random", Cure) { IsSafeAtStartUp = !isUnseeded };
            case "Random" when operation is IObjectCreationOperation { Arguments.Length: 0 } or IPropertyReferenceOperation:
                // The call that it is made for has the warning already.
                return operation.Parent is IInvocationOperation ? null : new(Rules.Randomness, "System.Random", Cure);
            case "RandomNumberGenerator":
            case "Guid" when member.Name is "NewGuid" or "CreateVersion7":
            case "Path" when member.Name == "GetRandomFileName":
            case "Enumerable" when member.Name == "Shuffle":
                return new(Rules.Randomness, member.ShortName(), Cure);
            default:
                return null;
        }
    }

    private static Hazard? FindHash(IOperation operation, ISymbol member)
    {
        const string Cure = "Use the Hash of a Symbol, or XxHash3";
        if (member.ContainingType.Name == "HashCode")
        {
            return member.Name is "Combine" or "ToHashCode" ? new(Rules.Hash, member.ShortName(), Cure) : null;
        }

        // The call graph looks inside one that the game wrote itself.
        var type = (operation as IInvocationOperation)?.Instance.WithoutConversions()?.Type ?? member.ContainingType;
        var isOwn = type.GetMembers(member.Name).Any(own => own.IsInSource() && !own.IsImplicitlyDeclared);
        return isOwn || HasStableHash(type) ? null : new(Rules.Hash, $"{type.Name}.GetHashCode", Cure);
    }

    private static bool HasStableHash(ITypeSymbol type) =>
        type.TypeKind == TypeKind.Enum || type.SpecialType is >= SpecialType.System_Boolean and <= SpecialType.System_Double;

    private static Hazard? FindOrder(ISymbol member)
    {
        switch (member.ContainingType.Name)
        {
            case "List" or "Array" or "MemoryExtensions" when member is IMethodSymbol { Name: "Sort" } sort && CanTie(sort):
                return new(Rules.Order, $"{member.ShortName()}, among equal items,", "Use OrderBy, which is stable");
            case "Parallel":
            case "ParallelEnumerable" when member.Name == "AsParallel":
                return new(Rules.Order, member.ShortName(), "Use a plain loop") { IsSafeAtStartUp = true };
            default:
                return null;
        }
    }

    // Equal numbers can't be told apart, so their order doesn't matter.
    private static bool CanTie(IMethodSymbol sort)
    {
        var items = sort.TypeArguments.Concat(sort.ContainingType.TypeArguments).ToList();
        var hasComparer = sort.Parameters.Any(parameter => parameter.Type.Name is "Comparison" or "IComparer");
        return hasComparer || items.Count != 1 || !(HasStableHash(items[0]) || items[0].IsEngineType("Fixed"));
    }

    private static string? UnorderedName(IOperation operation)
    {
        if (operation is IPropertyReferenceOperation { Property.Name: "Keys" or "Values", Instance: { } owner })
        {
            return UnorderedName(owner);
        }

        var isUnordered = operation.Type is { } type && Unordered.Contains(type.Name) && type.IsUnder("System.Collections");
        return isUnordered && operation is not IConversionOperation ? operation.Type!.Name : null;
    }

    // Whether the items of an expression are taken one by one, by something that can tell their order.
    private static bool IsEnumerated(IOperation operation)
    {
        switch (operation.Parent)
        {
            case IConversionOperation conversion:
                return IsEnumerated(conversion);
            case IForEachLoopOperation loop:
                return loop.Collection == operation;
            case ISpreadOperation:
                return true;
            case IInvocationOperation call:
                return call.TargetMethod.Name is "GetEnumerator" or "CopyTo";
            case IArgumentOperation { Parameter.Type.Name: "IEnumerable" or "ICollection" or "IReadOnlyCollection", Parent: { } call }:
                var member = call.UsedMember();
                if (member is null || IgnoreOrder.Contains(member.Name) || Unordered.Contains(member.ContainingType.Name))
                {
                    return false;
                }

                var isSorted = member.ContainingType.Name.StartsWith("Sorted", StringComparison.Ordinal);
                var isPassedOn = KeepOrder.Contains(member.Name) && call.Parent is IArgumentOperation;
                return !isSorted && (!isPassedOn || IsEnumerated(call));
            default:
                return false;
        }
    }
}
