using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game;
using Reprise.Game.Presentation;
using Reprise.Game.Saving;
using Reprise.Game.Text;
using Reprise.Replays.Verifying;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Playing;

/// <summary>Plays a hosted RPG by SDL's events, and finds things on the screen by their words, as a player does.</summary>
internal sealed class Player : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Func<Rpg> newGame;

    public Player(Func<Rpg> newGame, StartConditions? conditions = null)
    {
        this.newGame = newGame;
        (Game, Host) = Open(conditions);
        Run(4);
    }

    public Rpg Game { get; private set; }

    public GameHost Host { get; private set; }

    public SaveFolder Slots => Host.Local!.Saves.Store.Slots;

    public HostScreen? Screen => Host.Screens.Top;

    /// <summary>The window's size. The picture is in its middle, at a whole scale.</summary>
    public (int Width, int Height) WindowSize { get; set; } = (DrawList.Width, DrawList.Height);

    public void Dispose()
    {
        Host.Dispose();
        scratch.Dispose();
    }

    /// <summary>Closes the window, and opens another on the same saves.</summary>
    public void Relaunch()
    {
        Host.Local!.Finish();
        Host.Dispose();
        (Game, Host) = Open(null);
        Run(4);
    }

    public Player Run(int ticks)
    {
        var controls = Host.Options.Controls;
        for (var tick = 0; tick < ticks; tick++)
        {
            controls.WindowSize = WindowSize;
            Game.Canvas.DrawnTexts = [];
            Host.Overlay.Canvas.DrawnTexts = [];
            Host.Tick(controls.Take());
        }

        return this;
    }

    public Player Send(DeviceEvent happened, int ticks = 2)
    {
        Host.Options.Controls.Handle(happened);
        return Run(ticks);
    }

    public Player Tap(params DeskKey[] keys)
    {
        foreach (var key in keys)
        {
            Send(new(DeviceEventType.KeyDown) { Scancode = (int)key }, 1);
            Send(new(DeviceEventType.KeyUp) { Scancode = (int)key }, 3);
        }

        return this;
    }

    public Player Point(Vec2 point)
    {
        var scale = Math.Min(WindowSize.Width / DrawList.Width, WindowSize.Height / DrawList.Height);
        var x = ((WindowSize.Width - (scale * DrawList.Width)) / 2) + (point.X.Round() * scale);
        var y = ((WindowSize.Height - (scale * DrawList.Height)) / 2) + (point.Y.Round() * scale);
        Send(new(DeviceEventType.MouseMoved) { Pointer = (x + 1, y) }, 0);
        return Send(new(DeviceEventType.MouseMoved) { Pointer = (x, y) }, 0);
    }

    public Player Point(string words) => Point(Find(words)).Run(20);

    public Player Click(Vec2 point, byte button = 1) =>
        Point(point).Send(new(DeviceEventType.MouseDown) { MouseButton = button }, 20);

    public Player Click(params string[] labels)
    {
        foreach (var words in labels)
        {
            Click(Find(words));
        }

        return this;
    }

    /// <summary>The texts of the top screen, or of the game if none is open.</summary>
    public List<DrawnText> Texts() => (Screen is null ? Game.Canvas : Host.Overlay.Canvas).DrawnTexts!;

    /// <summary>The middle of the last text that says just that.</summary>
    public Vec2 Find(string words)
    {
        var text = Texts().FindLast(each => each.Markup == words);
        Assert.That(text, Is.Not.Null, $"\"{words}\" is not among: {string.Join(" | ", Texts().Select(each => each.Markup))}");
        return (text!.TopLeft + text.BottomRight) / 2;
    }

    /// <summary>Ends the recording, and verifies every replay that was written.</summary>
    public VerdictKind[] VerifyReplays()
    {
        Host.Local!.Session.Finish();
        return [.. Directory.GetFiles(scratch.PathOf("replays")).Select(path => new Verifier(newGame).Verify(path).Kind)];
    }

    private (Rpg Game, GameHost Host) Open(StartConditions? conditions)
    {
        var game = newGame();
        game.Start(conditions);
        return (game, Hosts.Local(Hosts.Options(scratch.Folder), game, newGame));
    }
}
