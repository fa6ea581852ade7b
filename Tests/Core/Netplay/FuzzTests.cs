using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Core.Netplay;
using Reprise.Core.Netplay.Protocol;
using Reprise.Core.Netplay.Rollback;
using Reprise.Core.Numerics;
using Reprise.Frontend.Theatre;
using Reprise.Game;
using Reprise.Mods.Kristal;
using Reprise.Tests.Support;
using ZstdSharp;

namespace Reprise.Tests.Core.Netplay;

/// <summary>Seeded damage to everything that a session reads. REPRISE_FUZZ sets how many seeds each test tries.</summary>
internal sealed class FuzzTests
{
    // For a whole seed, with its sessions and the test rig. Believing one damaged length would often take more.
    private const long MaxAllocatedBytes = 24 << 20;

    private Rng random;

    private static IEnumerable<int> Seeds => Enumerable.Range(1, int.TryParse(Environment.GetEnvironmentVariable("REPRISE_FUZZ"), out var count) ? count : 60);

    [Test]
    public void Damage_on_the_wire_never_changes_the_game()
    {
        var dropped = 0L;
        ForEachSeed(seed =>
        {
            var table = new Table(2, new() { LastFrame = 200 }, seed: seed);
            table.Join(Table.Line(50));
            table.RunTo(1);
            table.All.ForEach(one => one.Wire.OnSend = (_, packet) => random.Next(4) == 0 ? Damage(packet) : packet);

            table.RunToEnd();

            table.AssertAgreement();
            Assert.That(table.All.Select(one => one.Game.Frame), Is.All.EqualTo(200));
            dropped += table.Host.Session.Dropped(PacketFault.Malformed);
        });
        Assert.That(dropped, Is.GreaterThan(10 * Seeds.Count()));
    }

    [Test]
    public void A_damaged_handshake_ends_or_goes_through() => ForEachSeed(seed =>
    {
        var table = new Table(2, new() { LastFrame = 30, StartWith = 1 }, seed: seed);
        table.Join();
        table.All.ForEach(one => one.Wire.OnSend = (_, packet) => packet[0] < (byte)PacketKind.Update && random.Next(3) > 0 ? Damage(packet) : packet);

        table.RunToEnd();

        Assert.That(table.Host.Reason, Is.EqualTo(EndReason.Finished));
    });

    [Test]
    public void A_lying_guest_never_stops_the_host([Values] bool desyncs) => ForEachSeed(seed =>
    {
        var table = new Table(3, new() { LastFrame = 250, StartWith = 1 }, seed: seed);
        var liar = table.Join(Table.Line(30), game: new(ballast: desyncs ? 1 : 0) { Meddle = game => game.Runners[0].Scratch = desyncs ? 1 : 0 });
        new Impostor(liar).Rewrite = (kind, body) => random.Next(kind == PacketKind.Update ? desyncs ? 50 : 4 : 2) == 0 ? Damage(body) : body;

        table.RunUntil(() => table.Host.Session.Phase >= NetPhase.Closing);

        Assert.That(table.Host.Reason, Is.EqualTo(EndReason.Finished));
        Assert.That(Table.PlayOffline(table.Host.Replay)[250], Is.EqualTo(table.Host.Game.State.Hash()));
    });

    [Test]
    public void A_lying_host_never_breaks_the_guests_replay([Values] bool plays) => ForEachSeed(seed =>
    {
        var table = new Table(2, new() { LastFrame = 250, StartWith = 1 }, seed: seed);
        table.Run((int)(seed % 2) * 20);
        var guest = plays ? table.Join(Table.Line(30)) : table.Watch(Table.Line(30));
        new Impostor(guest, table.Host).Rewrite = (_, body) => random.Next(8) == 0 ? Damage(body) : body;

        table.Run(600);
        guest.Session.Dispose();

        Assert.That(guest.Session.Ending?.Error, Is.Null);
        if (guest.Session.ConfirmedFrame is { } frame)
        {
            Assert.That(Table.PlayOffline(guest.Replay)[frame], Is.EqualTo(guest.Game.State.Hash()));
        }
    });

    [Test]
    public void A_forged_snapshot_is_refused_or_is_a_valid_state()
    {
        var outcomes = new HashSet<bool>();
        ForEachSeed(seed =>
        {
            for (var i = 0; i < 5; i++)
            {
                var guest = Offer(Forge);
                outcomes.Add(guest.Session.Phase == NetPhase.Lobby);
                Assert.That(guest.Reason, Is.Null.Or.EqualTo(EndReason.Refused));
                Assert.That(guest.Game.Runners.Count, Is.LessThanOrEqualTo(guest.Game.Runners.Capacity));
            }
        });
        Assert.That(outcomes, Is.EquivalentTo(new[] { true, false }));
    }

    [Test]
    public void A_forged_battle_is_refused_or_runs_or_fails_but_never_hangs([Values] bool isLua)
    {
        Rpg Make() => isLua ? new KristalGame(new(Checkout.PathOf("Tests/Fixtures/Kristal/mod"))) : new Marigold();
        var (source, game) = (Make(), Make());
        source.Start(new StartConditions { Players = 2 }.With(Rpg.EncounterOption, isLua ? "probe" : "house").With(Rpg.WaveOption, isLua ? "bullet_hit" : "sparks"));
        while (source.Frame < (isLua ? 70 : 150))
        {
            source.Advance(new(Buttons.Left, Buttons.Up));
        }

        var played = 0;
        ForEachSeed(seed =>
        {
            var save = SaveFile.MessageFor(source);
            Forge(save);
            try
            {
                PeerSave.Parse(BytesOf(save), "snapshot").LoadInto(game);
            }
            catch (FileFaultException)
            {
                return;
            }

            var match = new Match(game, new(), new(), seated: 3);
            Array.ForEach(
                match.Queues,
                queue => queue.Fill(game.Frame + (isLua ? 10 : 30), new(BitConverter.GetBytes((uint)Buttons.Right))));
            while (match.TryAdvance(predict: false))
            {
                match.Confirm();
            }

            played += match.Error is null ? 1 : 0;
        }, MaxAllocatedBytes + (40L * source.State.Save().Length));
        Assert.That(played, Is.InRange(1, Seeds.Count() - 1));
    }

    [Test]
    public void A_snapshot_that_claims_too_much_is_refused_unread()
    {
        var guest = Offer(save => save.Regions![^1].Length = 300 << 20);

        Assert.That(guest.Session.Ending!.Message, Does.Match(@"^The host's snapshot: claims [\d,]+ bytes of state, beyond the limit of 268,435,456$"));
    }

    private static byte[] BytesOf(SaveMessage save)
    {
        var chain = 0u;
        return [.. FileKind.Save.Preamble(), .. Records.Frame(new SaveLabel().ToMessage(), ref chain), .. Records.Frame(save, ref chain)];
    }

    private static Participant Offer(Action<SaveMessage> forge)
    {
        var table = new Table(2, new() { StartWith = 1 });
        table.Run(20);
        var guest = table.Join();
        var impostor = new Impostor(guest, table.Host) { Rewrite = (_, _) => null };
        table.Run(3);
        var save = SaveFile.MessageFor(table.Host.Game);
        forge(save);
        impostor.Post([(byte)MessageKind.Welcome, 0b10, 1, .. BytesOf(save)]);
        table.Run(1);
        return guest;
    }

    private void ForEachSeed(Action<ulong> test, long maxBytes = MaxAllocatedBytes)
    {
        foreach (var seed in Seeds)
        {
            random = new((ulong)seed);
            var before = GC.GetAllocatedBytesForCurrentThread();
            Assert.That(() => test((ulong)seed), Throws.Nothing, $"Seed {seed}");
            Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(maxBytes), $"Seed {seed}");
        }
    }

    // The checksum is made to fit, so that the damage reaches the readers behind it.
    private void Forge(SaveMessage save)
    {
        using var compressor = new Compressor();
        using var decompressor = new Decompressor();
        var state = decompressor.Unwrap(save.State).ToArray();
        var region = save.Regions![random.Next(save.Regions.Length)];
        int AnyNumber() => (int)random.NextBits() >> random.Next(32);
        switch (random.Next(7))
        {
            case 0:
                save.State = Damage(save.State!);
                return;
            case 1:
                region.Length = AnyNumber();
                return;
            case 2:
                (save.Frame, save.Identity!.Players) = (random.Next(2) * AnyNumber(), random.Between(-1, 5));
                return;
            case 3:
                save.Regions = [.. save.Regions.Where(_ => random.Next(2) == 0)];
                return;
            case 4:
                var extra = random.Between(-region.Length, 200);
                region.Length += extra;
                Array.Resize(ref state, state.Length + extra);
                break;
            default:
                state[random.Next(state.Length)] = (byte)random.NextBits();
                break;
        }

        save.State = compressor.Wrap(state).ToArray();
        save.StateHash = System.IO.Hashing.XxHash3.HashToUInt64([.. save.Regions.SelectMany(each => BitConverter.GetBytes(each.Length)), .. state]);
    }

    private byte[] Damage(byte[] bytes)
    {
        var at = random.Next(Math.Max(1, bytes.Length));
        byte[] Noise(int count) => [.. Enumerable.Range(0, count).Select(_ => (byte)random.NextBits())];
        return random.Next(7) switch
        {
            0 => bytes[..at],
            1 => [.. bytes, .. Noise(random.Between(1, 20))],
            2 => Noise(random.Between(0, 60)),
            3 => [.. bytes[..at], 0xFF, 0xFF, 0xFF, 0xFF, (byte)random.Next(32), .. bytes.Skip(at + 1)],
            4 => [.. bytes[..at], (byte)(bytes.ElementAtOrDefault(at) ^ (1 << random.Next(8))), .. bytes.Skip(at + 1)],
            5 => [.. bytes[..at], (byte)(bytes.ElementAtOrDefault(at) + random.Between(-4, 4)), .. bytes.Skip(at + 1)],
            _ => [.. bytes[..at], .. Noise(1), .. bytes.Skip(at + 1)],
        };
    }
}
