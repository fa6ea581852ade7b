using System.Diagnostics.CodeAnalysis;
using System.Globalization;
using System.Reflection;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game;
using Reprise.Game.Cutscenes;
using Reprise.Game.Staging;
using Reprise.Lua;

namespace Reprise.Mods.Celeste;

/// <summary>
/// The C# that scripts may reach. Only plain values, objects of the stage and cutscenes cross over, so no script can get
/// from an allowed type to another, or hold something that a snapshot would miss.
/// </summary>
internal sealed class Interop(Rpg game, LuaState lua)
{
    /// <summary>The members that scripts can use, which a trimmed program must keep.</summary>
    public const DynamicallyAccessedMemberTypes Reachable =
        DynamicallyAccessedMemberTypes.PublicFields | DynamicallyAccessedMemberTypes.PublicProperties | DynamicallyAccessedMemberTypes.PublicMethods;

    private readonly List<(string?[] Names, Type Type, object? Target)> allowed = [];

    public void Allow([DynamicallyAccessedMembers(Reachable)] Type type, object? target, string? name) =>
        allowed.Add((target is null ? [name, type.FullName?.Replace('+', '.'), type.Name] : [name], type, target));

    /// <summary>The number of the type with a name, from 1, or 0.</summary>
    public int Find(string name) => allowed.FindIndex(entry => entry.Names.Contains(name, StringComparer.OrdinalIgnoreCase)) + 1;

    /// <summary>The number of an object's kind, or 0 if that is not allowed.</summary>
    public int Find(StageObject self) => allowed.FindIndex(entry => entry.Type == self.Behaviour.GetType()) + 1;

    /// <summary>Whether a member is a method, which must be called, or a value, or null if there is none.</summary>
    public bool? IsMethod(int type, string name, bool isOfEntity) => Members(type, name, isOfEntity).FirstOrDefault() is { } member ? member is MethodInfo : null;

    /// <summary>Reads a value or calls a method, with the arguments of a call from <paramref name="first"/> on.</summary>
    public LuaValue Use(int type, string name, StageObject entity, LuaCall call, int first)
    {
        var count = call.Count - first;
        var target = entity.Exists ? entity.Behaviour : allowed[type - 1].Target;
        var member = Members(type, name, entity.Exists).FirstOrDefault(each =>
            each is not MethodInfo method || (method.GetParameters() is var all && count <= all.Length && count >= all.Count(parameter => !parameter.IsOptional)))
            ?? throw new LuaException($"{allowed[type - 1].Type.Name}.{name} doesn't take {count} arguments");
        try
        {
            if (member is not MethodInfo method)
            {
                return ToLua(member is FieldInfo field ? field.GetValue(target) : ((PropertyInfo)member).GetValue(target), name);
            }

            var parameters = method.GetParameters();
            var arguments = new object?[parameters.Length];
            for (var i = 0; i < arguments.Length; i++)
            {
                arguments[i] = i < count ? FromLua(call, first + i, parameters[i].ParameterType) : Type.Missing;
            }

            return ToLua(method.Invoke(target, arguments), name);
        }
        catch (TargetInvocationException error)
        {
            throw new LuaException($"{allowed[type - 1].Type.Name}.{name}: {error.InnerException?.Message}", error.InnerException);
        }
    }

    [UnconditionalSuppressMessage("Trimming", "IL2080", Justification = "Allow keeps the members of each type that it adds.")]
    private IEnumerable<MemberInfo> Members(int type, string name, bool isOfEntity)
    {
        var (_, owner, target) = allowed[type - 1];
        return owner.GetMembers(BindingFlags.Public | BindingFlags.DeclaredOnly | BindingFlags.Static | (isOfEntity || target is not null ? BindingFlags.Instance : 0))
            .Where(member => member.Name == name && member is FieldInfo or PropertyInfo { CanRead: true } or MethodInfo { IsSpecialName: false, IsGenericMethod: false })
            .Where(member => member is not PropertyInfo property || property.GetIndexParameters().Length == 0)
            .OrderBy(member => member.ToString(), StringComparer.Ordinal);
    }

    private object? FromLua(LuaCall call, int index, Type type)
    {
        if (Nullable.GetUnderlyingType(type) is { } inner)
        {
            return call[index].IsNil ? null : FromLua(call, index, inner);
        }

        return type switch
        {
            { IsEnum: true } => Enum.TryParse(type, call.Text(index), ignoreCase: true, out var member) && Enum.IsDefined(type, member) ? member : throw call.Error(index, $"a member of {type.Name} expected"),
            _ when type == typeof(bool) => call[index].IsTruthy,
            _ when type == typeof(string) => call.Text(index),
            _ when type == typeof(Symbol) => new Symbol(call.Text(index)),
            _ when type == typeof(int) => call.Integer(index),
            _ when type == typeof(double) => call.Number(index),
            _ when type == typeof(Fixed) => (Fixed)call.Number(index),
            _ when type == typeof(Seconds) => new Seconds(call.Number(index)),
            _ when type == typeof(Angle) => new Angle(call.Number(index)),
            _ when type == typeof(Vec2) => new Vec2(Field(call, index, "X"), Field(call, index, "Y")),
            _ when type == typeof(StageObject) => game.Stage[Kristal.Arguments.Unpack(Field(call, index, "__node"))],
            _ => throw new LuaException($"a script can't give C# a {type.Name}"),
        };
    }

    private double Field(LuaCall call, int index, string name) => lua.Get(call.Checked(index, LuaType.Table), name) is { IsNumber: true } value
        ? value.Number
        : throw call.Error(index, name == "__node" ? "entity expected" : "vector2 expected");

    // What isn't plain goes over as a list, whose first item says what to make of the rest.
    private LuaValue ToLua(object? value, string name) => value switch
    {
        null => LuaValue.Nil,
        bool truth => truth,
        string or Symbol or Enum => lua.NewString(value.ToString()),
        int or double or float or long => Convert.ToDouble(value, CultureInfo.InvariantCulture),
        Fixed number => (double)number,
        Seconds time => time.Value,
        Angle angle => (double)angle.Radians,
        Vec2 point => Tagged("vector", (double)point.X, (double)point.Y),
        StageObject self => self.Exists ? Tagged("entity", Kristal.Arguments.Pack(self.Handle), LuaValue.Nil) : LuaValue.Nil,
        Cutscene steps => Tagged("routine", lua.NewString(steps.Name), LuaValue.Nil),
        _ => throw new LuaException($"{name} is a {value.GetType().Name}, which a script can't hold"),
    };

    private LuaValue Tagged(string tag, LuaValue first, LuaValue second)
    {
        var list = lua.NewTable();
        lua.RawSet(list, 1, lua.NewString(tag));
        lua.RawSet(list, 2, first);
        lua.RawSet(list, 3, second);
        return list;
    }
}
