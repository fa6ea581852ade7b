using Reprise.Core.Upgrades;

namespace Reprise.Core.Files;

/// <summary>Which game wrote a file, on which build, and how that game was started.</summary>
/// <param name="Content">The game.</param>
/// <param name="EngineVersion">The release of Reprise.</param>
/// <param name="LayoutHash">The layout of the game's state.</param>
/// <param name="Conditions">How the game was started, and the editions that it played by.</param>
public sealed record Origin(ContentId Content, string EngineVersion, ulong LayoutHash, StartConditions Conditions)
{
    internal static readonly string ThisVersion = typeof(Origin).Assembly.GetName().Version!.ToString(3);

    /// <summary>A hash of the source of the game and of Reprise, which tells two builds of one version apart. The first release's is 0.</summary>
    public ulong Build { get; init; }

    /// <summary>What the file's outcome digests cover.</summary>
    internal int DigestVersion { get; init; } = 1;

    private int EngineEdition => Conditions.EngineEdition ?? Editions.LatestEngine;

    /// <summary>Whether the file's state hashes mean the same to a simulation. If not, only its digests do.</summary>
    public bool SharesBuildWith(Simulation simulation) =>
        EngineVersion == ThisVersion && Build == simulation.Build && LayoutHash == simulation.State.LayoutHash;

    /// <summary>Whether a simulation has the very content that the file was written with.</summary>
    public bool HasContentOf(Simulation simulation) => EngineEdition <= Editions.LatestEngine && simulation.HasContent(Content, EngineEdition);

    /// <summary>Whether the file can be played as it was recorded: the content is the same, or the game still has its edition.</summary>
    public bool IsPlayableBy(Simulation simulation) =>
        HasContentOf(simulation) || (Conditions.Edition < simulation.LatestEdition && simulation.WasCalled(Content.Name));

    internal static Origin Of(Simulation simulation, StartConditions conditions)
    {
        var engine = conditions.EngineEdition ?? Editions.LatestEngine;
        var played = conditions with { Players = simulation.Players, Edition = conditions.Edition ?? simulation.LatestEdition, EngineEdition = engine };
        return new(simulation.ContentIn(engine), ThisVersion, simulation.State.LayoutHash, played)
        {
            Build = simulation.Build,
            DigestVersion = simulation.DigestVersion,
        };
    }

    internal static Origin From(IdentityMessage? message, RecordReader reader)
    {
        if (message is not { Players: >= 1 and <= Input.InputFrame.MaxPlayers })
        {
            throw reader.Damage("it doesn't say which game it is for, or for how many players");
        }

        reader.Require(message is { Edition: >= 0, EngineEdition: >= 0, DigestVersion: >= 0 }, "its edition is impossible");
        var conditions = new StartConditions
        {
            Seed = message.Seed,
            Players = message.Players,
            Edition = Math.Max(1, message.Edition),
            EngineEdition = Math.Max(1, message.EngineEdition),
        };
        foreach (var option in message.Options ?? [])
        {
            conditions = conditions.With(option.Name ?? "", option.Value ?? "");
        }

        return new(new(message.ContentName ?? "", message.ContentHash), message.EngineVersion ?? "", message.LayoutHash, conditions)
        {
            Build = message.Build,
            DigestVersion = Math.Max(1, message.DigestVersion),
        };
    }

    internal IdentityMessage ToMessage() => new()
    {
        ContentName = Content.Name,
        ContentHash = Content.Hash,
        EngineVersion = EngineVersion,
        LayoutHash = LayoutHash,
        Seed = Conditions.Seed,
        Players = Conditions.Players,
        Options = [.. Conditions.Options.Select(option => new OptionMessage { Name = option.Key, Value = option.Value })],
        Edition = Conditions.Edition ?? 0,
        EngineEdition = Conditions.EngineEdition ?? 0,
        Build = Build,
        DigestVersion = DigestVersion,
    };

    /// <exception cref="FileFaultException">The simulation can't play the file as it was recorded.</exception>
    internal void RequireContent(Simulation simulation, string path)
    {
        RequireGame(simulation, path);
        if (!IsPlayableBy(simulation))
        {
            throw Other("another version of this content", simulation, path);
        }
    }

    /// <exception cref="FileFaultException">The file is for another game, or a later version of it.</exception>
    internal void RequireGame(Simulation simulation, string path)
    {
        if (!simulation.WasCalled(Content.Name))
        {
            throw Other("other content", simulation, path);
        }

        if (EngineEdition > Editions.LatestEngine || DigestVersion > Simulation.LatestDigestVersion)
        {
            throw new FileFaultException(
                path, FileFault.NewerVersion, $"is from a newer version of Reprise: it plays by edition {EngineEdition} of the rules, and this one has up to {Editions.LatestEngine}");
        }

        if (Conditions.Edition > simulation.LatestEdition)
        {
            throw new FileFaultException(
                path, FileFault.NewerVersion, $"is from a newer version of this game: it plays by edition {Conditions.Edition}, and this one has up to {simulation.LatestEdition}");
        }
    }

    private FileFaultException Other(string what, Simulation simulation, string path) =>
        new(path, FileFault.OtherContent, $"is for {what}: it needs {Content}, and this is {simulation.ContentIn(Math.Min(EngineEdition, Editions.LatestEngine))}");
}
