using System.Text;

namespace Reprise.Game.Translation;

/// <summary>Writes a template as gettext's <c>.pot</c>. It has no date, so the same game gives the same file.</summary>
internal static class PotWriter
{
    public static string Write(IEnumerable<PoEntry> entries, string project)
    {
        var file = new StringBuilder();
        file.Append("# Keep [commands], {tags} and placeholders such as {0} as they are. They may change places.\n");
        file.Append("#, fuzzy\n");
        Field(file, "msgid", "");
        Field(file, "msgstr", $"""
            Project-Id-Version: {project.ReplaceLineEndings(" ")}
            PO-Revision-Date: YEAR-MO-DA HO:MI+ZONE
            Last-Translator: FULL NAME <EMAIL@ADDRESS>
            Language-Team: LANGUAGE <LL@li.org>
            Language: {""}
            MIME-Version: 1.0
            Content-Type: text/plain; charset=UTF-8
            Content-Transfer-Encoding: 8bit
            Plural-Forms: nplurals=INTEGER; plural=EXPRESSION;

            """.ReplaceLineEndings("\n"));
        foreach (var entry in entries)
        {
            file.Append('\n');
            Entry(file, entry);
        }

        return file.ToString();
    }

    private static void Entry(StringBuilder file, PoEntry entry)
    {
        foreach (var comment in entry.Comments)
        {
            file.Append("#. ").Append(comment.ReplaceLineEndings(" ")).Append('\n');
        }

        foreach (var reference in entry.References)
        {
            file.Append("#: ").Append(reference.ReplaceLineEndings(" ")).Append('\n');
        }

        // With the flag, gettext's tools check a translation's placeholders. Paired tags would fail that check.
        var text = entry.PluralId ?? entry.Id;
        var rest = Format.Placeholder().Replace(text, "");
        if (text.Contains("{0}", StringComparison.Ordinal) && !rest.AsSpan().ContainsAny('{', '}'))
        {
            file.Append("#, csharp-format\n");
        }

        if (entry.Context is not null)
        {
            Field(file, "msgctxt", entry.Context);
        }

        Field(file, "msgid", entry.Id);
        if (entry.PluralId is null)
        {
            Field(file, "msgstr", "");
            return;
        }

        Field(file, "msgid_plural", entry.PluralId);
        Field(file, "msgstr[0]", "");
        Field(file, "msgstr[1]", "");
    }

    private static void Field(StringBuilder file, string keyword, string text)
    {
        file.Append(keyword).Append(text.TrimEnd('\n').Contains('\n', StringComparison.Ordinal) ? " \"\"\n\"" : " \"");
        foreach (var (index, letter) in text.Index())
        {
            file.Append(letter switch
            {
                '\n' when index < text.Length - 1 => "\\n\"\n\"",
                '\n' => "\\n",
                '\t' => "\\t",
                '"' or '\\' => $"\\{letter}",
                < ' ' => $"\\{Convert.ToString(letter, 8).PadLeft(3, '0')}",
                _ => letter.ToString(),
            });
        }

        file.Append("\"\n");
    }
}
