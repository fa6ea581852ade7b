using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Theatre;
using Reprise.Game.Flow;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Netplay;

[NonParallelizable]
internal sealed class OnlineLauncherTests
{
    [Test]
    public void Two_players_meet_from_the_title_menu_and_come_back_to_it()
    {
        using var scratch = new Scratch();
        var port = Relay.FreePort();
        using var host = new Machine(scratch.PathOf("host"));
        using var guest = new Machine(scratch.PathOf("guest"));
        void Until(Func<bool> isDone, Buttons onHost = Buttons.None)
        {
            for (var tick = 0; !isDone(); tick++)
            {
                Assert.That(tick, Is.LessThan(20_000));
                host.Host.Tick(onHost);
                guest.Host.Tick(default);
                Thread.Sleep(1);
            }
        }

        host.Press(Buttons.Down, Buttons.Confirm, Buttons.Down);
        host.Fill($"\b\b\b\b\b{port}", "sesame");
        guest.Press(Buttons.Down, Buttons.Down, Buttons.Confirm);
        guest.Fill($"127.0.0.1:{port}", "sesamx\be");
        Until(() => guest.Online?.Frame > 30);
        guest.Press(Buttons.Confirm);
        Until(() => host.Online!.Flow.Screen == Screen.Playing);
        Until(() => host.Host.Picture.Quads == host.Offline.DrawList, Buttons.Pause);
        var ticks = 0;
        Until(() => ++ticks > 70);
        guest.Press(Buttons.Confirm);

        Assert.That(guest.Host.Picture.Quads, Is.SameAs(guest.Offline.DrawList));
        Assert.That(new[] { host.Offline.Flow.Screen, guest.Offline.Flow.Screen }, Is.All.EqualTo(Screen.Title));
        var ends = Directory.GetFiles(scratch.Folder, "*online-1.replay", SearchOption.AllDirectories).Select(path => Replay.Read(path).Checks[^1]).ToList();
        Assert.That(ends, Has.Count.EqualTo(2).And.All.EqualTo(ends[0]));
    }

    [Test]
    public void A_bad_port_keeps_the_form_open_and_escape_closes_it()
    {
        using var scratch = new Scratch();
        using var machine = new Machine(scratch.Folder);

        machine.Press(Buttons.Down, Buttons.Confirm, Buttons.Down);
        machine.Fill("0000", "");
        Assert.That(machine.Host.WantsText);

        machine.Press(Buttons.Pause);
        Assert.That((machine.Host.WantsText, machine.Offline.Flow.Screen), Is.EqualTo((false, Screen.Title)));
    }

    private sealed class Machine : IDisposable
    {
        public Machine(string folder)
        {
            Offline.Start();
            Host = Hosts.Local(Hosts.Options(folder), Offline, () => Online = new());
        }

        public Marigold Offline { get; } = new();

        public Marigold? Online { get; private set; }

        public GameHost Host { get; }

        public void Press(params Buttons[] buttons) => Array.ForEach(buttons, button =>
        {
            Host.Tick(button);
            Host.Tick(default);
        });

        public void Fill(string place, string password)
        {
            Host.Type(place);
            Press(Buttons.Confirm);
            Host.Type(password);
            Press(Buttons.Confirm, Buttons.Confirm);
        }

        public void Dispose() => Host.Dispose();
    }
}
