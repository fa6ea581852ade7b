using System.Buffers.Binary;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Tests.Support;

namespace Reprise.Tests.Core.Files;

public class BadFileTests
{
    private static readonly Inputs[] Played = Swarm.RandomInputs(9, 260);

    private static byte[] SaveBytes => SaveFile.ToBytes(Swarm.After(Played));

    private static byte[] ReplayBytes => Recording.Of(Swarm.After(Played), Played);

    [Test]
    public void Damage_at_any_byte_is_named([Values(0x01, 0x80, 0xFF)] byte flip, [Values] bool isSave)
    {
        var bytes = isSave ? SaveBytes : ReplayBytes;
        for (var i = 0; i < bytes.Length; i++)
        {
            bytes[i] ^= flip;
            Assert.That(Refusal(bytes, isSave).Message, Does.StartWith("file: ").And.Contain("damaged"), $"byte {i}");
            bytes[i] ^= flip;
        }
    }

    [Test]
    public void A_save_cut_at_any_byte_is_refused()
    {
        var bytes = SaveBytes;
        Assert.That(Enumerable.Range(1, bytes.Length - 1).Select(length => Refusal(bytes[..length], true).Fault), Is.All.EqualTo(FileFault.Damaged));
    }

    [Test]
    public void Other_kinds_of_file_are_named()
    {
        using var scope = Assert.EnterMultipleScope();
        Assert.That(Refusal([], false).Reason, Is.EqualTo("is empty, not a replay"));
        Assert.That(Refusal(SaveBytes, false).Reason, Is.EqualTo("is a save, not a replay"));
        Assert.That(Refusal(ReplayBytes, true).Reason, Is.EqualTo("is a replay, not a save"));
        Assert.That(Refusal("30,Confirm\n"u8.ToArray(), true).Reason, Does.StartWith("is not a Reprise save"));
        Assert.That(Refusal([.. ReplayBytes, 0], false).Reason, Does.EndWith("there are bytes after its end"));
    }

    [Test]
    public void A_newer_version_is_named([Values] bool isSave) => Assert.That(
        Refusal(((isSave ? FileKind.Save : FileKind.Replay) with { Version = 9 }).Preamble(), isSave).Reason,
        Does.StartWith("is from a newer version of Reprise").And.Contain("format 9"));

    [Test]
    public void Other_content_is_named([Values] bool isSave) => Assert.That(
        Refusal(isSave ? SaveBytes : ReplayBytes, isSave, new Hornets()).Reason,
        Does.StartWith("is for other content").And.Contain("\"Swarm\"").And.Contain("\"Hornets\""));

    [Test]
    public void A_huge_claim_is_refused_before_anything_is_allocated()
    {
        var record = new byte[Records.HeadLength];
        BinaryPrimitives.WriteUInt32LittleEndian(record, uint.MaxValue);
        BinaryPrimitives.WriteUInt16LittleEndian(record.AsSpan(4), Records.LengthCheck(record));
        var header = new HeaderMessage { Identity = Origin.Of(Swarm.After([]), new()).ToMessage() };
        (byte[] Bytes, bool IsSave, FileFault Fault)[] files =
        [
            ([.. FileKind.Save.Preamble(), .. record], true, FileFault.TooLarge),
            (Forged(save => save.Regions![2].Length = int.MaxValue), true, FileFault.TooLarge),
            (Forged(save => save.Regions![2].Length = -1), true, FileFault.TooLarge),
            (Forged(save => save.Regions![2].Length = 30_000_000), true, FileFault.Damaged),
            (SaveWhoseStateClaims(int.MaxValue), true, FileFault.Damaged),
            (File(FileKind.Replay, header, new ChunkMessage { Frames = int.MaxValue, Runs = [int.MaxValue, 0] }), false, FileFault.TooLarge),
            (File(FileKind.Replay, header, new ChunkMessage { Frames = 1, Runs = [uint.MaxValue, 0] }), false, FileFault.Damaged),
        ];

        foreach (var (bytes, isSave, fault) in files)
        {
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.That(Refusal(bytes, isSave).Fault, Is.EqualTo(fault));
            Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(2_000_000));
        }
    }

    [Test]
    public void An_impossible_value_is_named_and_the_game_is_left_as_it_was()
    {
        var forger = Swarm.After(Played);
        forger.Hive.Value.Mood = (Swarm.Mood)9;
        var victim = Swarm.After(Played[..30]);
        var before = victim.State.Hash();

        Assert.That(Refusal(SaveFile.ToBytes(forger), true, victim).Reason, Is.EqualTo("is damaged: Hive.Mood is 9, which is no Mood"));
        Assert.That(Refusal(Forged(save => save.StateHash++), true, victim).Fault, Is.EqualTo(FileFault.Damaged));
        Assert.That(victim.State.Hash(), Is.EqualTo(before));
    }

    private static byte[] Forged(Action<SaveMessage> change)
    {
        var save = SaveFile.MessageFor(Swarm.After(Played));
        change(save);
        return File(FileKind.Save, save);
    }

    private static byte[] SaveWhoseStateClaims(int length)
    {
        // Turns the frame's number into the length of field 5, under a checksum that is right.
        var chain = 0u;
        var bytes = Records.Frame(new SaveMessage { Frame = length }, ref chain);
        bytes[Records.HeadLength] = (5 << 3) | 2;
        var checksum = Records.Checksum(0, bytes.AsSpan(Records.HeadLength..^4));
        BinaryPrimitives.WriteUInt32LittleEndian(bytes.AsSpan(^4), checksum);
        return [.. (FileKind.Save with { Version = 1 }).Preamble(), .. bytes];
    }

    private static byte[] File(FileKind kind, object first, ChunkMessage? second = null)
    {
        var chain = 0u;
        var bytes = Records.Frame(first, ref chain);
        return [.. (kind with { Version = 1 }).Preamble(), .. bytes, .. second is null ? [] : Records.Frame(second, ref chain)];
    }

    private static FileFaultException Refusal(byte[] bytes, bool isSave, Simulation? game = null) => Assert.Throws<FileFaultException>(() =>
    {
        if (isSave)
        {
            SaveFile.Parse(bytes, "file").LoadInto(game ?? new Swarm());
        }
        else
        {
            Replay.Parse(bytes, "file").Start(game ?? new Swarm());
        }
    })!;

    private sealed class Hornets : Swarm;
}
