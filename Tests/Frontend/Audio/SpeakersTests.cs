using Reprise.Core;
using Reprise.Core.Timelines;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Audio.Decoding;
using Reprise.Frontend.Audio.Devices;
using Reprise.Frontend.Rpgs;

namespace Reprise.Tests.Frontend.Audio;

/// <summary>What a device is asked to play. Decoding happens only when a test lets it.</summary>
[FixtureLifeCycle(LifeCycle.InstancePerTestCase)]
public sealed class SpeakersTests : IDisposable
{
    private readonly Jukebox game = new();
    private readonly Desk desk = new();
    private readonly List<Action> jobs = [];
    private readonly List<string> warnings = [];
    private readonly Timeline timeline;
    private readonly Speakers speakers;

    public SpeakersTests()
    {
        timeline = new(game);
        speakers = new(desk, new RpgAdapter(game), new(jobs.Add, warnings.Add));
        FinishDecoding();
    }

    public void Dispose()
    {
        speakers.Dispose();
        Assert.That(desk.Voices.Where(voice => voice.IsLive), Is.Empty);
    }

    [Test]
    public void The_player_s_volumes_scale_what_is_already_playing()
    {
        game.Music.Play("hum");
        Tick();
        FinishDecoding();
        Tick(Jukebox.Beep);
        speakers.Gains = new Reprise.Frontend.Options.Settings { Volume = 50, MusicVolume = 50 }.Gains;
        Tick();

        Assert.That(desk.Voices.Select(voice => voice.Tone.Volume), Is.EquivalentTo(new[] { 0.0625f, 0.125f }));
    }

    [Test]
    public void A_sound_plays_once_with_its_volume_and_pitch_and_frees_its_voice()
    {
        Tick(Jukebox.Beep);
        var voice = desk.Voices.Single();
        Assert.That((voice.Tone, voice.Bytes.Count, voice.IsLive), Is.EqualTo((new Tone(0.5f, 2, false), Clips.Rate / 2, true)));

        voice.Queued = 0;
        Tick();
        Assert.That(voice.IsLive, Is.False);
    }

    [Test]
    public void A_rollback_repeats_no_sound_and_cancels_only_the_mispredicted_one()
    {
        Array.ForEach([Buttons.None, Jukebox.Beep, Buttons.None, Jukebox.Beep], buttons => Tick(buttons));
        timeline.Correct(0, 0, Buttons.Skip);
        timeline.Correct(3, 0, Buttons.None);
        Tick();

        Assert.That(desk.Voices.Select(voice => voice.IsLive), Is.EqualTo(new[] { true, false }));
    }

    [Test]
    public void Too_many_sounds_end_the_oldest_and_a_stop_ends_them_all()
    {
        for (var i = 0; i < SoundPlayer.MaxSounds + 2; i++)
        {
            Tick(Jukebox.Beep);
            Tick();
        }

        Assert.That(desk.Voices.FindIndex(voice => voice.IsLive), Is.EqualTo(2));
        Tick(Jukebox.Hush);
        Assert.That(desk.Voices.Where(voice => voice.IsLive), Is.Empty);
    }

    [Test]
    public void Music_waits_for_no_decoder_starts_on_its_first_sample_and_loops_exactly([Values] bool loops)
    {
        game.Music.Play("hum", loops);
        Tick(times: 3);
        Assert.That(desk.Voices, Is.Empty);

        FinishDecoding();
        Tick();
        var (track, queued) = (Clips.Sine(400, 0.5)[^Clips.Rate..], desk.Voices.Single().Bytes);
        Assert.That(queued, Has.Count.InRange(track.Length * (loops ? 5 : 1), track.Length * (loops ? 6 : 1)));
        Assert.That(queued.SequenceEqual(Enumerable.Repeat(track, 6).SelectMany(loop => loop).Take(queued.Count)));
    }

    [Test]
    public void Music_follows_a_fade_a_pitch_a_pause_and_a_stop_on_one_voice()
    {
        StartMusic();
        game.Music.FadeTo(0, 1);
        game.Music.Pitch = 1.5;
        Tick(times: 30);
        game.Music.IsPaused = true;
        Tick(times: 60);
        var voice = desk.Voices.Single();

        Assert.That(voice.Tone.Volume, Is.EqualTo(0.5).Within(0.001));
        Assert.That((voice.Tone.Pitch, voice.Tone.IsPaused), Is.EqualTo((1.5f, true)));
        game.Music.Stop();
        Tick();
        Assert.That(voice.IsLive, Is.False);
    }

    [Test]
    public void Music_moves_to_where_a_restored_state_has_it()
    {
        StartMusic();
        Tick(times: 40);
        var earlier = game.State.Save();
        Tick(times: 100);
        game.State.Restore(earlier);
        speakers.Follow([]);

        var frame = (int)(game.Music.Position.Value * Clips.Rate) % (Clips.Rate / 2);
        Assert.That(desk.Voices.Select(voice => voice.IsLive), Is.EqualTo(new[] { false, true }));
        Assert.That(desk.Voices[1].Bytes.Take(Clips.Rate - (2 * frame)).SequenceEqual(Clips.Sine(400, 0.5)[^(Clips.Rate - (2 * frame))..]));
    }

    [Test]
    public void A_damaged_track_is_silent_and_named_once()
    {
        game.Music.Play("broken");
        Tick();
        FinishDecoding();
        Tick(times: 60);

        Assert.That(desk.Voices, Is.Empty);
        Assert.That(warnings.Single(), Does.StartWith("broken.ogg: "));
    }

    private void StartMusic()
    {
        game.Music.Play("hum");
        Tick();
        FinishDecoding();
        Tick();
    }

    private void FinishDecoding()
    {
        jobs.ForEach(job => job());
        jobs.Clear();
    }

    private void Tick(Buttons buttons = Buttons.None, int times = 1)
    {
        for (var i = 0; i < times; i++)
        {
            timeline.Advance(buttons);
            speakers.Follow(timeline.Cues);
        }
    }

    private sealed class Desk : IAudioDevice
    {
        public List<Channel> Voices { get; } = [];

        public IVoice NewVoice(SampleFormat format)
        {
            Voices.Add(new());
            return Voices[^1];
        }

        public void Dispose()
        {
        }
    }

    private sealed class Channel : IVoice
    {
        public List<byte> Bytes { get; } = [];

        public int Queued { get; set; }

        public Tone Tone { get; private set; }

        public bool IsLive { get; private set; } = true;

        public void Queue(ArraySegment<byte> samples)
        {
            Bytes.AddRange(samples);
            Queued++;
        }

        public void Set(Tone tone) => Tone = tone;

        public void Dispose() => IsLive = false;
    }
}
