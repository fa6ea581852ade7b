using System.CommandLine;
using System.CommandLine.Parsing;
using Reprise.Core;

namespace Reprise.Replays.Commands;

/// <summary>Runs a command. This is the one place where an error becomes a message and an exit code.</summary>
internal static class CommandLine
{
    public static int Run(string[] args, RootCommand root, Func<Command, ContentOptions> content)
    {
        Command[] tools =
        [
            new RunCommand(content), new VerifyCommand(content), new ExportCommand(content), new StateCommand(content),
            new DiffCommand(content), new BisectCommand(content), new MinimiseCommand(content), new MonkeyCommand(content),
            new WhenCommand(content), new CoverageCommand(),
        ];
        Array.ForEach(tools, root.Add);

        // An error on another thread, or inside a native library's callback, never reaches the catch below.
        AppDomain.CurrentDomain.UnhandledException += (_, crash) => Environment.Exit(Report((Exception)crash.ExceptionObject));
        try
        {
            // With response files on, a path that starts with @ would be read as more arguments.
            var call = root.Parse(args, new() { ResponseFileTokenReplacer = null });
            return call.Action is System.CommandLine.Invocation.ParseErrorAction
                ? Refuse(call, call.Errors.Select(error => error.Message))
                : Misplaced(call) is { } option ? Refuse(call, [$"{option.Name} must come after the command, {call.CommandResult.Command.Name}."])
                : call.Invoke(new() { EnableDefaultExceptionHandler = false });
        }
        catch (Exception error)
        {
            return Report(error);
        }
    }

    private static int Report(Exception error)
    {
        Terminal.Error(error is InputException or SimulationException ? error.Message : $"{error.GetType().Name}: {error.Message}");
        return error is InputException ? ExitCode.BadInput : ExitCode.Failed;
    }

    // The parser would give `reprise --seed 1 run` its seed for playing, and the run would silently go without.
    private static Option? Misplaced(ParseResult call) => call.CommandResult == call.RootCommandResult
        ? null
        : call.RootCommandResult.Children.OfType<OptionResult>().FirstOrDefault(given => !given.Implicit && given.Option.Action is null)?.Option;

    private static int Refuse(ParseResult call, IEnumerable<string> reasons)
    {
        foreach (var reason in reasons.Distinct())
        {
            Terminal.Error(reason);
        }

        var command = call.CommandResult == call.RootCommandResult ? "" : $" {call.CommandResult.Command.Name}";
        Console.Error.WriteLine($"See {call.RootCommandResult.Command.Name}{command} --help.");
        return ExitCode.BadInput;
    }
}
