using Reprise.Core;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Controls;

/// <summary>Tells the player what to press, as their bindings have it.</summary>
[Translatable]
internal static class Hints
{
    private static readonly Verb[] Directions = [Verb.Up, Verb.Left, Verb.Down, Verb.Right];

    public static string Name(this Bindings bindings, Verb verb) => bindings[verb] is [var first, ..] ? first.ToUpperInvariant() : "";

    /// <summary>The button that a hint's key stands for. A form names the keys that it has whatever is bound.</summary>
    public static Buttons ButtonNamed(this Bindings bindings, string key) => key switch
    {
        _ when Verbs.All.Where(verb => bindings.Name(verb) == key).ToList() is [var verb, ..] => verb.Button(),
        "ENTER" => Buttons.Confirm,
        "ESC" => Buttons.Cancel,
        _ => Buttons.None,
    };

    /// <summary>A line of hints, without those whose verb has no control.</summary>
    public static string Line(this Bindings bindings, params (Verb Verb, string Meaning)[] hints) =>
        string.Join("    ", hints.Where(hint => bindings[hint.Verb].Count > 0).Select(hint => $"[color:yellow]{bindings.Name(hint.Verb)}[color] {hint.Meaning}"));

    /// <summary>The two lines that a newcomer needs.</summary>
    public static string Summary(this Bindings bindings)
    {
        var move = Directions.All(verb => bindings[verb].Contains(verb.ToString()))
            ? bindings.Device.IsKeyboard ? "ARROWS" : "STICK"
            : string.Join('/', Directions.Select(verb => bindings.Name(verb)));
        var buttons = bindings.Line((Verb.Confirm, "CONFIRM"), (Verb.Cancel, "BACK OR SLOW"), (Verb.Menu, "MENU"));
        return $"[color:yellow]{move}[color] {Tr.Text("MOVE")}    {buttons}\n"
            + bindings.Line((Verb.Pause, "PAUSE"), (Verb.Back, "REWIND"), (Verb.Skip, "SKIP SCENE"), (Verb.Settings, "SETTINGS"));
    }
}
