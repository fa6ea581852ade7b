using Reprise.Core;
using Reprise.Core.Netplay;

namespace Reprise.Tests.Core.Netplay;

internal sealed class AgreementTests
{
    private static readonly NetOptions Options = new() { UnanimousButtons = Buttons.Back, LastFrame = 200, StartWith = 2 };

    [Test]
    public void A_unanimous_button_counts_only_while_every_seated_player_holds_it()
    {
        var table = new Table(seats: 3, Options);
        var guest = table.Join(Table.Line(150, 0.05));
        table.Host.Script = frame => frame is >= 20 and < 100 ? Buttons.Back | Buttons.Left : Buttons.None;
        guest.Script = frame => frame is >= 90 and < 150 ? Buttons.Back : Buttons.None;

        table.RunToEnd();

        var inputs = guest.Replay.Inputs.Index().ToList();
        Assert.That(inputs.Where(each => ((each.Item[0] | each.Item[1]) & Buttons.Back) != 0).Select(each => each.Index), Is.EqualTo(Enumerable.Range(90, 10)));
        Assert.That(inputs.Count(each => each.Item[0].HasFlag(Buttons.Left)), Is.EqualTo(80));
        Assert.That(guest.Session.ButtonsAt(0, 50), Is.EqualTo(Buttons.Back | Buttons.Left));
        Assert.That(Table.PlayOffline(guest.Replay)[200], Is.EqualTo(table.Host.Game.State.Hash()));
    }

    [Test]
    public void A_guest_with_other_unanimous_buttons_is_told_so()
    {
        var table = new Table(2, Options);
        var guest = table.Join(own: new());

        table.RunUntil(() => guest.Session.Phase == NetPhase.Ended);

        Assert.That(guest.Session.Ending!.Message, Does.EndWith("unanimous buttons are Back, and these are None."));
    }
}
