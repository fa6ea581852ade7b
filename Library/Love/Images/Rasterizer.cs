using System.Runtime.InteropServices;
using Reprise.Love.Files;
using Reprise.Love.Graphics;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Images;

/// <summary>
/// Works out a canvas's pixels for a script that reads them, with the same result on every machine. It draws images,
/// canvases, sprite batches and filled rectangles, with scissors, masks and blend modes, and refuses the rest by name.
/// </summary>
internal sealed class Rasterizer(ContentCache content, Resource picture, int nesting = 0)
{
    private const int MaxNesting = 16;

    private readonly Bitmap target = new(picture.Width, picture.Height);
    private readonly Dictionary<ulong, Bitmap> canvases = [];
    private Style style;
    private bool hasShader;

    /// <exception cref="LuaException">The picture needs a graphics card.</exception>
    public Bitmap Draw()
    {
        Stack<Resource> layers = new();
        for (Resource? layer = picture; layer is { } known; layer = known.Link(0))
        {
            layers.Push(known);
        }

        foreach (var layer in layers)
        {
            DrawLayer(layer);
        }

        return target;
    }

    private static LuaException Refusal(string what) => new(
        $"Reading the pixels of a canvas that was drawn with {what} is not supported by Reprise: "
        + "they would depend on the graphics card.");

    private static int Wrap(int index, int size, WrapMode mode)
    {
        var turn = ((index % (2 * size)) + (2 * size)) % (2 * size);
        return mode switch
        {
            WrapMode.Repeat => turn % size,
            WrapMode.MirroredRepeat => turn < size ? turn : (2 * size) - 1 - turn,
            WrapMode.ClampZero => index < size ? index : -1,
            _ => Math.Clamp(index, 0, size - 1),
        };
    }

    private static Color Read(ReadOnlySpan<byte> pixel) =>
        new(pixel[0] / 255f, pixel[1] / 255f, pixel[2] / 255f, pixel[3] / 255f);

    private static Color Texel(Bitmap image, Sampler sampler, double x, double y)
    {
        var column = Wrap(int.CreateSaturating(Math.Floor(x)), image.Width, sampler.WrapX);
        var row = Wrap(int.CreateSaturating(Math.Floor(y)), image.Height, sampler.WrapY);
        return column < 0 || row < 0 ? default : Read(image.Rgba.AsSpan(((row * image.Width) + column) * 4));
    }

    private static Color Mix(Color from, Color to, double part)
    {
        float Channel(float a, float b) => (float)(a + ((b - a) * part));
        return new(Channel(from.R, to.R), Channel(from.G, to.G), Channel(from.B, to.B), Channel(from.A, to.A));
    }

    private static Color Sample(Bitmap image, Sampler sampler, double x, double y)
    {
        if (!sampler.MagnifiesLinearly)
        {
            return Texel(image, sampler, x, y);
        }

        x -= 0.5;
        y -= 0.5;
        var across = x - Math.Floor(x);
        var upper = Mix(Texel(image, sampler, x, y), Texel(image, sampler, x + 1, y), across);
        var lower = Mix(Texel(image, sampler, x, y + 1), Texel(image, sampler, x + 1, y + 1), across);
        return Mix(upper, lower, y - Math.Floor(y));
    }

    private void DrawLayer(Resource layer)
    {
        hasShader = false;
        var commands = new CommandReader(layer.Bytes);
        while (commands.MoveNext())
        {
            switch (commands.Operation)
            {
                case Operation.Style:
                    style = commands.Read<Style>();
                    break;
                case Operation.Shader:
                    hasShader = commands.Read<ShaderCommand>().Source != 0;
                    break;
                case Operation.Clear:
                    Clear(commands.Read<ClearCommand>());
                    break;
                case Operation.Sprite:
                    var sprite = commands.Read<SpriteCommand>();
                    Fill(
                        sprite.Transform,
                        sprite.Color,
                        sprite.Quad,
                        ImageOf(layer, sprite.Texture),
                        sprite.Texture.Sampler);
                    break;
                case Operation.Shape:
                    var shape = commands.Read<ShapeCommand>();
                    DrawShape(shape, commands.Read<float>(int.MaxValue));
                    break;
                case Operation.Mesh:
                    DrawBatch(layer, commands.Read<MeshCommand>());
                    break;
                case Operation.Text:
                    throw Refusal("text");
            }
        }
    }

    private Bitmap? ImageOf(Resource layer, TextureUse texture)
    {
        if (texture.Image == 0 || layer.Link(texture.Image) is not { } image)
        {
            return null;
        }

        if (image.Kind != ResourceKind.Picture)
        {
            return content.Pixels(image);
        }

        // The shared cache is not asked, so that whether this is refused never depends on what it holds.
        if (!canvases.TryGetValue(image.Hash, out var bitmap))
        {
            bitmap = nesting < MaxNesting
                ? new Rasterizer(content, image, nesting + 1).Draw()
                : throw Refusal($"canvases more than {MaxNesting} deep");
            canvases[image.Hash] = bitmap;
        }

        return bitmap;
    }

    private void DrawShape(ShapeCommand shape, ReadOnlySpan<float> numbers)
    {
        if (shape is not { Kind: ShapeKind.Rectangle, IsFilled: 1 }
            || numbers is not [var x, var y, var w, var h, <= 0, ..])
        {
            throw Refusal("lines, points, curves or polygons");
        }

        Fill(shape.Transform * new Affine(w, 0, 0, h, x, y), shape.Color, new(0, 0, 1, 1, 1, 1), null, default);
    }

    private void DrawBatch(Resource layer, MeshCommand mesh)
    {
        if (mesh.Mode != MeshMode.Sprites || layer.Link(mesh.Vertices) is not { } sprites)
        {
            throw Refusal("a mesh");
        }

        var image = ImageOf(layer, mesh.Texture);
        foreach (var sprite in MemoryMarshal.Cast<byte, BatchSprite>(sprites.Bytes))
        {
            Fill(
                mesh.Transform * sprite.Transform, mesh.Color * sprite.Color, sprite.Quad, image, mesh.Texture.Sampler);
        }
    }

    private (int Left, int Top, int Right, int Bottom) Clip()
    {
        if (!style.HasScissor)
        {
            return (0, 0, target.Width, target.Height);
        }

        var right = (int)Math.Min((long)style.ScissorX + style.ScissorWidth, target.Width);
        var bottom = (int)Math.Min((long)style.ScissorY + style.ScissorHeight, target.Height);
        return (Math.Max(style.ScissorX, 0), Math.Max(style.ScissorY, 0), right, bottom);
    }

    private void Clear(ClearCommand clear)
    {
        var (left, top, right, bottom) = Clip();
        for (var y = top; y < bottom && clear.ClearsColor != 0; y++)
        {
            for (var x = left; x < right; x++)
            {
                Store(x, y, clear.Color);
            }
        }
    }

    private void Fill(Affine transform, Color color, Quad quad, Bitmap? image, Sampler sampler)
    {
        if (hasShader || style.StencilTest != StencilTest.Always || style.StencilAction != StencilAction.Keep)
        {
            throw Refusal(hasShader ? "a shader" : "a stencil");
        }

        var toUnit = (transform * new Affine(quad.Width, 0, 0, quad.Height, 0, 0)).Inverse();
        var (centerX, centerY) = transform.Apply(quad.Width / 2, quad.Height / 2);
        var reachX = (Math.Abs(transform.A * quad.Width) + Math.Abs(transform.C * quad.Height)) / 2;
        var reachY = (Math.Abs(transform.B * quad.Width) + Math.Abs(transform.D * quad.Height)) / 2;
        var (left, top, right, bottom) = Clip();
        left = Math.Max(left, int.CreateSaturating(centerX - reachX - 1));
        top = Math.Max(top, int.CreateSaturating(centerY - reachY - 1));
        right = Math.Min(right, int.CreateSaturating(centerX + reachX + 2));
        bottom = Math.Min(bottom, int.CreateSaturating(centerY + reachY + 2));
        for (var y = top; y < bottom; y++)
        {
            for (var x = left; x < right; x++)
            {
                var (u, v) = toUnit.Apply(x + 0.5f, y + 0.5f);
                if (u is not (>= 0 and < 1) || v is not (>= 0 and < 1))
                {
                    continue;
                }

                var across = (quad.X + ((double)u * quad.Width)) / quad.SheetWidth;
                var down = (quad.Y + ((double)v * quad.Height)) / quad.SheetHeight;
                var texel = image is null
                    ? Color.White
                    : Sample(image, sampler, across * image.Width, down * image.Height);
                Blend(x, y, texel * color.Clamped());
            }
        }
    }

    private void Blend(int x, int y, Color source)
    {
        var under = Read(target.Rgba.AsSpan(((y * target.Width) + x) * 4));
        var weight = style.IsPremultiplied != 0 || style.Blend == BlendMode.None ? 1 : source.A;
        var alpha = style.Blend is BlendMode.Add or BlendMode.Subtract
            ? under.A
            : Combine(source.A, under.A, source.A, 1);
        Store(x, y, new(
            Combine(source.R, under.R, source.A, weight),
            Combine(source.G, under.G, source.A, weight),
            Combine(source.B, under.B, source.A, weight),
            alpha));
    }

    private float Combine(float source, float under, float alpha, float weight) => style.Blend switch
    {
        BlendMode.Alpha => (source * weight) + (under * (1 - alpha)),
        BlendMode.Add => under + (source * weight),
        BlendMode.Subtract => under - (source * weight),
        BlendMode.Multiply => source * under,
        BlendMode.Lighten => Math.Max(source, under),
        BlendMode.Darken => Math.Min(source, under),
        BlendMode.Screen => (source * weight) + (under * (1 - source)),
        _ => source * weight,
    };

    private void Store(int x, int y, Color color)
    {
        ReadOnlySpan<float> levels = [color.R, color.G, color.B, color.A];
        for (var channel = 0; channel < 4; channel++)
        {
            if ((style.ColorMask & (1 << channel)) != 0)
            {
                target.Rgba[(((y * target.Width) + x) * 4) + channel] = Bitmap.ToByte(levels[channel]);
            }
        }
    }
}
