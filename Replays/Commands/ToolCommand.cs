using System.CommandLine;
using System.Globalization;
using Reprise.Core;

namespace Reprise.Replays.Commands;

/// <summary>A command that works on a replay, a save or input text.</summary>
internal abstract class ToolCommand : Command
{
    private readonly Argument<string> file = new("FILE") { Description = "A replay, the zip of a bug report, a save or input text. FILE@FRAME names one of its frames." };
    private readonly Option<bool> allowChanges = OptionOf.AllowChanges();

    protected ToolCommand(Func<Command, ContentOptions> content, string name, string description)
        : base(name, description)
    {
        Add(file);
        Content = content(this);
        SetAction(call => Run(call, call.GetValue(file)));
    }

    protected ContentOptions Content { get; }

    /// <summary>Splits <c>FILE@FRAME</c>, unless a file really has that name.</summary>
    protected static (string Path, int? Frame) Split(string name) =>
        !File.Exists(name) && name.LastIndexOf('@') is > 0 and var at && int.TryParse(name.AsSpan(at + 1), NumberStyles.None, CultureInfo.InvariantCulture, out var frame)
            ? (name[..at], frame)
            : (name, null);

    /// <summary>Lets the command be called with no file.</summary>
    protected void MakeFileOptional(string meaning)
    {
        file.Arity = ArgumentArity.ZeroOrOne;
        file.Description += $" {meaning}";
    }

    /// <summary>Gives the command <c>--allow-changes</c>.</summary>
    protected void OfferAllowChanges() => Add(allowChanges);

    /// <summary>Reads a run, to be played on today's content and rules if the call asks for that.</summary>
    protected RecordedRun Read(ParseResult call, string path, Func<Simulation> newGame, bool onAnyVersion = false)
    {
        var run = RecordedRun.Read(path, newGame, onAnyVersion);
        return AllowsChanges(call) ? run.AllowingChanges() : run;
    }

    protected bool AllowsChanges(ParseResult call) => Options.Contains(allowChanges) && call.GetValue(allowChanges);

    /// <summary>Reads a run, and drops what comes after a frame.</summary>
    protected RecordedRun ReadUpTo(ParseResult call, string path, int? frame, Func<Simulation> newGame)
    {
        var run = Read(call, path, newGame);
        if (frame is null)
        {
            return run;
        }

        var game = newGame();
        run.Start(game);
        return run with { InputFrames = [.. run.InputFrames.Take(frame.Value - game.Frame)] };
    }

    protected T Added<T>(T option)
        where T : Option
    {
        Add(option);
        return option;
    }

    /// <summary>Runs on the file as it was named. That is null only after <see cref="MakeFileOptional"/>.</summary>
    protected virtual int Run(ParseResult call, string? name)
    {
        var (path, frame) = Split(name!);
        return Run(call, path, frame, Content.GamesFor(call, path));
    }

    protected abstract int Run(ParseResult call, string path, int? frame, Func<Simulation> newGame);
}
