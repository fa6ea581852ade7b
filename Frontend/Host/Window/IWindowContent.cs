using Reprise.Core;
using Reprise.Frontend.Graphics;

namespace Reprise.Frontend.Window;

/// <summary>What the window of a game runs.</summary>
internal interface IWindowContent
{
    Picture Picture { get; }

    bool HasEnded { get; }

    /// <summary>Whether the keyboard should write text, and not press buttons.</summary>
    bool WantsText { get; }

    /// <summary>Takes what was typed before a tick.</summary>
    void Type(string text);

    /// <summary>Runs 60 times a second, whatever the game's own rate.</summary>
    void Tick(Inputs raw);

    /// <summary>
    /// Runs before each drawn frame, after any ticks. It says whether there is a new picture even without one.
    /// </summary>
    bool Advance(TimeSpan elapsed);
}
