using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Options;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Frontend.Theatre;
using Reprise.Game.Flow;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Netplay;

[NonParallelizable]
internal sealed class OnlineLauncherTests
{
    private Scratch scratch;
    private Machine host;
    private Machine guest;

    [SetUp]
    public void Prepare()
    {
        scratch = new();
        host = new(scratch.PathOf("host"));
        guest = new(scratch.PathOf("guest"));
    }

    [TearDown]
    public void Tidy()
    {
        host.Dispose();
        guest.Dispose();
        scratch.Dispose();
    }

    [Test]
    public void Two_players_meet_from_the_title_menu_and_come_back_to_it()
    {
        var port = Relay.FreePort();
        host.Press(Buttons.Down, Buttons.Confirm);
        host.Fill("", "", "Ada", $"\b\b\b\b\b{port}", "sesame", "");
        guest.Press(Buttons.Down, Buttons.Down, Buttons.Confirm);
        guest.Fill($"127.0.0.1:{port}", "", "sesamx\be");
        Until(() => guest.Online?.Frame > 30);
        Assert.That(new[] { host.Online!.Flow.Screen, guest.Online!.Flow.Screen }, Is.All.EqualTo(Screen.Playing));

        Until(() => !host.Host.Session.IsOnline, Buttons.Pause);
        var ticks = 0;
        Until(() => ++ticks > 70);
        guest.Press(Buttons.Confirm);

        Assert.That(guest.Host.Picture.Quads, Is.SameAs(guest.Offline.DrawList));
        Assert.That(new[] { host.Offline.Flow.Screen, guest.Offline.Flow.Screen }, Is.All.EqualTo(Screen.Title));
        var ends = Directory.GetFiles(scratch.Folder, "*online-1.replay", SearchOption.AllDirectories).Select(path => Replay.Read(path).Checks[^1]).ToList();
        Assert.That(ends, Has.Count.EqualTo(2).And.All.EqualTo(ends[0]));
        Assert.That(new SettingsFile(scratch.PathOf("host"), Assert.Fail).Now.Name, Is.EqualTo("Ada"));
    }

    [Test]
    public void A_game_that_was_saved_online_is_continued_from_the_load_menu_by_the_other_player()
    {
        host.Press(Buttons.Down, Buttons.Confirm);
        Meet(host, guest);
        Until(() => guest.Online!.Frame > 200);
        foreach (var button in (Buttons[])[Buttons.Pause, Buttons.Down, Buttons.Confirm])
        {
            var frame = host.Online!.Frame;
            Until(() => host.Online.Frame > frame + 5, button);
            Until(() => host.Online.Frame > frame + 15);
        }

        Until(() => guest.Host.Toasts.Text?.StartsWith("Saved", StringComparison.Ordinal) == true);
        host.Dispose();
        guest.Dispose();
        host = new(scratch.PathOf("guest"));
        guest = new(scratch.PathOf("host"));
        host.Host.Open(HostScreens.Load);
        host.Press(Buttons.Confirm);
        Meet(host, guest);

        Assert.That((guest.Online!.Flow.Screen, guest.Online.Frame > 200), Is.EqualTo((Screen.Paused, true)));
    }

    [Test]
    public void Local_co_op_is_begun_from_the_title_menu_and_comes_back_to_it()
    {
        host.Press(Buttons.Right, Buttons.Up, Buttons.Up, Buttons.Confirm);
        host.Press(Buttons.Down, Buttons.Right, Buttons.Down, Buttons.Confirm);

        Assert.That(host.Host.Session.Game.Simulation, Is.SameAs(host.Online));
        Assert.That((host.Online!.Players, host.Online.Flow.Screen, host.Host.Options.Controls.Players), Is.EqualTo((3, Screen.Playing, 3)));

        host.Press(Buttons.Pause);
        Hosts.SteerTo("Leave to title", host.Online, key => host.Press(key == DeskKey.DownArrow ? Buttons.Down : Buttons.Right));
        host.Press(Buttons.Confirm);
        Assert.That((host.Online!.Players, host.Online.Flow.Screen, host.Host.Options.Controls.Players), Is.EqualTo((1, Screen.Title, 1)));
    }

    [TestCase("0000", "", "is no port")]
    [TestCase("", "127.0.0.1", "starts with turn: or stun:")]
    public void A_bad_field_keeps_the_form_open_and_escape_closes_it(string port, string relay, string problem)
    {
        host.Press(Buttons.Down, Buttons.Confirm);
        host.Fill("", "", "", port, "", relay);
        var form = (OnlineForm)host.Host.Screens.Top!;
        Until(() => form.Problem is not null);
        Assert.That(form.Problem, Does.Contain(problem));

        host.Press(Buttons.Pause);
        Assert.That((host.Host.WantsText, host.Offline.Flow.Screen), Is.EqualTo((false, Screen.Title)));
    }

    [TestCase(null, null, null)]
    [TestCase(null, "\uFEFF# ours\r\n\r\n turn:a:b@127.0.0.1:5 \r\n", "127.0.0.1:5")]
    [TestCase("stun:127.0.0.2", "turn:a:b@127.0.0.1:5", "127.0.0.2:3478")]
    [TestCase("None", "turn:a:b@127.0.0.1:5", null)]
    public void No_server_is_chosen_unless_the_player_or_the_author_names_one(string? players, string? authors, string? chosen)
    {
        var file = authors is null ? scratch.PathOf("relay.txt") : scratch.Write("relay.txt", authors);

        Assert.That(RelayChoice.Resolve(players, file)?.ToString(), Is.EqualTo(chosen));
    }

    /// <summary>Fills in the host's open form, and pastes its invitation into the guest's.</summary>
    private void Meet(Machine hosting, Machine joining)
    {
        hosting.Fill("", "", "", $"\b\b\b\b\b{Relay.FreePort()}", "", "");
        Until(() =>
        {
            hosting.Press(Buttons.Menu);
            return hosting.Clipboard is not null;
        });
        joining.Press(Buttons.Down, Buttons.Down, Buttons.Confirm);
        joining.Fill($"come along! {hosting.Clipboard}", "Bo", "");
        Until(() => joining.Host.Session.IsUnderWay && joining.Host.Session.IsOnline);
    }

    private void Until(Func<bool> isDone, Buttons onHost = Buttons.None)
    {
        for (var tick = 0; !isDone(); tick++)
        {
            Assert.That(tick, Is.LessThan(20_000));
            host.Host.Tick(onHost);
            guest.Host.Tick(default);
            Thread.Sleep(1);
        }
    }

    private sealed class Machine : IDisposable
    {
        public Machine(string folder)
        {
            Offline.Start();
            Host = Hosts.Local(Hosts.Options(folder) with { CopyText = text => Clipboard = text }, Offline, () => Online = new());
        }

        public Marigold Offline { get; } = new();

        public Marigold? Online { get; private set; }

        public string? Clipboard { get; private set; }

        public GameHost Host { get; }

        public void Press(params Buttons[] buttons) => Array.ForEach(buttons, button =>
        {
            Host.Tick(button);
            Host.Tick(default);
        });

        /// <summary>Types into each row of a form, and submits it.</summary>
        public void Fill(params string[] rows)
        {
            foreach (var text in rows)
            {
                Host.Type(text);
                Press(Buttons.Confirm);
            }

            Press(Buttons.Confirm);
        }

        public void Dispose() => Host.Dispose();
    }
}
