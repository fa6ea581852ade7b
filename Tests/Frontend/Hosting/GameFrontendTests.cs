using System.Runtime.InteropServices;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Timelines;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Hosting;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Platform;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Rendering;
using Reprise.Frontend.Screens;
using Reprise.Frontend.Window;
using Reprise.Replays;
using Reprise.Replays.Running;
using Reprise.Replays.Verifying;
using Reprise.Tests.Frontend.Viewing;
using Reprise.Tests.Support;
using Ring.Out;
using static Reprise.Core.DeskKey;
using Arena = Reprise.Tests.Core.Input.Arena;
using ArenaPad = Reprise.Tests.Core.Input.Pad;

namespace Reprise.Tests.Frontend.Hosting;

/// <summary>Plays games with a frontend of their own by device events, with all that a window does but the drawing.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
internal sealed class GameFrontendTests : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly List<Window> windows = [];

    private string ReplayPath => scratch.PathOf("played.replay");

    public void Dispose()
    {
        windows.ForEach(window => window.Host.Dispose());
        scratch.Dispose();
    }

    [Test]
    public void The_template_s_replay_test_passes_under_the_sync_test()
    {
        var game = new Sumo();
        var text = InputText.Read(Checkout.PathOf("Frontend/Template/Core/Tests/Replays/ring-out.txt"), game.InputSchema);

        HeadlessRun.Play(game, new() { Inputs = text, SyncTestDepth = 4 });

        Assert.That(game.Wrestlers[0].Score, Is.EqualTo(1));
    }

    [Test]
    public void The_tutorial_s_tests_do_what_it_says()
    {
        static void Play(string text) =>
            HeadlessRun.Play(new CoinSumo(), new() { Inputs = InputText.Parse(text, InputSchema.Of<Pad>()), SyncTestDepth = 4 });

        var coin = File.ReadAllText(Checkout.PathOf("Docs/Samples/core-tutorial/coin.txt"));
        var ringOut = File.ReadAllText(Checkout.PathOf("Frontend/Template/Core/Tests/Replays/ring-out.txt"));

        Assert.That(File.ReadAllText(Checkout.PathOf("Docs/core-tutorial.md")), Does.Contain(coin));
        Assert.That(() => Play(coin), Throws.Nothing);
        Assert.That(() => Play(ringOut), Throws.Exception.With.Message.Contains("Score"));
        Assert.That(() => Play(ringOut.Replace("Score == 1", "Score == 2", StringComparison.Ordinal)), Throws.Nothing);
    }

    [Test]
    public void A_second_is_the_game_s_own_ticks_on_any_display([Values(10, 60, 240)] int rate, [Values(30, 60, 144)] int hertz)
    {
        var window = Open(new ArenaFrontend(rate), hertz: hertz);
        window.Run(seconds: 0.5);
        window.Send(KeyEvent(DeviceEventType.KeyDown, Space), KeyEvent(DeviceEventType.KeyUp, Space));
        window.Run(seconds: 0.5);

        var game = (Arena)window.Game;
        Assert.That(game.Frame, Is.EqualTo(rate).Within(1));
        Assert.That(game.Fighters[0].Shots, Is.EqualTo(1));
    }

    [Test]
    public void Two_share_the_keyboard_and_a_gamepad_goes_to_whoever_has_nothing()
    {
        var window = Open(new SumoFrontend(), players: 3);
        window.Send(KeyEvent(DeviceEventType.KeyDown, D), KeyEvent(DeviceEventType.KeyDown, UpArrow));
        window.Send(KeyEvent(DeviceEventType.KeyDown, Return));
        window.Send(new DeviceEvent(DeviceEventType.PadAxis) { Pad = 9, PadControl = 0, AxisValue = short.MinValue / 2 });
        window.Send(new DeviceEvent(DeviceEventType.PadAxis) { Pad = 9, PadControl = 5, AxisValue = short.MaxValue });
        window.Run(seconds: 0.1);

        var game = (Sumo)window.Game;
        Assert.That(game.Input(0), Is.EqualTo(new Pad(new(127, 0), Dash: false)));
        Assert.That(game.Input(1), Is.EqualTo(new Pad(new(0, -127), Dash: true)));
        Assert.That(game.Input(2), Is.EqualTo(new Pad(Stick.From(-0.5f, 0), Dash: true)));
    }

    [Test]
    public void The_frontend_hears_each_cue_once_and_says_what_it_sounds_like()
    {
        var frontend = new ArenaFrontend(60);
        var window = Open(frontend);
        window.Tap(Space, Space);
        Assert.That(frontend.Heard.Count(cue => cue.Name == "shot"), Is.EqualTo(2));

        var mixer = new Mixer(tickRate: 10);
        var warnings = new List<string>();
        using var speakers = new Speakers(mixer, window.Host.Session.Game, new(decode => decode(), warnings.Add));
        using var mix = new MemoryStream();
        CueEvent[] cues = [new(1, 0, new(CueKind.Event, "shot")), new(2, 0, new(CueKind.Sound, "absent"))];
        window.Host.Session.Game.PlayCues(cues, speakers);
        mixer.WriteTick(mix);

        var samples = MemoryMarshal.Cast<byte, short>(mix.ToArray()).ToArray();
        int Peak(int side) => samples.Where((_, index) => index % 2 == side).Max(sample => Math.Abs((int)sample));
        Assert.That(Peak(0), Is.GreaterThan(1000));
        Assert.That(Peak(1), Is.EqualTo(Peak(0) / 4).Within(2));
        Assert.That(warnings.Single(), Does.Contain("sounds/absent.wav"));
    }

    [Test]
    public void The_pointer_is_in_the_game_s_own_pixels()
    {
        var window = Open(new ArenaFrontend(60));
        window.Host.Options.Controls.Actions!.WindowSize = (800, 600);
        window.Send(new DeviceEvent(DeviceEventType.MouseMoved) { Pointer = (200, 400) });
        window.Send(new DeviceEvent(DeviceEventType.MouseDown) { MouseButton = 1 });
        window.Run(seconds: 0.1);

        var input = ((Arena)window.Game).Input();
        Assert.That((input.Pointer, input.Fire), Is.EqualTo((new ScreenPoint(100, 150), true)));
    }

    [Test]
    public void The_menu_holds_the_game_and_the_press_that_closes_it_never_reaches_the_game()
    {
        var window = Open(new SumoFrontend(), players: 2);
        window.Tap(Escape);
        var frame = window.Game.Frame;
        window.Run(seconds: 0.2);
        Assert.That((window.Host.Screens.Top is MenuPage, window.Game.Frame), Is.EqualTo((true, frame)));

        window.Send(KeyEvent(DeviceEventType.KeyDown, Return));
        window.Run(seconds: 0.2);
        window.Host.Local!.Finish();

        Assert.That(window.Game.Frame, Is.GreaterThan(frame));
        Assert.That(Replay.Read(ReplayPath).InputFrames.Select(inputs => inputs.Get<Pad>(1)), Is.All.EqualTo(default(Pad)));
    }

    [Test]
    public void A_quick_load_goes_back_and_both_replays_verify()
    {
        var window = Open(new SumoFrontend(), players: 2);
        window.Tap(D, F5);
        var saved = window.Game.Frame;
        window.Tap(W, W, W, Space, F9);
        window.Host.Local!.Finish();

        Assert.That(window.Game.Frame, Is.InRange(saved - 1, saved + 1));
        Assert.That(
            Directory.GetFiles(scratch.Folder, "*.replay").Select(path => new Verifier(() => new Sumo()).Verify(path).Kind),
            Is.EqualTo(new[] { VerdictKind.Passed, VerdictKind.Passed }));
    }

    [Test]
    public void A_rebound_key_is_exchanged_and_kept_for_the_next_run()
    {
        var first = Open(new SumoFrontend(), players: 2);
        first.Tap(F1, Z, Z, Return, Escape, Escape);

        var second = Open(new SumoFrontend(), players: 2);
        second.Send(KeyEvent(DeviceEventType.KeyDown, Return), KeyEvent(DeviceEventType.KeyDown, W));
        second.Run(seconds: 0.1);

        var game = (Sumo)second.Game;
        Assert.That((game.Input(0), game.Input(1)), Is.EqualTo((new Pad(new(0, -127), false), new Pad(default, true))));
        Assert.That(File.ReadAllText(scratch.PathOf("controls/GAME_TITLE.json")), Does.Contain("\"p1MoveUp\": [\"Enter\"]"));
    }

    [Test]
    public void A_mistake_in_the_file_of_controls_is_named_and_costs_only_itself()
    {
        scratch.Write("controls/GAME_TITLE.json", """{ "keys": { "P1 Dash": "Nope", "p2_dash": ["q"] } }""");
        var window = Open(new SumoFrontend(), players: 2);
        window.Send(KeyEvent(DeviceEventType.KeyDown, Q));
        window.Run(seconds: 0.1);

        Assert.That(window.Host.Toasts.Text, Is.EqualTo("GAME_TITLE.json: in keys, P1Dash goes without \"Nope\", which is no key."));
        Assert.That(((Sumo)window.Game).Input(1).Dash);
    }

    [TestCase("Jump", "", "Spcae", "Jump: \"Spcae\" is no key that a game can bind.")]
    [TestCase("Jump", "", "Esc", "Jump: \"Esc\" is no key that a game can bind.")]
    [TestCase("Jump", "", "w", "Jump: the key W is taken.")]
    [TestCase("Jump", "B X Y", "", "Jump may have 2 gamepad buttons at most.")]
    [TestCase("dash", "", "", "There is already an action called \"dash\".")]
    public void A_wrong_default_is_refused_by_name(string name, string pad, string keys, string message) => Assert.That(
        () => new SumoFrontend().Actions.AddButton(name, pad, [keys]),
        Throws.ArgumentException.With.Message.StartsWith(message));

    [Test]
    public void The_studio_plays_at_the_game_s_rate_and_takes_over_with_its_controls()
    {
        var frontend = new ArenaFrontend(120);
        var run = RecordedRun.Read(scratch.Write("run.txt", "500,Move.X=127"), frontend.NewSimulation);
        using var driver = new StudioDriver(new(run, () => frontend.Adapt(frontend.NewSimulation())), 100, scratch);

        driver.Press(Key.Space);
        driver.Tick(10);
        driver.Press(Key.T);
        driver.Hold(Key.Space);
        driver.Press(Key.F5);
        driver.Tick(5);
        driver.Press(Key.Escape);
        driver.Settle();

        var branch = Replay.Read(scratch.PathOf("run.branch1.replay")).InputFrames.Select(inputs => inputs.Get<ArenaPad>(0)).ToList();
        Assert.That((branch.Count(pad => pad.Move.X == 127), branch.Count(pad => pad.Fire)), Is.EqualTo((120, 10)));
    }

    [Test]
    public void Peers_at_144_and_60_Hz_end_on_one_hash()
    {
        var network = new SimulatedNetwork();
        var hosted = new Sumo();
        hosted.Start(new() { Players = 2 });
        using var line = network.Connect(new() { RoundTrip = TimeSpan.FromMilliseconds(60), Loss = 0.02 });
        var host = OpenOnline(NetSession.Host(hosted, network.Host, new() { LastFrame = 300 }), hertz: 144);
        var guest = OpenOnline(NetSession.Join(new Sumo(), line, new() { LastFrame = 300 }), hertz: 60);
        var seenByOther = new HashSet<int>();
        for (var step = 0; step < 100 && !(host.Host.HasEnded && guest.Host.HasEnded); step++)
        {
            host.Send(KeyEvent(step % 5 == 0 ? DeviceEventType.KeyUp : DeviceEventType.KeyDown, D));
            guest.Send(KeyEvent(step % 3 == 0 ? DeviceEventType.KeyUp : DeviceEventType.KeyDown, LeftArrow));
            for (var slice = 0; slice < 120; slice++)
            {
                network.Advance(TimeSpan.FromMilliseconds(1));
                host.Run(seconds: 0.001);
                guest.Run(seconds: 0.001);
            }

            seenByOther.Add(hosted.Input(1).Move.X);
            seenByOther.Add(((Sumo)guest.Game).Input(0).Move.X);
        }

        Assert.That((guest.Game.Frame, guest.Game.State.Hash()), Is.EqualTo((300, hosted.State.Hash())));
        Assert.That(seenByOther, Is.SupersetOf(new[] { 127, -127 }));
    }

    private static DeviceEvent KeyEvent(DeviceEventType type, DeskKey key) => new(type) { Scancode = (int)key };

    private Window Open(GameFrontend frontend, int players = 1, int hertz = 60)
    {
        GameAdapter NewGame() => frontend.Adapt(frontend.NewSimulation());

        var game = NewGame();
        game.Simulation.Start(new() { Players = players });
        var replay = windows.Count == 0 ? ReplayPath : scratch.PathOf("second.replay");
        windows.Add(new(new(Hosts.Options(scratch.Folder), new(game, NewGame, replay)), hertz));
        return windows[^1];
    }

    private Window OpenOnline(NetSession session, int hertz)
    {
        var game = new SumoFrontend().Adapt(session.Simulation);
        var connection = new Connection(session, "there", _ => scratch.PathOf("desync"));
        windows.Add(new(new(Hosts.Options(scratch.Folder), game, host => new OnlineSession(connection, game, host)), hertz));
        return windows[^1];
    }

    /// <summary>Calls a host as a window does, on a display of some rate.</summary>
    private sealed class Window(GameHost host, int hertz)
    {
        private readonly TickClock clock = new();
        private double framesOwed = 0.5;

        public GameHost Host => host;

        public Simulation Game => host.Session.Game.Simulation;

        public void Send(params DeviceEvent[] events) => Array.ForEach(events, host.Options.Controls.Handle);

        public void Tap(params DeskKey[] keys)
        {
            foreach (var key in keys)
            {
                Send(KeyEvent(DeviceEventType.KeyDown, key), KeyEvent(DeviceEventType.KeyUp, key));
                Run(seconds: 0.1);
            }
        }

        public void Run(double seconds)
        {
            var frame = TimeSpan.FromSeconds(1.0 / hertz);
            for (framesOwed += seconds * hertz; framesOwed >= 1; framesOwed--)
            {
                for (var due = clock.Advance(frame); due > 0; due--)
                {
                    host.Tick(host.Options.Controls.Take());
                }

                host.Advance(frame);
            }
        }
    }

    private sealed class ArenaFrontend : GameFrontend<Arena, ArenaPad>
    {
        private readonly int rate;
        private readonly ButtonAction fire;

        public ArenaFrontend(int rate)
            : base("Arena", 400, 200)
        {
            this.rate = rate;
            fire = Actions.AddButton("Fire", keys: ["Space MouseLeft"]);
        }

        public List<Cue> Heard { get; } = [];

        protected override Arena NewGame() => new() { Rate = rate };

        protected override void OnCue(CueEvent happened, Arena game) => Heard.Add(happened.Cue);

        protected override Sound? SoundOf(Cue cue, Arena game) =>
            cue.Name == "shot" ? new("hit") { Pan = -0.75f } : Sound.Of(cue);

        protected override ArenaPad ReadInput(ActionState controls, Arena game, int seat) =>
            new() { Fire = controls.IsDown(fire), Pointer = controls.Pointer ?? default };

        protected override void Draw(Arena game, Arena previous, DrawContext context) => throw new NotSupportedException();
    }
}
