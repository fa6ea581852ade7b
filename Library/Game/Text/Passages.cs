using System.Text;
using Reprise.Game.Presentation;
using Reprise.Game.Translation;

namespace Reprise.Game.Text;

/// <summary>The page that a label is on, as the player reads it.</summary>
/// <param name="Text">The page's markup, translated.</param>
/// <param name="Shown">How many of its UTF-16 units count as typed.</param>
internal readonly record struct Passage(string Text, int Shown);

/// <summary>
/// Follows a label's typing and paging in its translation. The state types the original, so the translation keeps
/// pace with that, and rests at its own waits when the original does. None of this is state.
/// </summary>
internal sealed class Passages
{
    private const int MaxRemembered = 64;

    private readonly Dictionary<string, Alignment> remembered = new(StringComparer.Ordinal);
    private (Language? Language, KeyNames? Keys) rememberedFor;

    /// <param name="label">The label.</param>
    /// <param name="canvas">Where it is drawn, which has the language.</param>
    /// <param name="written">Its text before any tags were expanded, if that is known.</param>
    public Passage Of(Label label, Canvas canvas, ReadOnlySpan<char> written = default)
    {
        if (rememberedFor != (canvas.Language, canvas.KeyNames) || remembered.Count == MaxRemembered)
        {
            rememberedFor = (canvas.Language, canvas.KeyNames);
            remembered.Clear();
        }

        if (!remembered.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(label.Markup, out var alignment))
        {
            var isKnown = canvas.Language?.Find(written) is not null;
            alignment = new(label.Markup.ToString(), canvas.Translate(isKnown ? written : label.Markup).ToString());
            remembered[alignment.Original] = alignment;
        }

        return alignment.Page(PageStart(label), label.Data.Stop, label.Shown);
    }

    private static int PageStart(Label label)
    {
        var top = label.Object.Scroll.Y;
        if (label.Data.PageRows == 0 || top <= 0)
        {
            return 0;
        }

        var end = 0;
        for (var layout = new Layout(label.Markup, label.Style); layout.MoveNext() && layout.Top < top;)
        {
            end = layout.End;
        }

        return end;
    }

    private sealed class Alignment
    {
        private readonly string translation;

        // Where each letter ends.
        private readonly List<int> originalLetters = [];
        private readonly List<int> translatedLetters = [];

        // Counts of letters at which the two are known to be in step.
        private readonly List<(int Original, int Translated)> anchors = [(0, 0)];
        private (int Start, int End, string Text) page = (-1, -1, "");

        public Alignment(string original, string translation)
        {
            Original = original;
            this.translation = translation;
            var originalRests = Scan(original, originalLetters);
            var translatedRests = Scan(translation, translatedLetters);
            if (originalRests.Count == translatedRests.Count)
            {
                anchors.AddRange(originalRests.Zip(translatedRests));
            }

            anchors.Add((originalLetters.Count, translatedLetters.Count));
        }

        public string Original { get; }

        public Passage Page(int start, int stop, int shown)
        {
            var from = start == 0 ? 0 : BreakNear(start);
            var to = stop >= Original.Length ? translation.Length : Math.Max(from, BreakNear(stop));
            if ((page.Start, page.End) != (from, to))
            {
                page =
                    (from, to, string.Concat(StyleBefore(from), translation.AsSpan(from, to - from).TrimStart(" \n")));
            }

            var untyped = shown >= stop ? 0 : to - Math.Clamp(EndOf(LettersAt(shown)), from, to);
            return new(page.Text, Math.Max(0, page.Text.Length - untyped));
        }

        // Notes the letters, and gives how many come before each change of pace.
        private static List<int> Scan(string markup, List<int> letters)
        {
            var rests = new List<int>();
            for (var at = 0; at < markup.Length;)
            {
                var token = Markup.Next(markup.AsSpan(at));
                at += token.Length;
                if (token.Command == Command.Letter)
                {
                    letters.Add(at);
                }
                else if (token.Command is Command.Wait or Command.Pause or Command.Speed)
                {
                    rests.Add(letters.Count);
                }
            }

            return rests;
        }

        // How many of the translation's letters go with the original's up to a place.
        private int LettersAt(int place)
        {
            var found = originalLetters.BinarySearch(place);
            var letters = found >= 0 ? found + 1 : ~found;
            for (var i = 1; i < anchors.Count; i++)
            {
                var (from, to) = (anchors[i - 1], anchors[i]);
                if (letters <= to.Original && to.Original > from.Original)
                {
                    var along = (long)(letters - from.Original) * (to.Translated - from.Translated);
                    return from.Translated + (int)(along / (to.Original - from.Original));
                }
            }

            return translatedLetters.Count;
        }

        private int EndOf(int letters) => letters == 0 ? 0 : translatedLetters[letters - 1];

        // Where the translation's page ends, if the original's ends at a place.
        private int BreakNear(int place)
        {
            const int Reach = 24;
            var middle = LettersAt(place);
            for (var distance = 0; distance <= Reach; distance++)
            {
                foreach (var letters in (ReadOnlySpan<int>)[middle - distance, middle + distance])
                {
                    if (letters > 0 && letters < translatedLetters.Count && MayBreakAfter(letters))
                    {
                        return EndOf(letters);
                    }
                }
            }

            return EndOf(middle);
        }

        private bool MayBreakAfter(int letters)
        {
            var before = LetterAt(letters - 1);
            var after = LetterAt(letters);
            return LineBreaks.IsSpace(after) ? before.Value != '*' : LineBreaks.Allows(before, after);
        }

        private Rune LetterAt(int index)
        {
            Rune.DecodeLastFromUtf16(translation.AsSpan(0, translatedLetters[index]), out var letter, out _);
            return letter;
        }

        // A later page starts in the colour and the font that the earlier ones left.
        private string StyleBefore(int place)
        {
            var style = new StringBuilder();
            for (var at = 0; at < place;)
            {
                var token = Markup.Next(translation.AsSpan(at));
                if (token.Command is not (Command.Letter or Command.Image or Command.Miniface or Command.Offset))
                {
                    style.Append(translation.AsSpan(at, token.Length));
                }

                at += token.Length;
            }

            return style.ToString();
        }
    }
}
