using System.Globalization;
using System.Text.Json;
using Reprise.Frontend.Controls;
using Reprise.Game.Text;

namespace Reprise.Frontend.Options;

/// <summary>Settings as the entries of a JSON object. A wrong entry costs only itself.</summary>
internal static class SettingsJson
{
    public const int Version = 1;

    private static readonly Entry[] Entries =
    [
        new("volume", now => Text(now.Volume), (now, json, _) => now with { Volume = Whole(json, 100) }),
        new("musicVolume", now => Text(now.MusicVolume), (now, json, _) => now with { MusicVolume = Whole(json, 100) }),
        new("soundVolume", now => Text(now.SoundVolume), (now, json, _) => now with { SoundVolume = Whole(json, 100) }),
        new("fullscreen", now => Text(now.Fullscreen), (now, json, _) => now with { Fullscreen = Switch(json) }),
        new("scale", now => now.Scale == 0 ? "\"auto\"" : Text(now.Scale), (now, json, _) => now with { Scale = Word(json) == "auto" ? 0 : Whole(json, Settings.MaxScale) }),
        new("textSpeed", now => $"\"{Camel(now.TextSpeed)}\"", (now, json, _) => now with { TextSpeed = Named<TextSpeed>(Word(json)) }),
        new("autoAdvanceSeconds", now => Text(now.AutoAdvanceSeconds), (now, json, _) => now with { AutoAdvanceSeconds = Number(json, Settings.MaxAutoAdvanceSeconds) }),
        new("reduceFlashing", now => Text(now.ReduceFlashing), (now, json, _) => now with { ReduceFlashing = Switch(json) }),
        new("language", now => Quoted(now.Language), (now, json, _) => now with { Language = Phrase(json) }),
        new("largeText", now => Text(now.LargeText), (now, json, _) => now with { LargeText = Switch(json) }),
        new("highContrast", now => Text(now.HighContrast), (now, json, _) => now with { HighContrast = Switch(json) }),
        new("freeRewind", now => Text(now.FreeRewind), (now, json, _) => now with { FreeRewind = Switch(json) }),
        new("noDamage", now => Text(now.NoDamage), (now, json, _) => now with { NoDamage = Switch(json) }),
        new("speed", now => Text(now.Speed), (now, json, _) => now with { Speed = Speed(json) }),
        new("rumble", now => Text(now.Rumble), (now, json, _) => now with { Rumble = Switch(json) }),
        new("pauseWhenAway", now => Text(now.PauseWhenAway), (now, json, _) => now with { PauseWhenAway = Switch(json) }),
        new("name", now => Quoted(now.Name), (now, json, _) => now with { Name = Phrase(json) }),
        new("relay", now => Quoted(now.Relay), (now, json, _) => now with { Relay = Phrase(json) }),
        new("keys", now => Text(now.Keys), (now, json, warn) => now with { Keys = Bound(now.Keys.Device, json, warn) }),
        new("gamepad", now => Text(now.Gamepad), (now, json, warn) => now with { Gamepad = Bound(now.Gamepad.Device, json, warn) }),
    ];

    /// <summary>The settings in an object, with the default for each that is missing or wrong.</summary>
    public static Settings Read(IEnumerable<JsonProperty> properties, Action<string> warn, Settings defaults)
    {
        var settings = defaults;
        foreach (var property in properties)
        {
            try
            {
                if (Find(property, defaults) is { } entry)
                {
                    settings = entry.Read(settings, property.Value, problem => warn($"in {entry.Name}, {problem}"));
                }
                else if (!IsVersion(property))
                {
                    warn($"\"{Brief(property.Name)}\" is ignored. The settings are {string.Join(", ", EntriesOf(defaults).Select(each => each.Name))}");
                }
                else if (Whole(property.Value, int.MaxValue) is > Version and var version)
                {
                    warn($"is of version {version}, and this release knows version {Version}. It reads what it can, and leaves the rest as it is");
                }
            }
            catch (FormatException error)
            {
                warn($"{property.Name} is {Brief(property.Value.GetRawText())}, which is ignored: it {error.Message}");
            }
        }

        return settings;
    }

    /// <summary>The text of a file that has some properties, after a change from one set of settings to another. It keeps what this release doesn't know.</summary>
    public static string Write(IReadOnlyList<JsonProperty> properties, Settings before, Settings after)
    {
        var defaults = new Settings { Keys = before.Keys.Device.Defaults, Gamepad = before.Gamepad.Device.Defaults };
        var stored = Read(properties, _ => { }, defaults);
        var version = properties.Where(IsVersion).Select(property => property.Value.ValueKind == JsonValueKind.Number && property.Value.TryGetInt32(out var number) ? number : 0);
        string[] lines =
        [
            $"\"version\": {Text(version.Append(Version).Max())}",
            .. EntriesOf(defaults).Select(entry => $"\"{entry.Name}\": {ValueOf(entry)}"),
            .. properties.Where(property => Find(property, defaults) is null && !IsVersion(property)).Select(property => property.ToString()),
        ];
        return $"{{\n  {string.Join(",\n  ", lines)}\n}}\n";

        string ValueOf(Entry entry)
        {
            if (entry.Write(before) != entry.Write(after))
            {
                return entry.Write(after);
            }

            // A later release may give an entry values that this one can't read.
            var given = properties.Where(property => Find(property, defaults) == entry).ToList();
            var isLater = version.Any(number => number > Version);
            return isLater && given.Count > 0 ? given[^1].Value.GetRawText() : entry.Write(stored);
        }
    }

    // A file for a game's own devices holds nothing but their bindings.
    private static Entry[] EntriesOf(Settings defaults) => defaults.Keys.Device == Device.Keyboard ? Entries : Entries[^2..];

    private static Entry? Find(JsonProperty property, Settings defaults) =>
        Array.Find(EntriesOf(defaults), entry => Plain(entry.Name) == Plain(property.Name));

    private static bool IsVersion(JsonProperty property) => Plain(property.Name) == "version";

    private static string Plain(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();

    private static string Brief(string text) => (text.Length > 40 ? text[..40] + "…" : text).ReplaceLineEndings(" ");

    private static string Camel(Enum value) => Camel(value.ToString());

    private static string Camel(string name) => JsonNamingPolicy.CamelCase.ConvertName(name);

    private static string Text(double number) => number.ToString(CultureInfo.InvariantCulture);

    private static string Text(bool isOn) => isOn ? "true" : "false";

    private static string Text(Bindings bindings)
    {
        var lines =
            from verb in bindings.Device.AllVerbs
            let controls = bindings[verb].Select(control => $"\"{control}\"")
            select $"\"{Camel(bindings.Device[verb].Name)}\": [{string.Join(", ", controls)}]";
        return $"{{\n    {string.Join(",\n    ", lines)}\n  }}";
    }

    private static string Quoted(string text) => $"\"{JsonEncodedText.Encode(text)}\"";

    private static string Phrase(JsonElement json) =>
        json.ValueKind == JsonValueKind.String ? json.GetString()! : throw new FormatException("must be a text, between quotes");

    private static string Word(JsonElement json) => json.ToString().Trim().ToLowerInvariant();

    private static double Number(JsonElement json, double most) =>
        double.TryParse(Word(json).TrimEnd('%'), NumberStyles.Float, CultureInfo.InvariantCulture, out var number) && number >= 0 && number <= most
            ? number
            : throw new FormatException($"must be a number from 0 to {Text(most)}");

    private static int Whole(JsonElement json, int most) =>
        Number(json, most) is var number && double.IsInteger(number) ? (int)number : throw new FormatException($"must be a whole number from 0 to {Text(most)}");

    private static int Speed(JsonElement json) =>
        Settings.ParseSpeed(Word(json)) ?? throw new FormatException($"must be one of {string.Join(", ", Settings.Speeds)}");

    private static bool Switch(JsonElement json) => Word(json) switch
    {
        "true" or "on" or "yes" or "1" => true,
        "false" or "off" or "no" or "0" => false,
        _ => throw new FormatException("must be true or false"),
    };

    private static T Named<T>(string name)
        where T : struct, Enum => Enum.GetValues<T>().Cast<T?>().FirstOrDefault(value => Plain(value.ToString()!) == Plain(name))
            ?? throw new FormatException($"must be one of {string.Join(", ", Enum.GetValues<T>().Select(value => Camel(value)))}");

    private static Verb VerbNamed(Device device, string name)
    {
        var index = device.Verbs.ToList().FindIndex(verb => Plain(verb.Name) == Plain(name));
        return index >= 0
            ? (Verb)index
            : throw new FormatException($"must be one of {string.Join(", ", device.Verbs.Select(verb => Camel(verb.Name)))}");
    }

    private static Bindings Bound(Device device, JsonElement json, Action<string> warn)
    {
        var chosen = new Dictionary<Verb, List<string>>();
        foreach (var property in json.ValueKind == JsonValueKind.Object ? json.EnumerateObject() : throw new FormatException("must be an object, such as { \"confirm\": [\"A\"] }"))
        {
            try
            {
                var verb = VerbNamed(device, property.Name);
                JsonElement[] given = property.Value.ValueKind == JsonValueKind.Array ? [.. property.Value.EnumerateArray()] : [property.Value];
                var names = given.Select(item => item.ToString()).Where(name => name.Length > 0).ToList();
                names.FindAll(name => device.Find(name) is null).ForEach(name => warn($"{device[verb].Name} goes without \"{Brief(name)}\", which is no {device.Noun}"));
                chosen[verb] = [.. names.Select(device.Find).OfType<string>()];
            }
            catch (FormatException error)
            {
                warn($"\"{Brief(property.Name)}\" is ignored: it {error.Message}");
            }
        }

        return Bindings.Of(device, chosen, warn);
    }

    private sealed record Entry(string Name, Func<Settings, string> Write, Func<Settings, JsonElement, Action<string>, Settings> Read);
}
