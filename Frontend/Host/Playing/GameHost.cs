using System.Diagnostics.CodeAnalysis;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Options;
using Reprise.Frontend.Saving;
using Reprise.Frontend.Screens;
using Reprise.Frontend.Window;
using Reprise.Game;
using Reprise.Game.Flow;
using Reprise.Game.Translation;
using Reprise.Replays;

namespace Reprise.Frontend.Playing;

/// <summary>Runs a game in a window, with the host's screens, saves and toasts. <see cref="Tick"/> has their order.</summary>
[Translatable]
internal sealed class GameHost : IWindowContent, IDisposable
{
    public const string NotOnline = "That can't be done in an online game.";

    private readonly IGameSession? onlySession;
    private readonly MouseAssistant mouse;
    private readonly ProgressGuard guard;
    private SettingsApplier settings;
    private LocalStart? nextGame;
    private int games = 1;

    /// <summary>Hosts a game on this machine. From it the player can go online, or to another mod.</summary>
    public GameHost(HostOptions options, LocalStart start)
        : this(options, start.Game) => Local = new(start, this);

    /// <summary>Hosts one online session, and ends with it.</summary>
    public GameHost(HostOptions options, GameAdapter game, Func<GameHost, IGameSession> open)
        : this(options, game) => onlySession = open(this);

    private GameHost(HostOptions options, GameAdapter game)
    {
        Options = options;
        Gate = new(options.Controls);
        mouse = new(this);
        guard = new(this);
        Adopt(game);
    }

    public HostOptions Options { get; }

    public InputGate Gate { get; }

    public ScreenStack Screens { get; } = new();

    public Toasts Toasts { get; } = new();

    public Overlay Overlay { get; private set; }

    public Speakers? Speakers { get; private set; }

    /// <summary>The game on this machine, which waits while the player is online.</summary>
    public LocalGame? Local { get; private set; }

    /// <summary>The session that gets the inputs.</summary>
    public IGameSession Session => onlySession ?? Local!.Launcher.Session ?? (IGameSession)Local.Session;

    /// <summary>Makes the mod browser, if there is one.</summary>
    public Func<HostScreen>? NewModsPage => Options.Mods is { } shelf
        ? () => new ModsPage(shelf, Path.Join(Options.DataFolder, "mods"), Options.Controls, ChooseMod)
        : null;

    public Picture Picture => Session.Picture with { Overlay = Overlay.Picture };

    public bool HasEnded => (onlySession ?? Local!.Session).HasEnded;

    public bool WantsText => Screens.Top?.WantsText ?? false;

    /// <summary>The local game, unless the player is online.</summary>
    private LocalGame? Offline => Session.IsOnline ? null : Local;

    public void Type(string text) => Screens.Top?.Type(text);

    public void Tick(Inputs raw)
    {
        var inputs = Gate.Filter(mouse.Assist(raw));
        settings.Update(Session);
        try
        {
            Local?.Watch?.Update(Local, this);
            if (Screens.IsOpen)
            {
                UpdateScreens();
                Session.TickWhileCovered();
            }
            else
            {
                HandleShortcuts();
                Session.Tick(Assist(inputs));
                Offline?.Saves.AfterTick();
                Offline?.Countdown.AfterTick();
                Dispatch(Session.Requests);
            }
        }
        catch (TickException error) when (Local is not null)
        {
            Local.Crashes.Stop(error);
        }

        Local?.Crashes.Update();
        Local?.Launcher.Update();
        Local?.Saves.Update();
        SwitchGame();
        if (Local is not null)
        {
            Options.Controls.Reseat(Session.IsOnline ? 1 : Session.Game.Simulation.Players);
        }

        if (Local?.Crashes.Error is null)
        {
            Toasts.Update();
        }

        Options.Controls.IsCovered = Screens.IsOpen;
        Draw();
    }

    public bool Advance(TimeSpan elapsed)
    {
        if (Session.Game.Frontend is null)
        {
            return false;
        }

        try
        {
            Session.Advance(elapsed, Screens.IsOpen ? null : Options.Controls.Actions);
            Dispatch(Session.Requests);
        }
        catch (TickException error) when (Local is not null)
        {
            Local.Crashes.Stop(error);
        }

        return true;
    }

    /// <summary>Opens a screen of the <see cref="ScreenCatalog"/>, or says why it can't.</summary>
    public void Open(string name)
    {
        if (ScreenCatalog.Create(name, this) is { } screen)
        {
            Toasts.Clear();
            Screens.Push(screen);
        }
        else if (ScreenCatalog.Refusal(name, Session.IsOnline) is { } refusal)
        {
            Toasts.Show(refusal);
        }
    }

    /// <summary>Has a game that was started or loaded take the local one's place, at the end of the tick.</summary>
    public void PlayNext(GameAdapter game, Func<GameAdapter> newGame) =>
        nextGame = new(game, newGame, Recording.PathIn(Options.DataFolder, ending: $"_{++games}.replay"));

    public void Dispose()
    {
        settings.Save();
        onlySession?.Dispose();
        Local?.Dispose();
        Speakers?.Dispose();
    }

    [MemberNotNull(nameof(Overlay), nameof(settings))]
    private void Adopt(GameAdapter game)
    {
        Options.Controls.Actions = game.Frontend is { } frontend ? new(frontend, Options.DataFolder) : null;
        Overlay = new(game) { Controls = Options.Controls };
        Speakers = Options.OpenSpeakers(game);
        settings = new(this, game);
    }

    private void UpdateScreens()
    {
        var screen = Screens.Top!;

        // The key that opens the settings also backs out of a screen. Other shortcuts do nothing here, now or later.
        var pressed = Options.Controls.WantsSettings ? Buttons.Cancel : Gate.Repeated;
        Options.Controls.DropShortcuts();
        Screens.Update(pressed);
        Gate.Swallow(except: screen.PassesOn);
        Speakers?.FollowScreen(screen.Sound, screen.PlaysMusic && !Session.IsOnline ? Session.Game : null);
        if (screen.IsClosed)
        {
            settings.Save();
        }

        // The music has run ahead of a game that stood still, and starts again from where the game has it.
        if (!Screens.IsOpen && !Session.IsOnline && Session.Game.Phase != GamePhase.Title)
        {
            Speakers?.StopMusic();
        }
    }

    private void HandleShortcuts()
    {
        while (Options.Controls.TakeShortcut() is { } shortcut)
        {
            if (shortcut == Shortcut.History)
            {
                Open(HostScreens.History);
            }
            else if (shortcut == Shortcut.Chat)
            {
                Open(ChatScreen.Name);
            }
            else if (Offline is not { } local)
            {
                Toasts.Show(NotOnline);
            }
            else if (shortcut == Shortcut.QuickSave)
            {
                local.Saves.QuickSave();
            }
            else if (shortcut == Shortcut.QuickLoad)
            {
                local.Saves.QuickLoad();
            }
            else
            {
                local.Reading?.Toggle(shortcut);
            }
        }

        if (Options.Controls.WantsSettings)
        {
            Options.Controls.WantsSettings = false;
            Open(Session.Game.Frontend is { ReadsKeyboard: true } ? MenuPage.Name : HostScreens.Settings);
        }
        else if (Session.Game.UsesHostMenu && Session.IsUnderWay && Gate.Pressed.HasFlag(Buttons.Pause))
        {
            Open(MenuPage.Name);
        }
    }

    /// <summary>Adds the buttons that the host presses for the player.</summary>
    private Inputs Assist(Inputs inputs)
    {
        if (Session.Game.Simulation is not Rpg rpg)
        {
            return inputs;
        }

        inputs = guard.Filter(Offline?.Reading?.Assist(rpg, inputs) ?? inputs);
        inputs = settings.AddButtons(Session, inputs);
        if (Offline is not null && Session.Game.Phase == GamePhase.Playing && Gate.Pressed.HasFlag(Buttons.Pause))
        {
            inputs = inputs.With(0, inputs.Player1 | Buttons.Option);
        }

        return Offline?.Continue.Assist(inputs) ?? inputs;
    }

    private void Dispatch(IReadOnlyList<Cue> requests)
    {
        for (var index = 0; index < requests.Count; index++)
        {
            var request = requests[index];
            if (request.Kind == CueKind.Save)
            {
                Offline?.Saves.SaveQuietly(request.Name);
            }
            else if (!Screens.IsOpen)
            {
                Open(request.Kind == CueKind.Screen ? request.Name : request.Kind.ToString());
            }
        }
    }

    // The mod is started here, so that its errors show in the browser. It takes over at the end of the tick.
    private void ChooseMod(string? mod)
    {
        var newGame = Options.ReadMod(mod);
        var game = newGame();
        var data = UserData.For(Options.DataFolder, game.Simulation);
        game.Simulation.Start(data.AddTo(new() { Players = Session.Game.Simulation.Players }, game.Simulation));
        PlayNext(game, newGame);
        Console.WriteLine(mod is null ? "Playing the bundled game" : $"Playing the mod {mod}");
    }

    private void SwitchGame()
    {
        if (nextGame is not { } start)
        {
            return;
        }

        nextGame = null;
        Local!.Finish();
        Dispose();
        Screens.Clear();
        Toasts.Clear();
        Adopt(start.Game);
        Local = new(start, this);
    }

    private void Draw()
    {
        Overlay.Clear();
        Session.Draw(Overlay);
        Offline?.Reading?.Draw(Overlay);
        if (Screens.Top is { } screen)
        {
            screen.Draw(Overlay);
        }
        else
        {
            settings.DrawHints(Overlay);
            Offline?.Continue.Draw(Overlay);
        }

        Toasts.Draw(Overlay);
    }
}
