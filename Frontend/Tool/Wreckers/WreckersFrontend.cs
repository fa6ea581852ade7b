using Microsoft.Xna.Framework.Graphics;
using Reprise.Core.Numerics;
using Reprise.Frontend.Hosting;
using Reprise.Frontend.Wreckers.Drawing;
using Reprise.Frontend.Wreckers.Rules;
using Reprise.Game.Content;

namespace Reprise.Frontend.Wreckers;

/// <summary>The party game's controls, picture and music.</summary>
internal sealed class WreckersFrontend : GameFrontend<WharfWreckers, Pad>
{
    // The RPG's assets have the usual prefix, and are part of its identity.
    private const string ResourcePrefix = "Wreckers/";

    private readonly StickAction fly;
    private readonly ButtonAction dash;
    private readonly ButtonAction reel;

    public WreckersFrontend()
        : base(WharfWreckers.Name, Harbour.Width * Painter.Scale, Harbour.Height * Painter.Scale)
    {
        fly = Actions.AddStick("Fly", PadStick.Left, keys: ["W A S D", "Up Left Down Right", "I J K L", "T F G H"]);
        dash = Actions.AddButton("Dash", pad: "A RB", keys: ["Space", "Enter", "O", "Y"]);
        reel = Actions.AddButton("Reel in", pad: "X RT", keys: ["Q", "Shift", "U", "R"]);
        Assets = new(Files());
        Players = 2;
    }

    protected override WharfWreckers NewGame() => new();

    protected override Pad ReadInput(ActionState controls, WharfWreckers game, int seat) =>
        new(controls.Stick(fly), controls.IsDown(dash), controls.IsDown(reel));

    protected override string MusicOf(WharfWreckers game) => "hornpipe";

    protected override Transform? PhysicsView(WharfWreckers game) =>
        Transform.Identity.Scale(new(Painter.Scale, Painter.Scale));

    protected override void Draw(WharfWreckers game, WharfWreckers previous, DrawContext context)
    {
        var painter = new Painter(game, previous, context);
        context.Sprites.Begin(SpriteSortMode.Deferred, null, null, null, null, null, painter.Shake());
        Backdrop.DrawSky(painter);
        BodyArt.Draw(painter);
        Backdrop.DrawWater(painter);
        EffectArt.Draw(painter);
        context.Sprites.End();
        Hud.Draw(painter);
    }

    private static IEnumerable<AssetFile> Files()
    {
        var assembly = typeof(WreckersFrontend).Assembly;
        foreach (var name in assembly.GetManifestResourceNames().Where(
            name => name.StartsWith(ResourcePrefix, StringComparison.Ordinal)))
        {
            yield return new(name[ResourcePrefix.Length..].Replace('\\', '/'), name, () =>
            {
                using var stream = assembly.GetManifestResourceStream(name)!;
                var bytes = new byte[stream.Length];
                stream.ReadExactly(bytes);
                return bytes;
            });
        }
    }
}
