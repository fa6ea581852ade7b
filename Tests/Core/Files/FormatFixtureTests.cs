using Reprise.Core.Files;
using Reprise.Tests.Core.Input;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Files;

/// <summary>Files of every format version stay readable. A fixture is written once, when its version is new, and never again.</summary>
public class FormatFixtureTests
{
    private static IEnumerable<int> ReplayVersions => Enumerable.Range(1, FileKind.Replay.Version);

    private static IEnumerable<int> SaveVersions => Enumerable.Range(1, FileKind.Save.Version);

    private static Swarm Saved => Swarm.After(Swarm.RandomInputs(1, 100, 2), seed: 5, players: 2);

    [Test]
    public void A_save_loads([ValueSource(nameof(SaveVersions))] int version)
    {
        var game = new Swarm();
        SaveFile.Read(Fixture($"v{version}.save", () => SaveFile.ToBytes(Saved))).LoadInto(game);

        Assert.That(game.State.Diff(game.State.Save(), Saved.State.Save()), Is.Empty);
    }

    [Test]
    public void A_replay_plays_to_its_digest([ValueSource(nameof(ReplayVersions))] int version)
    {
        var inputs = Swarm.RandomInputs(2, 300, 2);
        var replay = Replay.Read(Fixture($"v{version}.replay", () => Recording.Of(Saved, inputs)));
        var timeline = replay.Open(new Swarm());
        timeline.Seek(400);

        Assert.That(replay.Inputs, Is.EqualTo(inputs));
        Assert.That(timeline.Simulation.Digest(), Is.EqualTo(replay.Checks[^1].Digest));
    }

    [Test]
    public void A_replay_of_a_game_s_own_inputs_plays_to_its_digest()
    {
        var inputs = Thumbs.Play(players: 5, frames: 300);
        inputs[70] = inputs[70].With(4, default(Pad)).WithSeat(4, isTaken: false);
        inputs[71] = inputs[71].WithSeat(4, isTaken: true, "Zoë");
        byte[] Record()
        {
            var game = new Arena { Rate = 120 };
            game.Start(new() { Players = 5 });
            var bytes = new MemoryStream();
            using var writer = new ReplayWriter(bytes, game);
            foreach (var frame in inputs)
            {
                writer.Record(frame);
                game.Advance(frame);
            }

            writer.Finish();
            return bytes.ToArray();
        }

        var replay = Replay.Read(Fixture("v2.own-inputs.replay", Record));
        var timeline = replay.Open(new Arena { Rate = 120 });
        timeline.Seek(300);

        Assert.That(replay.InputFrames, Is.EqualTo(inputs));
        Assert.That(timeline.Simulation.Digest(), Is.EqualTo(replay.Checks[^1].Digest));
    }

    private static string Fixture(string name, Func<byte[]> make)
    {
        var path = Checkout.PathOf($"Tests/Fixtures/{name}");
        if (Checkout.IsRegenerating && !File.Exists(path))
        {
            Disk.Write(path, make());
        }

        return path;
    }
}
