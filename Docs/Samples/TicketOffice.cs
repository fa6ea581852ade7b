using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Cutscenes;
using Reprise.Game.Dialogue;
using Reprise.Game.Staging;
using Reprise.Game.Translation;

namespace Reprise.Samples;

/// <summary>A conversation that comes back to its question until it is settled.</summary>
public sealed class TicketOffice : Rpg
{
    private readonly Cutscene counter;

    public TicketOffice(Assets assets)
        : base("Ticket Office", assets)
    {
        var clerk = new Speaker(this, "Clerk");
        counter = new Cutscene(this, "counter", script => script
            .Label("hub")
            .Ask(
                clerk,
                null,
                () => $"It's {Price} for the ferry.",
                new Answer("Pay", pay => pay.Do(() => Party.Money -= Price).Jump("aboard"))
                {
                    EnabledWhen = () => Party.Money >= Price,
                },
                new Answer("Haggle", then => then.Say("* She sighs.")) { IsOnce = true, Flag = "haggled" },
                new Answer("Thank her") { When = () => Flags.Has("haggled") },
                new Answer("Leave", leave => leave.End()))
            .Jump("hub")
            .Label("aboard")
            .Say(() => Tr.Plural(Party.Money, "* One coin is left.", "* {0} coins are left."))
            .Say(Tr.Context("the ferry", "* She is ready.")));
    }

    private int Price => Flags.Has("haggled") ? 4 : 9;

    protected override void OnNewGame(Party party) => party.Money = 6;

    protected override void OnBegin(StageObject scene) => Cutscenes.Play(counter);
}
