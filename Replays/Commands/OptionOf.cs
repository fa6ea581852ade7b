using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using System.Numerics;

namespace Reprise.Replays.Commands;

/// <summary>The kinds of option that commands take, with refusals that say what would have been right.</summary>
internal static class OptionOf
{
    public static Option<bool> AllowChanges() => new("--allow-changes")
    {
        Description = "Play the recorded inputs on today's version of the content and the rules, though they were recorded on another.",
    };

    public static Option<string?> Text(string name, string placeholder, string description) => new(name)
    {
        HelpName = placeholder,
        Description = description,
        CustomParser = given => given.Tokens[0].Value is var text && text.Length > 0 && !text.StartsWith("--", StringComparison.Ordinal)
            ? text
            : Refuse<string?>(given, $"{name} needs its {placeholder}, not \"{text}\"."),
    };

    public static Option<T?> Number<T>(string name, T least, T most, string description)
        where T : struct, IBinaryInteger<T> => new(name)
        {
            HelpName = "N",
            Description = description,
            CustomParser = given => T.TryParse(given.Tokens[0].Value, CultureInfo.InvariantCulture, out var number) && number >= least && number <= most
                ? number
                : Refuse<T?>(given, $"{name} needs a whole number from {least} to {most}, not \"{given.Tokens[0].Value}\"."),
        };

    public static Option<T> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetNames<T>().Select(choice => choice.ToLowerInvariant()).ToArray();
        return new(name)
        {
            HelpName = string.Join('|', choices),
            Description = description,
            CustomParser = given => choices.Contains(given.Tokens[0].Value, StringComparer.OrdinalIgnoreCase)
                ? Enum.Parse<T>(given.Tokens[0].Value, ignoreCase: true)
                : Refuse<T>(given, $"{name} needs one of {string.Join(", ", choices)}, not \"{given.Tokens[0].Value}\"."),
        };
    }

    private static T? Refuse<T>(ArgumentResult given, string reason)
    {
        given.AddError(reason);
        return default;
    }
}
