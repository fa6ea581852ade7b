using System.CommandLine;
using System.CommandLine.Invocation;
using Microsoft.Extensions.DependencyInjection;
using Reprise.Core.Files;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Audio.Devices;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Window;
using Reprise.Game;
using Reprise.Replays;
using Reprise.Replays.Verifying;

namespace Reprise.Frontend.Commands;

/// <summary><c>reprise</c> with no command.</summary>
internal sealed class PlayCommand : RootCommand
{
    private const string PicturePath = "reprise.png";

    private readonly ContentOptions content;
    private readonly StartOptions start;
    private readonly Option<string?> record = OptionOf.Text("--record", "FILE", "Write the replay here, and not in the user-data folder.");
    private readonly Option<string?> data = OptionOf.Text("--data", "DIR", "The user-data folder, in place of the system's usual one.");
    private readonly Option<bool> fullscreen = new("--fullscreen") { Description = "Start on the whole screen." };
    private readonly Option<int?> scale = OptionOf.Number("--scale", 1, 12, "Open the window at N times 640 by 480. The default is the most that fits.");
    private readonly Option<AudioBackEnd> audio = OptionOf.Choice<AudioBackEnd>("--audio", "What plays the audio. The default, auto, is FAudio where it is installed, else XNA.");

    public PlayCommand()
        : base("Reprise: an RPG in which any frame can be saved, rewound and replayed. With no command, it plays.")
    {
        Options.OfType<VersionOption>().Single().Action = new VersionAction();
        content = new(this);
        start = new(this);
        Array.ForEach<Option>([record, data, fullscreen, scale, audio], Add);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        using var services = content.Services(call);
        var game = services.GetRequiredService<Rpg>();
        Begin(game, call);
        try
        {
            if (Display.Open())
            {
                Play(game, call);
                return ExitCode.Done;
            }

            var frame = BundledReplay.Photograph(game, PicturePath);
            Console.WriteLine($"There is no display, so Reprise played {BundledReplay.Name} offscreen and wrote frame {frame} to {Path.GetFullPath(PicturePath)}");
        }
        catch (NoGraphicsException error)
        {
            Console.WriteLine($"There is no graphics driver ({error.Message}), so Reprise verifies {BundledReplay.Name} instead.");
        }

        return VerifyCommand.Report(new Verifier(services.GetRequiredService<Rpg>).Verify(BundledReplay.Read(), BundledReplay.Name));
    }

    // All that can be wrong with the call comes out here, before a window opens.
    private void Begin(Rpg game, ParseResult call)
    {
        var conditions = start.Conditions(call);
        if (start.LoadPath(call) is { } save)
        {
            SaveFile.Read(save).LoadInto(game);
            start.WarnOfOverruled(call, game.Conditions);
        }
        else
        {
            game.Start(conditions);
        }

        if (call.GetValue(record) is { } replay)
        {
            OutputPath.Check(replay, start.LoadPath(call));
        }
    }

    private void Play(Rpg game, ParseResult call)
    {
        using var window = PlayWindow.Open(call.GetValue(scale), call.GetValue(fullscreen));
        using var speakers = Speakers.Open(call.GetValue(audio), game);
        using var session = new Session(game, call.GetValue(record) ?? Recording.PathIn(call.GetValue(data)), speakers);
        window.Play(session);
        session.Finish();
    }

    private sealed class VersionAction : SynchronousCommandLineAction
    {
        public override int Invoke(ParseResult parseResult)
        {
            Console.WriteLine($"reprise {typeof(PlayCommand).Assembly.GetName().Version!.ToString(3)} on {Xna.Name}");
            return ExitCode.Done;
        }
    }
}
