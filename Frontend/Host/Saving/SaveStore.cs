using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Screens;
using Reprise.Game.Content;
using Reprise.Game.Saving;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Saving;

/// <summary>Reads and writes a local game's saves and its persistent data.</summary>
[Translatable]
internal sealed class SaveStore : IDisposable
{
    private const int SlotCount = 30;

    private readonly LocalSession session;
    private readonly UserData data;
    private readonly Toasts toasts;
    private readonly Dictionary<(string, DateTimeOffset?), Image?> pictures = [];
    private Task<string?> writing = Task.FromResult<string?>(null);
    private string? lastProblem;
    private Lazy<Slot?>? newest;

    public SaveStore(LocalSession session, string dataFolder, Toasts toasts)
    {
        this.session = session;
        this.toasts = toasts;
        data = UserData.For(dataFolder, Game, Complain);
        Slots = new(data.Folder);
        Attempt(() => data.Read(Game));
        SweepDrafts();
    }

    /// <summary>Raised when other files of the game's should be written too.</summary>
    public event Action? Flushing;

    public SaveFolder Slots { get; }

    public string Folder => data.Folder;

    public IEnumerable<Slot> Numbered =>
        Enumerable.Range(1, SlotCount).Select(number => Slots[SaveFolder.Numbered(number)]);

    /// <summary>The save that Continue loads. An online game's needs its other players.</summary>
    public Slot? Newest => (newest ??= new(() => List().Find(slot => slot.Name != SaveFolder.Online))).Value;

    private Simulation Game => session.Game.Simulation;

    /// <summary>Every save that there is, newest first. One that can't be read goes by the date of its file.</summary>
    public List<Slot> List()
    {
        writing.Wait();
        Slot[] all = [.. Numbered, Slots[SaveFolder.Quick], Slots[SaveFolder.Online], .. Slots.Autosaves];
        DateTimeOffset DateOf(Slot slot) => slot.Label?.Date ?? File.GetLastWriteTimeUtc(Slots.PathOf(slot.Name));
        return [.. all.Where(slot => !slot.IsEmpty).OrderByDescending(DateOf)];
    }

    /// <summary>Empties a slot, and says what went wrong if it couldn't.</summary>
    public string? Delete(string slot)
    {
        writing.Wait();
        newest = null;
        try
        {
            Slots.Delete(slot);
            return null;
        }
        catch (FileFaultException error)
        {
            Terminal.Error(error.Message);
            return $"This save {error.Reason}";
        }
    }

    /// <summary>A slot's thumbnail. It is decoded once, since the atlas keeps every image that it has seen.</summary>
    public Image? PictureOf(Slot slot)
    {
        var key = (slot.Name, slot.Label?.Date);
        if (!pictures.TryGetValue(key, out var image))
        {
            image = slot.Label?.Picture();
            pictures[key] = image;
        }

        return image;
    }

    /// <summary>Takes the frame now, and writes it off the game's thread, after any save before it.</summary>
    /// <returns>What went wrong, or null.</returns>
    public Task<string?> Save(string slot, Screenshot screen)
    {
        var save = SaveFile.Capture(Game);
        save.Label = save.Label with { Date = DateTimeOffset.Now };
        save.Warnings.ToList().ForEach(Terminal.Warn);
        Flush();
        newest = null;
        writing = writing.ContinueWith(_ => Write(slot, save, screen), TaskScheduler.Default);
        return writing;
    }

    /// <exception cref="FileFaultException">It can't be read.</exception>
    public SaveFile Read(string slot)
    {
        writing.Wait();
        return SaveFile.Read(Slots.PathOf(slot));
    }

    /// <summary>
    /// Goes on from a save, with the persistent data of the present, and says what went wrong if it couldn't.
    /// </summary>
    /// <param name="save">The save.</param>
    /// <param name="changed">Kept data that the player has changed.</param>
    public string? Load(SaveFile save, params KeyValuePair<string, string>[] changed)
    {
        try
        {
            var kept = Game.KeptData.Select(each => KeyValuePair.Create(each.Name, each.Read()));
            var report = session.Load(save, [.. kept, .. changed]);
            Flush();
            if (report.Notice is { } notice)
            {
                toasts.Show(changed.Length == 0
                    ? $"This save {notice}."
                    : "The submods have changed, so the game goes on from your progress.");
            }

            return null;
        }
        catch (FileFaultException fault)
        {
            Terminal.Error(fault.Message);
            return $"This save {fault.Reason}";
        }
        catch (Exception error) when (error is InputException or SimulationException)
        {
            Terminal.Error(error.Message);
            return error.InnerException?.Message ?? error.Message;
        }
    }

    /// <summary>Writes the persistent data, if it has changed.</summary>
    public void Flush() => Attempt(() =>
    {
        data.Write(Game);
        Flushing?.Invoke();
    });

    /// <summary>Runs something that uses the disk. If it fails the player is told, once, and plays on.</summary>
    public void Attempt(Action action)
    {
        try
        {
            action();
        }
        catch (FileFaultException error)
        {
            Complain(error.Message);
        }
    }

    public void Dispose()
    {
        Flush();
        writing.Wait();
    }

    private string? Write(string slot, SaveFile save, Screenshot screen)
    {
        try
        {
            save.Label = save.Label with { Thumbnail = Thumbnail.Of(screen) };
            Slots.Write(slot, save);
            return null;
        }
        catch (FileFaultException error)
        {
            Terminal.Error(error.Message);
            return $"Not saved: the file {error.Reason}";
        }
    }

    // A game that was killed as it saved leaves its draft behind.
    private void SweepDrafts()
    {
        try
        {
            foreach (var file in new DirectoryInfo(data.Folder).GetFiles(".reprise-*"))
            {
                if (file.LastWriteTimeUtc < DateTime.UtcNow.AddHours(-1))
                {
                    file.Delete();
                }
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // A folder that is missing has none, and one that is read-only is reported at the first save.
        }
    }

    private void Complain(string problem)
    {
        if (problem != lastProblem)
        {
            lastProblem = problem;
            Terminal.Warn(problem);
            toasts.Show(problem.Replace(data.Folder + Path.DirectorySeparatorChar, "", StringComparison.Ordinal));
        }
    }
}
