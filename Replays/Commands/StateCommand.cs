using System.CommandLine;
using Reprise.Core;
using Reprise.Replays.Text;

namespace Reprise.Replays.Commands;

/// <summary><c>reprise state</c>, which is also how <c>bisect</c> asks another build.</summary>
internal sealed class StateCommand : ToolCommand
{
    private readonly Option<bool> digests;

    public StateCommand(Func<Command, ContentOptions> content)
        : base(content, "state", "Print every field of a frame, by the names that assertions use.")
    {
        OfferAllowChanges();
        digests = Added(new Option<bool>("--digests") { Description = "Print each frame's number and outcome digest instead." });
    }

    /// <summary>A line for each frame. An error is the last line.</summary>
    public static IEnumerable<string> Digests(RecordedRun run, Simulation game)
    {
        run.Start(game);
        yield return $"{game.Frame}\t{game.Digest():x16}";
        foreach (var held in run.InputFrames)
        {
            TickException? failure = null;
            try
            {
                game.Advance(held, present: false);
            }
            catch (Exception error)
            {
                failure = new(game.Frame, error);
            }

            yield return $"{game.Frame}\t{failure?.Message.Split('\n')[0] ?? $"{game.Digest():x16}"}";
            if (failure is not null)
            {
                break;
            }
        }
    }

    public static IEnumerable<string> Fields(RecordedRun run, Simulation game, int? frame)
    {
        run.PlayTo(game, frame);
        return game.State.Describe(game.State.Save()).Select(field => $"{OneLine.Of(field.Path)}\t{OneLine.Of(field.Value)}");
    }

    protected override int Run(ParseResult call, string path, int? frame, Func<Simulation> newGame)
    {
        var run = Read(call, path, newGame, onAnyVersion: true);
        using var output = new StreamWriter(Console.OpenStandardOutput());
        foreach (var line in call.GetValue(digests) ? Digests(run, newGame()) : Fields(run, newGame(), frame))
        {
            output.WriteLine(line);
        }

        return ExitCode.Done;
    }
}
