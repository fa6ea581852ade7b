using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Core.Upgrades;
using Reprise.Game.Content;

namespace Reprise.Game.Presentation;

/// <summary>
/// What should be playing. Unlike a sound, music lasts, so it is state: after a load or a seek
/// the frontend finds the track and the position here, and follows.
/// </summary>
public sealed class Music
{
    private readonly Cell<Playback> playback;
    private readonly Registry<AudioClip> clips;

    internal Music(FlatState state, Registry<AudioClip> clips, string name = "Music")
    {
        playback = state.Cell<Playback>(name);
        this.clips = clips;
    }

    /// <summary>The track, or null in silence.</summary>
    public AudioClip? Track => Now.Track.IsNone ? null : clips.Find(Now.Track);

    /// <summary>How much of the track has played, counting every loop.</summary>
    public Seconds Position
    {
        get => Now.Position;
        set => Now.Position = value;
    }

    /// <summary>Whether the track starts again at its end.</summary>
    public bool Loops
    {
        get => Now.Loops;
        set => Now.Loops = value;
    }

    /// <summary>Loudness, from 0 to 1. Setting it ends a fade.</summary>
    public Fixed Volume
    {
        get => Now.Volume;
        set => Now.Volume = Now.FadeTarget = value;
    }

    /// <summary>Playing speed, where 2 is an octave up.</summary>
    public Fixed Pitch
    {
        get => Now.Pitch;
        set => Now.Pitch = value;
    }

    /// <summary>Whether the track is held where it is.</summary>
    public bool IsPaused
    {
        get => Now.IsPaused;
        set => Now.IsPaused = value;
    }

    private ref Playback Now => ref playback.Value;

    /// <summary>Starts a track from its beginning at full volume, unless it is the one that is playing.</summary>
    public void Play(Symbol track, bool loop = true)
    {
        _ = clips[track];
        Now = new() { Track = track, Position = Now.Track == track ? Now.Position : default, Volume = 1, FadeTarget = 1, Pitch = 1, Loops = loop };
    }

    /// <summary>Ends the track.</summary>
    public void Stop() => Now = default;

    /// <summary>Moves the volume to a level over a time.</summary>
    public void FadeTo(Fixed volume, Seconds time)
    {
        Now.FadeTarget = volume;
        Now.FadeStep = Fixed.Abs(volume - Now.Volume) / Fixed.Max(1, time.Value * Simulation.TicksPerSecond);
    }

    /// <summary>Goes on from where a save had got to, if that was playing the same track.</summary>
    internal void CatchUpWith(SavedState saved)
    {
        var now = Now;
        saved.CopyTo(playback);
        Now = now with { Position = Now.Track == now.Track ? Now.Position : now.Position };
    }

    internal void Update()
    {
        if (!Now.Track.IsNone && !Now.IsPaused)
        {
            Now.Position += Seconds.Tick * Now.Pitch;
            Now.Volume = Fixed.Approach(Now.Volume, Now.FadeTarget, Now.FadeStep);
        }
    }

    private struct Playback
    {
        [Outcome]
        public Symbol Track;
        public Seconds Position;
        public Fixed Volume;
        public Fixed Pitch;
        public Fixed FadeTarget;
        public Fixed FadeStep;
        public bool Loops;
        public bool IsPaused;
    }
}
