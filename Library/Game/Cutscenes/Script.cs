using Reprise.Core.Numerics;
using Reprise.Game.Battles;
using Reprise.Game.Dialogue;

namespace Reprise.Game.Cutscenes;

/// <summary>Lists a cutscene's steps. What a step captures must be content: anything that changes belongs in the state.</summary>
public sealed partial class Script
{
    private readonly Rpg game;
    private readonly string cutscene;

    internal Script(Rpg game, string cutscene)
    {
        this.game = game;
        this.cutscene = cutscene;
    }

    internal List<Step> Steps { get; } = [];

    /// <summary>The narrator says a line, and the player reads it.</summary>
    public Script Say(string markup) => Speak(null, null, markup);

    /// <summary>Someone says a line, with one of their portraits or none, and the player reads it.</summary>
    public Script Say(Speaker speaker, string? face, string markup) => Speak(speaker, face, markup);

    /// <summary>The narrator says a line that is worked out when this point is reached.</summary>
    public Script Say(Func<string> markup) => Say(null, null, markup);

    /// <summary>Someone, or with null the narrator, says a line that is worked out when this point is reached.</summary>
    public Script Say(Speaker? speaker, string? face, Func<string> markup) =>
        Add(new($"say {speaker?.Name} {face}") { Begin = () => game.Dialogue.Say(markup(), speaker, face), IsDone = () => !game.Dialogue.IsOpen });

    /// <summary>Asks a question, and plays the steps of the answer that the player gives.</summary>
    public Script Ask(string markup, params (string Answer, Action<Script> Steps)[] branches)
    {
        string[] answers = [.. branches.Select(branch => branch.Answer)];
        Add(new($"ask {markup} {string.Join('|', answers)}")
        {
            Line = markup,
            Answers = answers,
            Begin = () => game.Dialogue.Ask(markup, answers),
            IsDone = () => !game.Dialogue.IsOpen,
        });
        return Branch(() => game.Dialogue.Answer, [.. branches.Select(branch => branch.Steps)]);
    }

    /// <summary>Plays some steps if a condition holds when this point is reached, and else some others.</summary>
    public Script If(Func<bool> condition, Action<Script> then, Action<Script>? otherwise = null) =>
        Branch(() => condition() ? 0 : 1, [then, otherwise ?? (_ => { })]);

    /// <summary>Plays some steps again and again, for as long as a condition holds before each round.</summary>
    public Script While(Func<bool> condition, Action<Script> steps)
    {
        var start = Steps.Count;
        return If(condition, body =>
        {
            steps(body);
            Add(new("repeat") { Jump = () => start });
        });
    }

    /// <summary>Runs code, and goes straight on.</summary>
    public Script Do(Action action) => Add(new("do") { Begin = action });

    /// <summary>Waits for a time.</summary>
    public Script Wait(Seconds time) => Add(new($"wait {time}") { IsDone = () => game.Cutscenes.StepTime >= time });

    /// <summary>Waits until a condition holds.</summary>
    public Script WaitUntil(Func<bool> condition) => Add(new("until") { IsDone = condition });

    /// <summary>Fades the scene to black (1) or back (0), and waits for that.</summary>
    public Script Fade(Fixed darkness, Seconds time) => Do(() => game.Flow.Fader.FadeTo(darkness, time)).Wait(time);

    /// <summary>Starts a battle, and waits until the player has won it, however many tries that takes.</summary>
    public Script Battle(Encounter encounter) =>
        Add(new($"battle {encounter.Name}") { Begin = () => game.Battle.Start(encounter), IsDone = () => game.Battle.Phase == BattlePhase.Won });

    /// <summary>Plays another cutscene's steps, and waits for their end.</summary>
    public Script Play(Cutscene other) => Add(new($"play {other.Name}") { Begin = () => game.Cutscenes.Await(other), IsDone = () => !game.Cutscenes.IsAwaiting });

    /// <summary>Starts another cutscene's steps alongside these. They stop when the cutscene that is playing ends.</summary>
    public Script Meanwhile(Cutscene other) => Add(new($"meanwhile {other.Name}") { Begin = () => game.Cutscenes.Run(other, game.Cutscenes.Subject) });

    /// <summary>Sets a flag.</summary>
    public Script Set(string flag, int value = 1) => Add(new($"set {flag} {value}") { Begin = () => game.Flags[flag] = value });

    private Script Speak(Speaker? speaker, string? face, string markup) =>
        Add(new($"say {speaker?.Name} {face} {markup}") { Line = markup, Begin = () => game.Dialogue.Say(markup, speaker, face), IsDone = () => !game.Dialogue.IsOpen });

    private Script Branch(Func<int> choose, Action<Script>[] branches)
    {
        var starts = new int[branches.Length];
        var end = 0;
        Add(new("branch") { Jump = () => starts[choose()] });
        for (var i = 0; i < branches.Length; i++)
        {
            starts[i] = Steps.Count;
            branches[i](this);
            Add(new("join") { Jump = () => end });
        }

        end = Steps.Count;
        return this;
    }

    private Script Add(Step step)
    {
        Steps.Add(step);
        return this;
    }
}
