using System.Reflection;
using Reprise.Core.Files;
using Reprise.Frontend.Window;
using Reprise.Game;
using Reprise.Replays.Verifying;

namespace Reprise.Frontend.Rpgs;

/// <summary>The replay inside the executable, which shows that the game works where nobody can play it.</summary>
internal sealed class BundledReplay(Assembly assembly, Func<Rpg> newGame)
{
    public const string Name = "the bundled replay";

    public Replay Read()
    {
        using var resource = assembly.GetManifestResourceStream("bundled.replay")!;
        using var bytes = new MemoryStream();
        resource.CopyTo(bytes);
        return Replay.Parse(bytes.ToArray(), Name);
    }

    public Verdict Verify() => new Verifier(newGame).Verify(Read(), Name);

    /// <summary>Plays it through, writes its busiest moment as a PNG, and says which frame that is.</summary>
    public int Photograph(string path)
    {
        var game = newGame();
        using var surface = Surface.Open();
        var timeline = Read().Open(game);
        var busiest = (Frame: timeline.Log.LastFrame, Bullets: 0);
        while (timeline.Step())
        {
            if (game.Battle.BulletCount > busiest.Bullets)
            {
                busiest = (game.Frame, game.Battle.BulletCount);
            }
        }

        timeline.Seek(busiest.Frame);
        Disk.Write(path, surface.Renderer.Capture(game.DrawList).ToPng());
        return busiest.Frame;
    }
}
