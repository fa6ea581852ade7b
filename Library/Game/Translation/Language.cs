using System.Collections.Concurrent;
using Reprise.Core.Files;
using Reprise.Game.Content;

namespace Reprise.Game.Translation;

/// <summary>
/// A translation, from gettext's <c>.po</c> files. It applies to text as it is drawn, so a game's state, saves and
/// replays are the same in every language.
/// </summary>
public sealed class Language
{
    private const int MaxRemembered = 4096;
    private const int MaxTextLength = 8192;

    private readonly Catalog catalog;
    private readonly HashSet<string> keys;
    private readonly ConcurrentDictionary<string, string?> remembered = new(StringComparer.Ordinal);
    private int rememberedCount;

    /// <summary>Reads a language. Where two files translate one text, the earlier wins.</summary>
    /// <param name="code">Its code, such as <c>es</c> or <c>pt_BR</c>.</param>
    /// <param name="files">Its <c>.po</c> files.</param>
    /// <exception cref="FileFaultException">
    /// A file can't be read, or has a mistake on the line that it names.
    /// </exception>
    public Language(string code, params IEnumerable<AssetFile> files)
        : this(code, files.Select(PoFile.Read).ToList())
    {
    }

    internal Language(string code, IReadOnlyList<PoFile> files)
    {
        Code = code;
        Name = files.Select(file => file.Name).FirstOrDefault(name => name is not null) ?? LanguageNames.Of(code);
        catalog = new(files);
        keys = [.. files.SelectMany(file => file.Entries).Select(entry => entry.Key)];
    }

    /// <summary>Its code, which is the name of its files without <c>.po</c>.</summary>
    public string Code { get; }

    /// <summary>What its speakers call it.</summary>
    public string Name { get; }

    /// <summary>What the speakers of a language call it, if it is a common one, and else its code.</summary>
    public static string NameOf(string code) => LanguageNames.Of(code);

    /// <summary>
    /// Gives a text's translation, or the text itself if it has none. A tick must never depend on it.
    /// </summary>
    public string Translate(string markup) => Find(markup) ?? markup;

    internal bool Has(string key) => keys.Contains(key);

    /// <summary>Gives a text's translation, or null. It allocates only the first time that it meets the text.</summary>
    internal string? Find(ReadOnlySpan<char> markup)
    {
        if (markup.Length > MaxTextLength || !Prose.HasLetters(markup))
        {
            return null;
        }

        if (remembered.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(markup, out var translation))
        {
            return translation;
        }

        if (Interlocked.Increment(ref rememberedCount) % MaxRemembered == 0)
        {
            remembered.Clear();
        }

        var text = markup.ToString();
        translation = catalog.Translate(text);
        remembered[text] = translation;
        return translation;
    }
}
