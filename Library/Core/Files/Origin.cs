namespace Reprise.Core.Files;

/// <summary>Which game wrote a file, on which build, and how that game was started.</summary>
/// <param name="Content">The game.</param>
/// <param name="EngineVersion">The release of Reprise.</param>
/// <param name="LayoutHash">The layout of the game's state.</param>
/// <param name="Conditions">How the game was started.</param>
public sealed record Origin(ContentId Content, string EngineVersion, ulong LayoutHash, StartConditions Conditions)
{
    internal static readonly string ThisVersion = typeof(Origin).Assembly.GetName().Version!.ToString(3);

    /// <summary>Whether the file's state hashes mean the same to a simulation. If not, only its digests do.</summary>
    public bool SharesBuildWith(Simulation simulation) => EngineVersion == ThisVersion && LayoutHash == simulation.State.LayoutHash;

    internal static IdentityMessage MessageFor(Simulation simulation, StartConditions? conditions = null) => new()
    {
        ContentName = simulation.Content.Name,
        ContentHash = simulation.Content.Hash,
        EngineVersion = ThisVersion,
        LayoutHash = simulation.State.LayoutHash,
        Seed = simulation.Conditions.Seed,
        Players = simulation.Players,
        Options = [.. (conditions ?? simulation.Conditions).Options.Select(option => new OptionMessage { Name = option.Key, Value = option.Value })],
    };

    internal static Origin From(IdentityMessage? message, RecordReader reader)
    {
        if (message is not { Players: >= 1 and <= Input.InputFrame.MaxPlayers })
        {
            throw reader.Damage("it doesn't say which game it is for, or for how many players");
        }

        var conditions = (message.Options ?? []).Aggregate(
            new StartConditions { Seed = message.Seed, Players = message.Players },
            (soFar, option) => soFar.With(option.Name ?? "", option.Value ?? ""));
        return new(new(message.ContentName ?? "", message.ContentHash), message.EngineVersion ?? "", message.LayoutHash, conditions);
    }

    internal void RequireContent(Simulation simulation, string path)
    {
        if (Content != simulation.Content)
        {
            var what = Content.Name == simulation.Content.Name ? "another version of this content" : "other content";
            throw new FileFaultException(path, FileFault.OtherContent, $"is for {what}: it needs {Content}, and this is {simulation.Content}");
        }
    }
}
