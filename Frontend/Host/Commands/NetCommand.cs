using System.CommandLine;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Netplay;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Replays;
using Reprise.Replays.Running;

namespace Reprise.Frontend.Commands;

/// <summary>What <c>host</c>, <c>join</c> and <c>spectate</c> share.</summary>
internal abstract class NetCommand : Command
{
    private readonly GameOptions content;
    private readonly WindowOptions window;
    private readonly Option<bool> headless = new("--headless") { Description = "Play at the usual speed with no window, and end with the closing line." };
    private readonly Option<string?> inputs = OptionOf.Text("--inputs", "FILE", "Input text, from this player's first frame. If it has several seats, this player's is used.");
    private readonly Option<int?> frames = OptionOf.Number("--frames", 0, Replay.MaxFrames, "End once frame N is confirmed.");
    private readonly Option<string?> record = OptionOf.Text("--record", "FILE", "Write the replay here. A window otherwise writes it in the user-data folder.");
    private readonly Option<string?> password = OptionOf.Text("--password", "TEXT", "The game's password. The default is none.");
    private readonly Option<int?> localPlayers;
    private readonly Option<string?> playerName = OptionOf.Text("--name", "TEXT", "What the others see this player called. A window otherwise uses the name in the settings.");
    private readonly Option<int?> rejoin = OptionOf.Number("--rejoin", 0, 3600, "The seconds for which a guest that is dropped tries to join again. The default is 30.");
    private readonly Option<int?> delay = OptionOf.Number("--delay", 0, NetOptions.MaxInputDelay, "The input delay in frames. The default follows the ping.");
    private readonly Option<int?> prediction = OptionOf.Number("--prediction", 0, NetOptions.MaxPredictionWindow, "How many frames may run on predictions. The default is 8.");
    private readonly Option<int?> timeout = OptionOf.Number("--timeout", 1, 600, "The seconds of silence after which a peer is dropped. The default is 5.");

    protected NetCommand(Product product, string name, string description, bool isHost)
        : base(name, description)
    {
        content = product.Content(this);
        Start = new(this, content, placeOnly: !isHost);
        localPlayers = OptionOf.Number("--local-players", 1, product.MaxPlayers, "How many play on this machine. The default is 1.");
        localPlayers.Hidden = name == "spectate";
        Array.ForEach<Option>([headless, inputs, frames, record, playerName, password, localPlayers, delay, prediction, timeout, rejoin], Add);
        rejoin.Hidden = isHost;
        window = new(this, product);
        SetAction(Run);
    }

    protected StartOptions Start { get; }

    /// <summary>Opens the session, and says where it is.</summary>
    protected abstract OpenedSession Open(ParseResult call, GameAdapter adapter, NetOptions options, InputText? script);

    /// <summary>The persistent data and the choices of submods that a host with a window starts with.</summary>
    protected UserData? DataOf(ParseResult call, Simulation game) => IsHeadless(call) ? null : UserData.For(window.DataFolder(call), game, Terminal.Warn);

    protected bool IsHeadless(ParseResult call) => call.GetValue(headless);

    private int Run(ParseResult call)
    {
        var adapter = content.Adapters(call)();
        var game = adapter.Simulation;
        var wanted = Start.Conditions(call);
        var script = call.GetValue(inputs) is { } path ? InputText.Read(path, game.InputSchema) : null;
        var replay = call.GetValue(record);
        if (replay is not null)
        {
            OutputPath.Check(replay, script?.Name, Start.LoadPath(call));
        }

        if (!IsHeadless(call))
        {
            RequireDisplay();
        }

        // The window and the audio come first: while they open, a session would be silent.
        using var screen = IsHeadless(call) ? null : window.OpenWindow(call, adapter);
        var speakers = screen is null ? null : window.HostOptions(call, screen).OpenSpeakers(adapter);
        var defaults = Connection.Defaults;
        var recorded = screen is null ? replay : replay ?? Recording.PathIn(window.DataFolder(call));
        var options = defaults with
        {
            Name = call.GetValue(playerName) ?? screen?.Settings.Now.Name ?? "",
            RejoinFor = call.GetValue(rejoin) is { } patience ? TimeSpan.FromSeconds(patience) : defaults.RejoinFor,
            Password = call.GetValue(password) ?? "",
            Submods = adapter.Submods,
            LocalPlayers = call.GetValue(localPlayers) ?? 1,
            InputDelay = call.GetValue(delay),
            Timeout = call.GetValue(timeout) is { } seconds ? TimeSpan.FromSeconds(seconds) : defaults.Timeout,
            LastFrame = call.GetValue(frames),
            StopWhenOver = screen is null && call.GetValue(frames) is null,
            Present = screen is not null,
            Recorder = recorded is null ? null : Connection.Recorder(recorded, isAnnounced: screen is not null),
        };
        if (call.GetValue(prediction) is { } predictionWindow)
        {
            options = options with { PredictionWindow = predictionWindow };
        }

        var opened = Open(call, adapter, options, script);
        using var connection = new Connection(opened, frame => replay is null ? Connection.ReportFolder(window.DataFolder(call), frame) : $"{replay}.desync-{frame}", script)
        {
            DataFolder = screen is null ? null : window.DataFolder(call),
        };
        if (screen is null)
        {
            connection.PlayHeadless();
        }
        else
        {
            using var host = new GameHost(
                window.HostOptions(call, screen) with { OpenSpeakers = _ => speakers },
                adapter,
                owner => new OnlineSession(connection, adapter, owner) { ClosesAtItsEnd = options.LastFrame is not null });
            screen.Play(host, options.LocalPlayers);
        }

        connection.Close();
        if (opened.Session.ConfirmedFrame is not null && Start.LoadPath(call) is null && wanted.Options.Except(game.Conditions.Options).Any())
        {
            Terminal.Warn("the game started where the host chose, not at the place given here.");
        }

        return Conclude(connection, game, saysFrame: screen is null || options.LastFrame is not null, isReplayNeeded: screen is null);
    }

    private static void RequireDisplay()
    {
        try
        {
            if (!Display.Open())
            {
                throw new InputException("There is no display. Add --headless to play without one.");
            }
        }
        catch (NoGraphicsException error)
        {
            throw new InputException($"There is no graphics driver ({error.Message}). Add --headless to play without one.", error);
        }
    }

    private static int Conclude(Connection connection, Simulation game, bool saysFrame, bool isReplayNeeded)
    {
        var ending = connection.Session.Ending!;
        switch (ending.Reason)
        {
            case EndReason.Refused or EndReason.NoAnswer:
                throw new InputException(connection.Farewell);
            case EndReason.Failed:
                throw new TickException(game.Frame + 1, ending.Error!);
            case EndReason.HostLeft or EndReason.ConnectionLost:
                Terminal.Error(connection.Farewell);
                break;
        }

        if (saysFrame && connection.Session.ConfirmedFrame is not null)
        {
            Console.WriteLine(new RunResult(game.Frame, game.State.Hash()));
        }

        return connection.SawDesync || ending.Reason == EndReason.ConnectionLost ? ExitCode.Failed
            : connection.LostReplay && isReplayNeeded ? ExitCode.BadInput
            : ExitCode.Done;
    }
}
