using System.Reflection;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.State;
using Reprise.Core.Upgrades;

namespace Reprise.Core;

// Which version of the game this is, and how a game that came from another version's save hands over to it.
public abstract partial class Simulation
{
    /// <summary>The version of the outcome digest that new replays hold.</summary>
    internal const int LatestDigestVersion = 2;

    private readonly List<Assembly> furtherCode = [];
    private readonly Snapshot beforeFrame = new();
    private Editions? editions;
    private ulong? build;

    /// <summary>What <see cref="Digest"/> covers. A replay sets its own, so that its checks can still be compared.</summary>
    internal int DigestVersion { get; set; } = LatestDigestVersion;

    /// <summary>A hash of the source of this game and of the libraries that its ticks run.</summary>
    internal ulong Build => build ??= BuildId.Of(this, furtherCode);

    /// <summary>The edition of the game's own rules that new games play by.</summary>
    internal int LatestEdition => editions?.Latest ?? 1;

    /// <summary>The game's editions, if it has declared any.</summary>
    internal Editions? DeclaredEditions => editions;

    /// <summary>
    /// Whether a game with <see cref="Editions"/> can move to the latest now, between two ticks. It may read only the
    /// state. By default it always can.
    /// </summary>
    protected virtual bool CanHandOver => true;

    /// <summary>Tells the player of a save from another version when this one takes over.</summary>
    internal virtual string HandoverNotice => "This one takes over at the next quiet moment";

    internal void Attach(Editions declared) => editions = declared;

    /// <summary>Makes an assembly part of <see cref="Build"/>, if ticks run its code but it declares no class or region here.</summary>
    internal void DependOn(Assembly assembly) => furtherCode.Add(assembly);

    /// <summary>The game's identity as an edition of Reprise's rules works it out.</summary>
    internal virtual ContentId ContentIn(int engineEdition) => Content;

    /// <summary>Whether a file that was written under an edition of Reprise's rules has this game's content.</summary>
    internal virtual bool HasContent(ContentId content, int engineEdition) => content == ContentIn(engineEdition);

    /// <summary>Whether some version of this game had a name.</summary>
    internal virtual bool WasCalled(string name) => name == Content.Name;

    /// <summary>Runs just before <see cref="Tick"/>, whoever has overridden that.</summary>
    internal virtual void OnTickStarting()
    {
    }

    /// <summary>Runs just after it.</summary>
    internal virtual void OnTickEnded()
    {
    }

    /// <summary>Runs when the game has moved to the latest edition, to convert what an earlier one left in the state.</summary>
    /// <param name="formerEdition">The game's own edition until now. It is the latest if only Reprise or the scripts changed.</param>
    protected virtual void OnHandover(int formerEdition)
    {
    }

    /// <summary>Runs a frame of a game that has a handover or a restart ahead of it.</summary>
    private void PlayOutdated(in InputFrame inputs, bool present)
    {
        if (editions!.WantsRestart || CanHandOver)
        {
            HandOver(editions.WantsRestart || editions.Pending!.Restarts);
        }

        if (editions.Pending is not { Moment: HandoverMoment.WhenFree })
        {
            Play(inputs, present);
            return;
        }

        // The old scripts meet today's maps and assets, and may not be able to go on.
        State.Save(beforeFrame);
        try
        {
            Play(inputs, present);
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            State.Restore(beforeFrame);
            cues.Clear();
            HandOver(restarts: true);
            Emit(new(CueKind.Warning, $"the saved scene can't go on in this version, and starts again. {error.Message.Split('\n')[0]}"));
            Play(inputs, present);
        }
    }

    private void HandOver(bool restarts)
    {
        var formerEdition = editions!.Current;
        if (restarts)
        {
            RestartOnTodaysScripts();
        }
        else
        {
            editions.MoveTo(Conditions, editions.Generation + 1);
        }

        OnHandover(formerEdition);
        rollback?.Begin();
    }

    private void RestartOnTodaysScripts()
    {
        var before = State.Save();
        var conditions = Conditions;
        var generation = editions!.Generation + 1;
        var saved = SavedState.Of(this, Draft(before).Notes, State.Regions);
        try
        {
            Reset(CurrentConditions(), Frame, generation);

            // The clock has the frame, the generator, the seats and what is held down.
            foreach (var region in State.Regions.Where(region => region.Name.Split('.')[0] == clock.Name))
            {
                saved.CopyTo(region);
            }

            if (!ResumeFrom(saved))
            {
                throw new SimulationException("The game can't move to its new scripts: it doesn't resume from durable progress.");
            }
        }
        catch (Exception error)
        {
            State.Restore(before);
            throw new SimulationException($"The saved progress can't be taken up, and the save is left as it was. {error.Message}", error);
        }
        finally
        {
            // They aren't state, so a rollback to before the handover must find them as they were.
            Conditions = conditions;
        }
    }
}
