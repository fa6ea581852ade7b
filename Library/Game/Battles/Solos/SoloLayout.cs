using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Game.Battles;

/// <summary>What the player sees of a <see cref="Solo"/> battle: the box with its narration, list or bar, the hero's figures, and the four buttons.</summary>
internal sealed class SoloLayout : Behaviour, ITextFrame
{
    private const int RowHeight = 34;
    private const int ColumnWidth = 260;
    private const int TextWidth = 265;
    private const int NarrationHeight = 112;

    [Translatable]
    private static readonly string[] Captions = ["FIGHT", "ACT", "ITEM", "MERCY"];
    private static readonly Symbol[] Icons = ["ui/fight", "ui/act", "ui/item", "ui/spare"];
    private static readonly Vec2 TextStart = new(56, 268);

    // Dialogue is made for the foot of the screen, where the buttons are. This moves it into the box.
    private static readonly Vec2 DialogueShift = new(-30, -92);

    private readonly Solo solo;
    private readonly Cell<Handle<Node>> narration;

    // Drawing may not ask content for anything, so the open list's lines are kept here.
    private readonly Cell<ArrayHandle<char>> lines;
    private readonly Cell<Pages> pages;

    public SoloLayout(Solo solo)
        : base(solo.Game, "solo layout")
    {
        this.solo = solo;
        narration = Game.State.Cell<Handle<Node>>("Battle.Solo.Narration");
        lines = Game.State.Cell<ArrayHandle<char>>("Battle.Solo.Lines");
        pages = Game.State.Cell<Pages>("Battle.Solo.Pages");
    }

    private Battle Battle => Game.Battle;

    private bool IsListing => Battle.Phase is BattlePhase.EnemySelect or BattlePhase.ActMenu or BattlePhase.ItemMenu or BattlePhase.MercyMenu;

    public int RoomFor(Label label) => NarrationHeight;

    public void Narrate(string markup) => Stage[narration.Value].Label.Type(markup, "voice");

    public override void Update(StageObject self)
    {
        var text = Stage[narration.Value];
        text.IsVisible = text.IsActive = Battle.Phase == BattlePhase.ActionSelect && solo.Box.IsSettled;
        if (text.IsActive && Game.Controls.IsHeld(Buttons.Cancel | Buttons.Menu))
        {
            text.Label.Skip();
        }

        if (Game.Dialogue.IsOpen && !Game.Dialogue.IsAtTop)
        {
            var line = Game.Dialogue.Label.Object;
            var frame = line.Parent;
            frame.Position = DialogueShift;
            line.Position = new(Fixed.Max(line.Position.X, TextStart.X - DialogueShift.X), TextStart.Y - DialogueShift.Y);
            line.Size = new(Fixed.Min(line.Size.X, TextWidth), 0);
        }

        if (IsListing && Battle.PhaseTicks <= 1)
        {
            pages.Value = solo.List;
            Game.Strings.Set(ref lines.Value, string.Join('\n', Options((SoloEncounter)Battle.Encounter)));
        }

        base.Update(self);
    }

    public override void Draw(StageObject self, Canvas canvas)
    {
        if (canvas.IsRecording)
        {
            if (Battle.Phase is not (BattlePhase.DefendingBegin or BattlePhase.Defending or BattlePhase.DefendingEnd))
            {
                DrawBox(canvas);
            }

            DrawFigures(canvas);
            DrawButtons(canvas);
        }

        base.Draw(self, canvas);
    }

    protected override void OnCreate(StageObject self)
    {
        self.Layer = Layers.Interface;
        var text = self.AddText("", TextStart);
        text.Scale = new(2, 2);
        text.Size = new(TextWidth, 0);
        text.Color = Palette.Cream;
        narration.Value = text.Handle;
    }

    private static string Named(StageObject enemy) => (Enemy)enemy.Behaviour is var kind && kind.CanSpare(enemy) ? $"[color:yellow]{kind.TitleOf(enemy)}" : kind.TitleOf(enemy);

    private static string Named(Ability ability) => ability.IsUsable ? ability.Name : $"[color:grey]{ability.Name}";

    private IEnumerable<string> Options(SoloEncounter encounter)
    {
        var enemies = Enumerable.Range(0, Battle.Enemies.Count).Select(index => Battle.Enemies[index]);
        return Battle.Phase switch
        {
            BattlePhase.EnemySelect => enemies.Select(Named),
            BattlePhase.ActMenu => solo.Target.Exists ? encounter.ActsOn(solo.Target).Select(Named) : [],
            BattlePhase.ItemMenu => encounter.Items.Select(Named),
            _ => new[]
            {
                (enemies.Any(enemy => ((Enemy)enemy.Behaviour).CanSpare(enemy)) ? "[color:yellow]" : "") + Tr.Text(
                    "Spare"),
                Tr.Text("Flee"),
            }.Take(pages.Value.Count),
        };
    }

    private void DrawBox(Canvas canvas)
    {
        var box = solo.Box;
        var edge = new Vec2(BattleBox.Border, BattleBox.Border);
        var corner = (box.Centre - (box.Size / 2)).Floor();
        canvas.Fill(corner - edge, box.Size + (edge * 2), Palette.Cream);
        canvas.Fill(corner, box.Size, Color.Black);
        if (IsListing)
        {
            DrawList(canvas, pages.Value);
        }
        else if (Battle.Phase == BattlePhase.Attacking)
        {
            DrawGauge(canvas, box.Centre);
        }
        else if (Battle.Phase == BattlePhase.EnemyDialogue)
        {
            DrawSoul(canvas, box.Centre);
        }
    }

    private void DrawList(Canvas canvas, Pages list)
    {
        var text = Game.Strings[lines.Value];
        var index = 0;
        var page = solo.Cursor / Math.Max(1, list.PerPage);
        foreach (var line in text.Split('\n'))
        {
            if (list.PerPage > 0 && index / list.PerPage == page)
            {
                var (row, column) = Math.DivRem(index % list.PerPage, list.Columns);
                var place = TextStart + new Vec2(40 + (column * ColumnWidth), row * RowHeight);
                var room = new Vec2(list.Columns > 1 ? ColumnWidth - 36 : 290, RowHeight + 2);
                canvas.Text(text[line], place, Game.MainText with { Scale = canvas.TextScale, Fit = room });
                if (index == solo.Cursor)
                {
                    DrawSoul(canvas, place + new Vec2(-24, 14));
                }

                if (Battle.Phase == BattlePhase.EnemySelect && solo.Purpose == SoloButton.Fight && index < Battle.Enemies.Count && Battle.Enemies[index].Enemy is var enemy)
                {
                    canvas.Bar(place + new Vec2(300, 6), new(100, 16), (Fixed)enemy.Health / enemy.MaxHealth, Palette.Green, Palette.Red);
                }
            }

            index++;
        }

        if (list.Count > list.PerPage)
        {
            var place = TextStart + new Vec2(40 + ColumnWidth, 2 * RowHeight);
            var number = Lettering.Format(stackalloc char[32], Tr.Text("PAGE {0}"), page + 1);
            canvas.Text(number, place, Game.MainText with { Color = Palette.Grey });
        }
    }

    private void DrawGauge(Canvas canvas, Vec2 centre)
    {
        foreach (var (half, color) in (ReadOnlySpan<(int, Color)>)[(SoloAttack.HalfWidth, Palette.Dusk), (170, Palette.Plum), (80, Palette.Brass), (12, Palette.Gold)])
        {
            var size = new Vec2(half, 55 - (half / 8));
            canvas.Fill(centre - size, size * 2, color);
        }

        var isDim = solo.Attack.IsStopped && Game.Frame / 5 % 2 == 0;
        canvas.Fill(centre + new Vec2(solo.Attack.Offset.Round() - 4, -60), new(8, 120), isDim ? Palette.Grey : Palette.Cream);
    }

    private void DrawFigures(Canvas canvas)
    {
        var member = Game.Party[0];
        var style = Game.MainText;
        var width = Fixed.Min(120, member.MaxHealth * 1.2).Round();
        canvas.Text(Game.Strings[Game.Party.LookOf(0).Title], new(32, 396), style with { Fit = new(142, 0) });
        var level = Lettering.Format(stackalloc char[32], Tr.Text("LV {0}"), solo.Level);
        canvas.Text(level, new(180, 396), style with { Fit = new(88, 0) });
        canvas.Text(Tr.Text("HP"), new(272, 404), Game.SmallText with { Fit = new(26, 0) });
        canvas.Bar(new(300, 400), new(width, 20), (Fixed)member.Health / member.MaxHealth, Palette.Gold, Palette.Red);
        canvas.Number(Math.Max(0, member.Health), new(372 + width, 396), style with { Align = 1 }, " /");
        canvas.Number(member.MaxHealth, new(382 + width, 396), style);
    }

    private void DrawButtons(Canvas canvas)
    {
        for (var button = SoloButton.Fight; button <= SoloButton.Mercy; button++)
        {
            var place = new Vec2(32 + ((int)button * 153), 432);
            var isChosen = Battle.Phase == BattlePhase.ActionSelect && button == solo.Button;
            var color = solo.IsDisabled(button) ? Palette.Grey : isChosen ? Palette.Gold : Palette.Brass;
            canvas.Fill(place, new(116, 42), Color.Black);
            canvas.Border(place, new(116, 42), 2, color);
            var style = Game.MainText with { Color = color, Align = Fixed.Half, Fit = new(84, 0) };
            canvas.Text(Captions[(int)button], place + new Vec2(71, 7), style);
            if (isChosen)
            {
                DrawSoul(canvas, place + new Vec2(18, 21));
            }
            else
            {
                canvas.Icon(Game.Assets.Sprites[Icons[(int)button]][0], place + new Vec2(6, 9), color);
            }
        }
    }

    private void DrawSoul(Canvas canvas, Vec2 centre)
    {
        var image = Game.Assets.Sprites["soul"][0];
        canvas.Image(image, (centre - (image.Size / 2)).Floor(), 1, Game.SoulColors[0]);
    }
}
