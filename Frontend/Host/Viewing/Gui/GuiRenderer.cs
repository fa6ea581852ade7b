using ImGuiNET;
using Microsoft.Xna.Framework;
using Microsoft.Xna.Framework.Graphics;

namespace Reprise.Frontend.Viewing.Gui;

/// <summary>Draws ImGui's triangles with XNA.</summary>
internal sealed unsafe class GuiRenderer : IDisposable
{
    private readonly GraphicsDevice device;
    private readonly BasicEffect effect;
    private readonly RasterizerState rasterizer = new() { CullMode = CullMode.None, ScissorTestEnable = true };
    private readonly Texture2D letters;
    private readonly List<(Texture2D Texture, SamplerState Sampler)> pictures = [];
    private VertexPositionColorTexture[] vertices = [];
    private short[] indices = [];

    /// <summary>Takes the fonts that the current context has.</summary>
    public GuiRenderer(GraphicsDevice device)
    {
        this.device = device;
        effect = new(device) { TextureEnabled = true, VertexColorEnabled = true };
        var io = ImGui.GetIO();
        io.BackendFlags |= ImGuiBackendFlags.RendererHasVtxOffset;
        io.Fonts.GetTexDataAsRGBA32(out byte* pixels, out var width, out var height);
        letters = new(device, width, height);
        letters.SetData(new ReadOnlySpan<byte>(pixels, width * height * 4).ToArray());
        io.Fonts.SetTexID(-1);
        io.Fonts.ClearTexData();
    }

    /// <summary>Gives the number by which this frame can show an opaque picture.</summary>
    public nint Bind(Texture2D texture, bool hasHardEdges)
    {
        pictures.Add((texture, hasHardEdges ? SamplerState.PointClamp : SamplerState.LinearClamp));
        return pictures.Count;
    }

    /// <summary>Draws a frame into the window, with some of its pixels to each of ImGui's units.</summary>
    public void Draw(ImDrawDataPtr data, int density)
    {
        var buffer = device.PresentationParameters;
        device.SetRenderTarget(null);
        device.Viewport = new(0, 0, buffer.BackBufferWidth, buffer.BackBufferHeight);
        device.RasterizerState = RasterizerState.CullNone;
        device.Clear(new Color { PackedValue = Theme.Backdrop });
        device.RasterizerState = rasterizer;
        device.DepthStencilState = DepthStencilState.None;
        effect.Projection = Matrix.CreateOrthographicOffCenter(0, data.DisplaySize.X, data.DisplaySize.Y, 0, -1, 1);
        for (var index = 0; index < data.CmdListsCount; index++)
        {
            Draw(data.CmdListsRange[index], density);
        }

        device.RasterizerState = RasterizerState.CullNone;
        pictures.Clear();
    }

    public void Dispose()
    {
        effect.Dispose();
        rasterizer.Dispose();
        letters.Dispose();
    }

    private void Draw(ImDrawListPtr list, int density)
    {
        Copy(list);
        foreach (ref var command in new Span<ImDrawCmd>((void*)list.CmdBuffer.Data, list.CmdBuffer.Size))
        {
            var clip = command.ClipRect * density;
            var wanted = new Rectangle((int)clip.X, (int)clip.Y, (int)(clip.Z - clip.X), (int)(clip.W - clip.Y));
            var scissor = Rectangle.Intersect(wanted, device.Viewport.Bounds);
            if (command.ElemCount > 0 && scissor is { Width: > 0, Height: > 0 })
            {
                device.ScissorRectangle = scissor;
                Draw(command, list.VtxBuffer.Size);
            }
        }
    }

    private void Draw(in ImDrawCmd command, int vertexCount)
    {
        var isPicture = command.TextureId > 0;
        var (texture, sampler) = isPicture ? pictures[(int)command.TextureId - 1] : (letters, SamplerState.LinearClamp);
        device.BlendState = isPicture ? BlendState.Opaque : BlendState.NonPremultiplied;
        device.SamplerStates[0] = sampler;
        effect.Texture = texture;
        effect.CurrentTechnique.Passes[0].Apply();

        // Left out, the declaration would be found by reflection, which a trimmed program warns of.
        var first = (int)command.VtxOffset;
        device.DrawUserIndexedPrimitives(
            PrimitiveType.TriangleList,
            vertices,
            first,
            Math.Min(vertexCount - first, ushort.MaxValue + 1),
            indices,
            (int)command.IdxOffset,
            (int)command.ElemCount / 3,
            VertexPositionColorTexture.VertexDeclaration);
    }

    private void Copy(ImDrawListPtr list)
    {
        var source = new ReadOnlySpan<ImDrawVert>((void*)list.VtxBuffer.Data, list.VtxBuffer.Size);
        if (vertices.Length < source.Length)
        {
            vertices = new VertexPositionColorTexture[source.Length * 2];
        }

        if (indices.Length < list.IdxBuffer.Size)
        {
            indices = new short[list.IdxBuffer.Size * 2];
        }

        new ReadOnlySpan<short>((void*)list.IdxBuffer.Data, list.IdxBuffer.Size).CopyTo(indices);
        for (var index = 0; index < source.Length; index++)
        {
            var vertex = source[index];
            var color = new Color { PackedValue = vertex.col };
            vertices[index] = new(new(vertex.pos.X, vertex.pos.Y, 0), color, new(vertex.uv.X, vertex.uv.Y));
        }
    }
}
