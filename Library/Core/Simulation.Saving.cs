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

    /// <summary>The start conditions without the kept data, as <see cref="OnStart"/> is given them.</summary>
    protected StartConditions ConditionsOfPlay => Conditions with { Options = Conditions.Options.RemoveRange(kept.Select(data => data.Name)) };

    /// <summary>Declares data that outlives every save, in the constructor. It is filled from its start option before <see cref="OnStart"/>.</summary>
    public void Keep(IKeptData data) => kept.Add(data);

    /// <summary>The start conditions, with the kept data as it is now.</summary>
    internal StartConditions CurrentConditions() => kept.Aggregate(Conditions, (all, data) => all.With(data.Name, data.Read() is not "{}" and var json ? json : null));

    internal (SaveDraft Draft, byte[]? Past) Draft(Snapshot present)
    {
        var (draft, heard, wasPresenting) = (new SaveDraft(TimeSpan.FromSeconds(Frame / TickRate)), cues.ToArray(), IsPresenting);
        try
        {
            OnSave(draft);
            State.Restore(present);
            return (draft, rollback?.Export());
        }
        finally
        {
            State.Restore(present);
            cues.Clear();
            cues.AddRange(heard);
            IsPresenting = wasPresenting;
        }
    }

    /// <exception cref="MismatchException">The saved frame can't go on.</exception>
    internal void RequireFit(SavedState saved, StartConditions conditions)
    {
        if (ObstacleTo(saved, conditions) is { } obstacle)
        {
            throw new MismatchException(obstacle);
        }
    }

    /// <summary>Puts a state from outside the process in place, or leaves the old one there and throws.</summary>
    internal void Adopt(SavedState saved, SaveMessage message, StartConditions conditions) => Attempt(conditions, () =>
    {
        var snapshot = saved.FitAll(Blank);
        var isSameLayout = saved.Origin.LayoutHash == State.LayoutHash;
        var isSameGame = saved.Origin.Content == Content && saved.Origin.SharesBuildWith(this);
        Inspect(snapshot, isSameGame);
        if (Frame != message.Frame || Players != conditions.Players || (isSameLayout && State.Hash() != message.StateHash))
        {
            throw new InvalidDataException("its state is not the one that it describes");
        }

        // The past is resimulated, so it holds only for the code that made it. That is also why Back never undoes a migration.
        var migrations = Migrations.Since(message.Migrations ?? []);
        if (isSameGame && migrations.Count == 0 && message.Past is not null && rollback is not null)
        {
            rollback.Import(Packing.Unpack(message.Past), older => Inspect(older, isSameGame));
            State.Restore(snapshot);
            rollback.RequirePast();
        }
        else
        {
            migrations.ForEach(migrate => migrate(saved));
            rollback?.Begin();
        }

        foreach (var data in kept)
        {
            if (conditions.Options.GetValueOrDefault(data.Name, "{}") is var json && json != data.Read())
            {
                (rollback is null ? change => change() : (Action<Action>)rollback.Amend)(() => data.Write(json));
            }
        }

        OnLoad(saved);
        return true;
    });

    /// <summary>Starts over from a save's progress, if the game can. If not, it stays as it was.</summary>
    internal bool Restart(SavedState saved, SaveMessage message, StartConditions conditions) => Attempt(conditions, () =>
    {
        Reset(conditions, message.Frame);
        if (!OnResume(saved))
        {
            return false;
        }

        Migrations.Since(message.Migrations ?? []).ForEach(migrate => migrate(saved));
        rollback?.Begin();
        OnLoad(saved);
        return true;
    });

    /// <summary>Names a save and adds to it. Whatever this changes in the state is undone afterwards.</summary>
    protected virtual void OnSave(SaveDraft draft)
    {
    }

    /// <summary>Runs after a save has been taken up, to read its notes. It must change no state.</summary>
    protected virtual void OnLoad(SavedState saved)
    {
    }

    /// <summary>Why a save can't go on from its exact frame, in words that can follow "because", or null if it can. By default any change of content stops it.</summary>
    protected virtual string? ObstacleTo(SavedState saved, StartConditions conditions) =>
        saved.Origin.Content == Content ? null : $"it needs {saved.Origin.Content}, and this is {Content}";

    /// <summary>
    /// Runs in place of <see cref="OnStart"/> when a save can't go on from its exact frame. It starts the game from
    /// what lasts in the save, and says whether it did. By default it doesn't, and the save is refused.
    /// </summary>
    protected virtual bool OnResume(SavedState saved) => false;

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

        State.Restore(snapshot);
        if (BrokenInvariant() is { } broken)
        {
            throw isSameGame ? new InvalidDataException(broken) : new MismatchException($"its state doesn't fit this version ({broken.TrimEnd('.')})", new(broken));
        }
    }

    private bool Attempt(StartConditions conditions, Func<bool> load)
    {
        _ = Blank;
        var (before, formerly, isDone) = (State.Save(), Conditions, false);
        try
        {
            cues.Clear();
            Conditions = conditions;
            isDone = load();
            LoadedFrame = isDone ? Frame : LoadedFrame;
            return isDone;
        }
        finally
        {
            if (!isDone)
            {
                State.Restore(before);
                Conditions = formerly;
            }
        }
    }
}
