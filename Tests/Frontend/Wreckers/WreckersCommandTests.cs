using Reprise.Tests.Support;

namespace Reprise.Tests.Frontend.Wreckers;

public sealed class WreckersCommandTests
{
    [Test]
    public void One_verify_takes_the_replays_of_both_bundled_games()
    {
        using var scratch = new Scratch();
        var exit = Child.Run(
            Child.Reprise, scratch.Folder,
            ["verify", Checkout.PathOf("Replays/Golden/defeat.replay"), WreckersGoldenTests.Golden]);
        Assert.That((exit.Code, exit.Errors), Is.EqualTo((0, "")));
        Assert.That(exit.Output, Does.Contain("2 of 2 replays passed."));
    }

    [Test]
    public void A_typed_run_passes_the_sync_test_and_its_replay_names_its_own_game()
    {
        using var scratch = new Scratch();
        scratch.Write("a.txt", "1,Dash\n130\n50,Fly.X=127,Fly.Y=60\n60,Fly.X=127,Dash\n");
        var run = Child.Run(
            Child.Reprise, scratch.Folder,
            "run --game Wreckers --inputs a.txt --synctest 4 --record a.replay".Split(' '));
        Assert.That((run.Code, run.Errors), Is.EqualTo((0, "")));
        Assert.That(
            Child.Run(Child.Reprise, scratch.Folder, ["state", "a.replay"]).Output,
            Does.Contain(":Drone1].Position.X"));
    }

    [TestCase("run --game chess", "the bundled games are marigold and wreckers")]
    [TestCase("run --game wreckers --mod .", "takes no --mod")]
    [TestCase("run --game wreckers --map hall", "has no encounters, maps")]
    public void A_call_that_makes_no_sense_is_refused(string call, string reason)
    {
        using var scratch = new Scratch();
        var exit = Child.Run(Child.Reprise, scratch.Folder, call.Split(' '));
        Assert.That((exit.Code, exit.Errors.Contains(reason)), Is.EqualTo((2, true)), exit.Errors);
    }
}
