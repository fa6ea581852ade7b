using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Tests.Core.Input;

namespace Reprise.Tests.Core.Netplay;

/// <summary>A host and its guests on a simulated network, each updated 60 times a simulated second.</summary>
internal sealed class Table
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1.0 / 60);

    private readonly NetOptions options;
    private readonly ulong seed;
    private readonly Func<Simulation> newGame;

    public Table(
        int seats = 2, NetOptions? options = null, Chase? game = null, ulong seed = 1, Func<Simulation>? newGame = null)
    {
        (this.options, this.seed) = (options ?? new(), seed);
        Network = new(seed);
        this.newGame = newGame ?? (() => new Chase());
        var hosted = game ?? this.newGame();
        hosted.Start(new() { Players = seats, Seed = seed });
        All.Add(new(hosted, Network.Host, this.options, NetSession.Host, seed));
    }

    public SimulatedNetwork Network { get; }

    public List<Participant> All { get; } = [];

    public Participant Host => All[0];

    public static NetworkConditions Line(double roundTripMs, double loss = 0) => new() { RoundTrip = TimeSpan.FromMilliseconds(roundTripMs), Loss = loss };

    /// <summary>Plays a replay on a fresh game, holding it to each of its checks, and gives the state hash of every frame.</summary>
    public static Dictionary<int, ulong> PlayOffline(
        Replay replay, Simulation? game = null, List<(int Frame, Cue Cue)>? cues = null)
    {
        game ??= new Chase();
        replay.Start(game);
        var hashes = new Dictionary<int, ulong>();
        using var inputs = replay.InputFrames.GetEnumerator();
        while (true)
        {
            hashes[game.Frame] = game.State.Hash();
            cues?.AddRange(game.Cues.ToArray().Select(cue => (game.Frame, cue)));
            if (!inputs.MoveNext())
            {
                break;
            }

            game.Advance(inputs.Current);
        }

        Assert.That(replay.IsCutShort, Is.False);
        Assert.That(replay.Checks.Select(check => check.StateHash), Is.EqualTo(replay.Checks.Select(check => hashes[check.Frame])));
        Assert.That(replay.Checks[^1], Is.EqualTo(new ReplayCheck(game.Frame, game.State.Hash(), game.Digest())));
        return hashes;
    }

    public Participant Join(NetworkConditions? line = null, NetOptions? own = null, Chase? game = null) => Add(NetSession.Join, line, own, game);

    public Participant Watch(NetworkConditions? line = null, NetOptions? own = null, Chase? game = null) => Add(NetSession.Spectate, line, own, game);

    public void Run(int ticks)
    {
        for (var i = 0; i < ticks; i++)
        {
            Network.Advance(Tick);
            All.ForEach(participant => participant.Update(Network.Now));
        }
    }

    public void RunUntil(Func<bool> isDone, int maxSeconds = 120)
    {
        for (var i = 0; !isDone(); i++)
        {
            if (i == maxSeconds * 60)
            {
                Assert.Fail(
                    $"Stuck: {string.Join("; ", All.Select(one => $"{one.Session.Phase} at {one.Simulation.Frame} {one.Session.Ending?.Message}"))}");
            }

            Run(1);
        }
    }

    public void RunTo(int frame) => RunUntil(() => Host.Session.ConfirmedFrame >= frame, 120 + (frame / 30));

    public void RunToEnd() => RunUntil(() => All.TrueForAll(one => one.IsFrozen || one.Session.Phase == NetPhase.Ended), 600);

    /// <summary>Asserts that everyone who had the game ended on the state, cues and seat changes of the host's replay, played offline.</summary>
    public void AssertAgreement(Func<Simulation>? fresh = null)
    {
        fresh ??= newGame;
        var cues = new List<(int Frame, Cue Cue)>();
        var hashes = PlayOffline(Host.Replay, fresh(), cues);
        var inputs = Host.Replay.InputFrames.ToList();
        foreach (var one in All.Where(one => one.Session.ConfirmedFrame is not null && !one.IsFrozen))
        {
            var replay = one.Replay;
            var (first, last) = (replay.FirstFrame, replay.LastFrame);
            Assert.That(one.Events.Where(news => news.Kind == NetEventKind.Desync), Is.Empty);
            Assert.That((one.Simulation.Frame, one.Simulation.State.Hash()), Is.EqualTo((last, hashes[last])));
            Assert.That(PlayOffline(replay, fresh())[last], Is.EqualTo(hashes[last]));
            Assert.That(one.SeatChanges, Is.EqualTo(Host.SeatChanges.Where(change => change.Frame >= first && change.Frame < last)));
            Assert.That(one.ConfirmedCues.Select(cue => (cue.Frame, cue.Cue)).SequenceEqual(cues.Where(cue => (cue.Frame > first || first == 0) && cue.Frame <= last)), "Confirmed cues differ.");

            // What was started and never cancelled is exactly what was confirmed.
            var standing = one.Cues.Select(cue => cue.Id).Except(one.Cues.Where(cue => cue.IsCancelled).Select(cue => cue.Id));
            Assert.That(standing.Order().SequenceEqual(one.ConfirmedCues.Select(cue => cue.Id).Order()), "Predicted cues were neither confirmed nor cancelled.");
            Assert.That(
                one.Pressed.Where(press => press.Key < last && InputsOf(one, inputs[press.Key]) != press.Value),
                Is.Empty);
        }
    }

    /// <summary>What a machine's players held in a frame of the whole game.</summary>
    private static InputFrame InputsOf(Participant one, InputFrame all) => one.Simulation is Arena
        ? InputFrame.Of<Pad>([.. one.Session.LocalSeats.Select(all.Get<Pad>)])
        : all.Get<Buttons>(one.Session.Seat!.Value);

    private Participant Add(
        Func<Simulation, ITransport, NetOptions, NetSession> open,
        NetworkConditions? line,
        NetOptions? own,
        Simulation? game)
    {
        All.Add(new(game ?? newGame(), Network.Connect(line), own ?? options, open, (seed * 100) + (ulong)All.Count));
        return All[^1];
    }
}
