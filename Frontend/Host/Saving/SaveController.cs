using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game.Saving;
using Reprise.Game.Submodding;

namespace Reprise.Frontend.Saving;

/// <summary>Decides when a local game is saved and loaded: quick saves, autosaves and the screens of slots.</summary>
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
    private readonly Queue<(Task<string?> Writing, string? Done)> pending = [];
    private int unsavedTicks;
    private int ticks;

    public SaveController(LocalSession session, HostOptions options, ScreenStack screens, Toasts toasts)
    {
        this.session = session;
        this.options = options;
        this.screens = screens;
        this.toasts = toasts;
        Store = new(session, options.DataFolder, toasts);
    }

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
        }

        var dueTicks = Game.IsAtMilestone ? SoonestAutosaveTicks : LatestAutosaveTicks;
        if (unsavedTicks >= dueTicks && Autosaves && Game.CanAutosave)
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
    public void SaveQuietly(string slot) => pending.Enqueue((Save(slot), null));

    public void QuickSave()
    {
        if (IsInGame)
        {
            pending.Enqueue((Save(SaveFolder.Quick), "Quick saved"));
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

            // Loading may have more to say, and the latest toast wins.
            toasts.Show("Quick loaded");
            if (Load(save) is { } problem)
            {
                toasts.Show(problem);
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

    public SlotsPage NewSavePage() => new(Store, options.Controls, slot => Save(slot).Result);

    public SlotsPage NewLoadPage() => new(Store, options.Controls, Load);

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

    private Task<string?> Save(string slot)
    {
        unsavedTicks = 0;
        return Store.Save(slot, options.Capture(Game.Thumbnail));
    }

    private string? Load(SaveFile save)
    {
        var problem = Store.Load(save);
        if (problem is null)
        {
            unsavedTicks = 0;
        }

        return problem;
    }
}
