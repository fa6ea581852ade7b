using Reprise.Frontend.Theatre.Waves;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Enemies;

/// <summary>He only wants to see a ticket. Asking for one puts a green one among those that he throws.</summary>
internal sealed class Usher : Trouper
{
    private readonly Component<Errand> errand;
    private readonly Tickets tickets;

    public Usher(Rpg game)
        : base(game, "usher")
    {
        errand = AddData<Errand>();
        tickets = new(game, this);
        (Title, MaxHealth, Attack, Money, SparePoints) = ("Usher", 420, 6, 30, 10);
        Description = "Has never let anyone in late. Has never seen the play, either.";
        Waves = [tickets, new Aisle(game), new Shush(game)];
        Acts =
        [
            new("Ask for seat", "He may have a spare", AskForSeat),
            new("Show ticket", "If you have one", ShowTicket),
            new("Whisper", "Keep your voice down", Whisper),
        ];
        Lines = ["Tickets, please.", "Latecomers wait for a suitable break.", "Feet OFF the seats.", "That is a fire exit, madam."];
        Remarks =
        [
            "* The Usher checks a watch that stopped at five to eight.",
            "* The Usher shines his torch along an empty row.",
            "* It smells of dust and oranges.",
        ];
    }

    public ref Errand ErrandOf(StageObject self) => ref errand[self];

    public override string? Speech(StageObject self, int line) => line > 0 ? null
        : CanSpare(self) ? "Row C. Mind the step."
        : errand[self].Asked ? "One return. If you can catch it."
        : self.Enemy.IsTired ? "I have been standing for so long."
        : base.Speech(self, line);

    public override string? Remark(StageObject self) => CanSpare(self) ? "* The Usher holds the door. You can [color:yellow]spare[color] him."
        : errand[self].HasTicket ? "* Wren has a [color:green]ticket[color]. Someone may want to see it."
        : base.Remark(self);

    public override void OnTurnEnd(StageObject self) => errand[self].Asked = false;

    private void AskForSeat(StageObject hero, StageObject self)
    {
        errand[self].Asked = !errand[self].HasTicket;
        self.Enemy.WaveOverride = tickets.Id;
        AddMercy(self, 20);
        Game.Dialogue.Say(errand[self].Asked
            ? "* Wren asks if there are any returns.[wait:8]\n* Catch the [color:green]green ticket[color]!"
            : "* Wren asks for a second ticket.[wait:8]\n* He admires the enthusiasm.");
    }

    private void ShowTicket(StageObject hero, StageObject self)
    {
        if (!errand[self].HasTicket)
        {
            Game.Dialogue.Say("* Wren holds up a toffee wrapper.[wait:8]\n* It is for a different performance.");
            return;
        }

        AddMercy(self, 100);
        Game.Dialogue.Say("* Wren shows the ticket.[wait:8]\n* He tears it very slowly, to make it last.");
    }

    private void Whisper(StageObject hero, StageObject self)
    {
        self.Enemy.Attack = Math.Max(3, self.Enemy.Attack - 1);
        AddMercy(self, 25);
        Game.Dialogue.Say("* Wren whispers that they're very sorry.[wait:8]\n* The Usher lowers his torch a little.");
    }

    internal struct Errand
    {
        public bool Asked;
        public bool HasTicket;
    }
}
