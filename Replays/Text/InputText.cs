using System.Text;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;

namespace Reprise.Replays;

/// <summary>Inputs as people type them: on each line a count of frames, then the buttons held, as in <c>5,Right,Confirm|Left</c>.</summary>
public sealed class InputText
{
    /// <summary>The largest file of input text.</summary>
    public const int MaxBytes = 128 << 20;

    private readonly InputParser parser;
    private readonly Step whole;

    private InputText(string text, string name, InputSchema schema)
    {
        Name = name;
        parser = new(schema);
        whole = parser.Parse(text, name);
    }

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
    public IEnumerable<InputFrame> InputFrames =>
        whole.Lines().SelectMany(step => Enumerable.Repeat(step.Held, (int)step.Frames));

    /// <summary>
    /// The buttons of each tick. A game with an input of its own, or with seats, needs <see cref="InputFrames"/>.
    /// </summary>
    public IEnumerable<Inputs> Inputs => InputFrames.Select(inputs => inputs.ToInputs());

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

    /// <summary>Reads a file of buttons, in any of the encodings that editors save.</summary>
    /// <exception cref="InputException">The file can't be read, or a line is wrong.</exception>
    public static InputText Read(string path) => Read(path, InputSchema.Default);

    /// <summary>Reads a file that names the fields of a game's input, as in <c>12,Move.X=-127,Fire</c>.</summary>
    /// <exception cref="InputException">The file can't be read, or a line is wrong.</exception>
    public static InputText Read(string path, InputSchema schema) =>
        new(TextFile.Decode(Disk.Read(path, MaxBytes)), path, schema);

    /// <summary>Reads buttons from memory. The name stands for the text in messages.</summary>
    /// <exception cref="InputException">A line is wrong.</exception>
    public static InputText Parse(string text, string name = "inputs") => new(text, name, InputSchema.Default);

    /// <summary>Reads a game's own inputs from memory. The name stands for the text in messages.</summary>
    /// <exception cref="InputException">A line is wrong.</exception>
    public static InputText Parse(string text, InputSchema schema, string name = "inputs") => new(text, name, schema);

    /// <summary>Writes a run of buttons as text that reads back as the same run.</summary>
    /// <param name="conditions">How it was started.</param>
    /// <param name="inputs">The inputs of each tick.</param>
    /// <param name="loadPath">The save that it starts from, relative to the text.</param>
    public static string Format(StartConditions conditions, IEnumerable<Inputs> inputs, string? loadPath = null) =>
        Format(InputSchema.Default, conditions, inputs.Select(held => (InputFrame)held), loadPath);

    /// <summary>Writes a run of any game as text that reads back as the same run.</summary>
    /// <param name="schema">The game's <see cref="Simulation.InputSchema"/>.</param>
    /// <param name="conditions">How it was started.</param>
    /// <param name="inputs">The inputs of each tick.</param>
    /// <param name="loadPath">The save that it starts from, relative to the text.</param>
    public static string Format(
        InputSchema schema, StartConditions conditions, IEnumerable<InputFrame> inputs, string? loadPath = null)
    {
        string[] start = loadPath is null
            ? [$"seed {conditions.Seed}", .. EditionLine(conditions), .. conditions.Options.Select(option => $"start {InputParser.Escape(option.Key)} {InputParser.Escape(option.Value)}")]
            : [$"load {InputParser.Escape(loadPath)}"];
        var text = new StringBuilder().AppendJoin('\n', [.. start, $"players {conditions.Players}", ""]);
        var line = new InputLine(schema);
        foreach (var (frames, held) in InputRun.Of(inputs))
        {
            text.Append(frames).Append(line.Format(held, conditions.Players)).Append('\n');
        }

        return text.ToString();
    }

    private static string[] EditionLine(StartConditions conditions) =>
        conditions.EngineEdition is null ? [] : [$"edition {conditions.EngineEdition} {conditions.Edition}".TrimEnd()];
}
