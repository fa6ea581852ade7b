using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Cutscenes;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;

namespace Reprise.Frontend.Theatre.Story;

/// <summary>The roll after either ending. Holding Confirm hurries it.</summary>
internal sealed class Credits : Behaviour
{
    private const int RowHeight = 92;
    private const int HurriedSpeed = 10;

    private static readonly Row[] Rows =
    [
        new("THE MARIGOLD", "The company, in order of disappearance"),
        new("The Usher", "Has now seen it", "enemies/usher/idle"),
        new("Limelight", "Lit by herself", "enemies/limelight/idle"),
        new("Dot", "Interval pending", "cast/dot/idle"),
        new("The Critic", "Did not pay for his seat", "enemies/critic/idle"),
        new("Mrs Stubbs", "Under another name", "cast/stubbs/idle"),
        new("The Bear", "Went on", "cast/bear/idle"),
        new("Comedy", "Appears by permission of Tragedy", "enemies/comedy/idle"),
        new("Tragedy", "Died in rehearsal, twice", "enemies/tragedy/idle"),
        new("The Author", "Would like to change this bit", "enemies/author/idle"),
        new("Bram", "Heavy things", "party/bram/idle"),
        new("Pim", "Everybody else's lines", "party/pim/idle"),
        new("Wren", "Wren, Wren and Wren", "party/wren/idle"),
        new("Matinee", "Was never here", "cast/matinee/idle"),
        new("Script, pictures, music and code", "Made for Reprise by a language model"),
        new("Built with", ".NET, FNA, SDL, FAudio and Stateless"),
        new("Second thoughts", "You. Thank you for playing"),
    ];

    private static readonly int Length = DrawList.Height + (Rows.Length * RowHeight);

    private readonly Component<int> scrolls;

    public Credits(Rpg game)
        : base(game, "credits")
    {
        scrolls = AddData<int>();
        Roll = new(game, "credits", script => script
            .Do(() => game.Flow.Scene.Add(Create()).Layer = Layers.Top)
            .Do(() => game.Music.Play("title"))
            .Fade(0, 0.5)
            .WaitUntil(HasRolled)
            .Do(game.Flow.ReturnToTitle));
    }

    /// <summary>Shows them, and goes to the title.</summary>
    public Cutscene Roll { get; }

    public override void Update(StageObject self) => scrolls[self] += Game.Controls.IsHeld(Buttons.Confirm) ? HurriedSpeed : 1;

    public override void Draw(StageObject self, Canvas canvas)
    {
        var screen = new Vec2(DrawList.Width, DrawList.Height);
        var curtain = Game.Assets.Sprites["backdrops/title"][0];
        canvas.Stretch(curtain, curtain.Bounds, default, screen, Color.Hex(0x585068));
        for (var i = 0; i < Rows.Length && canvas.IsRecording; i++)
        {
            var top = DrawList.Height + (i * RowHeight) - scrolls[self];
            if (top is > -RowHeight and < DrawList.Height)
            {
                DrawRow(canvas, Rows[i], top);
            }
        }
    }

    private bool HasRolled()
    {
        foreach (var child in Game.Flow.Scene.Children)
        {
            if (child.Behaviour == this)
            {
                return scrolls[child] >= Length;
            }
        }

        return true;
    }

    private void DrawRow(Canvas canvas, Row row, int top)
    {
        var style = Game.MainText with { Align = Fixed.Half, Fit = new(580, 0) };
        var left = DrawList.Width / 2;
        if (row.Picture is not null)
        {
            var frames = Game.Assets.Sprites[row.Picture];
            var image = frames[Game.Frame / 15 % frames.Count];
            canvas.Image(image, new(180 - (image.Width / 2), top + 28 - (image.Height / 2)));
            style = style with { Align = 0, Fit = new(380, 0) };
            left = 236;
        }

        canvas.Text(row.Heading, new(left, top), style with { Color = Palette.Gold });
        canvas.Text(row.Remark, new(left, top + 28), style);
    }

    private sealed record Row(string Heading, string Remark, string? Picture = null);
}
