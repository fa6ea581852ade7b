using System.Text.Json.Nodes;
using Reprise.Core.Files;
using Reprise.Tests.Game.Story;
using Reprise.Tests.Support;

namespace Reprise.Tests.Updates;

/// <summary>A data folder that other programs use too.</summary>
public class SharedFolderTests
{
    [Test]
    public void Two_windows_both_keep_what_they_write()
    {
        using var scratch = new Scratch();
        var path = scratch.Write(Path.Join(new UserData(scratch.Folder, "Tale").Folder, "persistent.json"), """{"both":1,"gone":1,"seen":{"a":1}}""");
        var (first, firstData) = Open(scratch);
        var (second, secondData) = Open(scratch);
        first.Persistent.Set("gone", null);
        first.Persistent.Set("both", 2);
        first.Persistent.Set("seen", JsonNode.Parse("""{"a":1,"b":1}"""));
        firstData.Write(first);
        second.Persistent.Set("both", 3);
        second.Persistent.Set("seen", JsonNode.Parse("""{"a":1,"c":1}"""));
        secondData.Write(second);
        first.Persistent.Set("late", true);
        firstData.Write(first);

        Assert.That(File.ReadAllText(path), Is.EqualTo("""{"both":3,"late":true,"seen":{"a":1,"b":1,"c":1}}"""));
    }

    [Test]
    public void Windows_that_write_at_the_same_moment_take_turns()
    {
        using var scratch = new Scratch();
        var windows = Enumerable.Range(0, 3).Select(_ => Open(scratch)).ToList();
        Parallel.For(0, windows.Count, window =>
        {
            for (var i = 0; i < 8; i++)
            {
                windows[window].Game.Persistent.Set($"{window} {i}", true);
                windows[window].Data.Write(windows[window].Game);
            }
        });

        Assert.That(Open(scratch).Game.Persistent.Names, Has.Count.EqualTo(24));
    }

    [TestCase(3, "Rename Wait Rename Wait Rename Wait Rename SyncFolder", "new")]
    [TestCase(int.MaxValue, null, "old")]
    public void A_rename_that_a_scanner_holds_up_is_tried_again_and_the_folder_is_then_synced(int refusals, string? steps, string text)
    {
        using var scratch = new Scratch();
        var path = scratch.Write("a.json", "old");
        var system = new Scanned(refusals);
        void Write() => Disk.Write(path, "new"u8.ToArray(), null, system);

        Assert.That(Write, steps is null ? Throws.TypeOf<FileFaultException>() : Throws.Nothing);
        Assert.That((File.ReadAllText(path), Directory.GetFiles(scratch.Folder).Length), Is.EqualTo((text, 1)));
        Assert.That(string.Join(' ', system.Steps), steps is null ? Does.EndWith("Rename") : Is.EqualTo(steps));
    }

    private static (Tale Game, UserData Data) Open(Scratch scratch)
    {
        var game = new Tale((_, _) => { });
        var data = UserData.For(scratch.Folder, game);
        game.Start(data.AddTo(new(), game));
        return (game, data);
    }

    private sealed class Scanned(int refusals) : FileSystem
    {
        private const int SharingViolation = unchecked((int)0x80070020);

        public List<string> Steps { get; } = [];

        public override void Rename(string from, string to)
        {
            Steps.Add(nameof(Rename));
            if (refusals-- > 0)
            {
                throw new IOException("The file is being used by another process.", SharingViolation);
            }

            base.Rename(from, to);
        }

        public override void Wait(TimeSpan time) => Steps.Add(nameof(Wait));

        public override void SyncFolder(string path) => Steps.Add(nameof(SyncFolder));
    }
}
