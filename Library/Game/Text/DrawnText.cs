using Reprise.Core.Numerics;

namespace Reprise.Game.Text;

/// <summary>A text as it was put on the screen, for checks that it is translated and stays in its box.</summary>
/// <param name="Markup">What was drawn, with any part that has yet to be typed.</param>
/// <param name="TopLeft">Where it starts on the screen.</param>
/// <param name="BottomRight">Where it ends.</param>
/// <param name="Zoom">How many of the screen's pixels each of the font's takes.</param>
/// <param name="FirstQuad">Where its letters begin in the draw list.</param>
/// <param name="Fits">False if it was given a box that it couldn't be shrunk into.</param>
internal sealed record DrawnText(string Markup, Vec2 TopLeft, Vec2 BottomRight, Vec2 Zoom, int FirstQuad, bool Fits);
