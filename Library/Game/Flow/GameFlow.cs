using Reprise.Core;
using Reprise.Core.Machines;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Menus;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Story;
using Reprise.Game.Translation;

namespace Reprise.Game.Flow;

/// <summary>Which screen the game is on.</summary>
public enum Screen
{
    /// <summary>The title menu.</summary>
    Title,

    /// <summary>The game itself.</summary>
    Playing,

    /// <summary>The pause menu, over a game that stands still.</summary>
    Paused,

    /// <summary>The party has fallen.</summary>
    GameOver,
}

/// <summary>Takes the player from the title into the game, through pauses and defeats, and back.</summary>
[Translatable]
public sealed class GameFlow
{
    private readonly Rpg game;
    private readonly Cell<FlowState> state;
    private readonly Machine<Screen, Trigger> machine;
    private readonly Menu menu;

    internal GameFlow(Rpg game)
    {
        this.game = game;
        state = game.State.Cell<FlowState>("Flow");
        machine = game.AddMachine<Screen, Trigger>("Flow", () => ref Now.Screen);
        menu = new(game, "Flow.Menu");

        machine.Configure(Screen.Title)
            .OnEntry(ShowTitle)
            .PermitReentry(Trigger.Leave)
            .Permit(Trigger.Begin, Screen.Playing)
            .Permit(Trigger.Continue, Screen.Playing);
        machine.Configure(Screen.Playing)
            .OnEntry(CloseMenu)
            .OnEntryFrom(Trigger.Begin, () => NewGame(withStory: !Now.IsTrial))
            .OnEntryFrom(Trigger.Continue, () => NewGame(withStory: false))
            .OnEntryFrom(Trigger.Retry, () => game.Battle.Retry())
            .Permit(Trigger.Pause, Screen.Paused)
            .Permit(Trigger.Lose, Screen.GameOver)
            .Permit(Trigger.Leave, Screen.Title);
        machine.Configure(Screen.Paused)
            .OnEntry(ShowPause)
            .OnExit(() => game.Music.IsPaused = Now.MusicWasPaused)
            .Permit(Trigger.Resume, Screen.Playing)
            .Permit(Trigger.Leave, Screen.Title);
        machine.Configure(Screen.GameOver)
            .OnEntry(ShowGameOver)
            .Permit(Trigger.Retry, Screen.Playing)
            .Permit(Trigger.Leave, Screen.Title);

        // A game of several players is already shared, so it offers no other.
        TitleMenu.Add("Begin", BeginFromTitle, 0)
            .Add("Host", () => game.Emit(new(CueKind.Host)), 100, () => game.Players == 1)
            .Add("Join", () => game.Emit(new(CueKind.Join)), 100, () => game.Players == 1)
            .Add("Watch", () => game.Emit(new(CueKind.Watch)), 100, () => game.Players == 1)
            .Add("Quit", () => game.Emit(new(CueKind.Quit)), 1000);
        TitleMenu.AddLater("Local co-op", () => Request(HostScreens.LocalCoop), 900, () => OffersLocalCoop);
        PauseMenu.Add("Resume", () => machine.Fire(Trigger.Resume), 0).Add("Leave to title", LeaveByMenu, 1000);
        PauseMenu.Add("Save", () => Request(HostScreens.Save), 150).Add("History", () => Request(HostScreens.History), 300);
        Array.ForEach([TitleMenu, PauseMenu, GameOverMenu], entries => entries.Add("Load", () => Request(HostScreens.Load), 200));
        Array.ForEach([TitleMenu, PauseMenu], entries => entries.Add("Submods", () => Request(HostScreens.Submods), 400, () => !game.Submods.IsEmpty));
        Array.ForEach([TitleMenu, PauseMenu], entries => entries.Add("Settings", () => Request(HostScreens.Settings), 700));
        PauseMenu.AddLater("Restart scene", () => DecideForAll(RestartScene, HostScreens.Restart), 900, () => OffersRestart);
        PauseMenu.AddLater("Quit", () => game.Emit(new(CueKind.Quit)), 1000, () => OffersQuit);
        TitleMenu.AddLater("Continue", () => Request(HostScreens.Continue), -1, () => OffersContinue);
        GameOverMenu.Add("Try again", Retry, 0).Add("Leave to title", LeaveByMenu, 1000);
        PracticeEntries.AddTo(this, game);
    }

    private enum Trigger
    {
        Begin,
        Pause,
        Resume,
        Lose,
        Retry,
        Leave,
        Continue,
    }

    /// <summary>Which screen the game is on.</summary>
    public Screen Screen => Now.Screen;

    /// <summary>The parent of everything outside battles. It is replaced at the title, and at the start of a game.</summary>
    public StageObject Scene => game.Stage[Now.Scene];

    /// <summary>A black sheet over the scene and under the dialogue. Its alpha starts at 0.</summary>
    public StageObject Fader => game.Stage[Now.Fader];

    /// <summary>What the title menu offers.</summary>
    public MenuEntries TitleMenu { get; } = new(6);

    /// <summary>What the pause menu offers.</summary>
    public MenuEntries PauseMenu { get; } = new(7);

    /// <summary>What the game-over screen offers.</summary>
    public MenuEntries GameOverMenu { get; } = new(4);

    /// <summary>The two lines under the title and pause menus that name the controls. The host sets them, and they are no part of the state.</summary>
    public string ControlHints { internal get; set; } =
        HintLine(("ARROWS", "MOVE"), ("Z", "CONFIRM"), ("X", "BACK OR SLOW")) + "\n"
        + HintLine(("C", "MENU"), ("ESC", "PAUSE"), ("TAB", "SKIP"), ("PAGE UP", "REWIND"));

    /// <summary>Whether the title has Continue, which <see cref="Buttons.Option"/> switches there.</summary>
    public bool OffersContinue => Now.OffersContinue;

    /// <summary>
    /// The label of the entry that Confirm would choose in the title, pause or game-over menu, or null. A host reads it
    /// to ask a question first.
    /// </summary>
    public string? EntryAtCursor => TakesMenuInput && menu.Count > 0 ? Entries.LabelOf(menu[menu.Cursor].Value) : null;

    internal Registry<Page> Pages { get; } = new("page");

    /// <summary>Whether the run began in one encounter or wave, and that has ended.</summary>
    internal bool IsTrialOver => Now.IsTrialOver;

    /// <summary>Whether the run began in one encounter or wave, and is still there.</summary>
    internal bool IsTrial => Now.IsTrial;

    /// <summary>
    /// Whether the pause came with <see cref="Buttons.Option"/>. Without it, inputs that were written for an earlier
    /// release find the pause menu that they count on.
    /// </summary>
    internal bool HasHostEntries => Now.HasHostEntries;

    // A save of the first edition has them too, but a replay of that edition must find the menus that it had.
    private bool HasLaterEntries => game.Editions.Engine >= 2 || game.Editions.IsHandoverPending;

    private bool OffersRestart => HasLaterEntries && game.SceneStart.CanRestart;

    // One of several players leaves through the title, or by the host's own way out of an online game.
    private bool OffersQuit => HasHostEntries && game.Players == 1;

    private bool TakesMenuInput => Screen != Screen.Playing
        && Now.Page.IsNone
        && (Screen != Screen.GameOver || Now.Ticks + 1 >= FlowScreens.GameOverFadeTicks);

    // A game that wasn't made for co-op keeps the title that it had. The host's form for hosting offers it too.
    private bool OffersLocalCoop => game.EachPlayerWalks && game.Editions.Engine >= 2 && game.Players == 1;

    // Whether a game that is begun now should have today's scripts, and not those that a save brought.
    private bool IsOutdated => game.Editions is { IsHandoverPending: true, Pending.Restarts: true };

    private ref FlowState Now => ref state.Value;

    private MenuEntries Entries => Screen switch { Screen.Title => TitleMenu, Screen.Paused => PauseMenu, _ => GameOverMenu };

    /// <summary>Abandons the game, and shows the title.</summary>
    public void ReturnToTitle() => machine.Fire(Trigger.Leave);

    /// <summary>Asks the host for one of its screens, such as one of <see cref="HostScreens"/>. The tick never hears back.</summary>
    public void Request(string screen) => game.Emit(new(CueKind.Screen, screen));

    /// <summary>Opens a page in place of the menu, and pauses the game if it is being played.</summary>
    public void Show(Page page)
    {
        if (Screen == Screen.Playing)
        {
            machine.Fire(Trigger.Pause);
        }

        Now.Page = page.Id;
        page.OnOpen();
    }

    internal void Start(Encounter? encounter, Wave? wave)
    {
        game.Submods.Load();
        Now.IsTrial = encounter is not null;
        machine.Fire(Now.IsTrial ? Trigger.Begin : Trigger.Leave);
        if (encounter is not null)
        {
            game.Battle.Start(encounter, wave);
        }
    }

    /// <summary>Starts a new game, with no title before it.</summary>
    internal void Begin()
    {
        game.Submods.Load();
        game.SceneStart.MarkNewGame();
        machine.Fire(Trigger.Begin);
    }

    /// <summary>Starts a new game with no story, for a save's progress to be put into.</summary>
    internal void Resume(bool isTrial)
    {
        game.Submods.Load();
        Now.IsTrial = isTrial;
        machine.Fire(Trigger.Continue);
    }

    internal void SetScene(bool visible, bool active)
    {
        var scene = Scene;
        (scene.IsVisible, scene.IsActive) = (visible, active);
    }

    internal void Update()
    {
        Now.Ticks++;
        if (Screen == Screen.Title && HasLaterEntries && game.Pressed(0) == Buttons.Option)
        {
            Now.OffersContinue = !Now.OffersContinue;
            OpenMenu();
        }

        if (Screen == Screen.Playing)
        {
            game.Saves.CountTick();
            game.Rollback.NoteButtons();
            Play();
        }
        else if (Pages.Find(Now.Page) is { } page)
        {
            var staysOpen = page.Update();
            if (!staysOpen && Now.Page == page.Id)
            {
                Now.Page = default;
            }
        }
        else if (Screen == Screen.Paused && game.Controls.Consume(Buttons.Pause))
        {
            machine.Fire(Trigger.Resume);
        }
        else if (Screen != Screen.GameOver || Now.Ticks >= FlowScreens.GameOverFadeTicks)
        {
            Obey(menu.Update());
        }

        if (Screen is Screen.Title or Screen.Playing)
        {
            game.Stage.UpdateChildren(game.Stage.Root);
        }

        game.Rollback.NoteBattle();
    }

    internal void Draw(Canvas canvas)
    {
        if (Pages.Find(Now.Page) is { } page)
        {
            page.Draw(canvas);
        }
        else
        {
            FlowScreens.Draw(game, canvas, menu, Now.Ticks);
        }
    }

    private static string HintLine(params (string Key, string Meaning)[] hints) =>
        string.Join("     ", hints.Select(hint => $"[color:yellow]{hint.Key}[color] {hint.Meaning}"));

    private void RestartScene() => game.Editions.WantsRestart = true;

    private void BeginFromTitle()
    {
        if (IsOutdated)
        {
            game.SceneStart.MarkNewGame();
            RestartScene();
        }
        else
        {
            Begin();
        }
    }

    private void Retry()
    {
        // A mod that is only battles has no other moment to hand over at.
        var isOnlyBattles = game.Saves.Scripts is not null && (Now.IsTrial || game.World.Map is null);
        if (IsOutdated && isOnlyBattles)
        {
            RestartScene();
        }
        else
        {
            machine.Fire(Trigger.Retry);
        }
    }

    private void LeaveByMenu() => DecideForAll(ReturnToTitle, HostScreens.Leave);

    // The menus are everyone's, but one guest must not throw away the others' play.
    private void DecideForAll(Action decision, string screenForOthers)
    {
        if (!game.IsCoop || game.Pressed(0).HasFlag(Buttons.Confirm))
        {
            decision();
            return;
        }

        // The cursor mustn't stay where the first player's next press would do it after all.
        OpenMenu();
        Request(screenForOthers);
    }

    private void Play()
    {
        var phase = game.Battle.Phase;
        if (Now.IsTrial && !game.Battle.IsActive)
        {
            Now.IsTrialOver = true;
        }

        if (phase == BattlePhase.Lost)
        {
            machine.Fire(Trigger.Lose);
        }
        else if (Now.IsTrial && phase == BattlePhase.Won)
        {
            machine.Fire(Trigger.Leave);
        }
        else if (game.Controls.Consume(Buttons.Pause))
        {
            machine.Fire(Trigger.Pause);
        }
        else
        {
            game.Dialogue.Update();
            game.Cutscenes.Update();
        }
    }

    private void Obey(MenuPhase phase)
    {
        if (phase == MenuPhase.Cancelled)
        {
            machine.Fire(Trigger.Resume);
        }
        else if (phase == MenuPhase.Chosen)
        {
            Entries.Choose(menu[menu.Cursor].Value);

            // An entry that led to no other screen leaves the menu as it was.
            if (menu.Phase == MenuPhase.Chosen)
            {
                OpenMenu(menu.Cursor);
            }
        }
    }

    private void ShowTitle()
    {
        Now.IsTrialOver |= Now.IsTrial;
        Now.IsTrial = false;
        ClearStage();
        CloseMenu();
        OpenMenu();
        game.ShowTitle();
    }

    private void OpenMenu(int cursor = 0) => Entries.Open(menu, cancellable: Screen == Screen.Paused, cursor);

    private void CloseMenu()
    {
        menu.Clear();
        Now.Page = default;
    }

    private void NewGame(bool withStory)
    {
        ClearStage();
        game.Saves.Reset();
        game.Submods.Reset();
        game.NewGame(withStory);
    }

    private void ShowPause()
    {
        Now.MusicWasPaused = game.Music.IsPaused;
        Now.HasHostEntries = HasLaterEntries && game.Controls.IsHeld(Buttons.Option);
        game.Music.IsPaused = true;
        game.PlaySound("cancel");
        OpenMenu();
    }

    private void ShowGameOver()
    {
        Now.Ticks = 0;
        OpenMenu();
        game.ShowGameOver();
    }

    private void ClearStage()
    {
        game.Cutscenes.Stop();
        game.Dialogue.Close();
        game.Dialogue.Transcript.Clear();
        game.Rollback.Forget();
        game.Battle.Abandon();
        game.Music.Stop();
        foreach (var child in game.Stage.Root.Children)
        {
            child.Remove();
        }

        Now.Scene = game.Stage.Root.Add(game.Stage.Plain.Create()).Handle;
        var fader = game.Stage.Root.Add(game.Rectangles.Create());
        (fader.Size, fader.Color, fader.Alpha, fader.Layer) = (new(DrawList.Width, DrawList.Height), Color.Black, Fixed.Zero, Layers.Top);
        Now.Fader = fader.Handle;
    }

    private struct FlowState
    {
        [Outcome]
        public Screen Screen;
        public int Ticks;
        public Handle<Node> Scene;
        public Handle<Node> Fader;
        public Symbol Page;
        public bool IsTrial;
        public bool IsTrialOver;
        public bool MusicWasPaused;
        public bool OffersContinue;
        public bool HasHostEntries;
    }
}
