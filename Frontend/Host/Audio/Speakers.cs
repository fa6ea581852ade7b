using Reprise.Core;
using Reprise.Core.Timelines;
using Reprise.Frontend.Audio.Decoding;
using Reprise.Frontend.Audio.Devices;
using Reprise.Frontend.Playing;

namespace Reprise.Frontend.Audio;

/// <summary>All that is heard of a game: its cues' sounds and its state's music.</summary>
internal sealed class Speakers : IDisposable
{
    private readonly IAudioDevice device;
    private readonly GameAdapter game;
    private readonly SoundPlayer sounds;
    private readonly MusicPlayer[] channels;

    /// <summary>Takes over a device, and starts decoding the short sounds.</summary>
    public Speakers(IAudioDevice device, GameAdapter game, ClipStore store, Gains? gains = null)
    {
        this.device = device;
        this.game = game;
        Gains = gains ?? new();
        sounds = new(device, game.Assets.Sounds, store) { WarnsOfMissing = game.Frontend is not null };
        channels = [.. Enumerable.Range(0, game.MusicChannels).Select(_ => new MusicPlayer(device, store))];
        if (channels.Length > 0)
        {
            channels[0].Follow(game.MusicOn(0), Gains.Music);
        }

        store.Preload(game.Assets.Sounds);
    }

    public Gains Gains { get; set; }

    /// <summary>How fast the host runs the game's frames, which the music follows. Below 0 it runs them backwards.</summary>
    public double Speed { get; set; } = 1;

    /// <summary>Opens a back end and decodes off the game's thread, or gives null for silence.</summary>
    public static Speakers? Open(AudioBackEnd backEnd, GameAdapter game, Gains gains) =>
        backEnd.Open() is { } device ? new(device, game, new(job => Task.Run(job), Terminal.Warn), gains) : null;

    /// <summary>Call it after every tick or seek, with the timeline's cues.</summary>
    /// <param name="cues">What to start and stop.</param>
    /// <param name="other">Another game of the same content, to be heard in place of the first.</param>
    public void Follow(ReadOnlySpan<CueEvent> cues, GameAdapter? other = null)
    {
        ReopenIfLost();
        sounds.Follow(cues, Gains.Sounds);
        var heard = other ?? game;
        var speed = Speed * heard.TimeDirection;
        for (var channel = 0; channel < channels.Length; channel++)
        {
            var music = heard.MusicOn(channel);
            channels[channel].Follow(music, channel > 0 && music.IsSound ? Gains.Sounds : Gains.Music, speed);
        }
    }

    /// <summary>Call it on each tick of a host's screen.</summary>
    /// <param name="sound">The screen's sound.</param>
    /// <param name="waiting">A game that stands still. Its music plays on, so that its volume can be judged.</param>
    public void FollowScreen(string? sound, GameAdapter? waiting)
    {
        ReopenIfLost();
        sounds.Follow(sound is null ? [] : [new(0, 0, new(CueKind.Sound, sound))], Gains.Sounds);
        if (waiting is not null && channels.Length > 0)
        {
            channels[0].Follow(waiting.MusicOn(0) with { IsPaused = false }, Gains.Music);
        }
    }

    /// <summary>Stops the music, until it is next followed.</summary>
    public void StopMusic() => Array.ForEach(channels, player => player.Dispose());

    public void Dispose()
    {
        sounds.Dispose();
        StopMusic();
        device.Dispose();
    }

    // The music is state, so on the new device it goes on from where the game has it.
    private void ReopenIfLost()
    {
        if (device is AudioOutput output && output.IsDueToReopen())
        {
            sounds.Dispose();
            StopMusic();
            output.Reopen();
        }
    }
}
