using System.Net;
using Reprise.Core;
using Reprise.Frontend.Options;
using Reprise.Frontend.Playing;
using Reprise.Frontend.Rpgs;
using Reprise.Game;

namespace Reprise.Tests.Frontend;

/// <summary>Makes hosts that do all that a window's does but the drawing, and that listen on loopback alone.</summary>
internal static class Hosts
{
    public static HostOptions Options(string folder) =>
        new(new(), new SettingsFile(folder, Assert.Fail), folder, _ => new(new byte[640 * 480 * 4], 640, 480))
        {
            Bind = IPAddress.Loopback,
        };

    /// <summary>Hosts a game that was started. It is recorded to <c>replays/played.replay</c>.</summary>
    public static GameHost Local(HostOptions options, Rpg game, Func<Rpg> newGame)
    {
        var replay = Path.Join(options.DataFolder, "replays/played.replay");
        return new(options, new(new RpgAdapter(game), () => new RpgAdapter(newGame()), replay));
    }

    /// <summary>Presses arrows until the cursor of the title, pause or game-over menu is on an entry.</summary>
    public static void SteerTo(string entry, Rpg game, Action<DeskKey> tap)
    {
        for (var steps = 1; steps < 20 && game.Flow.EntryAtCursor != entry; steps++)
        {
            tap(steps % 8 == 0 ? DeskKey.RightArrow : DeskKey.DownArrow);
        }

        Assert.That(game.Flow.EntryAtCursor, Is.EqualTo(entry));
    }
}
