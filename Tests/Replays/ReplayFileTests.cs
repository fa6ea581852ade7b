using System.IO.Compression;
using Reprise.Core.Files;
using Reprise.Replays;
using Reprise.Replays.Verifying;
using Reprise.Tests.Support;

namespace Reprise.Tests.Replays;

public class ReplayFileTests
{
    private static readonly byte[] Golden = File.ReadAllBytes(Checkout.PathOf("Replays/Golden/defeat.replay"));

    [TestCase("bug.replay", "about.txt", "other.replay")]
    [TestCase("My report/BUG.REPLAY", "__MACOSX/My report/._BUG.REPLAY")]
    [TestCase("..\\renamed.replay", "__MACOSX/._renamed.replay")]
    public void A_zip_stands_for_its_replay(string replay, params string[] others)
    {
        using var scratch = new Scratch();
        var path = scratch.Write("report.bin", Zip([(replay, Golden), .. others.Select(name => (name, new byte[3]))]));

        Assert.That(RecordedRun.Read(path).InputFrames, Has.Count.EqualTo(2993));
    }

    [Test]
    public void A_bad_zip_is_refused_with_the_reason()
    {
        using var scratch = new Scratch();
        var whole = Zip([("bug.replay", Golden)]);
        var bomb = (byte[])whole.Clone();
        BitConverter.TryWriteBytes(bomb.AsSpan(bomb.AsSpan().LastIndexOf("PK\x01\x02"u8) + 24), int.MaxValue);
        (byte[] Bytes, string Reason)[] cases =
        [
            (Zip([]), "no replay in it"),
            (Zip([("a.replay", Golden), ("b.replay", Golden)]), "2 replays"),
            (Zip([("bug.replay", whole)]), "not a Reprise replay"),
            (Zip([.. Enumerable.Range(0, 1001).Select(number => ($"{number}", Array.Empty<byte>()))]), "more than 1,000 files"),
            (whole[..^30], "damaged or cut short"),
            (bomb, "larger than the limit"),
        ];

        foreach (var (bytes, reason) in cases)
        {
            Assert.That(Assert.Throws<FileFaultException>(() => RecordedRun.Read(scratch.Write("a.zip", bytes)))!.Message, Does.Contain("a.zip").And.Contain(reason));
        }
    }

    [Test]
    public void A_folder_stands_for_its_reports_too_and_not_for_other_zips()
    {
        using var scratch = new Scratch();
        var report = scratch.Write("report.ZIP", Zip([("bug.replay", Golden)]));
        scratch.Write("mod.zip", Zip([("mod.json", [])]));

        Assert.That(ReplayFiles.Find(scratch.Folder), Is.EqualTo([report]));
    }

    internal static byte[] Zip((string Name, byte[] Bytes)[] files)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create))
        {
            foreach (var (name, content) in files)
            {
                using var entry = zip.CreateEntry(name).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }
}
