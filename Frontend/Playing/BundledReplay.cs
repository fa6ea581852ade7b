using Reprise.Core.Files;
using Reprise.Frontend.Window;
using Reprise.Game;

namespace Reprise.Frontend.Playing;

/// <summary>The replay inside the executable, which shows that the game works where nobody can play it.</summary>
internal static class BundledReplay
{
    public const string Name = "the bundled replay";

    public static Replay Read()
    {
        using var resource = typeof(BundledReplay).Assembly.GetManifestResourceStream("bundled.replay")!;
        using var bytes = new MemoryStream();
        resource.CopyTo(bytes);
        return Replay.Parse(bytes.ToArray(), Name);
    }

    /// <summary>Plays it through, writes its busiest moment as a PNG, and says which frame that is.</summary>
    public static int Photograph(Rpg game, string path)
    {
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
        Disk.Write(path, surface.Renderer.Png(game.DrawList));
        return busiest.Frame;
    }
}
