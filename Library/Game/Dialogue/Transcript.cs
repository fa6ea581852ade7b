using System.Text;
using System.Text.Json.Nodes;
using Reprise.Core.State;
using Reprise.Game.Text;

namespace Reprise.Game.Dialogue;

/// <summary>A line that has been said.</summary>
/// <param name="Speaker">Who said it, or nothing for the narrator.</param>
/// <param name="Text">Its words, without their commands.</param>
/// <param name="Answer">What the player answered, if it was a question.</param>
public sealed record PastLine(string Speaker, string Text, string? Answer = null);

/// <summary>
/// The lines of this game so far, for a history screen. Only their count is state, so that a long story
/// doesn't make each snapshot larger. A tick must therefore never read them.
/// </summary>
public sealed class Transcript
{
    /// <summary>How many lines it gives, and a save carries.</summary>
    public const int MaxLines = 500;

    private readonly Cell<Extent> extent;
    private readonly Dictionary<int, PastLine> lines = [];

    internal Transcript(FlatState state) => extent = state.Cell<Extent>("Dialogue.Transcript");

    /// <summary>The latest lines, oldest first. Those that Back took back are not among them.</summary>
    public IReadOnlyList<PastLine> Lines =>
    [
        .. from index in Enumerable.Range(Count - MaxLines, MaxLines)
           where index >= extent.Value.First && lines.ContainsKey(index)
           select index < Count - 1 || extent.Value.Answered == Count ? lines[index] : lines[index] with { Answer = null },
    ];

    /// <summary>Changes with each line.</summary>
    internal int Count => extent.Value.Count;

    /// <summary>Where the count is, which must outlast a restart for the lines to.</summary>
    internal Region Region => extent;

    internal void Add(string speaker, ReadOnlySpan<char> markup) => lines[extent.Value.Count++] = new(speaker, Plain(markup));

    internal void NoteAnswer(ReadOnlySpan<char> answer)
    {
        extent.Value.Answered = Count;
        if (lines.TryGetValue(Count - 1, out var line))
        {
            lines[Count - 1] = line with { Answer = Plain(answer) };
        }
    }

    internal void Clear() => extent.Value.First = Count;

    internal string ToJson() => new JsonArray([.. Lines.Select(line => new JsonArray(line.Speaker, line.Text, line.Answer))]).ToJsonString();

    /// <summary>The lines end at the current count.</summary>
    internal void Load(string json)
    {
        var saved = JsonNode.Parse(json) as JsonArray ?? [];
        lines.Clear();
        foreach (var (index, line) in saved.Index())
        {
            if (line is JsonArray and [var speaker, var text, var answer])
            {
                lines[Count - saved.Count + index] = new($"{speaker}", $"{text}", answer?.ToString());
            }
        }
    }

    private static string Plain(ReadOnlySpan<char> markup)
    {
        var text = new StringBuilder(markup.Length);
        while (!markup.IsEmpty)
        {
            var token = Markup.Next(markup);
            if (token.Command == Command.Letter)
            {
                text.Append(markup[0] == '\\' ? markup[(token.Length - 1)..token.Length] : markup[..token.Length]);
            }

            markup = markup[token.Length..];
        }

        return text.ToString();
    }

    private struct Extent
    {
        public int First;
        public int Count;
        public int Answered;
    }
}
