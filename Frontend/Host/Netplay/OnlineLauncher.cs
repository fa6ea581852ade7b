using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;

namespace Reprise.Frontend.Netplay;

/// <summary>Leads from a local game through a form into an online one, and back. The local game waits meanwhile.</summary>
internal sealed class OnlineLauncher(LocalSession offline, Func<GameAdapter> newGame, GameHost host) : IDisposable
{
    private readonly Dictionary<CueKind, OnlineForm> forms = [];
    private OnlineForm? form;
    private Task<Destination>? lookup;
    private int games;

    /// <summary>The online game, while there is one.</summary>
    public OnlineSession? Session { get; private set; }

    /// <summary>The form for hosting, joining or watching, as the player last left it.</summary>
    public OnlineForm FormFor(CueKind purpose)
    {
        if (!forms.TryGetValue(purpose, out form))
        {
            form = new(purpose, Submit);
            forms[purpose] = form;
        }

        lookup = null;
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
                Attempt(() => Connect(done.GetAwaiter().GetResult()));
            }
        }

        if (Session is { HasEnded: true } ended)
        {
            var hasLeft = ended.Ending?.Reason is EndReason.Left or EndReason.HostLeft;
            Dispose();
            host.Gate.Swallow();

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
        if (form!.Purpose == CueKind.Host)
        {
            Attempt(Listen);
            return;
        }

        // A name can take seconds to look up, and the window must go on drawing.
        var place = form.Place;
        lookup = Task.Run(() => new Destination(place));
    }

    private void Attempt(Action open)
    {
        try
        {
            open();
        }
        catch (InputException error)
        {
            form!.Problem = error.Message;
        }
    }

    private void Listen()
    {
        var game = newGame();
        game.Simulation.Start(offline.Game.Simulation.Conditions with { Players = form!.Players });
        var port = Address.Port(form.Place.Trim());
        Enter(game, Connection.Host(game.Simulation, host.Options.Bind, port, null, NewOptions()));
    }

    private void Connect(Destination destination)
    {
        var game = newGame();
        Enter(game, destination.Call(game.Simulation, NewOptions(), plays: form!.Purpose == CueKind.Join));
    }

    private NetOptions NewOptions() => new()
    {
        Password = form!.Password,
        Submods = offline.Game.Submods,
        Recorder = Connection.Announced(Recording.PathIn(host.Options.DataFolder, ending: $"_online-{++games}.replay")),
    };

    private void Enter(GameAdapter game, OpenedSession opened)
    {
        var folder = host.Options.DataFolder;
        var connection = new Connection(opened, frame => Connection.ReportFolder(folder, frame))
        {
            DataFolder = folder,
        };
        form!.Problem = null;
        host.Screens.Clear();
        Session = new(connection, game, host) { Backdrop = offline.Picture };
    }
}
