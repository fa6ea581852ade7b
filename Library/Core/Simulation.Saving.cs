using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Core.Upgrades;

namespace Reprise.Core;

// The game's side of a save: what it adds to one, and how it takes one up, even from another version.
public abstract partial class Simulation
{
    private readonly List<IKeptData> kept = [];

    /// <summary>What is done to the saves of earlier versions. Add to it in the constructor.</summary>
    public Migrations Migrations { get; } = new();

    /// <summary>The parts of the state that a host keeps between runs.</summary>
    public IReadOnlyList<IKeptData> KeptData => kept;

    /// <summary>The frame of the save that the game came from, or null after <see cref="Start"/>. It isn't state.</summary>
    internal int? LoadedFrame { get; private set; }

    /// <summary>What finds the game's saves, if its name won't do for that.</summary>
    internal virtual IDataFolder? DataFolder => null;

    /// <summary>The start conditions without the kept data, as <see cref="OnStart"/> is given them.</summary>
    protected StartConditions ConditionsOfPlay => Conditions with { Options = Conditions.Options.RemoveRange(kept.Select(data => data.Name)) };

    /// <summary>Declares data that outlives every save, in the constructor. It is filled from its start option before <see cref="OnStart"/>.</summary>
    public void Keep(IKeptData data) => kept.Add(data);

    /// <summary>The start conditions, with the kept data as it is now.</summary>
    internal StartConditions CurrentConditions() => kept.Aggregate(Conditions, (all, data) => all.With(data.Name, data.Read() is not "{}" and var json ? json : null));

    /// <summary>Asks something of a snapshot that may change the state or emit cues, and then leaves the game as it was.</summary>
    internal T Peek<T>(Snapshot snapshot, Func<T> ask) => Peek(snapshot, State.Save(), ask);

    /// <summary>What the game adds to a save of the present.</summary>
    internal SaveDraft Draft(Snapshot present) => Peek(present, present, () =>
    {
        var draft = new SaveDraft(TimeSpan.FromSeconds(Frame / TickRate));
        OnSave(draft);
        return draft;
    });

    /// <summary>What story rollback can reach from the present.</summary>
    internal byte[]? ExportPast(Snapshot present) => rollback is null ? null : Peek(present, present, rollback.Export);

    /// <exception cref="MismatchException">The saved frame can't go on.</exception>
    internal void RequireFit(SavedState saved, StartConditions conditions)
    {
        if (IncompatibilityReason(saved, conditions) is { } reason)
        {
            throw new MismatchException(reason);
        }
    }

    /// <summary>Puts a state from outside the process in place, or leaves the old one there and throws.</summary>
    /// <param name="saved">The state.</param>
    /// <param name="message">The rest of its save.</param>
    /// <param name="conditions">The conditions to go on under.</param>
    /// <param name="movesOn">Whether the game is to hand over to this version, if the save is of another.</param>
    internal void Adopt(SavedState saved, SaveMessage message, StartConditions conditions, bool movesOn) => Attempt(conditions, () =>
    {
        var isSameContent = saved.Origin.HasContentOf(this);
        var isSameGame = isSameContent && saved.Origin.SharesBuildWith(this);
        State.Restore(Blank);
        editions?.Open(saved, isSameContent, movesOn);
        var blank = State.Save();
        var snapshot = saved.FitAll(blank);
        Inspect(snapshot, isSameGame);
        var isSameLayout = saved.Origin.LayoutHash == State.LayoutHash;
        if (Frame != message.Frame || Players != conditions.Players || (isSameLayout && State.Hash() != message.StateHash))
        {
            throw new InvalidDataException("its state is not the one that it describes");
        }

        // The past is resimulated, so it holds only for the rules that made it. That is also why Back never undoes a migration.
        var migrations = Migrations.Since(saved.DoneMigrations);
        var keepsPast = migrations.Count == 0 && message.Past is not null && SharesPastWith(saved);
        if (!keepsPast || !ImportPast(saved, message.Past!, blank, snapshot, isSameGame))
        {
            migrations.ForEach(migrate => migrate(saved));
            rollback?.Begin();
        }

        TakeKeptData(conditions);
        if (movesOn && !isSameContent && editions?.Pending?.Moment == HandoverMoment.WhenFree)
        {
            TryOneTick();
        }

        OnLoad(saved);
        return true;
    });

    /// <summary>Starts over from a save's progress, if the game can. If not, it stays as it was.</summary>
    internal bool Restart(SavedState saved, int frame, StartConditions conditions) => Attempt(conditions, () =>
    {
        editions?.Update = null;
        Reset(conditions, frame, generation: 0);
        if (!ResumeFrom(saved))
        {
            return false;
        }

        rollback?.Begin();
        return true;
    });

    /// <summary>Whether resimulating a save's past here would go as it did there.</summary>
    internal virtual bool SharesPastWith(SavedState saved) => saved.Origin.HasContentOf(this);

    /// <summary>The durable progress to resume from, which may be from before the saved frame.</summary>
    internal virtual SavedState ProgressIn(SavedState saved) => saved;

    /// <summary>Names a save and adds to it. Whatever this changes in the state is undone afterwards.</summary>
    protected virtual void OnSave(SaveDraft draft)
    {
    }

    /// <summary>Runs after a save has been taken up, to read its notes. It must change no state.</summary>
    protected virtual void OnLoad(SavedState saved)
    {
    }

    /// <summary>
    /// Why a save can't go on from its exact frame, in words that can follow "because", or null if it can. By default any
    /// change of content stops it, unless the save is of an earlier edition.
    /// </summary>
    protected virtual string? IncompatibilityReason(SavedState saved, StartConditions conditions) => ObstacleTo(saved, conditions);

    /// <summary>The first name of <see cref="IncompatibilityReason"/>. A game may override either.</summary>
    [System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
    protected virtual string? ObstacleTo(SavedState saved, StartConditions conditions) =>
        saved.Origin.IsPlayableBy(this) ? null : $"it needs {saved.Origin.Content}, and this is {Content}";

    /// <summary>
    /// Runs in place of <see cref="OnStart"/> when a save can't go on from its exact frame. It starts the game from
    /// what lasts in the save, and says whether it did. By default it doesn't, and the save is refused.
    /// </summary>
    protected virtual bool OnResume(SavedState saved) => false;

    private T Peek<T>(Snapshot snapshot, Snapshot present, Func<T> ask)
    {
        var heard = cues.ToArray();
        var wasPresenting = IsPresenting;
        try
        {
            if (snapshot != present)
            {
                State.Restore(snapshot);
            }

            return ask();
        }
        finally
        {
            State.Restore(present);
            cues.Clear();
            cues.AddRange(heard);
            IsPresenting = wasPresenting;
        }
    }

    private bool ResumeFrom(SavedState saved)
    {
        var progress = ProgressIn(saved);
        if (!OnResume(progress))
        {
            return false;
        }

        Migrations.Since(progress.DoneMigrations).ForEach(migrate => migrate(progress));
        OnLoad(saved);
        return true;
    }

    // A past that another version can't take costs the player their way back, and not their save.
    private bool ImportPast(SavedState saved, byte[] packed, Snapshot blank, Snapshot present, bool isSameGame)
    {
        if (rollback is null)
        {
            return false;
        }

        try
        {
            rollback.Import(Packing.Unpack(packed), saved, blank, older => Inspect(older, isSameGame));
            State.Restore(present);
            rollback.RequirePast();
            return true;
        }
        catch (Exception error) when (!isSameGame && error is MismatchException or InvalidDataException)
        {
            State.Restore(present);
            return false;
        }
    }

    private void TakeKeptData(StartConditions conditions)
    {
        foreach (var data in kept)
        {
            var json = conditions.Options.GetValueOrDefault(data.Name, "{}");
            if (json == data.Read())
            {
                continue;
            }

            if (rollback is null)
            {
                data.Write(json);
            }
            else
            {
                rollback.Amend(() => data.Write(json));
            }
        }
    }

    // Old scripts may show an asset that has gone. A tick that isn't drawn might not notice, so a drawn one is tried now.
    private void TryOneTick()
    {
        var present = State.Save();
        try
        {
            Peek(present, present, () =>
            {
                Step(Normalise(default), Story.Pace.Live, present: true);
                return true;
            });
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw new MismatchException($"its scene no longer runs ({error.Message.Split('\n')[0].TrimEnd('.')})");
        }
    }

    // What another version wrote may be sound and yet impossible here. So may a script heap, which names the engine's scripts too.
    private void Inspect(Snapshot snapshot, bool isSameGame)
    {
        foreach (var (index, region) in State.Regions.Index())
        {
            try
            {
                region.Validate(snapshot.Region(index).Span);
            }
            catch (InvalidDataException refusal) when (!isSameGame || region is not StructRegion)
            {
                throw new MismatchException($"its state doesn't fit this version ({refusal.Message.TrimEnd('.')})", refusal);
            }
        }

        editions?.RequireSameVersion(snapshot);
        State.Restore(snapshot);
        if (BrokenInvariant() is { } broken)
        {
            throw isSameGame ? new InvalidDataException(broken) : new MismatchException($"its state doesn't fit this version ({broken.TrimEnd('.')})", new(broken));
        }
    }

    private bool Attempt(StartConditions conditions, Func<bool> load)
    {
        _ = Blank;
        var before = State.Save();
        var formerConditions = Conditions;
        var formerUpdate = editions?.Update;
        var isDone = false;
        try
        {
            cues.Clear();
            Conditions = conditions;
            isDone = load();
            return isDone;
        }
        finally
        {
            if (isDone)
            {
                LoadedFrame = Frame;
                DigestVersion = LatestDigestVersion;
            }
            else
            {
                editions?.Update = formerUpdate;
                State.Restore(before);
                Conditions = formerConditions;
            }
        }
    }
}
