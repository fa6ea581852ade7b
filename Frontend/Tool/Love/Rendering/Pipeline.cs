using System.Diagnostics.CodeAnalysis;
using System.Runtime.InteropServices;
using Reprise.Love.Graphics;
using Reprise.Love.Images;
using Silk.NET.OpenGL;
using Sampler = Reprise.Love.Graphics.Sampler;

namespace Reprise.Frontend.Love.Rendering;

/// <summary>Gathers vertices into batches, and turns LÖVE's graphics state into OpenGL's.</summary>
[SuppressMessage("Design", "CA1001", Justification = "It lasts as long as its context, which releases them.")]
internal sealed unsafe class Pipeline
{
    private const uint ConstantColor = 3;

    private readonly GL gl;
    private readonly GlTexture white;
    private readonly ShaderProgram plain;
    private readonly Dictionary<Sampler, uint> samplers = [];
    private GlTexture target;
    private GlTexture texture;
    private Sampler sampler;
    private PrimitiveType primitive;

    public Pipeline(GL gl)
    {
        this.gl = gl;
        white = new(gl, new Bitmap(1, 1, [255, 255, 255, 255]));
        target = white;
        texture = white;
        plain = new(gl, "the plain shader", "", "");
        Program = plain;
        gl.BindVertexArray(gl.GenVertexArray());
        gl.BindBuffer(BufferTargetARB.ArrayBuffer, gl.GenBuffer());
        for (var attribute = 0u; attribute < ConstantColor; attribute++)
        {
            var floats = attribute < 2 ? 2 : 4;
            gl.EnableVertexAttribArray(attribute);
            gl.VertexAttribPointer(
                attribute, floats, GLEnum.Float, false, (uint)sizeof(MeshVertex), (void*)(attribute * 8));
        }

        gl.Disable(EnableCap.Dither);
    }

    public ShaderProgram Program { get; private set; }

    public Style Style { get; private set; }

    /// <summary>The batch. Call <see cref="Begin"/> before adding to it.</summary>
    public List<MeshVertex> Vertices { get; } = [];

    /// <summary>A colour as LÖVE's vertices hold it, in bytes.</summary>
    public static Color Narrow(Color color)
    {
        static float Level(float level) => MathF.Floor((Math.Clamp(level, 0, 1) * 255) + 0.5f) / 255;
        return new(Level(color.R), Level(color.G), Level(color.B), Level(color.A));
    }

    /// <summary>Starts on a picture, over an earlier one or over nothing.</summary>
    public void Open(GlTexture picture, GlTexture? under)
    {
        Vertices.Clear();
        target = picture;
        var source = under?.Framebuffer ?? 0;
        gl.BindFramebuffer(FramebufferTarget.Framebuffer, picture.Framebuffer);
        gl.Viewport(0, 0, (uint)picture.Width, (uint)picture.Height);
        SetStyle(default(Style) with { ColorMask = Style.AllChannels, ScissorWidth = -1 });
        if (under is null)
        {
            Clear(new(default, ClearsColor: 1, Stencil: 0));
            return;
        }

        const ClearBufferMask Parts = ClearBufferMask.ColorBufferBit | ClearBufferMask.StencilBufferBit;
        gl.BindFramebuffer(FramebufferTarget.ReadFramebuffer, source);
        gl.BlitFramebuffer(0, 0, under.Width, under.Height, 0, 0, picture.Width, picture.Height, Parts, GLEnum.Nearest);
    }

    public void Clear(in ClearCommand clear)
    {
        Flush();
        gl.ClearColor(clear.Color.R, clear.Color.G, clear.Color.B, clear.Color.A);
        gl.ClearStencil(clear.Stencil);
        var parts = clear.ClearsColor != 0 ? ClearBufferMask.ColorBufferBit : 0;
        gl.Clear(parts | (clear.Stencil >= 0 ? ClearBufferMask.StencilBufferBit | ClearBufferMask.DepthBufferBit : 0));
    }

    public void SetStyle(in Style style)
    {
        Flush();
        Style = style;
        var mask = style.ColorMask;
        gl.ColorMask((mask & 1) != 0, (mask & 2) != 0, (mask & 4) != 0, (mask & 8) != 0);
        gl.PolygonMode(TriangleFace.FrontAndBack, style.IsWireframe != 0 ? PolygonMode.Line : PolygonMode.Fill);
        gl.PointSize(Math.Max(style.PointSize, 0.01f));
        Switch(EnableCap.ScissorTest, style.HasScissor);
        if (style.HasScissor)
        {
            var top = target.IsUpsideDown ? target.Height - style.ScissorY - style.ScissorHeight : style.ScissorY;
            gl.Scissor(style.ScissorX, top, (uint)style.ScissorWidth, (uint)style.ScissorHeight);
        }

        SetStencil(style);
        SetBlend(style);
    }

    /// <summary>Sets a shader, or the plain one. Its own textures are white until they are bound.</summary>
    public void SetProgram(ShaderProgram? program)
    {
        Flush();
        Program = program ?? plain;
        Program.Use();
        for (var unit = 1; unit <= Program.Textures; unit++)
        {
            Bind(unit, white, default);
        }
    }

    public void Bind(int unit, GlTexture image, Sampler filter)
    {
        gl.ActiveTexture(TextureUnit.Texture0 + unit);
        image.Bind();
        if (filter.UsesMipmaps && !image.HasMipmaps)
        {
            gl.GenerateMipmap(TextureTarget.Texture2D);
            image.HasMipmaps = true;
        }

        gl.BindSampler((uint)unit, SamplerOf(filter));
        gl.ActiveTexture(TextureUnit.Texture0);
    }

    /// <summary>Says what the next vertices are, and ends the batch if that differs.</summary>
    public void Begin(GlTexture? image, Sampler filter, PrimitiveType kind = PrimitiveType.Triangles)
    {
        if ((image ?? white) != texture || filter != sampler || kind != primitive)
        {
            Flush();
            texture = image ?? white;
            sampler = filter;
            primitive = kind;
        }
    }

    /// <summary>Adds the two triangles of a part of the current texture.</summary>
    public void AddQuad(in Affine transform, Color color, in Quad quad)
    {
        Span<MeshVertex> corners = stackalloc MeshVertex[4];
        for (var corner = 0; corner < corners.Length; corner++)
        {
            var across = (corner / 2) * quad.Width;
            var down = (corner % 2) * quad.Height;
            var (x, y) = transform.Apply(across, down);
            var v = (quad.Y + down) / quad.SheetHeight;
            corners[corner] = new(x, y, (quad.X + across) / quad.SheetWidth, texture.IsUpsideDown ? 1 - v : v, color);
        }

        Vertices.AddRange(corners[0], corners[1], corners[2], corners[2], corners[1], corners[3]);
    }

    public void Flush() => Flush(Affine.Identity, Color.White);

    /// <summary>Draws the batch, with a transform and a colour that the shader applies.</summary>
    public void Flush(in Affine transform, Color color)
    {
        if (Vertices.Count == 0)
        {
            return;
        }

        Bind(0, texture, sampler);
        Program.SetView(transform, target);
        gl.VertexAttrib4(ConstantColor, color.R, color.G, color.B, color.A);
        gl.BufferData<MeshVertex>(
            BufferTargetARB.ArrayBuffer, CollectionsMarshal.AsSpan(Vertices), BufferUsageARB.StreamDraw);
        gl.DrawArrays(primitive, 0, (uint)Vertices.Count);
        Vertices.Clear();
    }

    private static GLEnum WrapOf(WrapMode mode) => mode switch
    {
        WrapMode.Repeat => GLEnum.Repeat,
        WrapMode.MirroredRepeat => GLEnum.MirroredRepeat,
        WrapMode.ClampZero => GLEnum.ClampToBorder,
        _ => GLEnum.ClampToEdge,
    };

    private uint SamplerOf(Sampler filter)
    {
        if (samplers.TryGetValue(filter, out var handle))
        {
            return handle;
        }

        var minify = (filter.MinifiesLinearly, filter.UsesMipmaps, filter.BlendsMipmaps) switch
        {
            (false, false, _) => GLEnum.Nearest,
            (true, false, _) => GLEnum.Linear,
            (false, true, false) => GLEnum.NearestMipmapNearest,
            (true, true, false) => GLEnum.LinearMipmapNearest,
            (false, true, true) => GLEnum.NearestMipmapLinear,
            (true, true, true) => GLEnum.LinearMipmapLinear,
        };
        handle = gl.GenSampler();
        gl.SamplerParameter(handle, SamplerParameterI.MinFilter, (int)minify);
        gl.SamplerParameter(
            handle, SamplerParameterI.MagFilter, (int)(filter.MagnifiesLinearly ? GLEnum.Linear : GLEnum.Nearest));
        gl.SamplerParameter(handle, SamplerParameterI.WrapS, (int)WrapOf(filter.WrapX));
        gl.SamplerParameter(handle, SamplerParameterI.WrapT, (int)WrapOf(filter.WrapY));
        samplers[filter] = handle;
        return handle;
    }

    private void Switch(EnableCap feature, bool isOn)
    {
        if (isOn)
        {
            gl.Enable(feature);
        }
        else
        {
            gl.Disable(feature);
        }
    }

    private void SetStencil(in Style style)
    {
        // OpenGL compares the given value with the stored one, and LÖVE the other way round.
        var test = style.StencilTest switch
        {
            StencilTest.Never => GLEnum.Never,
            StencilTest.Equal => GLEnum.Equal,
            StencilTest.NotEqual => GLEnum.Notequal,
            StencilTest.Less => GLEnum.Greater,
            StencilTest.LessOrEqual => GLEnum.Gequal,
            StencilTest.Greater => GLEnum.Less,
            StencilTest.GreaterOrEqual => GLEnum.Lequal,
            _ => GLEnum.Always,
        };
        var action = style.StencilAction switch
        {
            StencilAction.Replace => GLEnum.Replace,
            StencilAction.Increment => GLEnum.Incr,
            StencilAction.Decrement => GLEnum.Decr,
            StencilAction.IncrementWrap => GLEnum.IncrWrap,
            StencilAction.DecrementWrap => GLEnum.DecrWrap,
            StencilAction.Invert => GLEnum.Invert,
            _ => GLEnum.Keep,
        };
        Switch(EnableCap.StencilTest, test != GLEnum.Always || action != GLEnum.Keep);
        gl.StencilFunc(test, style.StencilValue, uint.MaxValue);
        gl.StencilOp(GLEnum.Keep, GLEnum.Keep, action);
    }

    private void SetBlend(in Style style)
    {
        var weight = style.IsPremultiplied != 0 ? GLEnum.One : GLEnum.SrcAlpha;
        var (color, alpha, under) = style.Blend switch
        {
            BlendMode.Alpha => (weight, GLEnum.One, GLEnum.OneMinusSrcAlpha),
            BlendMode.Add or BlendMode.Subtract => (weight, GLEnum.Zero, GLEnum.One),
            BlendMode.Multiply => (GLEnum.DstColor, GLEnum.DstColor, GLEnum.Zero),
            BlendMode.Screen => (weight, GLEnum.One, GLEnum.OneMinusSrcColor),
            _ => (weight, GLEnum.One, GLEnum.Zero),
        };
        Switch(EnableCap.Blend, style.Blend != BlendMode.None);
        gl.BlendFuncSeparate(color, under, alpha, under);
        gl.BlendEquation(style.Blend switch
        {
            BlendMode.Subtract => GLEnum.FuncReverseSubtract,
            BlendMode.Lighten => GLEnum.Max,
            BlendMode.Darken => GLEnum.Min,
            _ => GLEnum.FuncAdd,
        });
    }
}
