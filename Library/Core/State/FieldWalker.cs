using System.Numerics;
using System.Reflection;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Reprise.Core.State;

/// <summary>Lists a struct's fields by reflection, once, and refuses those that can't be deterministic.</summary>
internal static class FieldWalker
{
    public static Field[] FieldsOf(Type type)
    {
        // The whole struct is vetted first, because only one without references can be probed for offsets.
        Vet(type, type.Name);
        var fields = new List<Field>();
        Walk(type, new Place("", "", 0, false), fields);
        return [.. fields];
    }

    private static void Vet(Type type, string path)
    {
        var fault = type switch
        {
            _ when type == typeof(float) || type == typeof(double) || type == typeof(Half) =>
                "a floating-point number, whose results can differ between machines. Use Fixed, or Seconds for time",
            _ when type.IsPointer || type.IsFunctionPointer || type == typeof(nint) || type == typeof(nuint) =>
                "an address, which means nothing after a load. Use a Handle",
            { IsValueType: false } => "a reference, which a snapshot can't copy. Use a Handle, a Symbol or an ArrayStore",
            { IsGenericType: true } when type.GetGenericTypeDefinition() == typeof(Vector<>) =>
                "a vector whose size depends on the processor. Use an inline array",
            _ => null,
        };
        if (fault is not null)
        {
            throw new NotSupportedException($"{path} ({type.Name}) can't be in the state: it is {fault}.");
        }

        if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            Vet(inner, $"{path}.value");
        }
        else if (!type.IsPrimitive && !type.IsEnum)
        {
            VetFields(type, path);
        }
    }

    private static void VetFields(Type type, string path)
    {
        foreach (var field in KeptStructs.FieldsOf(type))
        {
            Vet(field.FieldType, $"{path}.{NameOf(field)}");
        }

        if (!KeptStructs.IsComplete(type))
        {
            throw new NotSupportedException(
                $"{path} ({type.Name}) can't be in the state: this native build has no record of its fields. "
                + "If it has a float, a pointer or a reference, a build without PublishAot names that field. "
                + "Otherwise the program must refer to the Reprise.Core package, or import Reprise.Analyzers.targets.");
        }
    }

    private static void Walk(Type type, Place place, List<Field> fields)
    {
        var size = SizeOf(type);
        if (type.IsPrimitive || type.IsEnum || IsScalar(type))
        {
            fields.Add(new(place.Path, type, place.Offset, size) { IsMarked = place.IsMarked, DigestName = Symbol.Of("=" + place.DigestPath) });
        }
        else if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            Walk(typeof(bool), place.Into(".HasValue", 0), fields);
            Walk(inner, place.Into(".Value", size - SizeOf(inner)), fields);
        }
        else if (KeptStructs.IsArray(type))
        {
            var element = KeptStructs.FieldsOf(type)[0].FieldType;
            for (var i = 0; i < size / SizeOf(element); i++)
            {
                Walk(element, place.Into($"[{i}]", i * SizeOf(element)), fields);
            }
        }
        else
        {
            foreach (var field in KeptStructs.FieldsOf(type))
            {
                Walk(field.FieldType, place.Into("." + NameOf(field), OffsetOf(field), field.GetCustomAttribute<OutcomeAttribute>()), fields);
            }
        }
    }

    // A scalar is read as a whole, so one with padding is taken apart like any other struct.
    private static bool IsScalar(Type type) =>
        typeof(IScalar).IsAssignableFrom(type) && SizeOf(type) <= sizeof(long)
        && KeptStructs.FieldsOf(type).Sum(field => SizeOf(field.FieldType)) == SizeOf(type);

    // Marshal.OffsetOf gives the interop layout, where a bool has four bytes. So set the field, and see what changed.
    private static int OffsetOf(FieldInfo field)
    {
        var owner = Filled(field.DeclaringType!, 0);
        field.SetValue(owner, Filled(Nullable.GetUnderlyingType(field.FieldType) ?? field.FieldType, 1));
        var bytes = new byte[SizeOf(field.DeclaringType!)];
        var pin = GCHandle.Alloc(owner, GCHandleType.Pinned);
        Marshal.Copy(pin.AddrOfPinnedObject(), bytes, 0, bytes.Length);
        pin.Free();
        return Math.Max(0, bytes.AsSpan().IndexOfAnyExcept((byte)0));
    }

    private static object Filled(Type type, byte filler)
    {
        var bytes = new byte[SizeOf(type)];
        Array.Fill(bytes, filler);
        return RuntimeHelpers.Box(ref bytes[0], type.TypeHandle)!;
    }

    private static int SizeOf(Type type) => RuntimeHelpers.SizeOf(type.TypeHandle);

    // The compiler calls the field behind a property <Name>k__BackingField.
    private static string NameOf(FieldInfo field) => field.Name[0] == '<' ? field.Name[1..field.Name.IndexOf('>')] : field.Name;

    private readonly record struct Place(string Path, string DigestPath, int Offset, bool IsMarked)
    {
        public Place Into(string name, int offset, OutcomeAttribute? mark = null) => new(
            Path + name, DigestPath + (mark?.FormerName is { } former ? "." + former : name), Offset + offset, IsMarked || mark is not null);
    }
}
