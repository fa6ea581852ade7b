using System.Globalization;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Core.Upgrades;
using Reprise.Game.Battles;
using Reprise.Game.Cutscenes;
using Reprise.Game.Flow;
using Reprise.Game.Saving;
using Reprise.Game.Staging;
using Reprise.Game.Story;
using Reprise.Game.Submodding;
using Reprise.Game.Worlds;

namespace Reprise.Game;

// What an RPG writes in a save, and how it goes on from the durable progress in one.
public abstract partial class Rpg
{
    /// <summary>The start option that holds <see cref="Persistent"/>, as a JSON object.</summary>
    public const string PersistentOption = "persistent";

    private const string PlaceNote = "reprise.place";
    private const string TranscriptNote = "reprise.transcript";

    private static readonly string[] PlaceOptions = [EncounterOption, WaveOption, MapOption, ShopOption, CutsceneOption, BeginOption];

    /// <summary>The editions of the game's rules, and of Reprise's.</summary>
    public Editions Editions { get; }

    /// <summary>Back and Forward.</summary>
    public StoryRollback Rollback { get; }

    /// <summary>Values that all saves share, and that neither Back nor a new game undoes.</summary>
    public PlainData Persistent { get; }

    /// <summary>The name and the metadata of saves, and what lasts in them.</summary>
    public Saves Saves { get; }

    /// <summary>The submods, and function plugins.</summary>
    public Submods Submods { get; }

    internal SceneStart SceneStart { get; }

    /// <summary>The names of the notes that hold durable progress.</summary>
    internal IEnumerable<string> ProgressNotes => (Saves.Scripts?.Notes ?? []).Append(PlaceNote);

    /// <summary>At the title, when the player is next free to walk if the game's scripts have changed, and else on arriving at a map.</summary>
    protected override bool CanHandOver
    {
        get
        {
            // A restart waits at the title until a game is begun.
            var pending = Editions.Pending;
            if (Flow.Screen == Screen.Title)
            {
                return pending is not { Restarts: true };
            }

            var isFree = SceneStart.IsPlayerFree && !World.Menu.IsOpen && !Flow.IsTrial;
            return isFree && (pending?.Moment == HandoverMoment.WhenFree || SceneStart.HasJustArrived);
        }
    }

    internal PlainData KeptBetweenRuns(string region, string option)
    {
        var data = new PlainData(State, region, option);
        foreach (var part in data.Regions)
        {
            Rollback.Exempt(part);
        }

        Keep(data);
        return data;
    }

    /// <summary>Writes the notes that hold durable progress. It may change the state.</summary>
    internal void NoteProgress(SaveDraft draft)
    {
        if (World.Map is not null && World.Player.Exists)
        {
            var (x, y) = World.Player.Position;
            var facing = World.Player.Character.Facing;
            draft.Notes[PlaceNote] = string.Create(CultureInfo.InvariantCulture, $"{x.Round()} {y.Round()} {facing} {World.Map.Name}");
        }

        Saves.Scripts?.Save(draft);
    }

    internal override SavedState ProgressIn(SavedState saved) => SceneStart.Before(saved);

    /// <summary>
    /// Goes on from durable progress. The flags, the party and the kept regions are back, and the party is on its map if it
    /// had one. If it had none, by default the cutscene that was playing, or else the story, starts again.
    /// </summary>
    protected virtual void OnContinue(StageObject scene, Cutscene? interrupted)
    {
        if (World.Map is null && interrupted is not null)
        {
            Cutscenes.Play(interrupted);
        }
        else if (World.Phase == WorldPhase.Off)
        {
            OnBegin(scene);
        }
    }

    /// <inheritdoc/>
    protected override void OnSave(SaveDraft draft)
    {
        draft.Name = Saves.Name is not "" ? Saves.Name : World.Map?.Properties.Text("name") ?? World.Map?.Name ?? name;
        draft.PlayTime = Saves.PlayTime;
        draft.Notes[TranscriptNote] = Dialogue.Transcript.ToJson();
        NoteNeeds(draft);
        NoteProgress(draft);
        Saves.Describe(draft);
    }

    /// <inheritdoc/>
    protected override void OnLoad(SavedState saved) => Dialogue.Transcript.Load(saved.Note(TranscriptNote) ?? "[]");

    /// <inheritdoc/>
    protected sealed override bool OnResume(SavedState saved)
    {
        Seats.ReadButtons();
        Saves.Scripts?.RestoreFiles(saved);
        if (SceneStart.IsNewGameIn(saved))
        {
            BeginAgain(saved);
        }
        else if (saved.Number("Flow.Screen") is null or (long)Screen.Title)
        {
            OnStart(ConditionsOfPlay);
        }
        else
        {
            Continue(saved);
        }

        return true;
    }

    private void BeginAgain(SavedState saved)
    {
        // The place that a run began in holds until the run first returns to the title.
        var isPlaced = (StartMode?)saved.Number(StartModeRegion) is StartMode.FreeRoam or StartMode.SingleScene;
        var conditions = ConditionsOfPlay;
        OnStart(isPlaced ? conditions : conditions with { Options = conditions.Options.RemoveRange(PlaceOptions) });
        if (Flow.Screen == Screen.Title)
        {
            Flow.Begin();
        }
    }

    private void Continue(SavedState saved)
    {
        Stage.Start();
        var options = saved.Number("Flow.IsTrial") == 1 ? Conditions.Options : Conditions.Options.Clear();
        var (encounter, wave) = ChooseStart(options.GetValueOrDefault(EncounterOption), options.GetValueOrDefault(WaveOption));
        var isTrial = saved.Number("Flow.IsTrial") == 1 && encounter is not null;
        Saves.Scripts?.Prepare();
        Flow.Resume(isTrial);
        RestoreProgress(saved);
        if (isTrial)
        {
            Battle.Start(encounter!, wave);
            return;
        }

        ReturnToPlace(saved.Note(PlaceNote));
        OnContinue(Flow.Scene, Cutscenes.All.FirstOrDefault(cutscene => (long)cutscene.Id.Hash == saved.Number("Cutscene.Cutscene")));
        SmoothOver(saved);
        SceneStart.MarkResumed(saved);
    }

    // A handover should pass unnoticed.
    private void SmoothOver(SavedState saved)
    {
        Music.CatchUpWith(saved);
        if ((StartMode?)saved.Number(StartModeRegion) == StartMode.FreeRoam)
        {
            startMode.Value = StartMode.FreeRoam;
        }

        if (saved.IsLive && (saved.Number("Scene.HasJustArrived") == 1 || saved.IsSceneStart))
        {
            World.FadeIn();
        }
    }

    private void RestoreProgress(SavedState saved)
    {
        Saves.Restore(saved);
        if (Saves.Scripts is { } scripts)
        {
            scripts.Load(saved, () => Submods.Update(saved));
            return;
        }

        // A battle can't be taken up half way, so the party is as it was before it.
        if (!saved.IsSceneStart && (BattlePhase?)saved.Number("Battle.Phase") is not (null or BattlePhase.Off or BattlePhase.Won))
        {
            Party.Recall();
        }

        DropLostContent();
        Submods.Update(saved);
    }

    private void DropLostContent()
    {
        var lost = Drop(Party.Members, member => Behaviours.Find(member.Hero) is not Hero);
        foreach (var items in State.Regions.OfType<StateList<Symbol>>().Where(region => region.Name.StartsWith("Party.", StringComparison.Ordinal)))
        {
            lost += Drop(items, item => Party.Catalogue.Find(item) is null);
        }

        if (lost > 0)
        {
            Emit(new(CueKind.Warning, $"the save has {lost} heroes or items that this version of the game lacks, and they are left out"));
        }

        static int Drop<T>(StateList<T> list, Func<T, bool> isLost)
            where T : struct
        {
            var places = Enumerable.Range(0, list.Count).Where(index => isLost(list[index])).Reverse().ToList();
            places.ForEach(list.RemoveAt);
            return places.Count;
        }
    }

    private void ReturnToPlace(string? place)
    {
        if (Saves.Scripts is not null || place?.Split(' ', 4) is not [var x, var y, var facing, var map])
        {
            return;
        }

        var hasLeft = int.TryParse(x, CultureInfo.InvariantCulture, out var left);
        var hasTop = int.TryParse(y, CultureInfo.InvariantCulture, out var top);
        if (World.Maps.Find(map) is not null && hasLeft && hasTop)
        {
            World.Load(map, new Vec2(left, top), Enum.TryParse<Facing>(facing, out var way) && Enum.IsDefined(way) ? way : null);
        }
        else
        {
            Emit(new(CueKind.Warning, $"the save is on the map \"{map}\", which this version of the game lacks"));
            BeginAt(null, null, null);
        }
    }
}
