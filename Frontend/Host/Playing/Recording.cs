using System.Globalization;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Input;

namespace Reprise.Frontend.Playing;

/// <summary>The replay of a game in play. If the disk refuses it, the player is told once and plays on.</summary>
internal sealed class Recording : IDisposable
{
    private readonly string path;
    private ReplayWriter? writer;

    public Recording(string path, Simulation game)
    {
        this.path = path;
        try
        {
            writer = ReplayWriter.Create(path, game);
            Console.WriteLine($"Recording to {Path.GetFullPath(path)}");
        }
        catch (FileFaultException error)
        {
            GiveUp(error);
        }
    }

    /// <summary>A new name in a user-data folder, or in the system's usual one. The process id keeps two games apart.</summary>
    public static string PathIn(string? dataFolder, string subfolder = "replays", string ending = ".replay") => Path.Join(
        dataFolder ?? UserData.DefaultFolder,
        subfolder,
        string.Create(CultureInfo.InvariantCulture, $"{DateTime.Now:yyyy-MM-dd_HH-mm-ss}_{Environment.ProcessId}{ending}"));

    public void Record(InputFrame inputs) => Write(inputs, static (writer, inputs) => writer.Record(inputs));

    /// <summary>Has the replay name an assist that the game's state knows nothing of.</summary>
    public void NoteAssist(string name) => writer?.NoteAssist(name);

    public void Finish() => Write(default, static (writer, _) => writer.Finish());

    public byte[] Copy()
    {
        Write(default, static (writer, _) => writer.Flush());
        try
        {
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            var bytes = new byte[file.CanSeek ? file.Length : 0];
            file.ReadExactly(bytes);
            return bytes;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return [];
        }
    }

    public void Dispose()
    {
        writer?.Dispose();
        writer = null;
    }

    private void Write(InputFrame inputs, Action<ReplayWriter, InputFrame> write)
    {
        try
        {
            if (writer is not null)
            {
                write(writer, inputs);
            }
        }
        catch (FileFaultException error)
        {
            GiveUp(error);
        }
    }

    private void GiveUp(FileFaultException error)
    {
        writer = null;
        Terminal.Warn($"{error.Message}. The game goes on without being recorded.");
    }
}
