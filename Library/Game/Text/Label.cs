using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Text;

/// <summary>The words of an object that is a text. They wrap at the object's width, if it has one, and take its colour.</summary>
public readonly record struct Label
{
    internal Label(StageObject owner) => Object = owner;

    /// <summary>The object.</summary>
    public StageObject Object { get; }

    /// <summary>Its text, with the commands.</summary>
    public ReadOnlySpan<char> Markup => Object.Stage.Game.Strings[Data.Markup];

    /// <summary>Its font. The default is <c>main</c>.</summary>
    public ref Symbol Font => ref Data.Font;

    /// <summary>How many UTF-16 units of the text have been typed.</summary>
    public int Shown => Data.Shown;

    /// <summary>Whether letters are still to come.</summary>
    public bool IsTyping => Data.Shown < Data.Stop || Data.Wait > 0 || Data.IsPaused;

    /// <summary>Whether it has stopped in the middle, at <c>[pause]</c> or <c>{w}</c>, until <see cref="Skip"/> lets it go on.</summary>
    public bool IsPaused => Data.IsPaused;

    /// <summary>Whether its speaker's mouth should move, which <c>[talk:false]</c> stops.</summary>
    public bool IsTalking => IsTyping && !Data.IsPaused && !Data.HasStillMouth;

    /// <summary>Whether the text has asked, with <c>[next]</c>, to go on without the player.</summary>
    public bool AdvancesItself => Data.AdvancesItself;

    /// <summary>The width and height of its whole text, in its own space.</summary>
    public Vec2 Extent => Lettering.Measure(Markup, Style);

    internal TextStyle Style => new(Object.Stage.Game.Assets.Fonts[Data.Font], Presentation.Color.White, 1, Object.Size.X.Floor())
    {
        Assets = Object.Stage.Game.Assets,
        PageRows = Data.PageRows,
    };

    internal ref Typewriter Data => ref Object.Stage.Game.Typewriters[Object];

    /// <summary>Shows a text all at once.</summary>
    public Label Show(ReadOnlySpan<char> markup)
    {
        Type(markup);
        Data.Shown = Data.Stop;
        return this;
    }

    /// <summary>Starts typing a text, at thirty letters a second, with a sound for a voice.</summary>
    public Label Type(ReadOnlySpan<char> markup, Symbol voice = default)
    {
        Object.Stage.Game.CoverageLog?.Show(markup);
        markup = Object.Stage.Game.TextRules.Expand(markup);
        ref var data = ref Data;
        data = new() { Markup = data.Markup, Font = data.Font, Voice = voice, OwnVoice = voice, Speed = 1, Rests = true, Stop = markup.Length };
        Object.Stage.Game.Strings.Set(ref data.Markup, markup);
        if (Object.Stage.Game.Assets.Fonts.Find(data.Font) is not null)
        {
            Object.Stage.Game.MissingLetters.Check(Markup, Style);
        }

        return this;
    }

    /// <summary>Ends a pause, or else types at once up to the next one, unless the text has forbidden that with <c>[noskip]</c>.</summary>
    public void Skip() => Data.Advance(Object, skip: true);

    /// <summary>Puts a command where typing has got to, and obeys it.</summary>
    internal void Insert(string command)
    {
        Object.Stage.Game.Strings.Set(ref Data.Markup, string.Concat(Markup[..Shown], command, Markup[Shown..]));
        (Data.Shown, Data.Stop) = (Data.Shown + command.Length, Data.Stop + command.Length);
        Data.Obey(Text.Markup.Next(command), Object, hurries: false);
    }

    /// <summary>Lets typing go on up to the end of a line, counted from 1, and says whether there is more after that.</summary>
    internal bool StopAfterLine(int line)
    {
        Data.PageRows = Data.PageRows > 0 ? Data.PageRows : line;
        var style = Style;
        var end = 0;
        for (var layout = new Layout(Markup, style); layout.MoveNext(); end = layout.End)
        {
            if (layout.Top >= line * style.Font.LineHeight)
            {
                Data.Stop = end;
                return true;
            }
        }

        Data.Stop = Markup.Length;
        return false;
    }
}
