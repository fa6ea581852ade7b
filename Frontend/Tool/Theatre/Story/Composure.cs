using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Text;

namespace Reprise.Frontend.Theatre.Story;

/// <summary>The Author's meter, and the gauge that shows it. Its level is a flag, so it goes back with the story.</summary>
internal sealed class Composure : Behaviour
{
    private const string Lost = "composure lost";

    private readonly Component<Fixed> needle;

    public Composure(Rpg game)
        : base(game, "composure") => needle = AddData<Fixed>();

    /// <summary>From 100 down to 0.</summary>
    public int Level => Math.Max(0, 100 - Game.Flags[Lost]);

    public void Show() => Game.World.Root.Add(Create(new(440, 24)));

    public void Shake()
    {
        Game.Flags[Lost] += 34;
        Game.PlaySound("key", pitch: 0.6);
    }

    public void Hide()
    {
        foreach (var child in Game.World.Root.Children)
        {
            if (child.Behaviour == this)
            {
                child.Remove();
            }
        }
    }

    public override void Update(StageObject self) => needle[self] = Fixed.Approach(needle[self], Level, 1);

    public override void Draw(StageObject self, Canvas canvas)
    {
        canvas.Fill(default, new(176, 50), Palette.Ink);
        canvas.Border(default, new(176, 50), 2, Palette.Brass);
        canvas.Text("COMPOSURE", new(12, 9), Game.SmallText with { Fit = new(152, 0) });
        canvas.Bar(new(12, 28), new(152, 12), needle[self] / 100, Level > 50 ? Palette.Blue : Palette.Red, Palette.Plum);
    }

    protected override void OnCreate(StageObject self) => (self.Layer, needle[self]) = (Layers.Top, Level);
}
