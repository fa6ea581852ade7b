using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Core.Numerics;
using Reprise.Replays;
using Reprise.Replays.Running;
using Reprise.Samples;
using Reprise.Tests.Support;

namespace Reprise.Tests.Docs;

internal sealed class InputsManualTests
{
    private static readonly TimeSpan Refresh = TimeSpan.FromSeconds(1.0 / 144);

    [Test]
    public void The_loop_draws_an_even_walk_at_144_Hz_and_keeps_a_tap()
    {
        var loop = new SnowfightLoop();
        var drawn = Enumerable.Range(0, 100)
            .Select(
                frame => (double)loop.Frame(Refresh, new() { Move = new(0, 127) }, new() { Aim = new(-127, 0), Throw = frame == 6 }).Y)
                .ToList();

        Assert.That(
            drawn.Zip(drawn.Skip(1), (before, after) => after - before).Skip(3),
            Is.All.EqualTo(200.0 / 144).Within(0.001));
        Assert.That(loop.Cues.Select(each => each.Cue.Name), Is.EqualTo(["Ada is here.", "Bo is here.", "hit"]));
        Assert.That(loop.Cues[^1].Cue.Payload<Hit>(), Is.EqualTo(new Hit(Thrower: 1, Victim: 0)));
    }

    [Test]
    public void Two_join_from_one_machine()
    {
        var network = new SimulatedNetwork();
        var game = new Snowfight();
        game.Start(new() { Players = 3 });
        using var host = NetSession.Host(game, network.Host);
        using var guest = SnowfightLoop.JoinAsTwo(network.Connect());
        var previous = new Snowfight();
        var drawn = Vec2.Zero;
        while (game.Frame < 120)
        {
            network.Advance(Refresh);
            host.Update(network.Now);
            drawn = SnowfightLoop.OnlineFrame(guest, previous, network.Now, new() { Move = new(0, 127) }, default);
        }

        Assert.That((game.Seats.StartData(1), game.Seats.StartData(2)), Is.EqualTo(("Cy", "Di")));
        Assert.That((double)drawn.Y, Is.EqualTo(200).Within(15));
    }

    [Test]
    public void The_page_s_input_text_passes_its_assertions()
    {
        var text = File.ReadAllText(Checkout.PathOf("Docs/inputs.md")).ReplaceLineEndings("\n").Split("```text\n")[1].Split("```")[0];
        var game = new Snowfight();
        using var log = new StringWriter { NewLine = "\n" };

        HeadlessRun.Play(
            game, new() { Inputs = InputText.Parse(text, game.InputSchema), SyncTestDepth = 3, Log = log });

        Assert.That(log.ToString(), Is.EqualTo("Ada is here.\nBo is here.\n"));
    }
}
