using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Flow;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Game.Battles;

/// <summary>Draws a battle's frame: the tension bar, each hero's card, and the current hero's commands.</summary>
internal sealed class Hud : Behaviour
{
    private const int Top = 326;
    private const int GaugeRight = 40;
    private const int SoulMargin = 32;
    private const int CardWidth = 213;
    private const int CardHeight = 38;

    private static readonly Symbol[] Icons = ["ui/cursor", "ui/fight", "ui/act", "ui/magic", "ui/item", "ui/spare", "ui/defend", "ui/act"];

    private readonly Component<Gauge> gauge;
    private readonly Panel panel;

    public Hud(Rpg game)
        : base(game, "hud")
    {
        gauge = AddData<Gauge>();
        panel = new(game);
    }

    private Battle Battle => Game.Battle;

    // A mod keeps Kristal's order. So does a wave that lets a soul onto the panels, which mustn't hide it.
    private bool CoversBullets
    {
        get
        {
            var covers = Battle.Phase == BattlePhase.Defending && Game.Editions.Engine >= 2 && Game.Saves.Scripts is null;
            foreach (var soul in Battle.Dodging.Souls)
            {
                covers &= soul.Position.Y < Top - SoulMargin && soul.Position.X > GaugeRight + SoulMargin;
            }

            return covers;
        }
    }

    public override void Update(StageObject self)
    {
        gauge[self].Tension = Fixed.Approach(gauge[self].Tension, Battle.Tension, 1.25);
        Battle.Menu.YieldPanel();
        self.Layer = CoversBullets ? Layers.Waves + 1 : Layers.Interface;
    }

    public override void Draw(StageObject self, Canvas canvas)
    {
        if (!canvas.IsRecording)
        {
            return;
        }

        var hidden = Battle.Phase == BattlePhase.Transition ? 1 - Easing.Out(Curve.Cubic).At((Fixed)Battle.PhaseTicks / Battle.TransitionTicks) : 0;
        canvas.Transform = Transform.Identity.Translate(new((hidden * -60).Round(), 0));
        DrawTension(canvas, gauge[self].Tension);
        canvas.Transform = Transform.Identity.Translate(new(0, (hidden * 160).Round()));
        canvas.Fill(new(0, Top), new(DrawList.Width, DrawList.Height - Top), Palette.Ink);
        canvas.Fill(new(0, Top), new(DrawList.Width, 2), Palette.Plum);
        canvas.Fill(new(0, Top + CardHeight), new(DrawList.Width, 2), Palette.Plum);
        for (var i = 0; i < Game.Party.Count; i++)
        {
            DrawCard(canvas, i, new(((DrawList.Width - (Game.Party.Count * CardWidth)) / 2) + (i * CardWidth), Top));
        }

        panel.Draw(canvas);
    }

    protected override void OnCreate(StageObject self) => self.Layer = Layers.Interface;

    private void DrawTension(Canvas canvas, Fixed shown)
    {
        var at = new Vec2(14, 48);
        var size = new Vec2(18, 186);
        var filled = (size.Y * shown / 100).Round();
        var label = Game.SmallText with { Align = Fixed.Half, Color = Battle.Tension == 100 ? Palette.Gold : Palette.Cream };
        canvas.Fill(at - new Vec2(8, 26), size + new Vec2(16, 54), Palette.Ink.Faded(0.8));
        canvas.Fill(at, size, Palette.Plum);
        canvas.Fill(at + new Vec2(0, size.Y - filled), new(size.X, filled), Battle.Tension == 100 ? Palette.Gold : Palette.Brass);
        canvas.Fill(at + new Vec2(0, size.Y - filled), new(size.X, Math.Min(filled, 2)), Palette.Cream);
        canvas.Text(Tr.Text("TP"), at + new Vec2(10, -20), label with { Fit = new(30, 0) });
        canvas.Number(Battle.Tension.Floor(), at + new Vec2(10, size.Y + 8), label);
    }

    private void DrawCard(Canvas canvas, int index, Vec2 at)
    {
        var hero = Game.Party.LookOf(index);
        var member = Game.Party[index];
        var isChoosing = Battle.Menu.Step != CommandStep.Closed && Battle.Menu.Member == index;
        if (Battle.Phase != BattlePhase.Defending)
        {
            var above = isChoosing ? CardHeight + 22 : 0;
            PlayerLabels.DrawOnCard(Game, canvas, index, at + new Vec2(CardWidth / 2, -above), isChoosing);
        }

        if (isChoosing)
        {
            var corner = at - new Vec2(0, CardHeight);
            var size = new Vec2(CardWidth, (2 * CardHeight) + 2);
            canvas.Fill(corner, size, Palette.Dusk);
            canvas.Border(corner, size, 2, hero.Color);
            DrawCommands(canvas, corner);
        }

        // Once a hero has a command, its icon takes the place of their face.
        var kind = Battle.Phase is BattlePhase.ActionSelect or BattlePhase.Actions || member.IsDefending ? member.Command.Kind : CommandKind.None;
        var face = kind == CommandKind.None ? Game.Assets.Sprites.Find(hero.Icon) : null;
        canvas.Icon((face ?? Game.Assets.Sprites[Icons[(int)kind]])[0], at + new Vec2(10, 8), face is null ? hero.Color : Color.White);

        var ink = member.IsDown ? Palette.Red : member.Health * 4L <= member.MaxHealth ? Palette.Gold : Palette.Cream;
        var figures = Game.SmallText with { Color = ink, Align = 1 };
        var title = Game.MainText with { Color = member.IsDown ? Palette.Grey : Palette.Cream, Fit = new(80, 0) };
        canvas.Text(Game.Strings[hero.Title], at + new Vec2(42, 5), title);
        canvas.Text(Lettering.Format(stackalloc char[16], "/", member.MaxHealth, ""), at + new Vec2(168, 6), figures with { Color = Palette.Grey, Align = 0 });
        canvas.Number(member.Health, at + new Vec2(168, 6), figures);
        canvas.Bar(at + new Vec2(124, 23), new(78, 8), (Fixed)member.Health / member.MaxHealth, hero.Color, Palette.Plum);
    }

    private void DrawCommands(Canvas canvas, Vec2 corner)
    {
        var row = Battle.Menu.Row;
        var pitch = Math.Min(38, (CardWidth - 10) / Math.Max(1, row.Count));
        for (var i = 0; i < row.Count; i++)
        {
            var at = corner + new Vec2(((CardWidth - (row.Count * pitch)) / 2) + (i * pitch) + ((pitch - 30) / 2), 7);
            var color = !row[i].IsEnabled ? Palette.Grey : i == row.Cursor ? Palette.Gold : Palette.Brass;
            Game.MenuLayout.Add(canvas, row, i, at - new Vec2(4, 4), new(pitch, 38));
            canvas.Fill(at, new(30, 30), i == row.Cursor ? color : Palette.Ink);
            canvas.Image(Game.Assets.Sprites[Icons[row[i].Value]][0], at + new Vec2(4, 4), 2, i == row.Cursor ? Palette.Ink : color);
            if (i == row.Cursor)
            {
                var style = Game.SmallText with { Color = color };
                var width = canvas.Measure(row.LabelOf(i), style).X + 10;
                var tag = new Vec2(Fixed.Clamp(at.X + 15 - (width / 2), corner.X, corner.X + CardWidth - width), corner.Y - 20).Floor();
                canvas.Fill(tag, new(width, 20), Palette.Ink);
                canvas.Text(row.LabelOf(i), tag + new Vec2(6, 3), style);
            }
        }
    }

    private struct Gauge
    {
        public Fixed Tension;
    }
}
