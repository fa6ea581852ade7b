using System.Text;

namespace Reprise.Game.Text;

/// <summary>Joins a letter and a combining accent, as some editors write them. .NET's own normalisation differs between machines.</summary>
internal static class Accents
{
    private const string VoicedKana = "かきくけこさしすせそたちつてとはひふへほカキクケコサシスセソタチツテトハヒフヘホ";

    public static Rune? Compose(Rune letter, char mark)
    {
        var pairs = mark is < '\u0300' or > '\u0328' ? "" : PairsOf(mark);
        for (var i = 0; i < pairs.Length; i += 2)
        {
            if (pairs[i] == letter.Value)
            {
                return new(pairs[i + 1]);
            }
        }

        return null;
    }

    /// <summary>
    /// A name with its accents, kana marks and Hangul syllables joined, as they are typed. macOS stores them apart.
    /// </summary>
    public static string Compose(string name)
    {
        if (Ascii.IsValid(name))
        {
            return name;
        }

        var joined = new StringBuilder();
        foreach (var next in name)
        {
            if (joined.Length > 0 && Join(joined[^1], next) is { } both)
            {
                joined[^1] = both;
            }
            else
            {
                joined.Append(next);
            }
        }

        return joined.ToString();
    }

    private static char? Join(char first, char next) => next switch
    {
        '\u3099' when first is 'う' or 'ウ' => first == 'う' ? 'ゔ' : 'ヴ',
        '\u3099' when VoicedKana.Contains(first, StringComparison.Ordinal) => (char)(first + 1),
        '\u309A' when "はひふへほハヒフヘホ".Contains(first, StringComparison.Ordinal) => (char)(first + 2),
        >= '\u1161' and <= '\u1175' when first is >= '\u1100' and <= '\u1112' =>
            (char)(0xAC00 + ((((first - 0x1100) * 21) + next - 0x1161) * 28)),
        >= '\u11A8' and <= '\u11C2' when first is >= '\uAC00' and <= '\uD7A3' && (first - 0xAC00) % 28 == 0 =>
            (char)(first + next - 0x11A7),
        _ => char.IsSurrogate(first) ? null : (char?)Compose(new Rune(first), next)?.Value,
    };

    // Each bare letter, and then its accented form.
    private static string PairsOf(char mark) => mark switch
    {
        '\u0300' => "AÀEÈIÌOÒUÙaàeèiìoòuùЕЀИЍеѐиѝ",
        '\u0301' => "AÁEÉIÍOÓUÚYÝaáeéiíoóuúyýCĆcćLĹlĺNŃnńRŔrŕSŚsśZŹzźГЃКЌгѓкќ",
        '\u0302' => "AÂEÊIÎOÔUÛaâeêiîoôuûCĈcĉGĜgĝHĤhĥJĴjĵSŜsŝWŴwŵYŶyŷ",
        '\u0303' => "AÃNÑOÕaãnñoõIĨiĩUŨuũ",
        '\u0304' => "AĀaāEĒeēIĪiīOŌoōUŪuū",
        '\u0306' => "AĂaăEĔeĕGĞgğIĬiĭOŎoŏUŬuŭУЎИЙийуў",
        '\u0307' => "CĊcċEĖeėGĠgġIİZŻzż",
        '\u0308' => "AÄEËIÏOÖUÜaäeëiïoöuüyÿYŸЕЁІЇеёії",
        '\u030A' => "AÅaåUŮuů",
        '\u030B' => "OŐoőUŰuű",
        '\u030C' => "CČcčDĎdďEĚeěLĽlľNŇnňRŘrřSŠsšTŤtťZŽzž",
        '\u0326' => "SȘsșTȚtț",
        '\u0327' => "CÇcçGĢgģKĶkķLĻlļNŅnņRŖrŗSŞsşTŢtţ",
        '\u0328' => "AĄaąEĘeęIĮiįUŲuų",
        _ => "",
    };
}
