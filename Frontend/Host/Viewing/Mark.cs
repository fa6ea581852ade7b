namespace Reprise.Frontend.Viewing;

/// <summary>What the timeline marks.</summary>
internal enum MarkKind
{
    Battle,
    Hit,
    Choice,
    Error,

    /// <summary>The first of a replay's checks that this build doesn't meet.</summary>
    Divergence,
    Bookmark,
}

/// <summary>A frame of interest.</summary>
/// <param name="Frame">The frame. For an error, it is the last before the tick that fails.</param>
/// <param name="Kind">What happened.</param>
/// <param name="Text">An error's message, or a bookmark's name.</param>
internal readonly record struct Mark(int Frame, MarkKind Kind, string Text = "");
