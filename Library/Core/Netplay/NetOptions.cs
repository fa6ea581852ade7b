using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Netplay.Rollback;

namespace Reprise.Core.Netplay;

/// <summary>How a <see cref="NetSession"/> plays. Peers may differ in all but the password, the build, the submods and the unanimous buttons.</summary>
public sealed record NetOptions
{
    /// <summary>The largest prediction window.</summary>
    public const int MaxPredictionWindow = 40;

    /// <summary>The largest input delay.</summary>
    public const int MaxInputDelay = 60;

    internal static readonly TimeSpan MaxTimeout = TimeSpan.FromMinutes(10);

    private const int UsualWindow = 8;

    private readonly int? predictionWindow;

    /// <summary>
    /// How many frames may run on predictions before the game waits. 0 is lockstep.
    /// The default is 8, or as many as last that long at a higher tick rate.
    /// </summary>
    public int PredictionWindow
    {
        get => predictionWindow ?? UsualWindow;
        init => predictionWindow = value;
    }

    /// <summary>How many play on this machine, each in a seat of their own. The default is 1.</summary>
    public int LocalPlayers { get; init; } = 1;

    /// <summary>
    /// What each local player brings, such as a name or a loadout, for a game that has <see cref="Seats"/>. The default
    /// is nothing.
    /// </summary>
    public IReadOnlyList<string> StartData { get; init; } = [];

    /// <summary>The frames between a press and its effect. The default, null, follows the ping.</summary>
    public int? InputDelay { get; init; }

    /// <summary>What the others see this machine's player called. It is cut to 24 characters. The default is none.</summary>
    public string Name { get; init; } = "";

    /// <summary>
    /// Buttons that reach the game only while every seated player holds them, such as <see cref="Buttons.Back"/> for
    /// rewinding by agreement. The default is none.
    /// </summary>
    public Buttons UnanimousButtons { get; init; }

    /// <summary>
    /// How long a guest that is dropped tries to join again. The session then goes back to
    /// <see cref="NetPhase.Connecting"/>, and opens another replay once it is in. The default, zero, ends it at once.
    /// </summary>
    public TimeSpan RejoinFor { get; init; }

    /// <summary>What guests must know. The default is none.</summary>
    public string Password { get; init; } = "";

    /// <summary>The game's own version, for changes to its code that its content and its state's fields don't show.</summary>
    public string Build { get; init; } = "";

    /// <summary>The add-ons that are loaded, in order.</summary>
    public IReadOnlyList<ContentId> Submods { get; init; } = [];

    /// <summary>For a host: how many players, itself included, start the game. The rest may join late. The default is all.</summary>
    public int StartWith { get; init; } = InputFrame.MaxPlayers;

    /// <summary>For a host: how many may watch. The default is 32.</summary>
    public int MaxSpectators { get; init; } = 32;

    /// <summary>
    /// For a player who rejoins: the seat to take if it is free, with any other local players after it. Seats count
    /// from 0, which is the host's.
    /// </summary>
    public int? Seat { get; init; }

    /// <summary>How long a peer may be silent before it is dropped. A peer that is connecting gets twice that. The default is 5 s.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(5);

    /// <summary>Ends the session once this frame is confirmed. The default is never.</summary>
    public int? LastFrame { get; init; }

    /// <summary>Ends the session at the first confirmed frame at which <see cref="Simulation.IsOver"/>. The default is false.</summary>
    public bool StopWhenOver { get; init; }

    /// <summary>Whether anyone looks at the frames. The default is true.</summary>
    public bool Present { get; init; } = true;

    /// <summary>Opens the replay, once the game is at this peer's first frame. The session records confirmed frames in it, and closes it.</summary>
    public Func<Simulation, ReplayWriter>? Recorder { get; init; }

    internal static void RequireBetween(int? value, int min, int max, string name)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(value ?? min, min, name);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(value ?? min, max, name);
    }

    internal int WindowAt(int tickRate) => predictionWindow ?? Pacer.Scaled(UsualWindow, tickRate);

    internal void Validate(int maxPlayers)
    {
        RequireBetween(PredictionWindow, 0, MaxPredictionWindow, nameof(PredictionWindow));
        RequireBetween(InputDelay, 0, MaxInputDelay, nameof(InputDelay));
        RequireBetween(StartWith, 1, InputFrame.MaxPlayers, nameof(StartWith));
        RequireBetween(Seat, 0, maxPlayers - 1, nameof(Seat));
        RequireBetween(LocalPlayers, 1, maxPlayers, nameof(LocalPlayers));
        RequireBetween(StartData.Count, 0, LocalPlayers, $"{nameof(StartData)}.{nameof(StartData.Count)}");
        ArgumentOutOfRangeException.ThrowIfNegative(MaxSpectators);
        ArgumentOutOfRangeException.ThrowIfLessThan(RejoinFor, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfNegative(LastFrame ?? 0, nameof(LastFrame));
        ArgumentOutOfRangeException.ThrowIfLessThanOrEqual(Timeout, TimeSpan.Zero);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(Timeout, MaxTimeout);
    }
}
