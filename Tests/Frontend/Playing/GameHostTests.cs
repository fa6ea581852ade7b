using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.State;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Options;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Rpgs;
using Reprise.Frontend.Screens;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Flow;
using Reprise.Game.Staging;
using Reprise.Game.Text;
using Reprise.Mods.Files;
using Reprise.Replays;
using Reprise.Replays.Running;
using Reprise.Replays.Verifying;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Playing;

/// <summary>Plays a game by SDL's events, with all that a window does but the drawing.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class GameHostTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly Reading game = new();
    private readonly List<string?> chosenMods = [];
    private readonly PlayerControls controls;
    private readonly SettingsFile file;
    private GameHost host;

    public GameHostTests()
    {
        game.Start();
        var options = Hosts.Options(scratch.Folder) with
        {
            MaxScale = 2,
            Mods = new(() => new Reading(), path => ModSummary.Read(path) is var mod ? (mod.Name, mod.Engine) : default),
            ReadMod = mod =>
            {
                chosenMods.Add(mod);
                return () => new RpgAdapter(new Reading());
            },
        };
        controls = options.Controls;
        file = options.Settings;
        host = Hosts.Local(options, game, () => new Reading());
    }

    public void Dispose()
    {
        host.Dispose();
        scratch.Dispose();
    }

    [TestCase("SlowText", 15)]
    [TestCase("NormalText", 30)]
    [TestCase("FastText", 60)]
    [TestCase("InstantText", Reading.Letters)]
    public void A_text_speed_holds_under_the_sync_test_and_across_a_save(string button, int lettersInASecond)
    {
        var (first, second, save) = (new Reading(), new Reading(), scratch.PathOf("a.save"));
        HeadlessRun.Play(first, new() { Inputs = InputText.Parse($"1,{button}\n1,Z\n20"), SyncTestDepth = 4, SavePath = save });
        HeadlessRun.Play(second, new() { LoadPath = save, Frames = 39, SyncTestDepth = 4 });

        Assert.That(second.Shown, Is.EqualTo(lettersInASecond));
    }

    [Test]
    public void A_change_in_mid_line_takes_effect_and_is_kept_and_the_replay_verifies()
    {
        Tap(DeskKey.Z);
        Tap(DeskKey.F1);
        var (frame, shown) = (game.Frame, game.Shown);
        Tap([.. Enumerable.Repeat(DeskKey.DownArrow, 6), DeskKey.RightArrow, DeskKey.DownArrow, DeskKey.DownArrow, DeskKey.Z]);
        Assert.That(game.Frame, Is.EqualTo(frame));

        Tap(DeskKey.Escape);
        Run(20);
        host.Local!.Session.Finish();

        Assert.That((game.Flow.Screen, game.ReducesFlashing, game.Shown - shown), Is.EqualTo((Screen.Playing, true, game.Frame - frame)));
        Assert.That(new SettingsFile(scratch.Folder, Assert.Fail).Now is { TextSpeed: TextSpeed.Fast, ReduceFlashing: true, Volume: 100 });
        Assert.That(new Verifier(() => new Reading()).Verify(scratch.PathOf("replays/played.replay")).Kind, Is.EqualTo(VerdictKind.Passed));
        Assert.That(Replay.Read(scratch.PathOf("replays/played.replay")).Inputs.Count(inputs => inputs.Player1.HasFlag(Buttons.FastText)), Is.EqualTo(1));
    }

    [Test]
    public void The_pause_menu_and_the_overworld_s_menu_open_the_settings()
    {
        Tap(DeskKey.Z, DeskKey.Escape);
        Hosts.SteerTo("Settings", game, key => Tap(key));
        Tap(DeskKey.Z);
        Assert.That(host.Screens.Top, Is.TypeOf<SettingsPage>());

        game.World.RequestConfig();
        Assert.That(game.Cues.ToArray(), Has.Some.EqualTo(new Cue(CueKind.Screen, HostScreens.Settings)));
    }

    [Test]
    public void A_key_that_is_taken_is_exchanged_and_the_title_names_it()
    {
        Tap([DeskKey.F1, DeskKey.Z, .. Enumerable.Repeat(DeskKey.DownArrow, 4), DeskKey.Z, DeskKey.X, DeskKey.Escape, DeskKey.Escape]);
        Assert.That(game.Flow.ControlHints, Does.Contain("]X[color] CONFIRM").And.Contain("]Z[color] BACK"));

        Tap(DeskKey.Z);
        Assert.That(game.Flow.Screen, Is.EqualTo(Screen.Title));
        Tap(DeskKey.X);
        Assert.That(game.Flow.Screen, Is.EqualTo(Screen.Playing));
    }

    [Test]
    public void Rebinding_is_given_up_by_escape_or_by_waiting_and_never_takes_the_last_key_of_pause()
    {
        Tap(DeskKey.F1, DeskKey.Z, DeskKey.Z, DeskKey.Escape, DeskKey.Z);
        Run(301);
        Tap([.. Enumerable.Repeat(DeskKey.DownArrow, 6), DeskKey.C]);

        Assert.That((host.Screens.Top is BindingsPage, controls.IsCatching, file.Now), Is.EqualTo((true, false, new Settings())));
    }

    [Test]
    public void A_trigger_can_be_bound()
    {
        Tap(DeskKey.F1, DeskKey.Z, DeskKey.LeftArrow, DeskKey.Z);
        Array.ForEach<short>([20_000, 30_000, 0], value => Send(new() { Type = DeviceEventType.PadAxis, PadControl = 5, AxisValue = value }));

        Assert.That(file.Now.Gamepad[Verb.Up], Is.EqualTo(new[] { "Up", "RT" }));
    }

    [TestCase(true, false, true)]
    [TestCase(false, false, false)]
    [TestCase(true, true, false)]
    public void Losing_focus_holds_a_game_that_can_wait_until_a_press_that_the_game_never_sees(bool isWanted, bool isOnline, bool waits)
    {
        if (isOnline)
        {
            GoOnline();
        }

        file.Now = new() { PauseWhenAway = isWanted };
        Tap(DeskKey.Z);
        var frame = game.Frame;
        Send(new() { Type = DeviceEventType.FocusLost });
        Assert.That(game.Frame == frame, Is.EqualTo(waits));

        Tap(DeskKey.Escape);
        Assert.That((game.Frame > frame, game.Flow.Screen), Is.EqualTo((true, waits ? Screen.Playing : Screen.Paused)));
    }

    [Test]
    public void An_online_game_runs_on_under_the_settings()
    {
        GoOnline();
        Tap(DeskKey.F1, DeskKey.Z);

        Assert.That((game.Frame, game.Flow.Screen, host.Screens.Top is BindingsPage), Is.EqualTo((4, Screen.Title, true)));
    }

    [Test]
    public void The_game_waits_when_the_pad_in_use_goes_and_another_can_take_over()
    {
        void Press(int pad) => Array.ForEach([DeviceEventType.PadDown, DeviceEventType.PadUp], type => Send(new() { Type = type, Pad = pad, PadControl = (byte)PadButton.A }));

        Press(3);
        Send(new() { Type = DeviceEventType.PadRemoved, Pad = 8 });
        Assert.That((game.Frame, game.Flow.ControlHints.Contains("START", StringComparison.Ordinal)), Is.EqualTo((6, true)));

        Send(new() { Type = DeviceEventType.PadRemoved, Pad = 3 });
        Send(new() { Type = DeviceEventType.PadAdded });
        Assert.That(game.Frame, Is.EqualTo(6));

        Press(4);
        Assert.That(game.Frame, Is.GreaterThan(6));
    }

    [Test]
    public void The_browser_lists_every_mod_and_says_what_is_wrong_with_the_rest()
    {
        scratch.Write("mods/b/MOD.json", """{ "name": "A [color:red]mod" }""");
        scratch.Write("mods/Frisky/Lua/Encounters/a.lua", "");
        scratch.Write("mods/broken/mod.json", "{");
        scratch.Write("mods/cut.zip", "PK");
        scratch.Write("mods/notes.txt", "");
        System.IO.Compression.ZipFile.CreateFromDirectory(Checkout.PathOf("Docs/Samples/lighthouse"), scratch.PathOf("mods/l.ZIP"), default, includeBaseDirectory: true);
        Tap(DeskKey.F1, DeskKey.UpArrow, DeskKey.Z);
        var page = (ModsPage)host.Screens.Top!;
        Child.Await(() =>
        {
            Run(1);
            return page.Entries.Count > 1;
        });
        Tap(DeskKey.DownArrow, DeskKey.Z);
        Run(10);

        Assert.That(page.Entries.Skip(1).Select(entry => $"{entry.Name}: {string.Join(' ', entry.Details.Split(' ').Take(5))}"), Is.EqualTo(new[]
        {
            "A [color:red]mod: Kristal", "Frisky: Create Your Frisk", "Lighthouse: Kristal", "broken: mod.json: is not valid JSON", "cut.zip: is neither a folder nor",
        }));
        Assert.That(chosenMods, Is.EqualTo(new[] { scratch.PathOf("mods/b") }));
        Assert.That((host.Screens.IsOpen, host.Session.Game.Simulation == game), Is.EqualTo((false, false)));
    }

    [Test]
    public void The_wheel_and_the_letters_are_shortcuts_unless_the_game_reads_them([Values] bool yields)
    {
        var own = new PlayerControls { YieldsLetters = yields };
        own.Handle(new() { Type = DeviceEventType.WheelTurned, Notches = 1 });
        Array.ForEach([DeskKey.H, DeskKey.F5], key => own.Handle(new() { Type = DeviceEventType.KeyDown, Scancode = (int)key }));

        Assert.That((own.Take(), own.Take(), own.TakeShortcut()), Is.EqualTo(yields ? (Buttons.None, Buttons.None, Shortcut.QuickSave) : (Buttons.Back, Buttons.None, Shortcut.History)));
    }

    private void Tap(params DeskKey[] keys)
    {
        foreach (var key in keys)
        {
            controls.Handle(new() { Type = DeviceEventType.KeyDown, Scancode = (int)key });
            Send(new() { Type = DeviceEventType.KeyUp, Scancode = (int)key });
        }
    }

    private void Send(DeviceEvent happened)
    {
        controls.Handle(happened);
        Run(2);
    }

    private void Run(int ticks)
    {
        for (var tick = 0; tick < ticks; tick++)
        {
            (controls.Keys, controls.Pad) = (file.Now.Keys, file.Now.Gamepad);
            host.Tick(controls.Take());
        }
    }

    private void GoOnline()
    {
        host.Dispose();
        var online = new Online(game);
        host = new(host.Options, online.Game, _ => online);
    }

    private sealed class Online(Rpg game) : IGameSession
    {
        public GameAdapter Game { get; } = new RpgAdapter(game);

        public Picture Picture => Game.Picture;

        public bool HasEnded => false;

        public bool IsOnline => true;

        public bool IsUnderWay => true;

        public bool IsFirstPlayer => true;

        public IReadOnlyList<Cue> Requests => [];

        public void Tick(Inputs inputs) => game.Advance(inputs);

        public void TickWhileCovered() => Tick(default);

        public void Advance(TimeSpan elapsed, ActionReader? actions) => throw new NotSupportedException();

        public void Quit() => throw new NotSupportedException();

        public void Draw(Overlay overlay)
        {
        }

        public void Dispose()
        {
        }
    }

    /// <summary>A game that is one long line.</summary>
    private sealed class Reading : Rpg
    {
        public const int Letters = 200;

        private readonly Cell<Handle<Node>> line;

        public Reading()
            : base("Reading", new()) => line = State.Cell<Handle<Node>>("Line");

        public int Shown => Stage[line.Value].Label.Shown;

        protected override void OnNewGame(Party party)
        {
        }

        protected override void OnBegin(StageObject scene) => line.Value = scene.Add(Labels.Create()).Label.Type(new string('a', Letters)).Object.Handle;
    }
}
