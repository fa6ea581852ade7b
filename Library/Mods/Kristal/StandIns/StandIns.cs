using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.InteropServices;
using System.Text;
using Reprise.Core.Upgrades;
using Reprise.Game.Content;
using Reprise.Mods.Files;
using Reprise.Mods.Scripting;

namespace Reprise.Mods.Kristal;

/// <summary>Our own pictures and sounds under the names, and at the sizes, of Kristal's built-in ones, which are Deltarune's.</summary>
internal static class StandIns
{
    private static readonly (string Theirs, string Ours)[] Cast = [("kris", "wren"), ("susie", "bram"), ("ralsei", "pim"), ("noelle", "wren")];

    private static readonly string[] Walks = ["down", "left", "up", "right"];

    private static readonly (string Ours, string Theirs)[] Poses =
    [
        ("idle", "idle"), ("attack", "attack"), ("act", "act"), ("act", "spell"), ("act", "item"), ("act", "spare"),
        ("defend", "defend"), ("hurt", "hurt"), ("down", "defeat"), ("victory", "victory"),
    ];

    private static readonly (string Ours, string Theirs)[] Sounds =
    [
        ("move", "ui_move noise step1 step2 bump"),
        ("select", "ui_select item egg grab phone"),
        ("chest", "locker"),
        ("door", "dooropen doorclose"),
        ("cancel", "ui_cancel ui_cancel_small swallow"),
        ("deny", "ui_cant_select error awkward bluh ominous ominous_cancel"),
        ("voice", "voice/default voice/susie voice/ralsei voice/noelle voice/toriel voice/alphys suslaugh sussurprise"),
        ("slash", "laz_c swing heavyswing wing jump whip_hard whip_crack_only whip_throw_only rudebuster_swing weaponpull_fast him_quick"),
        ("hit", "damage impact punchmed splat rudebuster_hit screenshake bigcut rumble"),
        ("critical", "criticalswing scytheburst camera_flash bell bell_bounce_short"),
        ("heal", "power boost levelup tensionhorn"),
        ("mercy", "mercyadd sparkle_gem sparkle_glock stardrop"),
        ("spell", "spellcast spell_pacify icespell ghostappear petrify chargeshot_charge snowgrave"),
        ("defeat", "defeatrun deathnoise escaped drive cardrive"),
        ("shatter", "break1 break2 bomb explosion badexplosion"),
    ];

    private static readonly ConcurrentDictionary<(string Table, int Edition), ILookup<string, string[]>> Indexed = new();

    /// <summary>The rows of one of an edition's tables, by their first column.</summary>
    public static ILookup<string, string[]> Rows(string table, int edition) =>
        Indexed.GetOrAdd((table, edition), key => Table(key.Table + ".tsv", key.Edition).ToLookup(row => row[0]));

    public static IEnumerable<AssetFile> Files()
    {
        var ours = AssetFile.In(typeof(StandIns).Assembly).Concat(AssetFile.In(typeof(Assets).Assembly)).ToList();
        IEnumerable<AssetFile> Rename(string from, string to) => ours
            .Where(file => file.Path.StartsWith(from + ".", StringComparison.Ordinal) || file.Path.StartsWith(from + "_", StringComparison.Ordinal))
            .Select(file => file with { Path = to + file.Path[from.Length..] });

        return
        [
            .. Cast.SelectMany(role => Poses.SelectMany(pose => Rename($"{role.Ours}/{pose.Ours}", $"sprites/party/{role.Theirs}/dark/battle/{pose.Theirs}"))),
            .. Cast.SelectMany(role => Walks.SelectMany(way => Rename($"{role.Ours}/walk/{way}", $"sprites/party/{role.Theirs}/dark/walk/{way}"))),
            .. Rename("sprites/world/savepoint", "sprites/world/events/savepoint"),
            .. Rename("sprites/world/chest", "sprites/world/events/treasure_chest"),
            .. Cast.SelectMany(role => Rename($"{role.Ours}/icon", $"sprites/party/{role.Theirs}/icon/head")),
            .. Sounds.SelectMany(sound => sound.Theirs.Split(' ').SelectMany(name => Rename($"sounds/{sound.Ours}", $"sounds/{name}"))),
            .. Rename("music/battle", "music/battle"),
            .. Shapes(new(ours.First(file => file.Path == "sprites/soul.png"))),
        ];
    }

    public static string[][] Table(string name, int? edition = null)
    {
        var text = Encoding.UTF8.GetString(BuiltInFiles.Of(edition ?? Editions.LatestEngine)["tables/" + name].Value);
        return [.. text.Split('\n', StringSplitOptions.RemoveEmptyEntries).Where(line => line[0] != '#').Select(line => line.Split('\t'))];
    }

    private static IEnumerable<AssetFile> Shapes(Image soul)
    {
        var flame = MemoryMarshal.Cast<byte, uint>(soul.Decode()).ToArray();
        foreach (var row in Table("sprites.tsv").Where(row => !row[0].StartsWith("party/", StringComparison.Ordinal) && row[0] != "effects/alert"))
        {
            var (name, frames, width, height) = (row[0], Number(row[1]), Number(row[2]), Number(row[3]));
            var side = Math.Min(soul.Width, Math.Min(width, height));
            uint Flame(int x, int y) => (uint)(x -= (width - side) / 2) < side && (uint)(y -= (height - side) / 2) < side
                ? flame[(y * soul.Height / side * soul.Width) + (x * soul.Width / side)]
                : 0;

            // A bright rim round a faint middle shows the size, and hides little.
            uint Gem(int x, int y) => ((Math.Abs((2 * x) + 1 - width) * 100 / width) + (Math.Abs((2 * y) + 1 - height) * 100 / height)) switch
            {
                > 100 => 0,
                > 70 => 0xFFFFFFFF,
                _ => 0x40FFFFFF,
            };

            for (var frame = Math.Min(1, frames); frame <= frames; frame++)
            {
                yield return Png.Of($"sprites/{name}{(frames == 0 ? "" : $"_{frame}")}.png", width, height, name.StartsWith("player/heart", StringComparison.Ordinal) ? Flame : Gem);
            }
        }
    }

    private static int Number(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
