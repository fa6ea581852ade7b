using System.Runtime.CompilerServices;
using Reprise.Game.Dialogue;

namespace Reprise.Game.Cutscenes;

// Questions whose answers come and go, and jumps.
public sealed partial class Script
{
    private readonly Dictionary<string, int> labels = [];
    private readonly List<string> jumps = [];

    /// <summary>
    /// The narrator asks a question, and the steps of the player's answer are played. If no answer can be chosen, the
    /// question is passed over.
    /// </summary>
    [OverloadResolutionPriority(-1)]
    public Script Ask(string markup, params IReadOnlyList<Answer> answers) => Ask(null, null, markup, answers);

    /// <summary>The narrator asks a question that is worked out when this point is reached.</summary>
    public Script Ask(Func<string> markup, params IReadOnlyList<Answer> answers) => Ask(null, null, markup, answers);

    /// <summary>Someone asks a question, with one of their portraits or none.</summary>
    public Script Ask(Speaker? speaker, string? face, string markup, params IReadOnlyList<Answer> answers) =>
        Question(speaker, face, () => markup, markup, [.. answers]);

    /// <summary>Someone asks a question that is worked out when this point is reached.</summary>
    public Script Ask(Speaker? speaker, string? face, Func<string> markup, params IReadOnlyList<Answer> answers) =>
        Question(speaker, face, markup, null, [.. answers]);

    /// <summary>Names this point, so that a jump from anywhere in the cutscene can reach it.</summary>
    /// <exception cref="ArgumentException">The cutscene already has that label.</exception>
    public Script Label(string label)
    {
        if (!labels.TryAdd(label, Steps.Count))
        {
            throw new ArgumentException($"The cutscene \"{cutscene}\" has the label \"{label}\" twice.");
        }

        return Add(new($"label {label}"));
    }

    /// <summary>Goes on from a label, earlier or later.</summary>
    public Script Jump(string label) => AddJump($"jump {label}", () => true, label);

    /// <summary>Goes on from a label if a condition holds when this point is reached.</summary>
    public Script JumpIf(Func<bool> condition, string label) => AddJump($"jump if {label}", condition, label);

    /// <summary>Ends these steps here. A cutscene that is playing them with <see cref="Play"/> goes on.</summary>
    public Script End() => Add(new("end") { Jump = () => Steps.Count });

    /// <exception cref="ArgumentException">A jump has no label.</exception>
    internal void CheckJumps()
    {
        if (jumps.Find(label => !labels.ContainsKey(label)) is { } lost)
        {
            throw new ArgumentException($"The cutscene \"{cutscene}\" jumps to \"{lost}\", and has no such label.");
        }
    }

    private Script AddJump(string description, Func<bool> condition, string label)
    {
        jumps.Add(label);
        return Add(new(description) { Jump = () => condition() ? labels[label] : null });
    }

    private Script Question(Speaker? speaker, string? face, Func<string> markup, string? line, Answer[] answers)
    {
        if (answers.Length == 0)
        {
            throw new ArgumentException($"The cutscene \"{cutscene}\" has a question with no answers.");
        }

        var question = line ?? $"#{Steps.Count}";
        var texts = answers.Select((answer, index) => answer.FixedText ?? $"#{index}").ToArray();
        var flags = answers.Select((answer, index) => FlagOf(answer, $"{question} {texts[index]}")).ToArray();
        bool IsOffered(int index) =>
            !(answers[index].IsOnce && game.Flags.Has(flags[index]!)) && (answers[index].When?.Invoke() ?? true);
        bool IsEnabled(int index) => answers[index].EnabledWhen?.Invoke() ?? true;
        IEnumerable<int> Offered() => Enumerable.Range(0, answers.Length).Where(IsOffered);

        void Ask()
        {
            Choice[] choices =
                [.. Offered().Select(index => new Choice(answers[index].Text(), index, IsEnabled(index)))];
            game.Dialogue.Ask(markup(), choices, speaker, face);
        }

        void Follow(int index)
        {
            if (flags[index] is { } flag)
            {
                Add(new($"count {flag}") { Begin = () => game.Flags[flag]++ });
            }

            answers[index].Steps?.Invoke(this);
        }

        return If(() => Offered().Any(IsEnabled), _ =>
        {
            Add(new($"ask {speaker?.Name} {face} {line} {string.Join('|', texts)}")
            {
                Line = line,
                Answers = [.. answers.Select(answer => answer.FixedText)],
                Begin = Ask,
                IsDone = () => !game.Dialogue.IsOpen,
            });
            Branch(() => game.Dialogue.Answer, [.. answers.Index().Select(
                each => (Action<Script>)(_ => Follow(each.Index)))]);
        });
    }

    private string? FlagOf(Answer answer, string words) =>
        answer.Flag ?? (answer.IsOnce ? $"{cutscene}:answered {words}" : null);
}
