using System.Runtime.InteropServices;
using Reprise.Core.Input;
using Reprise.Core.Netplay.Peers;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Timelines;

namespace Reprise.Core.Netplay;

/// <summary>
/// One peer's part in an online game. It runs the simulation on a <see cref="Timeline"/>: call
/// <see cref="Update(TimeSpan, Buttons)"/> at least once a frame, then draw. It has no thread and reads no clock.
/// </summary>
public sealed class NetSession : IDisposable
{
    private readonly Rejoiner rejoiner;
    private readonly InputSampler sampler;
    private readonly Func<int, InputFrame> readSampler;
    private readonly Func<int, InputFrame> readButtonScript;
    private Peer peer;
    private Func<int, Buttons>? buttonScript;
    private byte[] sample = [];

    private NetSession(Peer peer)
    {
        this.peer = peer;
        rejoiner = new(peer.Options.RejoinFor);
        sampler = new(peer.Simulation);
        readSampler = _ => sampler.NextInPlace();
        readButtonScript = frame => buttonScript!(frame);
    }

    /// <summary>The game. A guest's has a state from <see cref="NetPhase.Lobby"/> on. Change it only through the session.</summary>
    public Simulation Simulation => peer.Simulation;

    /// <summary>Where the session is.</summary>
    public NetPhase Phase => peer.Phase;

    /// <summary>How it ended, from <see cref="NetPhase.Closing"/> on. A desync that is found while closing replaces it.</summary>
    public NetEnding? Ending => peer.Ending;

    /// <summary>
    /// The first local player's seat, counting from 0. It is null for a spectator, and before the host has answered.
    /// </summary>
    public int? Seat => peer.OwnSeats.First;

    /// <summary>
    /// The seat of each local player, lowest first. A spectator has none, nor has a guest before the host has answered.
    /// </summary>
    public IReadOnlyList<int> LocalSeats =>
        [.. Enumerable.Range(0, InputFrame.MaxPlayers).Where(peer.OwnSeats.Contains)];

    /// <summary>
    /// How far the clock is from the latest tick to the next, from 0 to 1. Draw that far from the previous frame to the
    /// current.
    /// </summary>
    public double TickFraction => peer.TickFraction;

    /// <summary>The first frame that this machine's inputs drive, once the host has set it.</summary>
    public int? SeatedFrom => peer.SeatedFrom;

    /// <summary>The latest frame that no rollback can change. It is null until a guest has the game.</summary>
    public int? ConfirmedFrame => peer.Match?.Confirmed;

    /// <summary>A save of the confirmed frame, which unlike the current one holds no prediction. It is null until a guest has the game.</summary>
    public Files.SaveFile? CaptureConfirmed()
    {
        using var visit = peer.Match?.Timeline.Visit(peer.Match.Confirmed);
        return visit is null ? null : Files.SaveFile.Capture(Simulation);
    }

    /// <summary>The frames between a press and its effect, or null to follow the ping. It may change at any time.</summary>
    public int? InputDelay
    {
        get => peer.ChosenDelay;
        set
        {
            NetOptions.RequireBetween(value, 0, NetOptions.MaxInputDelay, nameof(value));
            peer.ChosenDelay = value;
        }
    }

    /// <summary>Ping, rollback and bandwidth figures.</summary>
    public NetStats Stats => peer.Stats;

    /// <summary>What happened in the latest update.</summary>
    public ReadOnlySpan<NetEvent> Events => CollectionsMarshal.AsSpan(peer.Outputs.Events);

    /// <summary>The lines of chat that arrived in the latest update, in the same order on every peer.</summary>
    public ReadOnlySpan<ChatMessage> Chat => CollectionsMarshal.AsSpan(peer.Outputs.Chat);

    /// <summary>Whether this guest was dropped, and is trying to get the game again.</summary>
    public bool IsRejoining => rejoiner.IsRejoining;

    /// <summary>The cues that the latest update predicted or cancelled. Use them for what can be stopped, such as a sound.</summary>
    public ReadOnlySpan<CueEvent> Cues => CollectionsMarshal.AsSpan(peer.Outputs.Cues);

    /// <summary>The cues that the latest update confirmed: the same on every peer, once each and in order. Use them for what can't be undone.</summary>
    public ReadOnlySpan<CueEvent> ConfirmedCues => CollectionsMarshal.AsSpan(peer.Outputs.ConfirmedCues);

    /// <summary>
    /// Hosts a game from its first seats. It has as many seats as players, and an empty seat presses nothing.
    /// </summary>
    /// <param name="simulation">A game that was started or loaded.</param>
    /// <param name="transport">Where guests arrive. The session disposes it.</param>
    /// <param name="options">How to play.</param>
    public static NetSession Host(Simulation simulation, ITransport transport, NetOptions? options = null) => simulation.Players > 0
        ? new(new Host(simulation, transport, options ?? new()))
        : throw new InvalidOperationException("Start the simulation, or load a save, before hosting it.");

    /// <summary>Joins a game as a player, before its start or in the middle.</summary>
    /// <param name="simulation">The same game as the host's. It needn't be started: it takes the host's state.</param>
    /// <param name="transport">The way to the host. The session disposes it.</param>
    /// <param name="options">How to play.</param>
    public static NetSession Join(Simulation simulation, ITransport transport, NetOptions? options = null) => new(new Guest(simulation, transport, options ?? new(), plays: true));

    /// <summary>Watches a game. A spectator sees only confirmed frames, and never holds the players up.</summary>
    /// <inheritdoc cref="Join" path="/param"/>
    public static NetSession Spectate(Simulation simulation, ITransport transport, NetOptions? options = null) => new(new Guest(simulation, transport, options ?? new(), plays: false));

    /// <summary>Takes in packets, rolls back if it must, runs the ticks that are due, and sends packets.</summary>
    /// <param name="now">A clock that never goes back. Its zero doesn't matter.</param>
    /// <param name="buttons">What this player holds. A press that falls between two ticks is kept for the next.</param>
    public void Update(TimeSpan now, Buttons buttons = Buttons.None) => Update(now, (InputFrame)buttons);

    /// <summary>
    /// Updates with a game's own inputs. Samples that fall between two ticks are merged as the game says.
    /// </summary>
    /// <param name="now">A clock that never goes back.</param>
    /// <param name="localInputs">What each local player holds now.</param>
    /// <exception cref="ArgumentException">The inputs are of another type than the game's.</exception>
    public void Update<TInput>(TimeSpan now, ReadOnlySpan<TInput> localInputs)
        where TInput : struct
    {
        var bytes = MemoryMarshal.AsBytes(localInputs);
        if (sample.Length != bytes.Length)
        {
            sample = new byte[bytes.Length];
        }

        bytes.CopyTo(sample);
        Update(now, new InputFrame(InputSchema.Of<TInput>(), sample));
    }

    /// <summary>
    /// Updates with the inputs of any game. Samples that fall between two ticks are merged as the game says.
    /// </summary>
    /// <param name="now">A clock that never goes back.</param>
    /// <param name="localInputs">
    /// What each local player holds now. Its first seat is the first local player, wherever they sit.
    /// </param>
    /// <exception cref="ArgumentException">The inputs are of another type than the game's.</exception>
    public void Update(TimeSpan now, InputFrame localInputs)
    {
        if (Phase != NetPhase.Playing || SeatedFrom is null)
        {
            sampler.Discard();
        }

        sampler.Add(localInputs);
        UpdateScripted(now, readSampler);
    }

    /// <summary>Updates with buttons from a script or a bot. Each lands on its exact frame, whatever the input delay.</summary>
    /// <param name="now">A clock that never goes back.</param>
    /// <param name="buttonsAt">Gives what this player holds at a frame. It is asked once for each, in order.</param>
    public void Update(TimeSpan now, Func<int, Buttons> buttonsAt)
    {
        buttonScript = buttonsAt;
        UpdateScripted(now, readButtonScript);
    }

    /// <summary>
    /// Updates with any game's inputs from a script or a bot. Each lands on its exact frame, whatever the input delay.
    /// </summary>
    /// <param name="now">A clock that never goes back.</param>
    /// <param name="localInputsAt">
    /// Gives what the local players hold at a frame. It is asked once for each, in order.
    /// </param>
    public void UpdateScripted(TimeSpan now, Func<int, InputFrame> localInputsAt)
    {
        peer.Update(now, localInputsAt);
        peer = rejoiner.Next(peer, now);
    }

    /// <summary>Says a line to everyone, spectators included. It comes back in <see cref="Chat"/>, as the others' do.</summary>
    /// <returns>False if it is empty, if there is no lobby or game yet, or if lines come faster than five at once and then one a second.</returns>
    public bool Say(string text) => peer.Say(text);

    /// <summary>The name of the latest player in a seat, or an empty text. Like chat, it must be escaped before it meets markup.</summary>
    public string NameOf(int seat) => seat is >= 0 and < InputFrame.MaxPlayers ? peer.Roster.NameOf(seat) : "";

    /// <summary>
    /// What a seat's player really held in the tick from a recent frame, even if the others didn't agree to it.
    /// It is none for a frame that hasn't arrived.
    /// </summary>
    public Buttons ButtonsAt(int seat, int frame) =>
        peer.Match is { } match && (uint)seat < match.Queues.Length ? match.ButtonsAt(seat, frame) : Buttons.None;

    /// <summary>
    /// Puts a second instance of the game at the frame before the current one, for drawing between the two.
    /// </summary>
    /// <param name="copy">
    /// A game of the same type and content. It needn't be started, and is left alone until a guest has the game.
    /// </param>
    public void CopyPreviousFrameTo(Simulation copy) => peer.Match?.Timeline.CopyPreviousFrameTo(copy);

    /// <summary>Whether a seat has a player, in the lobby or at the confirmed frame.</summary>
    public bool IsTaken(int seat) => seat is >= 0 and < InputFrame.MaxPlayers && (peer.Taken & (1 << seat)) != 0;

    /// <summary>How many packets were dropped for a reason.</summary>
    public long Dropped(PacketFault fault) => peer.Traffic.Dropped(fault);

    /// <summary>For the host: starts at the next update, without waiting for the empty seats.</summary>
    public void Start() => (peer as Host ?? throw new InvalidOperationException("Only the host starts the game.")).StartsNow = true;

    /// <summary>Starts to close at the next update. Keep updating until <see cref="NetPhase.Ended"/>, so that all end on one frame.</summary>
    public void Leave() => peer.WantsToLeave = true;

    /// <summary>Ends at once: finishes the replay, says goodbye without waiting for an answer, and closes the transport. It may give last <see cref="Events"/>.</summary>
    public void Dispose()
    {
        peer = rejoiner.Stop(peer);
        peer.Dispose();
    }
}
