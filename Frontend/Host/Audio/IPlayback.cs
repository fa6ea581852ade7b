using Reprise.Frontend.Audio.Devices;

namespace Reprise.Frontend.Audio;

/// <summary>One playing of a clip. Disposing it stops it.</summary>
internal interface IPlayback : IDisposable
{
    /// <summary>Brings the voice up to date, and says whether there may be any more to play.</summary>
    /// <param name="tone">How it should sound now.</param>
    /// <param name="loops">Whether it repeats, between its loop points.</param>
    /// <param name="startSeconds">Where to begin, counting every loop, if it hasn't begun.</param>
    bool Update(Tone tone, bool loops = false, double startSeconds = 0);
}
