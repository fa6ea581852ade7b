using System.CommandLine;
using System.CommandLine.Invocation;
using System.Net;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Rpgs;
using Reprise.Game;
using Reprise.Replays;

namespace Reprise.Frontend.Commands;

/// <summary><c>reprise</c> with no command.</summary>
internal sealed class PlayCommand : RootCommand
{
    private const string PicturePath = "reprise.png";

    private readonly Product product;
    private readonly GameOptions content;
    private readonly StartOptions start;
    private readonly Option<string?> record = OptionOf.Text("--record", "FILE", "Write the replay here, and not in the user-data folder.");
    private readonly Option<int?> players;
    private readonly Option<IPAddress?> bind = HostCommand.BindOption();
    private readonly Option<bool> watch = new("--watch") { Description = "When a file of the mod is saved, reload it and play again up to the current frame." };
    private readonly WindowOptions windowOptions;
    private readonly AssistOptions assists;

    public PlayCommand(Product product)
        : base($"{product.Description} With no command, it plays.")
    {
        this.product = product;
        players = OptionOf.Number("--players", 1, product.MaxPlayers, "How many play on this machine, each with a gamepad or the keyboard.");
        Options.OfType<VersionOption>().Single().Action = new VersionAction();
        content = product.Content(this);
        watch.Hidden = product.Mods is null;
        start = new(this, content);
        Array.ForEach<Option>([record, players, bind, watch], Add);
        assists = new(this);
        windowOptions = new(this, product);
        SetAction(Run);
    }

    private int Run(ParseResult call)
    {
        var newGame = content.Adapters(call);
        var game = newGame();
        var notice = Begin(game.Simulation, call, game.Frontend?.Players ?? 1);
        var demo = product.Demo;
        try
        {
            if (Display.Open())
            {
                return Play(game, call, newGame, notice);
            }

            var frame = demo?.Photograph(PicturePath) ?? throw new InputException("There is no display. The commands run, verify and render need none.");
            Console.WriteLine($"There is no display, so Reprise played {BundledReplay.Name} offscreen and wrote frame {frame} to {Path.GetFullPath(PicturePath)}");
        }
        catch (NoGraphicsException error) when (demo is null)
        {
            throw new InputException($"There is no graphics driver: {error.Message}", error);
        }
        catch (NoGraphicsException error)
        {
            Console.WriteLine($"There is no graphics driver ({error.Message}), so Reprise verifies {BundledReplay.Name} instead.");
        }

        return VerifyCommand.Report(demo!.Verify());
    }

    // All that can be wrong with the call comes out here, before a window opens.
    private string? Begin(Simulation game, ParseResult call, int usualPlayers)
    {
        if (call.GetValue(watch) && (!Directory.Exists(content.ModPath(call)) || start.LoadPath(call) is not null))
        {
            throw new InputException("--watch needs --mod to name a folder, and can't start from a save.");
        }

        if (game is not Rpg && assists.NeedsBattles(call) is { } flag)
        {
            throw new InputException($"{flag} is for games whose battles Reprise runs itself, and this one runs its own.");
        }

        var notice = start.Begin(game, call, call.GetValue(players), usualPlayers, UserData.For(windowOptions.DataFolder(call), game));
        if (call.GetValue(record) is { } replay)
        {
            OutputPath.Check(replay, start.LoadPath(call));
        }

        return notice;
    }

    private int Play(GameAdapter game, ParseResult call, Func<GameAdapter> newGame, string? notice)
    {
        using var window = windowOptions.OpenWindow(call, game);
        window.Settings.Override(now => assists.Apply(now, call));
        var options = windowOptions.HostOptions(call, window) with
        {
            Bind = call.GetValue(bind) ?? IPAddress.Any,
            Mods = product.Mods,
            ReadMod = mod => mod is null ? () => content.Adapt(product.Mods!.OwnGame()) : content.Adapters(call, mod),
        };
        var local = new LocalStart(game, newGame, call.GetValue(record) ?? Recording.PathIn(options.DataFolder));
        if (call.GetValue(watch))
        {
            local = local with { Watch = new(content.ModPath(call)!, () => content.Adapters(call)()) };

            // Whoever watches a mod has their editor in front.
            window.Settings.Override(now => now with { PauseWhenAway = false });
        }

        using var host = new GameHost(options, local);
        if (notice is not null)
        {
            host.Toasts.Show($"This save {notice}.");
        }

        window.Play(host, game.Simulation.Players);
        host.Local!.Finish();
        return host.Local.Crashes.Error is null ? ExitCode.Done : ExitCode.Failed;
    }

    private sealed class VersionAction : SynchronousCommandLineAction
    {
        public override int Invoke(ParseResult parseResult)
        {
            Console.WriteLine(Versions.Describe());
            return ExitCode.Done;
        }
    }
}
