using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Content;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Lua;

namespace Reprise.Mods.Kristal;

/// <summary>
/// <c>love.graphics</c> on the engine's canvas. Scripts draw on every tick, and only some ticks are recorded,
/// so whatever a script can see, errors included, is settled before <see cref="IsRecording"/> is asked.
/// </summary>
internal sealed class Pen
{
    private const int MaxPushes = 256;
    private const int MaxCorners = 2048;
    private const int MaxTiles = 256;

    private readonly Bridge bridge;
    private readonly Canvas idle = new(new());
    private readonly List<Transform> transforms = [];
    private readonly List<PixelRect> clips = [];
    private readonly StencilNatives stencils;
    private Color color;
    private bool isMuted;

    public Pen(Bridge bridge)
    {
        this.bridge = bridge;
        idle.Begin(record: false);
        Canvas = idle;
        BindState();
        BindStrokes();
        stencils = new(bridge, this);
    }

    /// <summary>Where drawing goes: nowhere, outside a draw method.</summary>
    public Canvas Canvas { get; private set; }

    private bool IsRecording => Canvas.IsRecording && !isMuted;

    public void Reset()
    {
        (Canvas, color, isMuted) = (idle, Color.White, false);
        transforms.Clear();
        clips.Clear();
        stencils.Reset();
    }

    /// <summary>Runs an object's draw method, and drops whatever it pushed and forgot.</summary>
    public void Run(Canvas canvas, Color tint, LuaValue method, LuaValue table)
    {
        var (outer, outerColor, depth) = (Canvas, color, transforms.Count);
        (Canvas, color) = (canvas, tint);
        var wasTesting = stencils.IsTesting;
        bridge.Call(method, table);
        if (!wasTesting)
        {
            stencils.EndTest();
        }

        (Canvas, color) = (outer, outerColor);
        transforms.RemoveRange(Math.Min(depth, transforms.Count), Math.Max(0, transforms.Count - depth));
    }

    private static void Push<T>(List<T> stack, T item) => stack.Add(stack.Count < MaxPushes ? item : throw new LuaException($"more than {MaxPushes} pushes were not popped"));

    private static T Pop<T>(List<T> stack, T otherwise)
    {
        if (stack.Count > 0)
        {
            otherwise = stack[^1];
            stack.RemoveAt(stack.Count - 1);
        }

        return otherwise;
    }

    private void BindState()
    {
        bridge.Do("push", _ => Push(transforms, Canvas.Transform));
        bridge.Do("pop", _ => Canvas.Transform = Pop(transforms, Canvas.Transform));
        bridge.Do("origin", _ => Canvas.Transform = Transform.Identity);
        bridge.Do("translate", call => Canvas.Transform = Canvas.Transform.Translate(call.Point(0)));
        bridge.Do("scale", call => Canvas.Transform = Canvas.Transform.Scale(call.Point(0)));
        bridge.Do("rotate", call => Canvas.Transform = Canvas.Transform.Rotate(new(call.Real(0))));
        bridge.Do("shear", call => Canvas.Transform *= new Transform(new(1, call.Real(1)), new(call.Real(0), 1), default));
        bridge.Do("applyTransform", call => Canvas.Transform *= new Transform(call.Point(0), call.Point(2), call.Point(4)));
        bridge.Do("enter", call => Canvas.Transform = bridge.Views[call[0]].ScreenTransform);
        bridge.Do("maskChannels", call => Canvas.Masked = (Channels)call.Integer(0) & Channels.All);
        bridge.Do("place", call =>
        {
            Push(transforms, Canvas.Transform);
            Canvas.Transform = Canvas.Transform.Translate(call.Point(0)).Rotate(new(call.Real(2))).Scale(call.Point(3)).Translate(-call.Point(5));
        });
        bridge.Do("mute", call => isMuted = call[0].IsTruthy);
        bridge.Do("setColor", call => Canvas.Tint = color = call.Color(0));
        bridge.Bind("getColor", call => call.Return(color.R / 255.0, color.G / 255.0, color.B / 255.0, color.A / 255.0));
        bridge.Ask("blend", call =>
        {
            var isKnown = Enum.TryParse<BlendMode>(call.Name(0), ignoreCase: true, out var mode) && Enum.IsDefined(mode);
            Canvas.Blend = isKnown ? mode : BlendMode.Alpha;
            return isKnown;
        });
        bridge.Do("pushScissor", _ => Push(clips, Canvas.Clip));
        bridge.Do("popScissor", _ => Canvas.Clip = Pop(clips, Canvas.Clip));
        bridge.Do("scissor", call =>
        {
            var (low, high, place) = (call.Point(0), call.Point(2), Canvas.Transform);
            if (call[4].IsTruthy)
            {
                (Canvas.Transform, Canvas.Clip) = (Transform.Identity, DrawList.Screen);
            }

            if (call[0].IsTruthy)
            {
                Canvas.ClipTo(low, high);
            }

            Canvas.Transform = place;
        });
        bridge.Do("drawOnScreen", call =>
        {
            var self = bridge.Views[call[0]];
            Canvas.Transform = self.Transform;
            self.Stage.DrawChildren(self, Canvas);
        });
    }

    private void BindStrokes()
    {
        var game = bridge.Game;
        Stroke("fill", 0, 4, call => Canvas.Fill(call.Point(0), call.Point(2), Color.White));
        Stroke("frameBox", 0, 4,
            call => Canvas.NineSlice(game.Assets.Sprites["ui/box"][0], call.Point(0), call.Point(2), 2));
        Stroke("polygon", 0, 0, call => Canvas.Polygon(Corners(call[0]), Color.White));
        Stroke("lines", 1, 2, call => Lines(Corners(call[0]), call.Real(1), call[2].IsTruthy));
        Stroke("arc", 0, 7, call => Arc(call.Point(0), call.Point(2), call.Real(4), call.Real(5), call.Optional(6)));
        Stroke("image", 1, 5, call =>
        {
            if (game.Assets.Sprites.Find(Symbol.Of(call.Name(0))) is [var image, ..])
            {
                Canvas.Stretch(image, new(call.Whole(1), call.Whole(2), call.Whole(3), call.Whole(4)), default, call.Point(3), Color.White);
            }
        });
        Stroke("tiles", 0, 0, call =>
        {
            if (game.Assets.Sprites.Find(Symbol.Of(call.Name(0))) is [var image, ..])
            {
                Tiles(image, call[1].IsTruthy, call[2].IsTruthy);
            }
        });
        Stroke("print", 2, 5, call =>
        {
            var (scale, font) =
                (Fixed.Max(call.Real(2), 0.01), game.Assets.Fonts.Find(call.Name(1)) ?? bridge.Game.MainText.Font);
            var (width, top) = (call.Real(3) / scale, Fixed.Zero);
            var style = new TextStyle(font, Color.White, 1, width.Floor(), call.Real(4));
            Canvas.Transform = Canvas.Transform.Scale(new(scale, scale));
            foreach (var line in bridge.Text(call[0]).Split('\n').Select(Markup.Escape))
            {
                game.MissingLetters.Check(line, style);
                Canvas.Text(line, new(width * style.Align, top), style);
                top += Fixed.Max(0, Lettering.Measure(line, style).Y - font.Height) + font.LineHeight;
            }
        });
    }

    /// <summary>Binds a stroke whose arguments from <paramref name="first"/> up to <paramref name="end"/> are numbers.</summary>
    private void Stroke(string name, int first, int end, Action<LuaCall> draw) => bridge.Do(name, call =>
    {
        for (var index = first; index < end; index++)
        {
            call.Real(index);
        }

        if (IsRecording)
        {
            Canvas.Tint = color;
            draw(call);
        }
    });

    private Vec2[] Corners(LuaValue list) => [.. bridge.Points(list).Take(MaxCorners)];

    private void Tiles(Image image, bool across, bool down)
    {
        var (low, high) = Canvas.VisibleArea;
        var start = new Vec2(across ? low.X - (low.X % image.Width) : 0, down ? low.Y - (low.Y % image.Height) : 0);
        var count = (high - start) * new Vec2(across ? 1 : 0, down ? 1 : 0);
        var (columns, rows) = (Math.Clamp((count.X / image.Width).Ceiling(), 1, MaxTiles), Math.Clamp((count.Y / image.Height).Ceiling(), 1, MaxTiles));
        for (var tile = 0; tile < columns * rows; tile++)
        {
            Canvas.Image(image, start + (image.Size * new Vec2(tile % columns, tile / columns)));
        }
    }

    private void Lines(Vec2[] points, Fixed width, bool isClosed)
    {
        if (isClosed && points.Length > 2)
        {
            Canvas.Outline(points, width / 2, Color.White);
            Canvas.Outline(points, -width / 2, Color.White);
            return;
        }

        for (var i = 1; i < points.Length; i++)
        {
            Canvas.Line(points[i - 1], points[i], width, Color.White);
        }
    }

    private void Arc(Vec2 centre, Vec2 radius, Fixed from, Fixed to, Fixed? width)
    {
        var (steps, isWhole) = (Math.Clamp(Fixed.Abs(radius.X).Floor(), 12, 64), Fixed.Abs(to - from) >= Math.Tau);
        var rim = Enumerable.Range(0, steps + 1).Select(step => centre + (new Angle(Fixed.Lerp(from, to, (Fixed)step / steps)).Direction * radius)).ToArray();
        if (width is { } thickness)
        {
            Lines(isWhole ? rim[..^1] : rim, thickness, isWhole);
            return;
        }

        for (var i = 0; i < steps; i++)
        {
            Canvas.Fill(centre, rim[i], rim[i + 1], rim[i + 1], Color.White);
        }
    }
}
