using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;
using Reprise.Game.Presentation;
using Color = Microsoft.Xna.Framework.Color;

namespace Reprise.Frontend.Graphics;

/// <summary>Draws quads, with one call for each run of them that shares an atlas page, a clip and a blend mode.</summary>
internal sealed class QuadBatch : IDisposable
{
    // As many as signed 16-bit indices reach.
    private const int MaxQuads = 8192;

    // An edge exactly on a pixel's centre, as at half a pixel, may sample the neighbouring glyph or image.
    // So the picture moves by less than shows, and each source shrinks by a sliver of a texel.
    private const float Nudge = 1f / 32;
    private const float Inset = 1f / 128;

    private static readonly short[] Corners = [0, 1, 2, 0, 2, 3];

    private readonly VertexPositionColorTexture[] vertices = new VertexPositionColorTexture[MaxQuads * 4];
    private readonly short[] indices = [.. Enumerable.Range(0, MaxQuads * 6).Select(i => (short)((i / 6 * 4) + Corners[i % 6]))];
    private readonly GraphicsDevice device;
    private readonly Atlas atlas;
    private readonly BasicEffect effect;

    // A flipped sprite is wound the other way, so nothing is culled.
    private readonly RasterizerState rasterizer = new() { CullMode = CullMode.None, ScissorTestEnable = true };

    // In the order of BlendMode, and then of the channels that are masked.
    private readonly BlendState[][] blends =
    [
        Blending(Blend.SourceAlpha, Blend.InverseSourceAlpha),
        Blending(Blend.SourceAlpha, Blend.One),
        Blending(Blend.SourceAlpha, Blend.One, BlendFunction.ReverseSubtract),
        Blending(Blend.DestinationColor, Blend.Zero),
    ];

    private (BlendMode Mode, Channels Masked) blend;
    private PixelRect place;
    private PixelRect clip;
    private int count;

    public QuadBatch(GraphicsDevice device)
    {
        this.device = device;
        atlas = new(device);
        effect = new(device) { TextureEnabled = true, VertexColorEnabled = true };
    }

    /// <summary>How many calls the latest picture took.</summary>
    public int DrawCalls { get; private set; }

    /// <summary>Draws a screen of 640 by 480, letterboxed in the current render target.</summary>
    public void Draw(ReadOnlySpan<Quad> quads)
    {
        Project();
        // New images go to the atlas first. On Mesa's software driver, an upload between two calls can lose the clipped quads of the second.
        for (var i = 0; i < quads.Length; i++)
        {
            if (i == 0 || quads[i].Image != quads[i - 1].Image)
            {
                atlas.Find(quads[i].Image);
            }
        }

        device.RasterizerState = rasterizer;
        device.DepthStencilState = DepthStencilState.None;
        device.SamplerStates[0] = SamplerState.PointClamp;
        DrawCalls = 0;
        foreach (ref readonly var quad in quads)
        {
            var placement = atlas.Find(quad.Image);
            if (count == MaxQuads || placement.Page != effect.Texture || quad.Clip != clip || (quad.Blend, quad.Masked) != blend)
            {
                Flush();
                effect.Texture = placement.Page;
                clip = quad.Clip;
                blend = (quad.Blend, quad.Masked);
            }

            Add(quad, placement);
        }

        Flush();

        // The last quad's clip must not clip what comes next.
        device.RasterizerState = RasterizerState.CullNone;
    }

    public void Dispose() => Array.ForEach<IDisposable>([atlas, effect, rasterizer, .. blends.SelectMany(states => states)], part => part.Dispose());

    // Straight alpha, over a screen that stays opaque.
    private static BlendState[] Blending(Blend source, Blend destination, BlendFunction function = BlendFunction.Add) => [.. Enumerable.Range(0, (int)Channels.All + 1).Select(masked => new BlendState
    {
        ColorWriteChannels = ColorWriteChannels.All & ~(ColorWriteChannels)masked,
        ColorSourceBlend = source,
        ColorDestinationBlend = destination,
        ColorBlendFunction = function,
        AlphaSourceBlend = Blend.Zero,
        AlphaDestinationBlend = Blend.One,
    })];

    private void Project()
    {
        var target = device.Viewport;
        place = ScreenShape.OfDrawList.FitIn(target.Width, target.Height);
        var scale = Math.Max(1f, place.Width) / DrawList.Width;
        var left = Nudge - (place.X / scale);
        var top = Nudge - (place.Y / scale);
        var right = left + (target.Width / scale);
        var bottom = top + (target.Height / scale);
        effect.Projection = Matrix.CreateOrthographicOffCenter(left, right, bottom, top, -1, 1);
    }

    private Rectangle InTarget(PixelRect area)
    {
        int Scaled(int length) => length * place.Width / DrawList.Width;

        var scaled = new Rectangle(Scaled(area.X), Scaled(area.Y), Scaled(area.Width), Scaled(area.Height));
        scaled.Offset(place.X, place.Y);
        return Rectangle.Intersect(scaled, device.Viewport.Bounds);
    }

    private void Add(in Quad quad, Placement at)
    {
        var source = quad.Image is null ? new(0, 0, 1, 1) : quad.Source;
        var left = (at.X + source.X + Inset) / at.Page.Width;
        var right = (at.X + source.X + source.Width - Inset) / at.Page.Width;
        var top = (at.Y + source.Y + Inset) / at.Page.Height;
        var bottom = (at.Y + source.Y + source.Height - Inset) / at.Page.Height;
        var tint = new Color((int)quad.Tint.R, quad.Tint.G, quad.Tint.B, quad.Tint.A);
        var corners = vertices.AsSpan(count++ * 4, 4);
        corners[0] = new(new(quad.TopLeft.X, quad.TopLeft.Y, 0), tint, new(left, top));
        corners[1] = new(new(quad.TopRight.X, quad.TopRight.Y, 0), tint, new(right, top));
        corners[2] = new(new(quad.BottomRight.X, quad.BottomRight.Y, 0), tint, new(right, bottom));
        corners[3] = new(new(quad.BottomLeft.X, quad.BottomLeft.Y, 0), tint, new(left, bottom));
    }

    private void Flush()
    {
        if (count == 0)
        {
            return;
        }

        device.BlendState = blends[(int)blend.Mode][(int)(blend.Masked & Channels.All)];
        device.ScissorRectangle = InTarget(clip);
        effect.CurrentTechnique.Passes[0].Apply();

        // Left out, the declaration would be found by reflection, which a trimmed program warns of.
        var declaration = VertexPositionColorTexture.VertexDeclaration;
        device.DrawUserIndexedPrimitives(PrimitiveType.TriangleList, vertices, 0, count * 4, indices, 0, count * 2, declaration);
        DrawCalls++;
        count = 0;
    }
}
