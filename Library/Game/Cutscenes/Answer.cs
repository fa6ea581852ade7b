namespace Reprise.Game.Cutscenes;

/// <summary>One answer to a cutscene's question, and the steps that follow it.</summary>
public sealed class Answer
{
    /// <summary>Makes an answer.</summary>
    /// <param name="markup">Its text.</param>
    /// <param name="steps">Lists what follows it, if anything does.</param>
    public Answer(string markup, Action<Script>? steps = null)
        : this(() => markup, steps) => FixedText = markup;

    /// <summary>Makes an answer whose text is worked out each time that the question is asked.</summary>
    public Answer(Func<string> markup, Action<Script>? steps = null)
    {
        Text = markup;
        Steps = steps;
    }

    /// <summary>It is offered only if this holds.</summary>
    public Func<bool>? When { get; init; }

    /// <summary>Unless this holds, it is grey and can't be chosen.</summary>
    public Func<bool>? EnabledWhen { get; init; }

    /// <summary>
    /// Whether it is gone once it has been chosen. That is a flag, so it lasts in saves, and Back undoes it.
    /// </summary>
    public bool IsOnce { get; init; }

    /// <summary>
    /// The flag that counts how often it has been chosen. Without one, a once-only answer is known by its cutscene's
    /// name, its question and its text, and comes back if one of those is edited.
    /// </summary>
    public string? Flag { get; init; }

    internal Func<string> Text { get; }

    internal string? FixedText { get; }

    internal Action<Script>? Steps { get; }
}
