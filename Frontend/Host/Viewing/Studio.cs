using Reprise.Frontend.Controls;
using Reprise.Frontend.Options;
using Reprise.Game.Text;
using Reprise.Replays;
using Reprise.Replays.Editing;

namespace Reprise.Frontend.Viewing;

/// <summary>What the user answers about unsaved edits.</summary>
internal enum Answer
{
    Save,
    Discard,
    Cancel,
}

/// <summary>The tabs beside the game.</summary>
internal enum SideTab
{
    State,
    When,
    Marks,
    Differences,
}

/// <summary>
/// The replay studio without its window: the open file, the browser, and the one question that guards unsaved edits.
/// </summary>
internal sealed class Studio(StudioOptions options) : IDisposable
{
    private Task<Action>? loading;
    private Action? asked;
    private Action? afterSaving;
    private Notice? seen;
    private InputTrack? discarded;

    public StudioOptions Options => options;

    public ReplaySession? Session { get; private set; }

    public Browser Browser { get; } = new(options.DataFolder);

    /// <summary>Whether the browser is in the place of the open file.</summary>
    public bool IsBrowsing { get; private set; }

    /// <summary>The file that is being read, if any.</summary>
    public string? Loading { get; private set; }

    /// <summary>Whether it waits to hear what to do with unsaved edits.</summary>
    public bool IsAsking => asked is not null;

    public bool HasEnded { get; private set; }

    public Notice? Notice { get; private set; }

    public bool ShowsInputs { get; set; } = true;

    public bool ShowsSide { get; set; } = true;

    public bool ShowsColliders { get; set; }

    public bool ShowsMachines { get; set; }

    public SideTab Tab { get; set; }

    public bool IsBusy =>
        loading is not null || afterSaving is not null
            || (IsBrowsing ? Browser.IsReading : Session is { IsBusy: true });

    /// <summary>
    /// What the title bar says: the file, a star if it is edited, and the frame once all has come to rest.
    /// </summary>
    public string Title
    {
        get
        {
            if (IsBrowsing || Session is not { } session)
            {
                return IsBusy ? "Open" : $"Open - {Browser.Entries.Count(entry => !entry.IsFolder)} files";
            }

            var name = Path.GetFileName(session.Run.Source.Run.Name) + (session.Branches.HasUnsavedEdits ? "*" : "");
            var activity = session.Recorder is null ? "" : "recording ";
            var isAtRest = session.Transport.IsPaused && !IsBusy;
            return isAtRest && !IsAsking ? $"{name} - {activity}frame {session.Transport.Frame}" : name;
        }
    }

    public void Show(ReplaySession session)
    {
        Session?.Dispose();
        Session = session;
        IsBrowsing = false;
        Tab = session.Comparison is null ? SideTab.State : SideTab.Differences;
        Dress(session.Run);
        Dress(session.Comparison?.Other);
        session.Transport.Speakers = options.OpenSpeakers(session.Run.Adapter);
    }

    /// <summary>Shows the browser on a folder, or with null on the user's recordings and reports.</summary>
    public void Browse(string? folder)
    {
        Session?.StopRecording();
        Session?.Transport.IsPaused = true;
        IsBrowsing = true;
        Browser.List(folder);
    }

    /// <summary>Goes back to the open file, or else ends.</summary>
    public void LeaveBrowser()
    {
        if (loading is not null && Session is not null)
        {
            // An edit now would be lost when the other file arrives.
            return;
        }

        IsBrowsing = Session is null;
        HasEnded = Session is null;
    }

    /// <summary>Opens a file in the place of the open one, paused at a frame.</summary>
    public void Open(string path, string? mod = null, int frame = 0) => GuardEdits(() => Load(path, () =>
    {
        var session = new ReplaySession(options.Read(path, mod), frame, options);
        return () => Show(session);
    }));

    /// <summary>Puts a file beside the open one.</summary>
    public void CompareWith(string path, string? mod = null) =>
        Compare(Path.GetFileName(path), () => new(options.Read(path, mod)));

    /// <summary>Puts the open file, as it was before any edit, beside itself.</summary>
    public void CompareWithOriginal()
    {
        if (Session is { } session)
        {
            Compare("the original", () => new(session.Run.Source, session.Editor.Original));
        }
    }

    /// <summary>Ends, after asking about any unsaved edits.</summary>
    public void Close() => GuardEdits(() => HasEnded = true);

    public void Reply(Answer answer)
    {
        var action = asked;
        asked = null;
        if (answer == Answer.Discard)
        {
            discarded = Session?.Run.Inputs;
            action?.Invoke();
        }
        else if (answer == Answer.Save)
        {
            Session?.Save();
            afterSaving = action;
        }
    }

    /// <summary>Runs some of the host's ticks, and takes in what other threads have finished.</summary>
    public void Update(int ticks, TimeSpan budget)
    {
        FinishLoading();
        Session?.Update(ticks, budget, isInspecting: ShowsSide && !IsBrowsing);
        if (!ReferenceEquals(Session?.Notice, seen))
        {
            seen = Session?.Notice;
            Notice = seen;
        }

        if (afterSaving is { } action && Session is not { Branches.IsWriting: true })
        {
            // If the file couldn't be written, the edits stay, and so does the reason.
            afterSaving = null;
            if (Session is not { Branches.HasUnsavedEdits: true } || Notice is not { IsProblem: true })
            {
                GuardEdits(action);
            }
        }
    }

    /// <summary>
    /// Finishes what is being written. Edits that nobody could be asked about, as after a signal, become a branch too:
    /// beside the original, or failing that among the recordings.
    /// </summary>
    public void Dispose()
    {
        Browser.Dispose();
        if (Session is not { } session)
        {
            return;
        }

        session.ReportBranches(waits: true);
        string[] places = [session.Branches.NewPath(), Playing.Recording.PathIn(options.DataFolder)];
        foreach (var path in places.TakeWhile(_ => session.Branches.HasUnsavedEdits && session.Run.Inputs != discarded))
        {
            session.Branches.Write(path);
            session.ReportBranches(waits: true);
        }

        session.Dispose();
    }

    private void GuardEdits(Action action)
    {
        Session?.StopRecording();
        if (Session is { Branches.IsWriting: true })
        {
            afterSaving = action;
        }
        else if (Session is { Branches.HasUnsavedEdits: true })
        {
            Session.Transport.IsPaused = true;
            asked = action;
        }
        else
        {
            action();
        }
    }

    private void Compare(string title, Func<LoadedRun> load)
    {
        if (Session is not { } session)
        {
            return;
        }

        Load(title, () =>
        {
            var other = load();
            return () =>
            {
                Dress(other);
                session.Compare(new(session.Run, other, title));
                IsBrowsing = false;
                ShowsSide = true;
                Tab = SideTab.Differences;
            };
        });
    }

    /// <summary>Gives a game the settings that change only how it is drawn.</summary>
    private void Dress(LoadedRun? run)
    {
        if (run?.Adapter is not { } game)
        {
            return;
        }

        var controls = new PlayerControls { Keys = options.Settings.Keys, Pad = options.Settings.Gamepad };
        var shelf = new LanguageShelf(game, options.DataFolder);
        game.Apply(options.Settings, game.Hints(controls));
        game.Localize(
            shelf.ReadOrReport(options.Language ?? game.Simulation.LanguageCode, Terminal.Warn), KeyNames.Default);
    }

    /// <summary>Does some work on another thread, and then on this one what that gives.</summary>
    private void Load(string name, Func<Action> work)
    {
        if (loading is null)
        {
            Loading = name;
            Notice = null;
            loading = Task.Run(work);
        }
    }

    private void FinishLoading()
    {
        if (loading is not { IsCompleted: true } loaded)
        {
            return;
        }

        loading = null;
        Loading = null;
        if (loaded.Exception?.InnerException is { } error)
        {
            Notice = new(TickException.Describe(error), IsProblem: true);
        }
        else
        {
            loaded.Result();
        }
    }
}
