using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Cutscenes;
using Reprise.Game.Staging;

namespace Reprise.Samples;

public sealed class Attic : Rpg
{
    private readonly Hero hero;
    private readonly Cutscene story;

    public Attic(Assets assets)
        : base("Attic", assets)
    {
        hero = new(this, "Ada", "ada") { Attack = 12, CanAct = true };
        var moth = new Enemy(this, "Moth", "moth")
        {
            MaxHealth = 30,
            SparePoints = 50,
            Lines = ["Lamp?"],
            Waves = [new Dust(this)],
        };
        var fight = new Encounter(this, "moth") { Enemies = [(moth, new(520, 240))], Opening = "* A moth!" };
        story = new(this, "story", script => script
            .Say("* Something is eating the curtains.")
            .Ask("* Look closer?", ("Yes", yes => yes.Battle(fight)), ("No", no => no.Say("* Wise.")))
            .Do(Flow.ReturnToTitle));
    }

    protected override void OnNewGame(Party party) => party.Add(hero);

    protected override void OnBegin(StageObject scene) => Cutscenes.Play(story);
}

public sealed class Dust : Wave
{
    private readonly Callback puff;

    public Dust(Rpg game)
        : base(game, "dust") => puff = Define(Puff);

    public override void OnStart(StageObject self) => self.Timer.Every(0.4, puff);

    private void Puff(Call call)
    {
        var from = new Vec2(Random.Between(250, 390), 60);
        var mote = Shoot(call.Subject, "effects/sparkle", from);
        mote.Physics = new() { Speed = 3, Direction = (Dodging.Soul.Position - from).Angle };
    }
}
