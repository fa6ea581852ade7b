namespace Reprise.Game.Translation;

/// <summary>One message of a gettext catalogue or template.</summary>
/// <param name="Id">The text as it was written: <c>msgid</c>.</param>
internal sealed record PoEntry(string Id)
{
    public string? Context { get; init; }

    public string? PluralId { get; init; }

    /// <summary>The translation, or one for each plural form.</summary>
    public IReadOnlyList<string> Forms { get; init; } = [];

    /// <summary>Whether a translator has yet to check it, in which case it isn't used.</summary>
    public bool IsFuzzy { get; init; }

    /// <summary>The line of its <c>msgid</c>, from 1.</summary>
    public int Line { get; init; }

    /// <summary>Where the game has it.</summary>
    public IReadOnlyList<string> References { get; init; } = [];

    /// <summary>What a translator should know, such as who says it.</summary>
    public IReadOnlyList<string> Comments { get; init; } = [];

    public bool IsHeader => Id.Length == 0 && Context is null;

    public bool IsTranslated => !IsFuzzy && Forms.Count > 0 && Forms.All(form => form.Length > 0);

    /// <summary>The text as a running game holds it.</summary>
    public string Key => Marked(Id);

    public string Marked(string text) => Context is null ? text : Tr.Context(Context, text);
}
