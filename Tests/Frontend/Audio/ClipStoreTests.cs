using Reprise.Frontend.Audio.Decoding;
using Reprise.Game.Content;

namespace Reprise.Tests.Frontend.Audio;

[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public class ClipStoreTests
{
    private const int Budget = 480_000;

    private readonly ClipStore store = new(job => job(), Assert.Fail, Budget);
    private readonly List<string> read = [];

    [Test]
    public void Short_sounds_are_decoded_ahead_with_half_of_the_budget()
    {
        AudioClip[] clips =
            [Clip("long", 40_000), .. Enumerable.Range(0, 100).Select(number => Clip($"{number}", 8000))];
        store.Preload(clips);
        var ahead = store.SoundBytes;
        read.Clear();
        store.Sound(clips[1]);
        store.Sound(clips[0]);
        store.Sound(clips[^1]);

        Assert.That(ahead, Is.InRange(Budget / 3, Budget / 2));
        Assert.That(read, Is.EqualTo(new[] { "long", "99" }));
    }

    [Test]
    public void The_sounds_that_were_used_last_are_kept_within_the_budget()
    {
        var often = Clip("often", 8000);
        AudioClip[] clips = [.. Enumerable.Range(0, 20).Select(number => Clip($"{number}", 100_000))];
        foreach (var clip in clips)
        {
            store.Sound(often);
            store.Sound(clip);
            Assert.That(store.SoundBytes, Is.LessThanOrEqualTo(Budget));
        }

        Assert.That(store.Sound(clips[0]).Bytes, Is.EqualTo(100_000));
        Assert.That((read.Count(name => name == "often"), read.Count(name => name == "0")), Is.EqualTo((1, 2)));
    }

    private AudioClip Clip(string name, int bytes) => new(name, new(name, name, () =>
    {
        read.Add(name);
        return Clips.Wav(new byte[bytes]);
    }));
}
