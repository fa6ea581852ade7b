using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Game;

// What a game's texts are drawn as.
public abstract partial class Rpg
{
    /// <summary>Raised as the template is made, for text that only a script host knows of.</summary>
    internal event Action<StringTemplate>? ListingStrings;

    /// <summary>The language that text is drawn in, or null for the game's own. It is no part of the state.</summary>
    public Language? Language
    {
        get => canvas.Language;
        set
        {
            canvas.Language = value;
            canvas.TextRules = TextRules;
            LanguageCode = value?.Code ?? "";
        }
    }

    /// <summary>What <c>[bind:confirm]</c> and its kin are drawn as. It is no part of the state.</summary>
    public KeyNames KeyNames
    {
        get => canvas.KeyNames;
        set => canvas.KeyNames = value;
    }

    internal Canvas Canvas => canvas;

    internal Passages Passages => field ??= new();

    internal void ListStrings(StringTemplate template)
    {
        // The build has found most of these, but not a line that was read from a file, or one in lower case.
        foreach (var cutscene in Cutscenes.All)
        {
            foreach (var text in cutscene.Steps.SelectMany(step => step.Answers.Prepend(step.Line)))
            {
                if (text is not null && !template.Has(text))
                {
                    template.Add(text, $"cutscenes/{cutscene.Name}");
                }
            }
        }

        foreach (var map in World.Maps.Names)
        {
            MapStrings.AddTo(template, map, World.Maps[map]);
        }

        foreach (var header in Submods.Headers)
        {
            template.Add(header.Name, "Submods", "The name of a submod.");
            template.Add(header.Description, "Submods");
        }

        ListingStrings?.Invoke(template);
        OnListStrings(template);
    }

    /// <summary>Adds to the translators' template any text that isn't in the game's code, maps or scripts.</summary>
    protected virtual void OnListStrings(StringTemplate template)
    {
    }
}
