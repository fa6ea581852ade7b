using Reprise.Core.Files;
using Reprise.Game;
using Reprise.Mods.Cyf;
using Reprise.Mods.Kristal;
using Reprise.Tests.Core.Files;
using Reprise.Tests.Support;

namespace Reprise.Tests.Mods;

/// <summary>Golden replays of mods, by the second edition's rules. The mods are the zips beside the first release's files, which never change.</summary>
public class ModGoldenTests
{
    [TestCase("kristal-battle", "lighthouse")]
    [TestCase("kristal-map", "world")]
    [TestCase("kristal-cutscene", "teatime")]
    [TestCase("cyf", "hearth")]
    public void A_golden_replay_keeps_its_outcome_and_its_hashes(string name, string mod)
    {
        var released = Checkout.PathOf("Tests/Fixtures/Released/174b74b");
        var zip = Path.Join(released, mod + ".zip");
        var path = Checkout.PathOf($"Tests/Fixtures/Golden/{name}.replay");
        Rpg game = CyfMod.IsAt(zip) ? new CyfGame(new(zip)) : new KristalGame(new(zip));
        if (Checkout.IsRegenerating && !File.Exists(path))
        {
            var first = Replay.Read(Path.Join(released, name + ".replay"));
            game.Start(first.Origin.Conditions.OnLatestEditions());
            Disk.Write(path, Recording.Of(game, first.Inputs));
        }

        var replay = Replay.Read(path);
        var timeline = replay.Open(game);
        var checks = new List<ReplayCheck>();
        foreach (var check in replay.Checks)
        {
            timeline.Seek(check.Frame);
            checks.Add(new(game.Frame, game.State.Hash(), game.Digest()));
        }

        Assert.That(checks.Select(check => check.Digest), Is.EqualTo(replay.Checks.Select(check => check.Digest)));
        GoldenHashes.Check(name, checks);
    }
}
