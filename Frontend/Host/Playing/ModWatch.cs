using Reprise.Core;
using Reprise.Game.Translation;
using Reprise.Replays;

namespace Reprise.Frontend.Playing;

/// <summary>Reloads a mod when its files are saved, and plays it again up to the current frame.</summary>
internal sealed class ModWatch : IDisposable
{
    // An editor saves in several steps, and the file is whole only after the last.
    private const int QuietTicks = 10;

    private readonly FileSystemWatcher watcher;
    private readonly Func<GameAdapter> readMod;
    private int ticksLeft;

    /// <param name="folder">The mod's folder.</param>
    /// <param name="readMod">Reads the mod afresh.</param>
    public ModWatch(string folder, Func<GameAdapter> readMod)
    {
        this.readMod = readMod;
        watcher = new(folder) { IncludeSubdirectories = true, Filters = { "*.lua", "*.json", "*.png" } };
        watcher.Changed += OnChanged;
        watcher.Created += OnChanged;
        watcher.Deleted += OnChanged;
        watcher.Renamed += OnChanged;
        watcher.EnableRaisingEvents = true;
    }

    /// <summary>Call it on each tick. It reloads once the files have settled.</summary>
    /// <exception cref="TickException">The new scripts raised an error on the way to the current frame.</exception>
    public void Update(LocalGame local, GameHost host)
    {
        if (Volatile.Read(ref ticksLeft) > 0 && Interlocked.Decrement(ref ticksLeft) == 0)
        {
            var message = Reload(local);
            Console.WriteLine(message);
            host.Toasts.Show(message.Split('\n')[0]);
        }
    }

    public void Dispose() => watcher.Dispose();

    private string Reload(LocalGame local)
    {
        GameAdapter game;
        try
        {
            game = readMod();
            game.Simulation.Start(local.Session.Game.Simulation.Conditions);
        }
        catch (Exception error) when (error is InputException or SimulationException)
        {
            return Tr.Text($"The old scripts go on. {error.Message}");
        }

        local.Crashes.Clear();
        local.Session.Replace(game);
        return Tr.Text($"Reloaded, and played again up to frame {game.Simulation.Frame}.");
    }

    private void OnChanged(object sender, FileSystemEventArgs change) => Volatile.Write(ref ticksLeft, QuietTicks);
}
