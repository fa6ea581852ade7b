using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game;
using Reprise.Game.Saving;

namespace Reprise.Frontend.Netplay;

/// <summary>
/// Leads from a local game through a form into an online one, and back. The local game waits meanwhile.
/// </summary>
internal sealed class OnlineLauncher(LocalSession offline, Func<GameAdapter> newGame, GameHost host) : IDisposable
{
    private readonly Dictionary<FormPurpose, OnlineForm> forms = [];
    private OnlineForm? form;
    private Task<Action>? lookup;
    private int games;

    /// <summary>The online game, while there is one.</summary>
    public OnlineSession? Session { get; private set; }

    /// <summary>A form as the player last left it.</summary>
    public OnlineForm FormFor(FormPurpose purpose)
    {
        if (!forms.TryGetValue(purpose, out form))
        {
            form = new(purpose, host.Options.Settings.Now, offline.Game.Simulation.InputSchema.MaxPlayers, Submit);
            forms[purpose] = form;
        }

        lookup = null;
        form.SavedAt = host.Local!.Saves.Store.Slots[SaveFolder.Online].Label?.Date;
        return form;
    }

    /// <summary>Connects once a name has been looked up, and comes back from a game that has ended.</summary>
    public void Update()
    {
        if (lookup is { IsCompleted: true } done)
        {
            lookup = null;
            if (host.Screens.Top == form)
            {
                Attempt(() => done.GetAwaiter().GetResult()());
            }
        }

        if (offline.Game.Phase == GamePhase.Title
            && offline.Game.Simulation.Conditions.Options.ContainsKey(Rpg.BeginOption))
        {
            LeaveLocalCoop();
        }

        if (Session is { HasEnded: true } ended)
        {
            var hasLeft = ended.Ending?.Reason is EndReason.Left or EndReason.HostLeft;
            Dispose();
            host.Gate.Swallow();
            host.Screens.Clear();

            // Whoever couldn't get in, or fell out, finds the form as they left it.
            if (!hasLeft)
            {
                host.Screens.Push(form!);
            }
        }
    }

    public void Dispose()
    {
        Session?.Dispose();
        Session = null;
    }

    private void Submit()
    {
        var filled = form!;
        if (filled.Purpose == FormPurpose.Local)
        {
            Attempt(() => host.PlayNext(Begin(filled), newGame));
            return;
        }

        var settings = host.Options.Settings;
        var relay = filled.Purpose == FormPurpose.Host ? filled.Relay : settings.Now.Relay;
        settings.Now = settings.Now with { Name = filled.Name, Relay = relay };
        settings.Save();

        // A name can take seconds to look up, and the window must go on drawing.
        var place = filled.Place;
        lookup = Task.Run<Action>(() =>
        {
            if (filled.Purpose == FormPurpose.Host)
            {
                var server = RelayChoice.Resolve(relay, RelayChoice.AuthorsFile);
                return () => Listen(filled, server);
            }

            var destination = new Destination(place);
            return () => Connect(filled, destination);
        });
    }

    private void Attempt(Action open)
    {
        try
        {
            open();
        }
        catch (Exception error) when (error is InputException or SimulationException)
        {
            form!.Problem = error.Message;
        }
    }

    private GameAdapter Begin(OnlineForm filled)
    {
        var game = newGame();
        var store = host.Local!.Saves.Store;
        if (filled.Continues)
        {
            var kept = offline.Game.Simulation.KeptData.Select(each => KeyValuePair.Create(each.Name, each.Read()));
            if (store.Read(SaveFolder.Online).Resume(game.Simulation, [.. kept]).Notice is { } notice)
            {
                host.Toasts.Show($"This save {notice}.");
            }

            return game;
        }

        game.Simulation.Start(game.WithoutTitle(NewConditions(filled.Players)));
        return game;
    }

    /// <summary>
    /// The local game's seed and starting place, with the latest rules and the persistent data of the present.
    /// </summary>
    private StartConditions NewConditions(int players)
    {
        var local = offline.Game.Simulation;
        var conditions = local.Conditions.With(Rpg.BeginOption, null) with { Players = players, Edition = null, EngineEdition = null };
        host.Local!.Saves.Store.Flush();
        return UserData.For(host.Options.DataFolder, local).AddTo(conditions, local);
    }

    /// <summary>
    /// A title for several has no Host or Join, so players who came from the usual one go back to that.
    /// </summary>
    private void LeaveLocalCoop()
    {
        var game = newGame();
        game.Simulation.Start(NewConditions(players: 1));
        host.PlayNext(game, newGame);
    }

    private void Listen(OnlineForm filled, RelayServer? server)
    {
        var port = Address.Port(filled.Port);
        var game = Begin(filled);
        Enter(game, Connection.Host(game.Simulation, host.Options.Bind, port, server, OptionsOf(filled)));
    }

    private void Connect(OnlineForm filled, Destination destination)
    {
        var game = newGame();
        Enter(game, destination.Call(game.Simulation, OptionsOf(filled), plays: filled.Purpose == FormPurpose.Join));
    }

    private NetOptions OptionsOf(OnlineForm filled) => Connection.Defaults with
    {
        Name = filled.Name,
        Password = filled.Password,
        Submods = offline.Game.Submods,
        Recorder = Connection.Recorder(Recording.PathIn(host.Options.DataFolder, ending: $"_online-{++games}.replay"), isAnnounced: true),
    };

    private void Enter(GameAdapter game, OpenedSession opened)
    {
        var folder = host.Options.DataFolder;
        var connection =
            new Connection(opened, frame => Connection.ReportFolder(folder, frame)) { DataFolder = folder };
        form!.Problem = null;
        host.Screens.Clear();
        Session = new(connection, game, host) { Backdrop = offline.Picture };
    }
}
