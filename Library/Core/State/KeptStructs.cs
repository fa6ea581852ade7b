using System.Diagnostics.CodeAnalysis;
using System.Reflection;
using System.Runtime.CompilerServices;

namespace Reprise.Core.State;

/// <summary>
/// Says whether reflection shows all of a struct's fields. NativeAOT hides those that it isn't told to keep, and a
/// hidden field would pass for padding and be zeroed. The generator in Reprise.Analyzers keeps and lists them.
/// </summary>
internal static class KeptStructs
{
    private const BindingFlags Instance = BindingFlags.Instance | BindingFlags.Public | BindingFlags.NonPublic;

    private static readonly HashSet<string> Listed = [.. (AppContext.GetData("Reprise.Core.KeptStructs") as string ?? "").Split(' ')];
    private static readonly bool HidesFields = FieldsOf(typeof(Unlisted)).Length == 0;

    /// <summary>A struct's fields, in the order of their declaration.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    [UnconditionalSuppressMessage("Trimming", "IL2070", Justification = "The trimmer keeps a struct's fields, and IsComplete checks under NativeAOT.")]
    public static FieldInfo[] FieldsOf(Type type) => type.GetFields(Instance);

    /// <summary>Whether <see cref="FieldsOf"/> leaves nothing out.</summary>
    public static bool IsComplete(Type type)
    {
        var definition = type.IsGenericType ? type.GetGenericTypeDefinition() : type;
        if (!HidesFields || Listed.Contains(definition.FullName!))
        {
            return true;
        }

        // Fields that fill the struct leave no room for a hidden one.
        var fields = FieldsOf(type);
        return IsArray(type)
            ? fields.Length == 1
            : fields.Sum(field => RuntimeHelpers.SizeOf(field.FieldType.TypeHandle)) == RuntimeHelpers.SizeOf(type.TypeHandle);
    }

    /// <summary>Whether it is an inline array or a fixed buffer, whose one field stands for every element.</summary>
    public static bool IsArray(Type type) =>
        type.IsDefined(typeof(InlineArrayAttribute)) || type.IsDefined(typeof(UnsafeValueTypeAttribute));

    // The generator passes over a struct that has a reference.
    private struct Unlisted
    {
        public object? Value { get; set; }
    }
}
