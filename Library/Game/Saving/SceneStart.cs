using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Core.Upgrades;
using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Game.Worlds;

namespace Reprise.Game.Saving;

/// <summary>
/// The durable progress as it was when the player was last free to walk. A scene is all that keeps them from it: a cutscene,
/// a talk, a battle, a shop or a door. One that can't go on starts again from here, with its trigger unspent.
/// </summary>
internal sealed class SceneStart
{
    private const string Name = "Scene";
    private const int MaxBytes = 64 << 20;

    private readonly Rpg game;
    private readonly Cell<Status> status;
    private readonly Blob progress;

    // A trigger may be anywhere in a tick, so the state is copied before each free one. Both are good for that tick alone.
    private readonly Snapshot beforeTick = new();
    private bool wasFree;

    public SceneStart(Rpg game)
    {
        this.game = game;
        status = game.State.Add(new Cell<Status>(Name) { IsBookkeeping = true });
        progress = game.State.Add(new Blob(Name + ".Progress", MaxBytes));
    }

    /// <summary>Whether the player is on a map, with no scene in their way.</summary>
    public bool IsPlayerFree => game.Flow.Screen == Screen.Playing && game.World.Phase == WorldPhase.Roaming && !IsInScene;

    /// <summary>Whether the party came onto a map in the latest tick.</summary>
    public bool HasJustArrived => status.Value.HasJustArrived;

    /// <summary>Whether a scene is under way that can be started again.</summary>
    public bool CanRestart =>
        game.World.Phase != WorldPhase.Off && !game.Flow.IsTrial && IsInScene && (status.Value.IsNewGame || !progress.Bytes.IsEmpty);

    // No script may run for this, as that would change the heaps of earlier editions.
    private bool IsInScene =>
        game.World.Phase == WorldPhase.Leaving || game.World.IsLocked || game.World.Rules.IsBusy
        || game.Cutscenes.IsPlaying || game.Dialogue.IsOpen || game.Shopping.IsOpen
        || game.Battle.IsActive || game.Battle.Phase == BattlePhase.Lost;

    /// <summary>Whether a saved scene began with its game, so that starting it again means starting a new game.</summary>
    public static bool IsNewGameIn(SavedState saved)
    {
        var isAtTitle = saved.Number("Flow.Screen") == (long)Screen.Title;
        return saved.Number(Name + ".IsNewGame") == 1 && (isAtTitle || HasTrigger(saved));
    }

    /// <summary>A save's progress as it was before its scene, or the save itself if it is in none.</summary>
    /// <exception cref="InvalidDataException">That progress is damaged.</exception>
    public SavedState Before(SavedState saved) =>
        HasTrigger(saved) && saved.BytesOf(progress) is { IsEmpty: false } record ? ProgressRecord.Apply(record, saved) : saved;

    /// <summary>Says that any scene which follows is the first of a game.</summary>
    public void MarkNewGame()
    {
        progress.Bytes = [];
        status.Value.IsNewGame = true;
    }

    /// <summary>Says that any scene which follows began as the game resumed from some progress.</summary>
    public void MarkResumed(SavedState saved)
    {
        if (IsInScene)
        {
            Keep(saved);
        }
    }

    public void NoteArrival() => status.Value.HasJustArrived = true;

    public void BeforeTick()
    {
        status.Value.HasJustArrived = false;
        wasFree = IsPlayerFree;
        if (wasFree)
        {
            game.State.Save(beforeTick);
        }
    }

    public void AfterTick()
    {
        if (!IsInScene)
        {
            // At the title, a new game may have been asked for and not yet begun.
            status.Value.IsNewGame &= game.Editions.WantsRestart;
            progress.Bytes = [];
        }
        else if (wasFree && !status.Value.IsNewGame)
        {
            Keep(game.Peek(beforeTick, Capture));
        }
    }

    // Without a map there is no trigger to go back before, and a run of one encounter only starts that again.
    private static bool HasTrigger(SavedState saved) =>
        saved.Number("World.Phase") is not (null or (long)WorldPhase.Off) && saved.Number("Flow.IsTrial") != 1;

    private SavedState Capture()
    {
        var draft = new SaveDraft(TimeSpan.Zero);
        var saved = SavedState.Of(game, draft.Notes, game.Saves.SceneRegions);
        game.NoteProgress(draft);
        return saved;
    }

    private void Keep(SavedState saved)
    {
        var record = ProgressRecord.Write(saved, game.Saves.SceneRegions, game.ProgressNotes);
        progress.Bytes = record.Length <= MaxBytes ? record : [];
    }

    private struct Status
    {
        public bool IsNewGame;
        public bool HasJustArrived;
    }
}
