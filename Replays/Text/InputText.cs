using System.Text;
using Reprise.Core;
using Reprise.Core.Files;

namespace Reprise.Replays;

/// <summary>Inputs as people type them: on each line a count of frames, then the buttons held, as in <c>5,Right,Confirm|Left</c>.</summary>
public sealed class InputText
{
    /// <summary>The largest file of input text.</summary>
    public const int MaxBytes = 128 << 20;

    private readonly InputParser parser = new();
    private readonly Step whole;

    private InputText(string text, string name) => (Name, whole) = (name, parser.Parse(text, name));

    /// <summary>What messages call it.</summary>
    public string Name { get; }

    /// <summary>The most seats on any line.</summary>
    public int Players => parser.Conditions.Players;

    /// <summary>How it asks for the game to be started.</summary>
    public StartConditions Conditions => parser.Conditions;

    /// <summary>The save that it asks to start from.</summary>
    public string? LoadPath => parser.LoadPath;

    /// <summary>How many ticks it lasts, which is at most <see cref="Replay.MaxFrames"/>.</summary>
    public int Frames => (int)whole.Frames;

    /// <summary>The inputs of each tick, in order. They are expanded as they are read.</summary>
    public IEnumerable<Inputs> Inputs => whole.Flatten().SelectMany(step => Enumerable.Repeat(step.Held, (int)step.Frames));

    /// <summary>Its assertions, each with the number of ticks that come before it.</summary>
    internal IEnumerable<(int Tick, Assertion Assertion)> Assertions
    {
        get
        {
            var tick = 0;
            foreach (var step in whole.Flatten())
            {
                tick += (int)step.Frames;
                if (step.Assertion is { } assertion)
                {
                    yield return (tick, assertion);
                }
            }
        }
    }

    /// <summary>Reads a file in any of the encodings that editors save.</summary>
    /// <exception cref="InputException">The file can't be read, or a line is wrong.</exception>
    public static InputText Read(string path) => new(TextFile.Decode(Disk.Read(path, MaxBytes)), path);

    /// <summary>Reads text from memory. The name stands for it in messages.</summary>
    /// <exception cref="InputException">A line is wrong.</exception>
    public static InputText Parse(string text, string name = "inputs") => new(text, name);

    /// <summary>Writes a run as text that reads back as the same run.</summary>
    /// <param name="conditions">How it was started.</param>
    /// <param name="inputs">The inputs of each tick.</param>
    /// <param name="loadPath">The save that it starts from, relative to the text.</param>
    public static string Format(StartConditions conditions, IEnumerable<Inputs> inputs, string? loadPath = null)
    {
        string[] start = loadPath is null
            ? [$"seed {conditions.Seed}", .. conditions.Options.Select(option => $"start {InputParser.Escape(option.Key)} {InputParser.Escape(option.Value)}")]
            : [$"load {InputParser.Escape(loadPath)}"];
        var text = new StringBuilder().AppendJoin('\n', [.. start, $"players {conditions.Players}", ""]);
        foreach (var (frames, held) in InputRun.Of(inputs))
        {
            var seats = string.Join('|', Enumerable.Range(0, conditions.Players).Select(player => ButtonNames.Of(held[player]))).TrimEnd('|');
            text.Append(frames).Append(seats.Length == 0 ? "" : ",").Append(seats).Append(DeskNames.Of(held.Desk)).Append('\n');
        }

        return text.ToString();
    }
}
