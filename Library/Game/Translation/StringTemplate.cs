using System.Reflection;
using System.Text;
using System.Text.RegularExpressions;

namespace Reprise.Game.Translation;

/// <summary>Every text that a game may show, each once, in the order in which a translator should meet them.</summary>
public sealed partial class StringTemplate
{
    /// <summary>The code of the language that <see cref="Pseudo"/> makes.</summary>
    public const string PseudoCode = "pseudo";

    private const string Plain = "aeiouAEIOU";
    private const string Accented = "áéíóúÁÉÍÓÚ";

    private readonly List<PoEntry> entries = [];
    private readonly Dictionary<string, int> places = [];
    private readonly List<string> warnings = [];

    /// <summary>How many messages it has.</summary>
    public int Count => entries.Count;

    /// <summary>What had to be left out, each with the reason.</summary>
    public IReadOnlyList<string> Warnings => warnings;

    internal IReadOnlyList<PoEntry> Entries => entries;

    /// <summary>Notes that some text had to be left out.</summary>
    public void Warn(string message) => warnings.Add(message);

    /// <summary>Adds a game's own text: that of its code, its cutscenes, its maps and its scripts.</summary>
    public void AddGame(Rpg game)
    {
        for (var type = game.GetType(); type.Assembly != typeof(Rpg).Assembly; type = type.BaseType!)
        {
            Add(type.Assembly);
        }

        game.ListStrings(this);
    }

    /// <summary>Adds a text, unless it has no words.</summary>
    /// <param name="text">The text, with its markup.</param>
    /// <param name="reference">Where it is, such as a file and a line.</param>
    /// <param name="comment">What a translator should know of it.</param>
    public void Add(string text, string reference, string comment = "") =>
        Add(new PoEntry(text) { References = [reference], Comments = comment.Length > 0 ? [comment] : [] });

    /// <summary>Adds the strings that the build found in an assembly's source.</summary>
    /// <param name="assembly">The assembly.</param>
    /// <param name="prefix">What goes before the paths of its files.</param>
    public void Add(Assembly assembly, string prefix = "")
    {
        var records = assembly.GetCustomAttributes<AssemblyMetadataAttribute>()
            .Where(attribute => attribute.Key == "Reprise.Strings")
            .SelectMany(attribute => (attribute.Value ?? "").Split('\u0002'))
            .Select(record => record.Split('\u0001'))
            .OrderBy(fields => fields[0], StringComparer.Ordinal);
        foreach (var record in records)
        {
            if (record is [var file, var context, var text, var plural, var comment])
            {
                Add(new PoEntry(text)
                {
                    Context = context.Length > 0 ? context : null,
                    PluralId = plural.Length > 0 ? plural : null,
                    References = [prefix + file],
                    Comments = comment.Length > 0 ? [comment] : [],
                });
            }
        }
    }

    /// <summary>The template as a <c>.pot</c> file.</summary>
    /// <param name="project">The name in its header.</param>
    public string ToPot(string project) => PotWriter.Write(entries, project);

    /// <summary>The texts that a language has no translation for.</summary>
    public IReadOnlyList<string> MissingFrom(Language language) =>
        [.. entries.Where(entry => !language.Has(entry.Key)).Select(entry => entry.Id)];

    /// <summary>
    /// A made-up language, for finding text that is missing from the template or has no room to grow.
    /// </summary>
    /// <param name="percentLonger">How much longer each of its texts is.</param>
    public Language Pseudo(int percentLonger = 40) =>
        new(PseudoCode, [new PoFile(Respell(words => Lengthen(words, percentLonger)), PluralRule.English)]);

    /// <summary>Whether it has a text, from whichever file.</summary>
    internal bool Has(string text) => places.ContainsKey(text);

    /// <summary>Translates every message by changing its words, and keeps its markup and placeholders.</summary>
    internal List<PoEntry> Respell(Func<string, string> respell)
    {
        string Whole(string text) =>
            string.Concat(Kept().Split(text).Select((part, index) => index % 2 == 0 ? respell(part) : part));
        return entries.ConvertAll(entry => entry with
        {
            Forms = entry.PluralId is null ? [Whole(entry.Id)] : [Whole(entry.Id), Whole(entry.PluralId)],
        });
    }

    private static string Lengthen(string words, int percent)
    {
        var longer = new StringBuilder();

        // It rounds up, so that even one letter grows.
        var owed = 99;
        foreach (var letter in words)
        {
            var vowel = Plain.IndexOf(letter, StringComparison.Ordinal);
            var copies = 1;
            owed += percent;
            if (char.IsLetter(letter))
            {
                copies += owed / 100;
                owed %= 100;
            }

            longer.Append(vowel < 0 ? letter : Accented[vowel], copies);
        }

        return longer.ToString();
    }

    [GeneratedRegex(@"(\[[a-z]+(?::[^\]]*)?\]|\{[^{}]*\}|%(?:[1-9]\$)?[sd])")]
    private static partial Regex Kept();

    private void Add(PoEntry entry)
    {
        if (!Prose.HasLetters(Kept().Replace(entry.Id, "")))
        {
            return;
        }

        if (places.TryAdd(entry.Key, entries.Count))
        {
            entries.Add(entry);
            return;
        }

        var known = entries[places[entry.Key]];
        entries[places[entry.Key]] = known with
        {
            PluralId = known.PluralId ?? entry.PluralId,
            References = [.. known.References.Union(entry.References)],
            Comments = [.. known.Comments.Union(entry.Comments)],
        };
    }
}
