using System.ComponentModel;
using System.Numerics;
using Reprise.Core.Numerics;
using Reprise.Game.Content;
using Reprise.Game.Staging;

namespace Reprise.Game.Presentation;

/// <summary>
/// Records drawing into the draw list, in the space and the tint of the object being drawn.
/// On a frame that nobody will see it does nothing, so the state must never depend on what it holds.
/// </summary>
public sealed partial class Canvas
{
    private const int FarAway = 1 << 20;

    private readonly DrawList list;

    /// <summary>Empties a draw list, and records into it. A game has its own canvas: this is for a host's screens.</summary>
    public Canvas(DrawList list)
    {
        this.list = list;
        Begin(record: true);
    }

    /// <summary>Whether anything is recorded. If not, a <c>Draw</c> that changes no state may skip its work.</summary>
    public bool IsRecording { get; private set; }

    /// <summary>Maps what is drawn to the screen.</summary>
    public Transform Transform { get; set; }

    /// <summary>Multiplies every colour.</summary>
    public Color Tint { get; set; }

    /// <summary>Nothing is drawn outside this part of the screen.</summary>
    public PixelRect Clip { get; internal set; }

    /// <summary>How what is drawn combines with what is behind it. Each frame starts with <see cref="BlendMode.Alpha"/>.</summary>
    public BlendMode Blend { get; set; }

    /// <summary>The channels of the screen that drawing leaves as they are. Each frame starts with none.</summary>
    public Channels Masked { get; set; }

    /// <summary>Whether the player wants less flashing and shaking. Only what is drawn may depend on it.</summary>
    public bool ReducesFlashing { get; internal set; }

    /// <summary>Whether the player wants larger text. Only what is drawn may depend on it.</summary>
    public bool UsesLargeText { get; set; }

    /// <summary>Whether the player wants high contrast. Only what is drawn may depend on it.</summary>
    public bool UsesHighContrast { get; set; }

    /// <summary>The corners of the smallest box of the current space that covers the screen.</summary>
    public (Vec2 Min, Vec2 Max) VisibleArea => Bounds(
        Transform.Invert(default), Transform.Invert(new(DrawList.Width, 0)),
        Transform.Invert(new(0, DrawList.Height)), Transform.Invert(new(DrawList.Width, DrawList.Height)));

    internal DrawList List => list;

    /// <summary>How far to draw something that shakes by some pixels: a quarter as far if the player wants less of that.</summary>
    public Vec2 Tame(Vec2 shake) => ReducesFlashing ? shake / 4 : shake;

    /// <summary>Remembers the transform, the tint and the clip, until the result is disposed.</summary>
    public CanvasScope Push() => new(this, Transform, Tint, Clip);

    /// <summary>Narrows the clip to the screen's box round a rectangle.</summary>
    public void ClipTo(Vec2 topLeft, Vec2 bottomRight)
    {
        var (low, high) = Bounds(
            Transform.Apply(topLeft), Transform.Apply(new(bottomRight.X, topLeft.Y)),
            Transform.Apply(new(topLeft.X, bottomRight.Y)), Transform.Apply(bottomRight));
        Clip = PixelRect.Between(
            Math.Max(low.X.Round(), Clip.X), Math.Max(low.Y.Round(), Clip.Y), Math.Min(high.X.Round(), Clip.Right), Math.Min(high.Y.Round(), Clip.Bottom));
    }

    /// <summary>Fills a rectangle.</summary>
    public void Fill(Vec2 topLeft, Vec2 size, Color color) => Stretch(null, default, topLeft, size, color);

    /// <summary>Fills a convex shape with four corners, or three if two are the same.</summary>
    public void Fill(Vec2 a, Vec2 b, Vec2 c, Vec2 d, Color color) => Record(null, default, a, b, c, d, color);

    /// <summary>Draws a picture, with its top left at a point.</summary>
    public void Image(Image image, Vec2 topLeft, int scale = 1, Color? tint = null) =>
        Stretch(image, image.Bounds, topLeft, image.Size * scale, tint ?? Color.White);

    /// <summary>Draws a part of a picture over a rectangle.</summary>
    public void Stretch(Image? image, PixelRect source, Vec2 topLeft, Vec2 size, Color tint)
    {
        var end = topLeft + size;
        Record(image, source, topLeft, new(end.X, topLeft.Y), end, new(topLeft.X, end.Y), tint);
    }

    /// <summary>Moves a space to the nearest whole pixel. Pixel art shimmers unless it starts on one.</summary>
    internal static Transform Snap(Transform place) =>
        new(place.XAxis, place.YAxis, new(place.Offset.X.Round(), place.Offset.Y.Round()));

    internal void Begin(bool record)
    {
        (IsRecording, Blend, Masked) = (record, BlendMode.Alpha, Channels.None);
        Restore(Transform.Identity, Color.White, DrawList.Screen);
        if (record)
        {
            list.Clear();
        }
    }

    internal void Restore(in Transform transform, Color tint, PixelRect clip) => (Transform, Tint, Clip) = (transform, tint, clip);

    internal CanvasScope Enter(StageObject self)
    {
        var scope = new CanvasScope(this, Transform, Tint, Clip) { Subject = self, FirstQuad = list.Quads.Length };
        var placed = Transform * self.Transform;
        if (ReducesFlashing && self.Graphics.Shake is var (across, down))
        {
            var shake = new Vec2(across.Ceiling(), down.Ceiling());
            placed = placed.Translate(Tame(shake) - shake);
        }

        Transform = Snap(placed);
        Tint = self.DrawColor;
        if (self.Cutout is var cut && cut != default)
        {
            ClipTo(new(cut.Left ?? -FarAway, cut.Top ?? -FarAway), self.Size - new Vec2(cut.Right ?? -FarAway, cut.Bottom ?? -FarAway));
        }

        return scope;
    }

    private static (Vec2 Min, Vec2 Max) Bounds(Vec2 a, Vec2 b, Vec2 c, Vec2 d) =>
        (Vec2.Min(Vec2.Min(a, b), Vec2.Min(c, d)), Vec2.Max(Vec2.Max(a, b), Vec2.Max(c, d)));

    private void Record(Image? image, PixelRect source, Vec2 a, Vec2 b, Vec2 c, Vec2 d, Color color)
    {
        if (IsRecording && Clip.Width > 0 && color * Tint is { A: > 0 } tint)
        {
            list.Add(new(image, source, OnScreen(a), OnScreen(b), OnScreen(c), OnScreen(d), tint, Clip) { Blend = Blend, Masked = Masked });
        }
    }

    private Vector2 OnScreen(Vec2 point)
    {
        var (x, y) = Transform.Apply(point);
        return new((float)(double)x, (float)(double)y);
    }
}

/// <summary>Puts a canvas's transform, tint and clip back when it is disposed.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public readonly ref struct CanvasScope
{
    private readonly Canvas canvas;
    private readonly Transform transform;
    private readonly Color tint;
    private readonly PixelRect clip;

    internal CanvasScope(Canvas canvas, Transform transform, Color tint, PixelRect clip) =>
        (this.canvas, this.transform, this.tint, this.clip) = (canvas, transform, tint, clip);

    /// <summary>The object being drawn, whose effects work on the quads from <see cref="FirstQuad"/> on.</summary>
    internal StageObject Subject { get; init; }

    internal int FirstQuad { get; init; }

    /// <summary>Puts them back.</summary>
    public void Dispose()
    {
        canvas.Restore(transform, tint, clip);
        Subject.Stage?.Game.Effects.Apply(Subject, canvas, FirstQuad);
    }
}
