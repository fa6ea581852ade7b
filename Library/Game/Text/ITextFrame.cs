using Reprise.Game.Presentation;

namespace Reprise.Game.Text;

/// <summary>
/// What draws a box round some labels. A translated or enlarged text is another size than the state's, so the box
/// has to grow, or to say how much room there is.
/// </summary>
internal interface ITextFrame
{
    /// <summary>Whether it draws a label's text itself this time.</summary>
    bool Draws(Label label, Canvas canvas) => false;

    /// <summary>How many pixels high a label's text may be, or 0 if that is unknown.</summary>
    int RoomFor(Label label) => 0;
}
