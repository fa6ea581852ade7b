using System.Numerics;
using Reprise.Core;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Viewing.Inspecting;
using Reprise.Frontend.Viewing.Scanning;
using Reprise.Replays;
using Reprise.Replays.Editing;
using Reprise.Replays.Searching;

namespace Reprise.Frontend.Viewing;

/// <summary>A pinned field, in the run and in the one beside it.</summary>
internal sealed record Pin(FieldHistory History)
{
    public string Path => History.Query.Path;

    public FieldHistory? InOther { get; set; }
}

/// <summary>All that the studio knows and does about one open file. Nothing here needs a display.</summary>
internal sealed class ReplaySession : IDisposable
{
    private const int FewestTicksPerTree = 6;

    private readonly StudioOptions options;
    private readonly List<Pin> pins = [];
    private Vector2? pendingPick;
    private bool goesToDifference;
    private int ticksSinceTree;

    /// <summary>Loads a run, which may take a while and needn't be on the window's thread.</summary>
    /// <param name="source">The run.</param>
    /// <param name="frame">The frame to pause at, or null to play from the start.</param>
    /// <param name="options">The user's folder and bindings.</param>
    /// <exception cref="InputException">The game can't start it.</exception>
    public ReplaySession(RunSource source, int? frame, StudioOptions options)
    {
        this.options = options;
        Run = new(source);
        Editor = new(Run.Inputs, Run.Game.InputSchema);
        Editor.Changed += OnEdited;
        Columns = InputColumns.Of(Run.Game, isPlayedByKeys: Run.Adapter.Frontend is { ReadsKeyboard: true });
        InputColumns.ShowUsed(Columns, Run.Inputs);
        Transport = new(Run) { IsPaused = frame is not null };
        Transport.Seek(frame ?? 0);
        Branches = new(Run);
        Annotations = new(options.DataFolder, source.Run.Name);
        Navigator = new(Run, Transport, Annotations, Tell);
        pins.AddRange(Annotations.Pins.Select(path => new Pin(Run.Scanner.Watch(new(path)))));
    }

    public LoadedRun Run { get; }

    public InputEditor Editor { get; }

    public List<InputColumn> Columns { get; }

    public Transport Transport { get; }

    public BranchWriter Branches { get; }

    public Annotations Annotations { get; }

    public Navigator Navigator { get; }

    public Inspector Inspector { get; } = new();

    public IReadOnlyList<Pin> Pins => pins;

    public Recorder? Recorder { get; private set; }

    public Comparison? Comparison { get; private set; }

    /// <summary>The seat whose columns are shown and which alone is recorded, or null for all.</summary>
    public int? Seat { get; set; }

    /// <summary>Whether recording writes over the frames that it passes and leaves the rest, or ends the run.</summary>
    public bool KeepsLaterInputs { get; set; }

    public FrameRange? Selection { get; set; }

    /// <summary>The frames that an edit works on: the selection, or else the current one.</summary>
    public FrameRange Target => Selection ?? new(Transport.Frame, Transport.Frame);

    /// <summary>What was under the latest click on the picture, and at which frame.</summary>
    public (int Frame, List<PickedObject> Objects) Picked { get; private set; } = (0, []);

    /// <summary>The latest message for the user.</summary>
    public Notice? Notice { get; private set; }

    /// <summary>Whether something is still being worked out.</summary>
    public bool IsBusy => !Transport.HasArrived || !Run.Scanner.IsIdle || Navigator.IsWaiting || Branches.IsWriting
        || pendingPick is not null || goesToDifference || Comparison is { IsBusy: true };

    public void Tell(string text) => Notice = new(text);

    public void Warn(string text) => Notice = new(text, IsProblem: true);

    /// <summary>Runs some of the host's ticks, and then seeks for about a given time.</summary>
    public void Update(int ticks, TimeSpan budget, bool isInspecting = true)
    {
        Navigator.Update();
        FollowFirstDifference();

        // Where the game can't keep up, the frame waits for it.
        for (var left = Transport.HasArrived || Transport.IsPaused ? ticks : 0; left > 0; left--)
        {
            Tick();
        }

        Run.Playhead.Approach(Transport.Frame, budget);
        var wantsTree = isInspecting || pendingPick is not null || Comparison is not null;
        ticksSinceTree += ticks;
        if (!wantsTree || IsTreeDue())
        {
            ticksSinceTree = 0;
            Run.Scanner.Inspect(wantsTree ? Transport.Frame : null);
            Comparison?.Other.Scanner.Inspect(Comparison.FrameFor(Transport.Frame));
        }

        Comparison?.Update(Transport.Frame, budget, isRecording: Recorder is not null);
        FinishPick();
        ReportBranches(waits: false);
    }

    /// <summary>Starts recording at the current frame, paused.</summary>
    public void TakeOver()
    {
        Transport.Play(isReversed: false);
        Transport.IsPaused = true;
        Transport.Speed = Math.Min(Transport.Speed, 1);
        Selection = null;
        Recorder ??= new(this, options.Settings, options.DataFolder);
    }

    public void StopRecording()
    {
        Transport.IsPaused |= Recorder is not null;
        Recorder = null;
    }

    /// <summary>Hands the recorder an event of the keyboard, the mouse or a gamepad.</summary>
    public void Feed(DeviceEvent happened) => WhileRecording(recorder =>
    {
        recorder.Handle(happened);
        InputColumns.ShowUsed(Columns, [recorder.Pending]);
    });

    /// <summary>Goes some frames on or back. While recording, each frame forward gets what is held.</summary>
    public void Step(int frames)
    {
        if (Recorder is not null && frames > 0)
        {
            WhileRecording(recorder => recorder.Advance(KeepsLaterInputs));
        }
        else
        {
            Transport.PauseAt(Transport.Frame + frames);
        }
    }

    /// <summary>Saves the run as the branch that was last saved, or as a new one.</summary>
    public void Save(bool asNew = false) => Branches.Write((asNew ? null : Branches.Path) ?? Branches.NewPath());

    /// <summary>Says how each file that has been finished went.</summary>
    public void ReportBranches(bool waits)
    {
        while (Branches.TakeResult(waits) is var (path, problem))
        {
            var ending = Run.Error is null ? "" : ", which ends at the error";
            Notice = problem is null ? new($"Wrote {path}{ending}") : new(problem, IsProblem: true);
            options.Print(problem ?? $"Wrote {path}");
            if (problem is null)
            {
                Annotations.MoveTo(path);
            }
        }
    }

    public void DeleteTarget()
    {
        Editor.Delete(Target);
        Selection = null;
    }

    public void CutTarget()
    {
        Editor.Copy(Target);
        DeleteTarget();
    }

    /// <summary>Goes to a frame, or to a time such as <c>1:30.5</c>, as it was typed.</summary>
    public void GoTo(string text)
    {
        if (FrameText.Parse(text, Run.Game.TickRate) is not { } frame)
        {
            Warn($"\"{text}\" is neither a frame nor a time such as 1:30.");
            return;
        }

        Transport.PauseAt(frame);
        if (Transport.Frame != frame)
        {
            Tell($"The run has frames {Run.First} to {Run.Last}.");
        }
    }

    public void ToggleBookmark(int frame) => Annotations.SetBookmark(frame, Annotations.HasBookmark(frame) ? null : "");

    public bool IsPinned(string path) => pins.Exists(pin => pin.Path == path);

    public void TogglePin(string path)
    {
        if (pins.Find(pin => pin.Path == path) is { } pinned)
        {
            pins.Remove(pinned);
            Run.Scanner.Unwatch(pinned.History);
            Comparison?.Other.Scanner.Unwatch(pinned.InOther!);
        }
        else if (pins.Count == Annotations.MaxPins)
        {
            Warn($"At most {Annotations.MaxPins} fields can be pinned.");
        }
        else
        {
            pins.Add(new(Run.Scanner.Watch(new(path))) { InOther = Comparison?.Other.Scanner.Watch(new(path)) });
        }

        Annotations.SetPins(pins.Select(pin => pin.Path));
    }

    /// <summary>
    /// Asks "when?" of what was typed, and goes to a field's next change, or to where a condition first holds.
    /// </summary>
    public void Ask(string text)
    {
        try
        {
            var query = string.IsNullOrWhiteSpace(text) ? null : FieldQuery.Parse(text);
            Navigator.Ask(query);
            if (query?.Condition is not null)
            {
                Navigator.GoToFirstChange();
            }
            else if (query is not null)
            {
                Navigator.GoToChange(isForward: true);
            }
        }
        catch (InputException error)
        {
            Warn(error.Message);
        }
    }

    /// <summary>Goes to the next or the previous change of a field, or of any field just under it.</summary>
    public void GoToChangeOf(StateNode node, bool isForward)
    {
        var under = node.Children is [{ Name: ['[', ..] }, ..] ? "[*]" : ".*";
        Navigator.Ask(new(node.Children is null ? node.Path : node.Path + under));
        Navigator.GoToChange(isForward);
    }

    /// <summary>Finds what is at a point of the picture, and shows it in the inspector.</summary>
    public void Pick(Vector2 point)
    {
        Transport.IsPaused = true;
        pendingPick = point;
    }

    /// <summary>Shows a path in the inspector, if the frame has it.</summary>
    public void Reveal(string path)
    {
        if (Run.Scanner.Tree?.Find(path) is { } node)
        {
            Inspector.Reveal(node);
        }
    }

    /// <summary>Puts a run beside this one and goes to their first difference, or with null takes it away.</summary>
    public void Compare(Comparison? comparison, bool goesToFirstDifference = true)
    {
        Comparison?.Dispose();
        Comparison = comparison;
        goesToDifference = comparison is not null && goesToFirstDifference;
        Transport.IsPaused = true;
        pins.ForEach(pin => pin.InOther = comparison?.Other.Scanner.Watch(pin.History.Query));
    }

    public void Dispose()
    {
        Transport.Speakers?.Dispose();
        Comparison?.Dispose();
        Run.Dispose();
    }

    // A large heap's tree makes enough garbage to stall the game, so while that plays the trees take a tenth of the
    // time.
    private bool IsTreeDue()
    {
        var rest = 10 * Run.Scanner.TreeTime.TotalSeconds * Simulation.TicksPerSecond;
        return Transport.IsPaused || ticksSinceTree >= Math.Max(FewestTicksPerTree, rest);
    }

    private void Tick()
    {
        if (Recorder is null)
        {
            Transport.Tick();
        }
        else
        {
            WhileRecording(recorder => recorder.Tick(KeepsLaterInputs));
        }
    }

    // Reading the controls runs the game's own code.
    private void WhileRecording(Action<Recorder> action)
    {
        try
        {
            if (Recorder is not null)
            {
                action(Recorder);
            }
        }
        catch (Exception error)
        {
            StopRecording();
            Warn(TickException.Describe(error));
        }
    }

    private void OnEdited(int frame)
    {
        Run.Change(Editor.Inputs, frame, Editor.UneditedThrough);
        if (Comparison is { SharesInputs: true })
        {
            Comparison.Other.Change(Editor.Inputs, frame, Editor.UneditedThrough);
        }

        Comparison?.Invalidate();
        if (frame < Picked.Frame)
        {
            Picked = (0, []);
        }
    }

    private void FollowFirstDifference()
    {
        if (goesToDifference && Comparison is { IsSearching: false })
        {
            goesToDifference = false;
            if (Comparison.FirstDifference is { } difference)
            {
                Transport.PauseAt(difference.Frame);
            }
        }
    }

    private void FinishPick()
    {
        var isReady = Transport.HasArrived && Run.Scanner.HasTreeOf(Transport.Frame);
        if (!Transport.IsPaused || Run.Scanner.Fault is not null)
        {
            pendingPick = null;
        }

        if (pendingPick is not { } point || !isReady)
        {
            return;
        }

        pendingPick = null;
        var objects = ObjectPicker.At(Run.Adapter, Run.Scanner.Tree!, point);
        Picked = (Transport.Frame, objects);
        if (objects.Count == 0)
        {
            Tell($"No object is at ({point.X:F0}, {point.Y:F0}).");
            return;
        }

        // Another click in the same place goes on to what is underneath.
        var next = objects.FindIndex(found => found.Path == Inspector.Selected) + 1;
        Reveal(objects[next % objects.Count].Path);
    }
}
