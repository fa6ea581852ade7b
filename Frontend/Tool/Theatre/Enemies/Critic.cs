using Reprise.Frontend.Theatre.Waves;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Items;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Enemies;

/// <summary>He has seen it all, four hundred times. What he wants is to see someone take a risk.</summary>
internal sealed class Critic : Trouper
{
    private readonly Component<Notes> notes;
    private readonly Item gin;

    public Critic(Rpg game, Item gin)
        : base(game, "critic")
    {
        this.gin = gin;
        notes = AddData<Notes>();
        (Title, MaxHealth, Attack, Defence, Money, SparePoints) = ("Critic", 600, 6, 1, 45, 5);
        Description = "Circles anything that is dying on stage. Admires a close shave.";
        Waves = [new Stars(game), new Column(game)];
        Acts =
        [
            new("Ad lib", "Then graze his bullets", AdLib),
            new("Misquote", "For the poster", Misquote),
            new("Stand a drink", "Dot sells gin", StandDrink),
        ];
        Lines = ["I preferred your early work. The entrance.", "Brave. I don't mean it kindly.", "I have seen livelier carrion."];
        Remarks = ["* The Critic looks up a longer word for \"long\".", "* The Critic writes without looking. At anything."];
    }

    /// <summary>Counts a graze in the party's favour, if Wren has his attention.</summary>
    public void NoteRisk(StageObject self)
    {
        if (notes[self].IsWatching && !CanSpare(self))
        {
            AddMercy(self, 3);
        }
    }

    public override string? Speech(StageObject self, int line) => line > 0 ? null
        : CanSpare(self) ? "I felt something. Is there a doctor?"
        : notes[self].IsWatching ? "That's not in the text. Go on. Closer."
        : base.Speech(self, line);

    public override string? Remark(StageObject self) => CanSpare(self) ? "* The Critic has run out of adjectives. You can [color:yellow]spare[color] him." : base.Remark(self);

    public override Wave? SelectWave(StageObject self) => Waves[(Battle.Turn - 1) % Waves.Count];

    public override void OnTurnEnd(StageObject self) => notes[self].IsWatching = false;

    private void AdLib(StageObject hero, StageObject self)
    {
        notes[self].IsWatching = true;
        AddMercy(self, 15);
        Game.Dialogue.Say("* Wren goes off the script. He looks up.[wait:8]\n* [color:yellow]Brush past[color] his bullets to impress him!");
    }

    private void Misquote(StageObject hero, StageObject self)
    {
        AddMercy(self, 20);
        Game.Dialogue.Say(notes[self].Misquotes++ % 2 == 0
            ? "* He wrote \"an incredible waste of time\".[wait:8]\n* Wren reads out \"INCREDIBLE\"."
            : "* He wrote \"I could not leave too soon\".[wait:8]\n* Wren reads out \"I COULD NOT LEAVE\".");
    }

    private void StandDrink(StageObject hero, StageObject self)
    {
        if (Game.Party.Take(gin))
        {
            AddMercy(self, 50);
            Game.Dialogue.Say("* The Critic cannot be bought.[wait:12]\n* He can be rented.");
        }
        else
        {
            Game.Dialogue.Say("* Wren mimes a large gin.[wait:8]\n* He finds it thin and unconvincing.");
        }
    }

    private struct Notes
    {
        public bool IsWatching;
        public int Misquotes;
    }
}
