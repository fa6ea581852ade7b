namespace Reprise.Game.Dialogue;

/// <summary>An answer as the dialogue box offers it.</summary>
/// <param name="Markup">Its text.</param>
/// <param name="Value">What <see cref="DialogueBox.Answer"/> becomes if it is chosen.</param>
/// <param name="IsEnabled">Whether it can be chosen.</param>
internal readonly record struct Choice(string Markup, int Value, bool IsEnabled = true);
