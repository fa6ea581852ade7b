using System.CommandLine;
using Reprise.Core;
using Reprise.Core.Input;
using Reprise.Replays.Hunting;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise monkey</c>.</summary>
internal sealed class MonkeyCommand : Command
{
    private const int UsualFrames = 200_000;

    private readonly ContentOptions content;
    private readonly StartOptions start;
    private readonly Option<int?> frames = OptionOf.Number("--frames", 0, int.MaxValue, $"How many ticks to explore. The default is {UsualFrames}.");
    private readonly Option<int?> players = OptionOf.Number("--players", 1, InputFrame.MaxPlayers, "How many seats it plays. The default is 1.");
    private readonly Option<string?> output = OptionOf.Text("--out", "DIR", "Where to write the replay of each failure. The default is monkey.");

    public MonkeyCommand(Func<Command, ContentOptions> contentOf)
        : base("monkey", "Play automatically, in search of errors, broken invariants, sync test failures and soft locks.")
    {
        content = contentOf(this);
        start = new(this, content);
        Array.ForEach<Option>([frames, players, output], Add);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        var (newGame, folder, count) = (content.Games(call), call.GetValue(output) ?? "monkey", 0);
        OutputPath.Check(Path.Join(folder, "error-1.replay"));
        var monkey = new Monkey(game => start.Begin(game, call, call.GetValue(players), usualPlayers: 1), newGame, start.Conditions(call).Seed);
        foreach (var (take, failure) in monkey.Hunt(call.GetValue(frames) ?? UsualFrames))
        {
            var path = Enumerable.Range(1, int.MaxValue).Select(number => Path.Join(folder, $"{failure.Kind.ToString().ToLowerInvariant()}-{number}.replay")).First(name => !Path.Exists(name));
            take.Write(path, newGame());
            Console.WriteLine($"{failure}\nIt takes {MinimiseCommand.Size(take)}. {content.ViewHint(call, path, failure.Frame)}\n");
            count++;
        }

        Console.WriteLine($"{string.Join('\n', monkey.Coverage)}\n{count} failures in {monkey.Ticks} ticks.");
        return count == 0 ? ExitCode.Done : ExitCode.Failed;
    }
}
