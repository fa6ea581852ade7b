using System.Runtime.InteropServices;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Audio.Decoding;
using Reprise.Frontend.Audio.Devices;
using Reprise.Frontend.Rendering;
using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Audio;

public class LoopTagTests
{
    private const int Frames = 24_000;

    [TestCase("LOOPSTART=9000 LOOPLENGTH=10000", 9000, 19_000, 0)]
    [TestCase("LoopStart=9000 LoopEnd=19000", 9000, 19_000, 1)]
    [TestCase("LOOP_START=0:00.25 LOOP_END=0.375", 12_000, 18_000, 0)]
    [TestCase("LOOPSTART=9000", 9000, Frames, 1)]
    [TestCase("LOOPSTART=9000 LOOPLENGTH=999999", 9000, Frames, 0)]
    [TestCase("TITLE[=odd", 0, Frames, 0)]
    public void The_introduction_plays_once_and_the_loop_repeats(string tags, int start, int end, int fromSecond)
    {
        var file = Encode(tags);
        var (_, samples, warnings) = Clips.Decode(file);
        var expected = samples[..start].Concat(Enumerable.Repeat(samples[start..end], 20).SelectMany(loop => loop));

        Assert.That(Play(file, loops: true, fromSecond),
            Is.EqualTo(expected.Skip(fromSecond * Clips.Rate).Take(Clips.Rate).ToArray()));
        Assert.That(warnings, Is.Empty);
    }

    [Test]
    public void A_clip_that_does_not_loop_plays_to_its_end()
    {
        var file = Encode("LOOPSTART=100 LOOPLENGTH=100");

        Assert.That(Play(file, loops: false, 0)[..Frames], Is.EqualTo(Clips.Decode(file).Samples));
    }

    [TestCase("LOOPSTART=soon", "LOOPSTART must be a number")]
    [TestCase("LOOPSTART=500 LOOPEND=100", "ends before it starts")]
    [TestCase("LOOPSTART=90000", "it has only 24,000")]
    public void Wrong_tags_are_named_and_the_whole_clip_loops(string tags, string cause)
    {
        var file = Encode(tags);
        var (_, samples, warnings) = Clips.Decode(file);

        Assert.That(warnings.Single(), Does.StartWith("clip.wav: loops as a whole").And.Contain(cause));
        Assert.That(Play(file, loops: true, 0), Is.EqualTo(samples.Concat(samples).ToArray()));
    }

    private static byte[] Encode(string tags)
    {
        var program = Installed.Program("oggenc");
        using var scratch = new Scratch();
        scratch.Write("in", Clips.Sine(437, (double)Frames / Clips.Rate)[^(2 * Frames)..]);
        Child.Run(program, scratch.Folder,
            [.. tags.Split(' ').SelectMany(tag => new[] { "-c", tag }),
                .. $"-r -R {Clips.Rate} -C 1 -o out in".Split(' ')]);
        return File.ReadAllBytes(scratch.PathOf("out"));
    }

    // One second of the left side.
    private static short[] Play(byte[] file, bool loops, int fromSecond)
    {
        var clip = new DecodedClip(new("clip", "clip", () => file), _ => { });
        clip.Decode();
        using var mixer = new Mixer(60);
        using var playback = new Playback(mixer, clip);
        using var heard = new MemoryStream();
        for (var tick = 0; tick < 60; tick++)
        {
            playback.Update(new Tone(1, 1, false), loops, fromSecond);
            mixer.WriteTick(heard);
        }

        return [.. MemoryMarshal.Cast<byte, short>(heard.ToArray()).ToArray().Where((_, index) => index % 2 == 0)];
    }
}
