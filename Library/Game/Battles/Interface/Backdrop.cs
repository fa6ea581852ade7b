using Reprise.Core.Numerics;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>What is behind a battle. It fades in over the scene, and dims while there are bullets to watch.</summary>
internal sealed class Backdrop : Behaviour
{
    private const int Motes = 60;

    private readonly Component<Lights> lights;

    public Backdrop(Rpg game)
        : base(game, "backdrop") => lights = AddData<Lights>();

    public override void Update(StageObject self)
    {
        var phase = Game.Battle.Phase;
        var isDodging = phase is BattlePhase.EnemyDialogue or BattlePhase.DefendingBegin or BattlePhase.Defending;
        lights[self].Dimness = Fixed.Approach(lights[self].Dimness, isDodging ? 0.6 : 0.1, 0.025);
        self.Alpha = Fixed.Approach(self.Alpha, phase == BattlePhase.TransitionOut ? 0 : 1, Fixed.One / Battle.TransitionTicks);
        foreach (var child in phase == BattlePhase.TransitionOut ? self.Parent.Children : self.Children)
        {
            child.Alpha = Fixed.Min(child.Alpha, self.Alpha);
        }
    }

    public override void Draw(StageObject self, Canvas canvas)
    {
        // It stays still when the battle shakes, so that no edge shows.
        canvas.Transform = Transform.Identity;
        var whole = new Vec2(DrawList.Width, DrawList.Height);
        var sprite = Game.Battle.Encounter.Backdrop;
        var image = sprite.IsNone ? null : Game.Assets.Sprites[sprite][0];
        canvas.Stretch(image, image?.Bounds ?? default, default, whole, image is null ? Palette.Dusk : Color.White);
        for (var mote = 0; image is null && canvas.IsRecording && mote < Motes; mote++)
        {
            // With no picture, dust drifts up through the dark. The larger motes are nearer, and so faster.
            var dice = new Rng((ulong)mote);
            var size = 2 + (mote % 3 * 2);
            var risen = (dice.Next(DrawList.Height) + ((long)Game.Rollback.Rewind.WorldFrame * size / 16)) % DrawList.Height;
            canvas.Fill(new(dice.Next(DrawList.Width), DrawList.Height - (int)risen), new(size, size), Palette.Plum);
        }

        // In high contrast the dimness of a wave is black, so that nothing competes with the bullets.
        var dimness = lights[self].Dimness;
        var sheet = canvas.UsesHighContrast ? Color.Black.Faded(dimness + 0.5) : Palette.Ink.Faded(dimness);
        canvas.Fill(default, whole, sheet);
    }

    protected override void OnCreate(StageObject self) => (self.Layer, self.Alpha) = (Layers.Bottom, 0);

    private struct Lights
    {
        public Fixed Dimness;
    }
}
