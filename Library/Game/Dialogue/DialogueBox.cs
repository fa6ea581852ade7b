using Reprise.Core;
using Reprise.Core.Machines;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Menus;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Story;
using Reprise.Game.Text;

namespace Reprise.Game.Dialogue;

/// <summary>What the dialogue box is doing.</summary>
public enum DialoguePhase
{
    /// <summary>It has nothing to say.</summary>
    Closed,

    /// <summary>Letters are appearing.</summary>
    Typing,

    /// <summary>A page is complete, and Confirm goes on.</summary>
    Waiting,

    /// <summary>A question is complete, and the player is answering.</summary>
    Choosing,
}

/// <summary>Says lines one after another, with portraits, voices and choices. A line too long for the box gets more pages.</summary>
public sealed partial class DialogueBox
{
    private const int LineHeight = 30;
    private const int Left = 50;
    private const int Right = 596;
    private const int FaceWidth = 108;
    private const int CursorWidth = 28;

    private readonly Rpg game;
    private readonly Cell<BoxState> state;
    private readonly StateList<Line> lines;
    private readonly Menu choices;
    private readonly Machine<DialoguePhase, Trigger> machine;
    private readonly Frame frame;

    internal DialogueBox(Rpg game)
    {
        this.game = game;
        state = game.State.Cell<BoxState>("Dialogue");
        lines = game.State.List<Line>("Dialogue.Lines");
        machine = game.AddMachine<DialoguePhase, Trigger>("Dialogue", () => ref Now.Phase);
        choices = new(game, "Dialogue.Choices");
        frame = new(game, this);
        Transcript = new(game.State);

        machine.Configure(DialoguePhase.Closed)
            .OnEntry(Empty)
            .Ignore(Trigger.Close)
            .Permit(Trigger.NextLine, DialoguePhase.Typing);
        machine.Configure(DialoguePhase.Typing)
            .OnEntryFrom(Trigger.NextLine, BeginLine)
            .OnEntryFrom(Trigger.NextPage, () => ShowPage(Now.FirstRow + TextRows))
            .Permit(Trigger.Typed, DialoguePhase.Waiting)
            .Permit(Trigger.Asked, DialoguePhase.Choosing)
            .Permit(Trigger.Close, DialoguePhase.Closed);
        machine.Configure(DialoguePhase.Waiting)
            .Permit(Trigger.NextPage, DialoguePhase.Typing)
            .Permit(Trigger.NextLine, DialoguePhase.Typing)
            .Permit(Trigger.Close, DialoguePhase.Closed);
        machine.Configure(DialoguePhase.Choosing)
            .OnEntry(() => choices.Open(
                Now.ChoiceColumns, cursor: FirstEnabled(), shape: IsCompass ? MenuShape.Compass : MenuShape.Grid))
            .OnExit(() => choices.Clear())
            .Permit(Trigger.NextLine, DialoguePhase.Typing)
            .Permit(Trigger.Close, DialoguePhase.Closed);
    }

    private enum Trigger
    {
        NextLine,
        NextPage,
        Typed,
        Asked,
        Close,
    }

    /// <summary>What it is doing.</summary>
    public DialoguePhase Phase => Now.Phase;

    /// <summary>Whether it has anything left to say.</summary>
    public bool IsOpen => Phase != DialoguePhase.Closed;

    /// <summary>The answer to the latest question, from 0.</summary>
    public int Answer => Now.Answer;

    /// <summary>The text of the current line, while it is open.</summary>
    public Label Label => game.Stage[Now.Label].Label;

    /// <summary>Whether the lines to come show at the top of the screen. A battle has them in its panel.</summary>
    public bool IsAtTop
    {
        get => Now.IsAtTop;
        set => Now.IsAtTop = value;
    }

    /// <summary>The lines so far, for a history screen.</summary>
    public Transcript Transcript { get; }

    /// <summary>Tells the current line from others, whatever the version of the game.</summary>
    internal ulong LineHash => Symbol.Of(game.Strings[lines[0].Markup]).Hash + lines[0].Speaker.Hash;

    /// <summary>Whether all of the current line has been shown.</summary>
    internal bool IsAtEndOfLine => Phase is DialoguePhase.Waiting or DialoguePhase.Choosing && !Now.HasMorePages;

    /// <summary>Whether the current line is a question.</summary>
    internal bool IsAsking => IsOpen && lines[0].IsQuestion;

    internal Menu Choices => choices;

    private ref BoxState Now => ref state.Value;

    // In a battle the text goes in the panel that is already there.
    private bool IsFramed => !game.Battle.IsActive;

    private int Rows => IsFramed ? 4 : 3;

    // Up to four answers with no question have the whole box, one at each side, as in Kristal.
    private bool IsCompass => lines[0].IsQuestion && choices.Count <= 4 && game.Strings[lines[0].Markup].IsEmpty;

    private int ChoiceRows => IsCompass ? Rows : lines[0].IsQuestion ? Math.Min(Rows - 1, (choices.Count + Now.ChoiceColumns - 1) / Now.ChoiceColumns) : 0;

    private int TextRows => Rows - ChoiceRows;

    private Vec2 TextStart => new((IsFramed ? Left : 30) + (lines[0].Face.IsNone ? 0 : FaceWidth), IsFramed ? 336 : 376);

    /// <summary>Says a line, after any that are waiting.</summary>
    /// <param name="markup">The text.</param>
    /// <param name="speaker">Who says it, or null for the narrator.</param>
    /// <param name="face">Which of the speaker's portraits to show, if any.</param>
    public void Say(string markup, Speaker? speaker = null, string? face = null) => Queue(markup, speaker, Portrait(speaker, face), speaker?.Voice ?? "voice");

    /// <summary>Says a line and lets the player answer. <see cref="Answer"/> then says how.</summary>
    /// <exception cref="SimulationException">There are no answers, or another question is still waiting for one.</exception>
    public void Ask(string markup, IReadOnlyList<string> answers, Speaker? speaker = null, string? face = null) =>
        Queue(markup, speaker, Portrait(speaker, face), speaker?.Voice ?? "voice", answers);

    /// <summary>Drops every line, said or not.</summary>
    public void Close() => machine.Fire(Trigger.Close);

    internal void Ask(string markup, IReadOnlyList<Choice> answers, Speaker? speaker, string? face) =>
        AddLine(markup, speaker, Portrait(speaker, face), speaker?.Voice ?? "voice", answers);

    internal void Queue(
        string markup, Speaker? speaker, Symbol portrait, Symbol voice, IReadOnlyList<string>? answers = null) =>
        AddLine(
            markup, speaker, portrait, voice, answers?.Select((answer, index) => new Choice(answer, index)).ToArray());

    private void AddLine(string markup, Speaker? speaker, Symbol portrait, Symbol voice, IReadOnlyList<Choice>? answers)
    {
        if (answers is not null && (answers.Count == 0 || choices.Count > 0))
        {
            throw new SimulationException($"The question \"{markup}\" has no answers, or came before the last one was answered.");
        }

        markup = Portraits.Resolve(markup, speaker?.Faces, game.Assets, ref portrait);
        if (!portrait.IsNone)
        {
            // A missing portrait must fail here, where every run notices, and not only when it is drawn.
            _ = game.Assets.Sprites[portrait];
        }

        foreach (var answer in answers ?? [])
        {
            choices.Add(answer.Markup, answer.Value, answer.IsEnabled);
        }

        lines.Add(new() { Markup = game.Strings.Add(markup), Speaker = speaker?.Id ?? default, Face = portrait, Voice = voice, IsQuestion = answers is not null });
        if (!IsOpen)
        {
            machine.Fire(Trigger.NextLine);
        }
    }

    internal void Update()
    {
        var controls = game.Controls;
        var hurries = controls.IsHeld(Buttons.Menu) && game.Frame % 3 == 0;
        var rollback = game.Rollback;
        if (Phase == DialoguePhase.Typing && (rollback.HasArrived || rollback.IsAnswerDue))
        {
            // Someone who is leafing through the story wants to see each line at once.
            Label.Skip();
        }

        switch (Phase)
        {
            case not DialoguePhase.Closed when rollback.IsAnswerDue:
                Finish(rollback.RecordedAnswer ?? 0);
                break;
            case DialoguePhase.Waiting or DialoguePhase.Choosing when rollback is { IsRollingForward: true, RecordedAnswer: not null } && !Now.HasMorePages:
                controls.Consume(Buttons.Confirm);
                break;
            case DialoguePhase.Typing when !Label.IsTyping:
                machine.Fire(lines[0].IsQuestion && !Now.HasMorePages ? Trigger.Asked : Trigger.Typed);
                break;
            case DialoguePhase.Typing when controls.Consume(game.HurryButtons) || hurries:
                Label.Skip();
                break;
            case DialoguePhase.Waiting when controls.Consume(Buttons.Confirm) || hurries || Label.AdvancesItself:
                GoOn();
                break;
            case DialoguePhase.Choosing when rollback.LockedAnswer is null ? choices.Update() == MenuPhase.Chosen : controls.Consume(Buttons.Confirm):
                Finish(choices.Cursor);
                break;
        }

        if (Phase == DialoguePhase.Choosing && rollback.LockedAnswer is { } locked)
        {
            choices.Pin(locked, keepsCursor: rollback.LockedStyle == LockedStyle.OneChoice);
        }
    }

    private static Symbol Portrait(Speaker? speaker, string? face) => face is null ? "" : $"{speaker?.Faces ?? "faces"}/{face}";

    private void GoOn()
    {
        if (Now.HasMorePages)
        {
            machine.Fire(Trigger.NextPage);
        }
        else
        {
            Finish(0);
        }
    }

    private void Finish(int answer)
    {
        answer = game.Rollback.Answer(answer);
        if (Phase == DialoguePhase.Typing)
        {
            machine.Fire(Trigger.Typed);
        }

        if (lines[0].IsQuestion)
        {
            Now.Answer = choices[answer].Value;
            Transcript.NoteAnswer(choices.LabelOf(answer));
            choices.Clear();
        }

        game.Strings.Remove(lines[0].Markup);
        lines.RemoveAt(0);
        machine.Fire(lines.Count > 0 ? Trigger.NextLine : Trigger.Close);
    }

    private void BeginLine()
    {
        game.Stage[Now.Box].Remove();
        var box = frame.Create(new(0, IsAtTop && IsFramed ? -296 : 0));
        box.Layer = Layers.Dialogue;
        var text = game.Stage.Root.Add(box).AddText("", TextStart);
        (text.Scale, text.Size, text.Color) = (new(2, 2), new((Right - TextStart.X) / 2, 0), Palette.Cream);
        text.Label.Type(game.Strings[lines[0].Markup], lines[0].Voice);
        (Now.Box, Now.Label, Now.ChoiceColumns) = (box.Handle, text.Handle, 2);
        for (var i = 0; i < choices.Count; i++)
        {
            var fitsHalf = Lettering.Measure(choices.LabelOf(i), game.MainText).X + CursorWidth <= text.Size.X;
            Now.ChoiceColumns = fitsHalf ? Now.ChoiceColumns : 1;
        }

        ShowPage(0);
        Transcript.Add(game.Speakers.Find(lines[0].Speaker)?.Name ?? "", game.Strings[lines[0].Markup]);
        if (!game.Rollback.IsBlockedByBattle)
        {
            game.Rollback.Ask(lines[0].IsQuestion ? QuestionName() : default);
        }
    }

    // An answer that was given can't be given again for the player once it is disabled, so that is another question.
    private Symbol QuestionName()
    {
        string NameOf(int index) => $"{choices.LabelOf(index)}{(choices[index].IsEnabled ? "" : "!")}";
        return Symbol.Of(
            $"{game.Strings[lines[0].Markup]}?{string.Join('|', Enumerable.Range(0, choices.Count).Select(NameOf))}");
    }

    private int FirstEnabled() => Enumerable.Range(0, choices.Count).FirstOrDefault(index => choices[index].IsEnabled);

    private void ShowPage(int firstRow)
    {
        var (text, top) = (Label.Object, firstRow * Label.Style.Font.LineHeight);
        Now.FirstRow = firstRow;
        Now.HasMorePages = Label.StopAfterLine(firstRow + TextRows);
        text.Scroll = new(0, top);

        // Ruby text stands above its line, and so above the page.
        var headroom = Label.Markup.Contains("[ruby:top]", StringComparison.Ordinal) ? (Label.Style.Font.Baseline / 4) + 1 : 0;
        text.Cutout = new(Top: top - headroom);
    }

    private void Empty()
    {
        foreach (var line in lines)
        {
            game.Strings.Remove(line.Markup);
        }

        lines.Clear();
        game.Rollback.Dismiss();
        choices.Clear();
        game.Stage[Now.Box].Remove();
        Now = new() { Answer = Answer, IsAtTop = IsAtTop };
    }

    private struct Line
    {
        public ArrayHandle<char> Markup;
        public Symbol Speaker;
        public Symbol Face;
        public Symbol Voice;
        public bool IsQuestion;
    }

    private struct BoxState
    {
        [Outcome]
        public DialoguePhase Phase;

        [Outcome]
        public int Answer;
        public Handle<Node> Box;
        public Handle<Node> Label;
        public int FirstRow;
        public int ChoiceColumns;
        public bool HasMorePages;
        public bool IsAtTop;
    }
}
