using Reprise.Core.Files;
using Reprise.Game.Content;

namespace Reprise.Game.Translation;

/// <summary>A catalogue that has been read and checked.</summary>
/// <param name="Entries">Its messages that have a translation.</param>
/// <param name="Plurals">How it chooses among plural forms.</param>
internal sealed record PoFile(IReadOnlyList<PoEntry> Entries, PluralRule Plurals)
{
    /// <summary>What its header's <c>X-Language-Name</c> calls its language, if it has one.</summary>
    public string? Name { get; init; }

    /// <exception cref="FileFaultException">
    /// The file can't be read, or has a mistake on the line that it names.
    /// </exception>
    public static PoFile Read(AssetFile file)
    {
        var all = PoReader.Read(file.Read(), file.Location);
        if (all.Count == 0)
        {
            throw new FileFaultException(file.Location, FileFault.WrongKind, "has no msgid in it");
        }

        var header = all.Find(entry => entry.IsHeader);
        var plurals = RuleIn(header, file.Location);
        var entries = all.FindAll(entry => !entry.IsHeader && entry.IsTranslated);
        foreach (var entry in entries)
        {
            if (MistakeIn(entry, plurals) is { } mistake)
            {
                throw PoReader.Fault(file.Location, entry.Line, mistake);
            }
        }

        return new(entries, plurals) { Name = Field(header, "X-Language-Name") };
    }

    private static string? Field(PoEntry? header, string name) => header?.Forms[0].Split('\n')
        .Where(line => line.StartsWith(name + ":", StringComparison.OrdinalIgnoreCase))
        .Select(line => line[(name.Length + 1)..].Trim())
        .FirstOrDefault(value => value.Length > 0);

    private static PluralRule RuleIn(PoEntry? header, string location)
    {
        // A copy of the template still has gettext's blanks.
        if (Field(header, "Plural-Forms") is not { } rule || rule.Contains("INTEGER", StringComparison.Ordinal))
        {
            return PluralRule.English;
        }

        try
        {
            return new(rule);
        }
        catch (FormatException fault)
        {
            throw PoReader.Fault(location, header!.Line, $"the header's Plural-Forms {fault.Message}");
        }
    }

    private static string? MistakeIn(PoEntry entry, PluralRule plurals)
    {
        if (entry.PluralId is not null && entry.Forms.Count != plurals.Count)
        {
            return $"this message has {entry.Forms.Count} forms, and the header's Plural-Forms has {plurals.Count}";
        }

        var known = new Format(entry.PluralId ?? entry.Id).Placeholders;
        var hasUnknown = entry.Forms.Any(form => new Format(form).Placeholders.Except(known).Any());

        // Where the msgid has none, "50%de" is only words.
        return hasUnknown
            && (known.Count > 0 || entry.Forms.Any(form => form.Contains("{0}", StringComparison.Ordinal)))
            ? "the translation has a placeholder, such as {1} or %s, that its msgid lacks"
            : null;
    }
}
