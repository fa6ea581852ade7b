using System.Text.RegularExpressions;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Playing;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Options;

/// <summary>
/// Keeps a game and the host's screens in the language of the settings, with the player's own keys named.
/// </summary>
internal sealed partial class LanguageApplier(GameHost host, GameAdapter first)
{
    private readonly LanguageShelf shelf = new(first, host.Options.DataFolder);
    private string choice = "";
    private Language? language;
    private (Bindings? Bindings, KeyNames Names) keys = (null, KeyNames.Default);

    /// <summary>The names of the first controls that are bound to the buttons.</summary>
    public static KeyNames NamesIn(Bindings bindings) => new(button =>
    {
        var verb = Verbs.All.First(verb => verb.Button() == button);
        return bindings[verb] is [var control, ..] ? WordStart().Replace(control, " ") : "?";
    });

    public void Apply(GameAdapter game)
    {
        var wanted = host.Options.Settings.Now.Language;
        if (choice != wanted)
        {
            choice = wanted;
            language = shelf.ReadOrReport(choice, Report);
        }

        if (!ReferenceEquals(keys.Bindings, host.Options.Controls.InUse))
        {
            keys = (host.Options.Controls.InUse, NamesIn(host.Options.Controls.InUse));
        }

        game.Localize(language, keys.Names);
        host.Overlay.Canvas.Language = language;
        host.Overlay.Canvas.KeyNames = keys.Names;
    }

    [GeneratedRegex("(?<=[a-z])(?=[A-Z])")]
    private static partial Regex WordStart();

    private void Report(string problem)
    {
        Terminal.Warn(problem);
        host.Toasts.Show(
            problem.Replace(Path.Join(host.Options.DataFolder, " ").TrimEnd(), "", StringComparison.Ordinal));
    }
}
