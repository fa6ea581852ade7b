using Reprise.Frontend.Platform;

namespace Reprise.Frontend.Audio.Devices;

/// <summary>What plays the audio.</summary>
internal enum AudioBackEnd
{
    /// <summary>FAudio where it is installed and opens a device, else XNA.</summary>
    Auto,
    Xna,
    None,
}

internal static class AudioBackEnds
{
    /// <summary>Opens the default device, or gives null for silence, with a warning unless that was asked for.</summary>
    public static IAudioDevice? Open(this AudioBackEnd choice)
    {
        if (choice == AudioBackEnd.None)
        {
            return null;
        }

        if (choice.OpenDefault() is { } device)
        {
            return new AudioOutput(device, () => choice.OpenDefault());
        }

        Terminal.Warn("there is no audio device, so the game is silent.");
        return null;
    }

    // Where there is no device, ALSA and OpenAL would fill the terminal.
    private static IAudioDevice? OpenDefault(this AudioBackEnd choice) => StandardError.Muted<IAudioDevice?>(() =>
    {
        if (choice == AudioBackEnd.Xna || !NativeLibraries.Has(NativeLibraries.FAudio))
        {
            return XnaAudioDevice.Open();
        }

        // FNA's audio is FAudio too, and would fare no better.
        var hasOtherAudio = Xna.Audio != NativeLibraries.FAudio;
        return FAudioDevice.Open() ?? (IAudioDevice?)(hasOtherAudio ? XnaAudioDevice.Open() : null);
    });
}
