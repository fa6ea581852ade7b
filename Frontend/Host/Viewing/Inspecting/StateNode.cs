using System.Globalization;

namespace Reprise.Frontend.Viewing.Inspecting;

/// <summary>A field of the state, a group of fields, or both, as a Lua table is.</summary>
internal sealed class StateNode(string path, string name, StateNode? parent)
{
    public string Path => path;

    /// <summary>The last part of its path.</summary>
    public string Name => name;

    public StateNode? Parent => parent;

    public List<StateNode>? Children { get; set; }

    /// <summary>Its value, or null if it has none at this frame.</summary>
    public string? Value { get; set; }

    /// <summary>Its value a frame earlier.</summary>
    public string? Before { get; set; }

    /// <summary>Its value, if that is a number.</summary>
    public float? Number =>
        float.TryParse(Value, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
            && float.IsFinite(number)
            ? number
            : null;

    public bool IsChanged => Value != Before;

    /// <summary>How many fields under it the latest tick changed.</summary>
    public int ChangesBelow { get; set; }

    public bool IsField => (Value ?? Before) is not null;

    /// <summary>The path under which a Lua value is described, if this is another way to it.</summary>
    public string? Link =>
        Value?.StartsWith("same as ", StringComparison.Ordinal) == true ? Value["same as ".Length..] : null;

    public StateNode? Child(string childName) =>
        Children?.Find(child => child.Name.Equals(childName, StringComparison.OrdinalIgnoreCase));
}
