namespace Reprise.Game.Translation;

/// <summary>What languages call themselves. Games run without the system's tables of cultures.</summary>
internal static class LanguageNames
{
    private const string Table =
        "be Беларуская,bg Български,ca Català,cs Čeština,cy Cymraeg,da Dansk,de Deutsch,en English,eo Esperanto,"
        + "es Español,et Eesti,eu Euskara,fi Suomi,fr Français,ga Gaeilge,gl Galego,hr Hrvatski,hu Magyar,"
        + "id Bahasa Indonesia,is Íslenska,it Italiano,ja 日本語,ko 한국어,lt Lietuvių,lv Latviešu,nb Norsk bokmål,"
        + "nl Nederlands,pl Polski,pt Português,ro Română,ru Русский,sk Slovenčina,sl Slovenščina,sr Српски,"
        + "sv Svenska,tr Türkçe,uk Українська,zh 中文";

    /// <summary>The name for a code such as <c>es</c> or <c>pt_BR</c>, or the code itself if it isn't known.</summary>
    public static string Of(string code)
    {
        var parts = code.Split(['_', '-'], 2);
        var row = Array.Find(
            Table.Split(','), row => row.StartsWith(parts[0] + " ", StringComparison.OrdinalIgnoreCase));
        if (row is null)
        {
            return code;
        }

        return parts.Length == 1 ? row[3..] : $"{row[3..]} ({parts[1].ToUpperInvariant()})";
    }
}
