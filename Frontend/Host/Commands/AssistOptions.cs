using System.CommandLine;
using Reprise.Frontend.Options;

namespace Reprise.Frontend.Commands;

/// <summary>The flags that switch assists on for one run, whatever the settings say.</summary>
internal sealed class AssistOptions
{
    private readonly Option<bool> freeRewind = new("--free-rewind")
    {
        Description = "Rewind in battles with no price or limit, and through earlier turns. The replay says so.",
    };

    private readonly Option<bool> noDamage = new("--no-damage")
    {
        Description = "Count hits, and lose no health. The replay says so.",
    };

    private readonly Option<int?> speed = new("--speed")
    {
        HelpName = string.Join('|', Settings.Speeds),
        Description = "Play battles at this percent of their speed. The replay says so.",
        CustomParser = given =>
        {
            var text = given.Tokens[0].Value;
            var percent = Settings.ParseSpeed(text);
            if (percent is null)
            {
                given.AddError($"--speed needs one of {string.Join(", ", Settings.Speeds)}, not \"{text}\".");
            }

            return percent;
        },
    };

    public AssistOptions(Command command) => Array.ForEach<Option>([freeRewind, noDamage, speed], command.Add);

    /// <summary>The first flag in a call that only an RPG can obey, if any.</summary>
    public string? NeedsBattles(ParseResult call) => Array.Find([freeRewind, noDamage], call.GetValue)?.Name;

    public Settings Apply(Settings now, ParseResult call) => now with
    {
        FreeRewind = now.FreeRewind || call.GetValue(freeRewind),
        NoDamage = now.NoDamage || call.GetValue(noDamage),
        Speed = call.GetValue(speed) ?? now.Speed,
    };
}
