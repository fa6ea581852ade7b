using System.Text.Json;

namespace Reprise.Game.Maps;

/// <summary>The classes of a Tiled project. A map's file has only the properties that differ from their defaults.</summary>
/// <param name="project">The project's file, or nothing.</param>
internal sealed class ProjectClasses(JsonElement project)
{
    /// <summary>Some properties, followed by the members of a class.</summary>
    public Properties Complete(IEnumerable<(string Name, JsonElement Value)> own, string? className) =>
        new(own.Concat(MembersOf(className).Select(member => (member.Word("name"), member.Field("value")))));

    private IEnumerable<JsonElement> MembersOf(string? className) => project.Items("propertyTypes")
        .Where(type => type.Word("type") == "class" && type.Word("name") == className)
        .Take(1)
        .SelectMany(type => type.Items("members"));
}
