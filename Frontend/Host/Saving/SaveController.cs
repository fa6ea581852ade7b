using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game.Saving;
using Reprise.Game.Submodding;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Saving;

/// <summary>The ways in which a player leaves the play that they have not saved.</summary>
internal enum Departure
{
    Title,
    Quit,
    Load,
}

/// <summary>Decides when a local game is saved and loaded: quick saves, autosaves and the screens of slots.</summary>
[Translatable]
internal sealed class SaveController : IDisposable
{
    private const int Second = Simulation.TicksPerSecond;
    private const int FlushTicks = 5 * Second;

    // A milestone is worth an autosave after the first of these, and any moment is after the second.
    private const int SoonestAutosaveTicks = 60 * Second;
    private const int LatestAutosaveTicks = 300 * Second;

    private readonly LocalSession session;
    private readonly HostOptions options;
    private readonly ScreenStack screens;
    private readonly Toasts toasts;
    private readonly Queue<(Task<string?> Writing, string? Done, int Covered)> pending = [];
    private int unsavedTicks;
    private int ticksSinceTry;
    private int ticks;

    public SaveController(LocalSession session, HostOptions options, ScreenStack screens, Toasts toasts)
    {
        this.session = session;
        this.options = options;
        this.screens = screens;
        this.toasts = toasts;
        Store = new(session, options.DataFolder, toasts);
    }

    /// <summary>Raised when a save has been loaded.</summary>
    public event Action? Loaded;

    public SaveStore Store { get; }

    private GameAdapter Game => session.Game;

    private bool IsInGame => Game.Phase is GamePhase.Playing or GamePhase.Paused;

    // Someone who tries out one encounter or map doesn't want their autosaves pushed out.
    private bool Autosaves => IsInGame && Game.Simulation.Conditions.Options.Keys.All(LeavesGameWhole);

    /// <summary>Autosaves if one is due. Call it after each tick of the game.</summary>
    public void AfterTick()
    {
        if (Game.Phase == GamePhase.Playing)
        {
            unsavedTicks++;
            ticksSinceTry++;
        }
        else if (Game.Phase == GamePhase.Title)
        {
            unsavedTicks = 0;
        }

        var dueTicks = Game.IsAtMilestone ? SoonestAutosaveTicks : LatestAutosaveTicks;
        if (Math.Min(unsavedTicks, ticksSinceTry) >= dueTicks && Autosaves && Game.CanAutosave)
        {
            SaveQuietly(SaveFolder.Auto);
        }
    }

    /// <summary>Reports the saves that have been written, and now and then writes the persistent data.</summary>
    public void Update()
    {
        while (pending.TryPeek(out var first) && first.Writing.IsCompleted)
        {
            pending.Dequeue();
            unsavedTicks += first.Writing.Result is null ? 0 : first.Covered;
            if ((first.Writing.Result ?? first.Done) is { } message)
            {
                toasts.Show(message);
            }
        }

        if (++ticks % FlushTicks == 0 && !screens.IsOpen)
        {
            Store.Flush();
        }
    }

    /// <summary>Saves in a slot, and tells the player only if that fails.</summary>
    public void SaveQuietly(string slot) => SaveLater(slot, null);

    public void QuickSave()
    {
        if (IsInGame)
        {
            SaveLater(SaveFolder.Quick, "Quick saved");
        }
        else
        {
            toasts.Show("There is no game to save.");
        }
    }

    public void QuickLoad()
    {
        try
        {
            var save = Store.Read(SaveFolder.Quick);

            // Going back to try again is what the key is for, so it asks only when there is much to lose.
            if (unsavedTicks >= SoonestAutosaveTicks && AskBefore(Departure.Load, () => QuickLoad(save)) is { } prompt)
            {
                screens.Push(prompt);
            }
            else
            {
                QuickLoad(save);
            }
        }
        catch (FileFaultException) when (Store.Slots[SaveFolder.Quick].IsEmpty)
        {
            toasts.Show("There is no quick save yet.");
        }
        catch (FileFaultException)
        {
            screens.Push(NewLoadPage().Trying(SaveFolder.Quick));
        }
    }

    public SlotsPage NewSavePage() => new(Store, options.Controls, SaveNow);

    public SlotsPage NewLoadPage() =>
        new(Store, options.Controls, Load) { AskBeforeLoad = load => AskBefore(Departure.Load, load) };

    /// <summary>Loads the newest save. If that fails, it gives the load screen, which says why.</summary>
    public SlotsPage? Continue()
    {
        var page = NewLoadPage();
        if (Store.Newest is { } slot)
        {
            page.Trying(slot.Name);
        }

        return page.IsClosed ? null : page;
    }

    /// <summary>Makes the question that comes before play is thrown away, or gives null if all of it is saved.</summary>
    /// <param name="departure">What the player has asked for.</param>
    /// <param name="proceed">Does it.</param>
    public Prompt? AskBefore(Departure departure, Action proceed)
    {
        if (unsavedTicks <= Second)
        {
            return null;
        }

        var (question, saveFirst, discard) = departure switch
        {
            Departure.Title => ("Leave to the title?", "Save and leave", "Leave without saving"),
            Departure.Quit => ("Quit the game?", "Save and quit", "Quit without saving"),
            _ => ("Load this save?", "Save, then load", "Load without saving"),
        };
        var prompt = new Prompt(question, DescribeUnsaved(), options.Controls);
        if (Autosaves)
        {
            prompt.With(saveFirst, () => SaveThen(proceed));
            return prompt.With(discard, () => Discard(departure, proceed)).With("Cancel");
        }

        return prompt.With("Cancel").With(discard, () => Discard(departure, proceed));
    }

    /// <summary>Goes on from this frame with other choices of submods.</summary>
    public void ChangeSubmods(string choices)
    {
        if (Store.Load(SaveFile.Capture(Game.Simulation), KeyValuePair.Create(Submods.Option, choices)) is { } problem)
        {
            toasts.Show($"The submods stay as they were. {problem}");
        }
        else if (Game.Phase == GamePhase.Title)
        {
            toasts.Clear();
        }
    }

    /// <summary>Autosaves, so that closing the window in the middle of a game loses nothing.</summary>
    public void SaveOnExit()
    {
        if (Autosaves && unsavedTicks > Second)
        {
            SaveQuietly(SaveFolder.Auto);
        }
    }

    public void Dispose() => Store.Dispose();

    private bool LeavesGameWhole(string option) =>
        option == Reprise.Game.Rpg.BeginOption || Game.Simulation.KeptData.Any(kept => kept.Name == option);

    private string DescribeUnsaved()
    {
        var seconds = unsavedTicks / Second;
        return seconds < 60
            ? Tr.Plural(seconds, "{0} second of play is not saved.", "{0} seconds of play are not saved.")
            : Tr.Plural(seconds / 60, "{0} minute of play is not saved.", "{0} minutes of play are not saved.");
    }

    private void SaveThen(Action proceed)
    {
        if (SaveNow(SaveFolder.Auto) is { } problem)
        {
            toasts.Show(problem);
        }
        else
        {
            proceed();
        }
    }

    private void Discard(Departure departure, Action proceed)
    {
        // The window would otherwise save as it closes.
        if (departure == Departure.Quit)
        {
            unsavedTicks = 0;
        }

        proceed();
    }

    private void QuickLoad(SaveFile save)
    {
        // Loading may have more to say, and the latest toast wins.
        toasts.Show("Quick loaded");
        if (Load(save) is { } problem)
        {
            toasts.Show(problem);
        }
    }

    private string? SaveNow(string slot)
    {
        var covered = unsavedTicks;
        var problem = Save(slot).Result;
        unsavedTicks = problem is null ? 0 : covered;
        return problem;
    }

    private void SaveLater(string slot, string? done)
    {
        var covered = unsavedTicks;
        pending.Enqueue((Save(slot), done, covered));
    }

    private Task<string?> Save(string slot)
    {
        unsavedTicks = 0;
        ticksSinceTry = 0;
        return Store.Save(slot, options.Capture(Game.Thumbnail));
    }

    private string? Load(SaveFile save)
    {
        var problem = Store.Load(save);
        if (problem is null)
        {
            unsavedTicks = 0;
            Loaded?.Invoke();
        }

        return problem;
    }
}
