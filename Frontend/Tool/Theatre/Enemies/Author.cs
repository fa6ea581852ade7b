using Reprise.Frontend.Theatre.Waves;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Effects;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Enemies;

/// <summary>The boss. Mercy and harm both drive her on through three drafts, each with acts, attacks and a speech of its own.</summary>
internal sealed class Author : Trouper
{
    private const int Step = 17;

    private static readonly AnimatedGlitch Fraying = new() { Offset = 4, TimeoutBase = 0.12, TimeoutVanilla = new(0.2, 1.2) };
    private static readonly AnimatedGlitch Unravelling = Fraying with { Offset = 8 };

    private readonly Component<Desk> desk;
    private readonly Draft[] drafts;
    private readonly Draft inked;

    public Author(Rpg game)
        : base(game, "author")
    {
        desk = AddData<Desk>();
        (Title, MaxHealth, Attack, Money, SparePoints, TiresAt) = ("Author", 1400, 7, 0, 2, 0);
        Description = "One page from the end, and has been for four hundred nights.";
        Wave blots = new Blots(game), rewrite = new Rewrite(game);
        drafts =
        [
            new(
                Waves: [new Typing(game), blots],
                Acts: [Check, Coax("Read aloud", "Her own first page", "* Wren reads page one, and means it.[wait:8]\n* The Author's lips move too.", "* Wren reads the scene on the stairs.[wait:8]\n* \"I'd forgotten that,\" says the Author."), Blunder("Flatter", "Lay it on", "* Wren says that it's perfect.[wait:8]\n* \"Then I can only make it worse.\"")],
                Speeches: [["I made you up, young woman.", "I can make you shorter."], ["Hold still. You're smudging."]],
                Remark: "* FIRST DRAFT.[wait:6]\n* Nobody has ever read it to her."),
            new(
                Waves: [rewrite, new Cuts(game)],
                Acts: [Check, Blunder("Give notes", "Just a few thoughts", "* Wren has a thought about Act Two.[wait:8]\n* Delighted, the Author starts again."), Coax("Stet", "Let it stand", "* Wren rubs out a crossing-out.[wait:8]\n* The line underneath was fine.", "* Pim sits on the red pencil.[wait:8]\n* A whole paragraph survives.")],
                Speeches: [["No. No, that's not how it goes.", "[shake:1]Back.[shake:0] All of it. Back!"], ["Cut. Cut. Who wrote this? Cut."]],
                Remark: "* SECOND DRAFT.[wait:6]\n* She is crossing out the good bits."),
            new(
                Waves: [new Clock(game), blots, rewrite],
                Acts: [Check, Blunder("Hurry her", "Point at the clock", "* Wren points at the clock.[wait:8]\n* It is five to eight. There's plenty of time."), Coax("Listen", "Say nothing", "* For the first time in her career, Wren is glad to have no lines.", "* \"If it ends, you all go home,\" she says.[wait:8]\n* Wren says they could come back.")],
                Speeches: [["[shake:1]It is FIVE TO EIGHT!", "It is always nearly time, and nothing has gone wrong yet!"], ["Five more minutes. That's all I ask."]],
                Remark: "* FINAL DRAFT.[wait:6]\n* The room is coming unbound. She is trying to say something."),
        ];
        inked = drafts[^1] with
        {
            Waves = [new Ink(game), .. drafts[^1].Waves],
            Speeches = [["I can feel you going back, you know. That's MY trick.", "[shake:1]This draft is in INK."], .. drafts[^1].Speeches],
            Remark = "* FINAL DRAFT, in [color:blue]ink[color].[wait:6]\n* The room is coming unbound. She is trying to say something.",
        };
    }

    public override IReadOnlyList<Ability> ActsOn(StageObject self, StageObject hero) => DraftOf(self).Acts;

    public override Wave? SelectWave(StageObject self) => Cycle(self, DraftOf(self).Waves);

    public override string? Speech(StageObject self, int line) =>
        (CanSpare(self) ? ["Oh, very well. Help me up."] : DraftOf(self).SpeechOn(desk[self].Turns)).ElementAtOrDefault(line);

    public override string? Remark(StageObject self) => CanSpare(self) ? "* The typing has stopped. You can [color:yellow]spare[color] her." : DraftOf(self).Remark;

    public override void OnTurnEnd(StageObject self) => desk[self].Turns++;

    public override void AddMercy(StageObject self, int amount)
    {
        base.AddMercy(self, amount);
        Revise(self);
    }

    public override void Hurt(StageObject self, int damage, Color color)
    {
        base.Hurt(self, damage, color);
        Revise(self);
    }

    protected override Pose RestingPose(StageObject self) => base.RestingPose(self) is var pose && pose == Pose.Idle && desk[self].Draft == 2 ? Pose.Act : pose;

    private Draft DraftOf(StageObject self) =>
        desk[self].Draft == drafts.Length - 1 && Game.Editions.Current >= 2 ? inked : drafts[desk[self].Draft];

    private Wave Cycle(StageObject self, Wave[] waves) => waves[desk[self].Turns % waves.Length];

    private Ability Coax(string name, string description, string first, string second) => new(name, description, (_, self) =>
    {
        Game.Dialogue.Say(desk[self].Coaxings++ == 0 ? first : second);
        AddMercy(self, Step);
    });

    private Ability Blunder(string name, string description, string outcome) => new(name, description, (_, _) => Game.Dialogue.Say(outcome));

    /// <summary>Goes on to the next draft at each third of the way to being spared or beaten.</summary>
    private void Revise(StageObject self)
    {
        var progress = Math.Max(self.Enemy.Mercy, 100 - (100 * self.Enemy.Health / MaxHealth));
        if (progress >= 100)
        {
            self.RemoveEffect();
        }
        else if (progress / (2 * Step) > desk[self].Draft)
        {
            desk[self] = new() { Draft = progress / (2 * Step) };
            Game.PlaySound("rewind");
            Game.Music.Pitch += 0.06;
            self.SetEffect(desk[self].Draft == 1 ? Fraying : Unravelling);
            SetPose(self, Pose.Hurt);
        }
    }

    private sealed record Draft(Wave[] Waves, Ability[] Acts, string[][] Speeches, string Remark)
    {
        public string[] SpeechOn(int turn) => Speeches[Math.Min(turn, Speeches.Length - 1)];
    }

    private struct Desk
    {
        public int Draft;
        public int Turns;
        public int Coaxings;
    }
}
