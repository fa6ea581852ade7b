using Reprise.Frontend.Audio;
using Reprise.Game.Content;
using Reprise.Love;
using Reprise.Love.Audio;
using Reprise.Love.Files;

namespace Reprise.Frontend.Love;

/// <summary>Gives each source that a LÖVE game is playing one of the host's channels, which follow the state.</summary>
internal sealed class LoveChannels(LoveGame game)
{
    /// <summary>LÖVE's 64 sources, and room for those that are dying away.</summary>
    public const int Count = 80;

    // Longer clips count as music, of which the host keeps only a few decoded.
    private const double LongestSound = 12;

    // The loudspeakers are a little behind the state, so a sound that has ended there is given this long to end here.
    private const double TailSeconds = 0.2;

    private readonly Channel?[] channels = new Channel?[Count];
    private readonly Dictionary<ulong, AudioClip> clips = [];

    public MusicState this[int channel] => channels[channel]?.State ?? default;

    /// <summary>Takes up the state of the latest tick.</summary>
    public void Update()
    {
        var voices = game.Players == 0 ? [] : game.Voices;

        // New voices are placed while the old ones still hold theirs, so that a restarted sound is heard to restart.
        foreach (var voice in voices)
        {
            var index = Array.FindIndex(
                channels, channel => channel?.Id == voice.Id && channel.File == voice.File.Hash);
            if (index < 0)
            {
                index = Array.IndexOf(channels, null, voice.Duration > LongestSound ? 0 : 1);
            }

            if (index >= 0)
            {
                channels[index] = Follow(channels[index], voice);
            }
        }

        for (var index = 0; index < Count; index++)
        {
            if (channels[index] is { } channel
                && !voices.Exists(voice => voice.Id == channel.Id && voice.File.Hash == channel.File))
            {
                channels[index] = DieAway(channel);
            }
        }
    }

    private Channel? DieAway(Channel channel)
    {
        var position = channel.State.Position + ((double)channel.State.Pitch / game.TickRate);
        var hasEnded =
            !channel.State.Loops && position >= channel.Duration - 1e-6 && position < channel.Duration + TailSeconds;
        return hasEnded ? channel with { State = channel.State with { Position = position } } : null;
    }

    private Channel Follow(Channel? before, Voice voice)
    {
        // The host counts every loop, and would take a return to the start for a jump.
        var laps = voice.Loops && voice.Duration > 0 && before is not null
            ? Math.Max(0, Math.Round((before.State.Position - voice.Seconds) / voice.Duration))
            : 0;
        var state = new MusicState(ClipOf(voice), voice.Seconds + (laps * voice.Duration))
        {
            Volume = voice.Volume,
            Pitch = voice.Pitch,
            Loops = voice.Loops,
        };
        return new(voice.Id, voice.File.Hash, voice.Duration, state);
    }

    private AudioClip ClipOf(Voice voice)
    {
        if (!clips.TryGetValue(voice.File.Hash, out var clip))
        {
            var name = ContentCache.Name(voice.File);
            var folder = voice.Duration > LongestSound ? "music" : "sounds";
            clip = new(name, new($"{folder}/{name}", name, game.Cache.Reader(voice.File)));
            clips[voice.File.Hash] = clip;
        }

        return clip;
    }

    private sealed record Channel(long Id, ulong File, double Duration, MusicState State);
}
