using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Transports;
using Reprise.Frontend.Netplay;
using Reprise.Frontend.Theatre;
using Reprise.Frontend.Theatre.Story;
using Reprise.Game.Flow;
using Reprise.Game.Saving;
using Reprise.Replays;
using Reprise.Tests.Core.Files;
using Reprise.Tests.Core.Netplay.Udp;
using Reprise.Tests.Frontend.Theatre;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Netplay;

/// <summary>Two peers play the whole bundled game, encrypted, at 150 ms and 5% loss.</summary>
internal sealed class OnlineStoryTests
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(1.0 / 60);
    private static readonly StartConditions Conditions = new() { Seed = 1, Players = 2 };
    private static readonly string Script = Checkout.PathOf("Tests/Fixtures/Golden/coop.txt");

    [Test]
    public void The_story_reaches_its_ending_with_a_rewind_a_save_a_restart_and_a_resume()
    {
        if (Checkout.IsRegenerating)
        {
            var player = new Marigold();
            player.Start(Conditions);
            var played = Recording.Of(player, WithASave(player, new Understudy(player, Ending.Spare).Play()));
            File.WriteAllText(Script, InputText.Format(Conditions, Replay.Parse(played, Script).Inputs));
        }

        using var scratch = new Scratch();
        var inputs = InputText.Read(Script).Inputs.ToList();
        var offline = new Marigold();
        offline.Start(Conditions);
        inputs.ForEach(held => offline.Advance(held, present: false));
        var hosted = new Marigold();
        hosted.Start(Conditions);

        var (_, savedAt) = Play(hosted, inputs, scratch, connection => connection.SaveNews is not null && hosted.Flow.Screen == Screen.Paused);

        // Both quit, and the guest hosts the rest from its own copy of the save.
        var resumed = new Marigold();
        var slots = new SaveFolder(UserData.For(scratch.PathOf("guest"), resumed).Folder);
        SaveFile.Read(slots.PathOf(SaveFolder.Online)).LoadInto(resumed);
        var (joined, _) = Play(resumed, inputs, scratch, _ => false);

        Assert.That(savedAt, Is.InRange(inputs.Count / 5, inputs.Count * 3 / 4));
        foreach (var game in new[] { resumed, joined })
        {
            Assert.That((game.Frame, game.State.Hash()), Is.EqualTo((offline.Frame, offline.State.Hash())));
            Assert.That((game.Persistent.Text("ending"), game.Flow.Screen), Is.EqualTo((Endings.Closed, Screen.Title)));
            Assert.That(game.Rollback.Count, Is.EqualTo(offline.Rollback.Count).And.GreaterThan(10));
        }
    }

    /// <summary>On reaching the wardrobe, the second player saves from the pause menu.</summary>
    private static IEnumerable<Inputs> WithASave(Marigold game, IEnumerable<Inputs> story)
    {
        var hasSaved = false;
        foreach (var inputs in story)
        {
            yield return inputs;
            if (!hasSaved && game.World is { Map.Name: "wardrobe", IsPlayerFree: true })
            {
                hasSaved = true;
                foreach (var button in (Buttons[])[Buttons.Pause, Buttons.Down, Buttons.Confirm, Buttons.Pause])
                {
                    yield return new(Buttons.None, button);
                    foreach (var rest in Enumerable.Repeat(default(Inputs), 60))
                    {
                        yield return rest;
                    }
                }
            }
        }
    }

    private static (Marigold Joined, int Frame) Play(Marigold hosted, List<Inputs> inputs, Scratch scratch, Func<Connection, bool> quits)
    {
        var network = new DatagramNetwork { RoundTrip = TimeSpan.FromMilliseconds(150), LossPercent = 5 };
        var options = Connection.Defaults with { LastFrame = inputs.Count, Present = false };
        var listener = UdpTransport.Listen(network.Open(), null);
        var joined = new Marigold();
        var script = InputText.Read(scratch.Write("inputs.txt", InputText.Format(Conditions, inputs.Skip(hosted.Frame))));
        Connection Connect(NetSession session, string name) =>
            new(session, name, _ => scratch.PathOf(name), script) { DataFolder = scratch.PathOf(name) };
        using var host = Connect(NetSession.Host(hosted, listener, options), "host");
        using var guest = Connect(NetSession.Join(joined, UdpTransport.Accept(network.Open(), listener.Invitation!), options), "guest");
        while (host.Session.Phase != NetPhase.Ended || guest.Session.Phase != NetPhase.Ended)
        {
            network.Advance(Tick);
            network.Capture.Clear();
            host.Update(Tick);
            guest.Update(Tick);
            if (quits(guest))
            {
                host.Session.Leave();
            }

            Assert.That(network.Now, Is.LessThan(TimeSpan.FromMinutes(30)));
        }

        Assert.That((host.SawDesync, guest.Session.Stats.Rollbacks > 50), Is.EqualTo((false, true)));
        return (joined, joined.Frame);
    }
}
