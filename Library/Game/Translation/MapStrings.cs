using System.Text.RegularExpressions;
using Reprise.Core;
using Reprise.Game.Maps;

namespace Reprise.Game.Translation;

/// <summary>Finds a map's text: its name, and what its objects say.</summary>
internal static partial class MapStrings
{
    public static void AddTo(StringTemplate template, string name, Lazy<Map> source)
    {
        try
        {
            var map = source.Value;
            template.Add(map.Properties.Text("name") ?? "", $"maps/{name}", "The name of a place.");
            var lines =
                from thing in map.Layers.SelectMany(layer => layer.Objects)
                from property in thing.Properties.All
                where TextProperty().IsMatch(property.Name)
                select thing.Properties.Text(property.Name) ?? "";
            foreach (var line in lines)
            {
                template.Add(line, $"maps/{name}");
            }
        }
        catch (InputException error)
        {
            template.Warn($"{error.Message}. Its text is left out");
        }
    }

    [GeneratedRegex("text[0-9_]*$", RegexOptions.IgnoreCase)]
    private static partial Regex TextProperty();
}
