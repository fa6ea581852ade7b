using Reprise.Frontend.Controls;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>Asks before something that can't be undone. It opens on the first answer, so that one must be safe.</summary>
[Translatable]
internal sealed class Prompt(string question, string message, PlayerControls controls) : ChoiceBox
{
    public override string Title => question;

    public override string Message => message;

    protected override string Hints => controls.InUse.Line((Verb.Confirm, "CHOOSE"), (Verb.Cancel, "BACK"));

    /// <summary>Adds an answer, which closes it.</summary>
    public Prompt With(string answer, Action? choose = null)
    {
        Add(answer, () =>
        {
            IsClosed = true;
            choose?.Invoke();
        });
        return this;
    }
}
