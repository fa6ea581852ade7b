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
            return new AudioOutput(device, () => StandardError.Muted(() => choice.OpenDefault()));
        }

        Terminal.Warn("there is no audio device, so the game is silent.");
        return null;
    }

    private static IAudioDevice? OpenDefault(this AudioBackEnd choice)
    {
        var triesFAudio = choice == AudioBackEnd.Auto && NativeLibraries.Has(NativeLibraries.FAudio);
        return (triesFAudio ? FAudioDevice.Open() : null) ?? (IAudioDevice?)XnaAudioDevice.Open();
    }
}
