using System.Net;
using System.Text;
using Reprise.Core.Files;
using Reprise.Replays.Text;

namespace Reprise.Replays.Verifying;

/// <summary>All that the page shows of one failure.</summary>
/// <param name="Verdict">The failure.</param>
internal sealed record FailureDetails(Verdict Verdict)
{
    /// <summary>A PNG of the game.</summary>
    public byte[]? Picture { get; init; }

    /// <summary>What the picture is of, or why there is none.</summary>
    public string? PictureCaption { get; init; }

    public Evidence? Evidence { get; init; }

    /// <summary>The command that opens it.</summary>
    public string? Command { get; init; }
}

/// <summary>Verdicts as one web page, which has its pictures in it, runs no script and fetches nothing.</summary>
internal static class HtmlReport
{
    public const string FileName = "index.html";

    private const int OpenRows = 12;
    private const int MaxRows = 300;
    private const int MaxValueLength = 300;
    private const int MaxCauseLength = 8000;

    /// <param name="folder">Where to write it.</param>
    /// <param name="verdicts">Every verdict.</param>
    /// <param name="failures">The details of those that didn't pass.</param>
    /// <param name="notice">What the reader must know first, such as that the run was interrupted.</param>
    /// <exception cref="FileFaultException">The file can't be written.</exception>
    public static void Write(string folder, IReadOnlyList<Verdict> verdicts, IReadOnlyList<FailureDetails> failures, string? notice)
    {
        var passed = verdicts.Where(verdict => verdict.Kind == VerdictKind.Passed).ToList();
        var title = failures.Count == 0 ? $"{passed.Count} of {verdicts.Count} replays passed" : $"{failures.Count} of {verdicts.Count} replays failed";
        var page = $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <title>{title}</title>
            <style>
            {Style()}</style>
            </head>
            <body>
            <h1 class="{(failures.Count == 0 ? "passed" : "failed")}">{title}</h1>
            {Element("p", notice, "notice")}
            {Index(failures)}
            {string.Join('\n', failures.Select(Section))}
            {Passes(passed, isOpen: failures.Count == 0)}
            </body>
            </html>

            """;
        Disk.Write(Path.Join(folder, FileName), Encoding.UTF8.GetBytes(page));
    }

    private static string Style()
    {
        using var reader = new StreamReader(typeof(HtmlReport).Assembly.GetManifestResourceStream("report.css")!);
        return reader.ReadToEnd();
    }

    private static string Index(IReadOnlyList<FailureDetails> failures)
    {
        var rows = failures.Select((failure, index) =>
            $"<tr><td><a href=\"#failure-{index + 1}\">{Line(failure.Verdict.Path)}</a></td><td>{Badge(failure.Verdict)}</td>"
            + $"<td>{Line(failure.Verdict.Reason.Split('\n')[0])}</td></tr>");
        return failures.Count < 2 ? "" : Table(["Replay", "Result", "Cause"], rows);
    }

    private static string Section(FailureDetails failure, int index)
    {
        var cause = string.Join('\n', Cut(failure.Verdict.Reason, MaxCauseLength).Split('\n').Select(OneLine.Of));
        var picture = failure.Picture is { } png
            ? $"<img alt=\"{Line(failure.PictureCaption ?? "")}\" src=\"data:image/png;base64,{Convert.ToBase64String(png)}\">"
            : "";
        var figure = failure.PictureCaption is null ? "" : $"<figure>{picture}{Element("figcaption", failure.PictureCaption)}</figure>";
        return $"""
            <section id="failure-{index + 1}">
            <h2>{Badge(failure.Verdict)} {Line(failure.Verdict.Path)}</h2>
            <div class="columns">
            {figure}
            <div class="facts">
            <h3>Cause</h3>
            {Element("pre", cause)}
            {(failure.Command is null ? "" : "<h3>To open it</h3>")}
            {Element("pre", failure.Command, "command")}
            </div>
            </div>
            {(failure.Evidence is { Fields.Count: > 0 } evidence ? Fields(evidence) : "")}
            </section>
            """;
    }

    private static string Fields(Evidence evidence)
    {
        string[] headings = ["Field", evidence.First, evidence.Second];
        var rows = evidence.Fields
            .OrderBy(field => RankOf(field.Path))
            .Take(MaxRows)
            .Select(field => Row(field.Path, field.First ?? Assertion.Absent, field.Second ?? Assertion.Absent))
            .ToList();
        var html = $"<h3>Fields</h3>\n{Element("p", evidence.Caption)}\n{Table(headings, rows.Take(OpenRows), "fields")}";
        if (rows.Count <= OpenRows)
        {
            return html;
        }

        var rest = evidence.Fields.Count > MaxRows ? $", of {evidence.Fields.Count} in all" : "";
        return $"{html}\n<details><summary>{rows.Count - OpenRows} more{rest}</summary>\n{Table(headings, rows.Skip(OpenRows), "fields")}</details>";
    }

    // A script's own variables say most, and the engine's bookkeeping least.
    private static int RankOf(string path) => path.Split('.', '[')[0] switch
    {
        "Lua" or "Flags" => 0,
        "Clock" or "Rollback" or "Saves" or "Seats" or "Strings" => 2,
        _ => 1,
    };

    private static string Passes(List<Verdict> passed, bool isOpen)
    {
        var table = Table(["Replay", "Result", "Time"], passed.Select(verdict => Row(verdict.Path, verdict.Reason, $"{verdict.Duration.TotalSeconds:0.00} s")));
        return passed.Count == 0 ? "" : $"<details{(isOpen ? " open" : "")}><summary>{passed.Count} passed</summary>\n{table}</details>";
    }

    private static string Badge(Verdict verdict)
    {
        var name = verdict.Kind == VerdictKind.OtherContent ? "Other content" : verdict.Kind.ToString();
        return $"<span class=\"badge {(verdict.IsBadInput ? "bad-input" : "failed")}\">{name}</span>";
    }

    private static string Table(string[] headings, IEnumerable<string> rows, string style = "list") =>
        $"<table class=\"{style}\">\n<tr>{string.Concat(headings.Select(heading => Element("th", heading)))}</tr>\n{string.Join('\n', rows)}\n</table>";

    private static string Row(params string[] cells) => $"<tr>{string.Concat(cells.Select(cell => $"<td>{Line(cell)}</td>"))}</tr>";

    // All that comes from a game, a mod or a path goes through this or through Line.
    private static string Element(string tag, string? text, string? style = null) =>
        text is null ? "" : $"<{tag}{(style is null ? "" : $" class=\"{style}\"")}>{WebUtility.HtmlEncode(text)}</{tag}>";

    private static string Line(string text) => WebUtility.HtmlEncode(OneLine.Of(Cut(text, MaxValueLength)));

    private static string Cut(string text, int length) => text.Length > length ? text[..length] + "..." : text;
}
