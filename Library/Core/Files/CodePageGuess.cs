using System.Text;

namespace Reprise.Core.Files;

/// <summary>
/// Tells the legacy code pages that a text leaves no doubt of: read in the right one, much of it is a language's
/// commonest letters, and in any other, little. It counts in whole numbers, so every machine makes the same guess.
/// </summary>
internal static class CodePageGuess
{
    private const int LeastLetters = 8;
    private const int LeastLead = 15;
    private const int MostBytes = 1 << 20;

    private const string Cyrillic = "оеаинтсрвлкмдпуія";

    private static readonly Candidate[] Candidates =
    [
        new(1251, "Windows-1251", Cyrillic, 65),
        new(866, "code page 866", Cyrillic, 65),
        new(1253, "Windows-1253", "αοιετνσηυρπκμλςάέίόή", 70),
        new(932, "Shift JIS", string.Concat(Enumerable.Range('ぁ', 'ー' - 'ぁ' + 1).Select(code => (char)code)), 35),
        new(936, "GBK", "的一是不了在人有我他这个们中来上大为和到以说时要就出会可也你对生能那得着下么好没看起去还吗吧很想", 20),
        new(950, "Big5", "的一是不了在人有我他這個們中來上大為和到以說時要就出會可也你對生能那得著下麼好沒看起去還嗎吧很想", 20),
        new(949, "code page 949", "이다는의에가고을하지기서도로사한를리어은나자대시수아그있인들요니해게보스정것마라네세안면내거습만야말", 35),
    ];

    /// <summary>A text and the name of its code page, or null if the guess would not be safe.</summary>
    public static (string Text, string CodePage)? Decode(ReadOnlySpan<byte> bytes)
    {
        if (bytes.Length > MostBytes || bytes is [0xEF, 0xBB, 0xBF, ..])
        {
            return null;
        }

        List<(Candidate Page, string Text, int Share)> readings = [];
        foreach (var page in Candidates)
        {
            if (page.TryDecode(bytes) is { } text)
            {
                readings.Add((page, text, page.ShareOf(text)));
            }
        }

        var likely = readings.Where(each => each.Share >= each.Page.LeastShare)
            .OrderByDescending(each => each.Share)
            .ToList();
        var isClear = likely.Count == 1 || (likely.Count > 1 && likely[0].Share - likely[1].Share >= LeastLead);
        return isClear ? (likely[0].Text, likely[0].Page.Name) : null;
    }

    /// <param name="Number">The code page.</param>
    /// <param name="Name">What people call it.</param>
    /// <param name="Common">The commonest letters of its language, in lower case.</param>
    /// <param name="LeastShare">The percentage of a text's letters outside ASCII that those must make up.</param>
    private sealed record Candidate(int Number, string Name, string Common, int LeastShare)
    {
        private readonly Encoding encoding = CodePagesEncodingProvider.Instance
            .GetEncoding(Number, EncoderFallback.ExceptionFallback, DecoderFallback.ExceptionFallback)!;

        public string? TryDecode(ReadOnlySpan<byte> bytes)
        {
            try
            {
                return encoding.GetString(bytes);
            }
            catch (DecoderFallbackException)
            {
                return null;
            }
        }

        public int ShareOf(string text)
        {
            var all = 0;
            var common = 0;
            for (var i = 0; i < text.Length; i++)
            {
                if (!char.IsAscii(text[i]) && !char.IsPunctuation(text[i]))
                {
                    all++;
                    var isCommon = Common.Contains(char.ToLowerInvariant(text[i]), StringComparison.Ordinal);
                    common += isCommon && IsInOwnWord(text, i) ? 1 : 0;
                }
            }

            return all < LeastLetters ? 0 : 100 * common / all;
        }

        // A Western accent stands among Latin letters, where a letter of another script has its own kind beside it.
        private static bool IsInOwnWord(string text, int at) =>
            (at > 0 && !char.IsAscii(text[at - 1])) || (at + 1 < text.Length && !char.IsAscii(text[at + 1]));
    }
}
