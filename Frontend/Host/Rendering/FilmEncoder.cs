using Reprise.Core;
using Reprise.Core.Files;

namespace Reprise.Frontend.Rendering;

/// <summary>Has ffmpeg make a GIF or a video. Nothing of the film is kept in memory, and the file appears whole or not at all.</summary>
/// <param name="Width">The width of a frame in pixels.</param>
/// <param name="Height">Its height.</param>
/// <param name="Rate">Frames a second.</param>
internal sealed record FilmEncoder(int Width, int Height, int Rate)
{
    private const int NoSpaceOnUnix = 28;
    private const int NoSpaceOnWindows = unchecked((int)0x80070070);

    private static readonly string[] Quietly = ["-v", "error", "-xerror", "-y"];
    private static readonly string[] Gif = ["-vf", "fps=30,split[a][b];[a]palettegen=stats_mode=single[p];[b][p]paletteuse=new=1:dither=none"];

    // Without the tags, a player guesses the colour space from the size, and shifts every colour when it guesses wrong.
    private static readonly string[] Video =
    [
        "-vf", "scale=iw*2:ih*2:flags=neighbor+accurate_rnd:out_color_matrix=bt709:out_range=tv", "-pix_fmt", "yuv420p",
        "-colorspace", "bt709", "-color_primaries", "bt709", "-color_trc", "bt709", "-color_range", "tv",
    ];

    /// <param name="path">The file, whose extension chooses the format.</param>
    /// <param name="play">Writes the frames, as RGBA, to its first stream, and the sound to its second.</param>
    /// <param name="interruption">Says whether Ctrl+C was pressed, which ffmpeg gets too where it can't be detached.</param>
    /// <exception cref="InputException">The file can't be written, or ffmpeg is missing or refuses.</exception>
    public void Write(string path, Action<Stream, Stream> play, CancellationToken interruption)
    {
        // The drafts lie beside the film, because the temporary folder is often in memory.
        var target = RealPath.Of(path);
        var isDevice = Path.GetDirectoryName(target) is "/dev" or "/dev/fd";
        var folder = Path.Join(isDevice ? Path.GetTempPath() : Path.GetDirectoryName(target), $".reprise-{Path.GetRandomFileName()}");
        try
        {
            Directory.CreateDirectory(folder);
            var film = Encode(folder, Path.GetExtension(path).ToLowerInvariant(), play, interruption);
            if (isDevice)
            {
                using var source = File.OpenRead(film);
                using var device = File.OpenWrite(target);
                source.CopyTo(device);
            }
            else
            {
                File.Move(film, target, overwrite: true);
            }
        }
        catch (Exception error) when (IsDiskFull(error))
        {
            throw new FileFaultException(path, FileFault.Inaccessible, "can't be written: the disk is full", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new FileFaultException(path, FileFault.Inaccessible, $"can't be written: {error.Message}", error);
        }
        finally
        {
            if (Directory.Exists(folder))
            {
                Directory.Delete(folder, recursive: true);
            }
        }
    }

    private static bool IsDiskFull(Exception error) =>
        error is IOException { HResult: NoSpaceOnUnix or NoSpaceOnWindows }
        || (error is InputException && error.Message.Contains("No space left on device", StringComparison.Ordinal));

    // The signal may reach ffmpeg a moment before it reaches this process.
    private static bool WasInterrupted(CancellationToken interruption) => interruption.WaitHandle.WaitOne(TimeSpan.FromSeconds(0.2));

    private string Encode(string folder, string extension, Action<Stream, Stream> play, CancellationToken interruption)
    {
        var isGif = extension == ".gif";
        var sound = Path.Join(folder, "sound.raw");
        var picture = Path.Join(folder, "picture" + extension);
        string[] frames = ["-f", "rawvideo", "-pix_fmt", "rgb0", "-s", $"{Width}x{Height}", "-r", $"{Rate}", "-i", "-"];
        using (var samples = isGif ? Stream.Null : File.Create(sound))
        {
            try
            {
                // If Ctrl+C reached ffmpeg, it could fail before this process knew why. Detached, it stops when its input ends.
                Tool.Lines("ffmpeg", [.. Quietly, .. frames, .. isGif ? Gif : Video, picture], pipe => play(pipe, samples), detached: true);
            }
            catch (InputException) when (WasInterrupted(interruption) && new FileInfo(picture) is { Exists: true, Length: > 0 })
            {
                // ffmpeg usually finishes its file when it is interrupted, and then says that it failed.
            }
        }

        if (isGif)
        {
            return picture;
        }

        var whole = Path.Join(folder, "whole" + extension);
        string[] cut = interruption.IsCancellationRequested ? ["-shortest"] : [];
        string[] mixed = ["-f", "s16le", "-ar", $"{Mixer.SampleRate}", "-ac", "2", "-i", sound];
        Tool.Lines("ffmpeg", [.. Quietly, "-i", picture, .. mixed, "-c:v", "copy", .. cut, whole], detached: true);
        return whole;
    }
}
