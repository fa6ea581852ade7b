using Reprise.Love.Graphics;
using Reprise.Love.Images;
using Silk.NET.OpenGL;

namespace Reprise.Frontend.Love.Rendering;

/// <summary>A texture, which gains a framebuffer and a stencil when it is first drawn to.</summary>
internal sealed unsafe class GlTexture : IDisposable
{
    private readonly GL gl;
    private uint framebuffer;
    private uint stencil;

    public GlTexture(GL gl, int width, int height, PictureFormat format = PictureFormat.Rgba8)
    {
        this.gl = gl;
        Width = width;
        Height = height;
        Format = format;
        Handle = gl.GenTexture();
        Bind();
        var layout = LayoutOf(format);
        gl.TexImage2D(
            TextureTarget.Texture2D,
            0,
            layout,
            (uint)width,
            (uint)height,
            0,
            PixelFormat.Rgba,
            PixelType.UnsignedByte,
            null);
    }

    public GlTexture(GL gl, Bitmap bitmap)
        : this(gl, bitmap.Width, bitmap.Height) => Upload(bitmap, 0, 0);

    public uint Handle { get; }

    public int Width { get; }

    public int Height { get; }

    public PictureFormat Format { get; }

    /// <summary>
    /// The screen is drawn bottom up, as in LÖVE, so that the same pixels are covered at a shape's edge.
    /// </summary>
    public bool IsUpsideDown => Format == PictureFormat.Screen;

    public long Bytes => (long)Width * Height * (Format > PictureFormat.Rg8 ? 20 : 8);

    public bool HasMipmaps { get; set; }

    /// <summary>The count of the frame that last used it.</summary>
    public long LastUse { get; set; }

    public uint Framebuffer => framebuffer != 0 ? framebuffer : MakeFramebuffer();

    public void Bind() => gl.BindTexture(TextureTarget.Texture2D, Handle);

    public void Upload(Bitmap bitmap, int x, int y)
    {
        Bind();
        fixed (byte* pixels = bitmap.Rgba)
        {
            var (width, height) = ((uint)bitmap.Width, (uint)bitmap.Height);
            gl.TexSubImage2D(
                TextureTarget.Texture2D, 0, x, y, width, height, PixelFormat.Rgba, PixelType.UnsignedByte, pixels);
        }
    }

    /// <summary>Reads its rows as they are stored.</summary>
    public void Read(Span<byte> rgba)
    {
        gl.BindFramebuffer(FramebufferTarget.Framebuffer, Framebuffer);
        fixed (byte* pixels = rgba[..(Width * Height * 4)])
        {
            gl.ReadPixels(0, 0, (uint)Width, (uint)Height, PixelFormat.Rgba, PixelType.UnsignedByte, pixels);
        }
    }

    public void Dispose()
    {
        gl.DeleteFramebuffer(framebuffer);
        gl.DeleteRenderbuffer(stencil);
        gl.DeleteTexture(Handle);
    }

    private static InternalFormat LayoutOf(PictureFormat format) => format switch
    {
        PictureFormat.R8 => InternalFormat.R8,
        PictureFormat.Rg8 => InternalFormat.RG8,
        PictureFormat.Rgba16 => InternalFormat.Rgba16,
        PictureFormat.Rgba16F => InternalFormat.Rgba16f,
        PictureFormat.Rgba32F => InternalFormat.Rgba32f,
        PictureFormat.R16F => InternalFormat.R16f,
        PictureFormat.R32F => InternalFormat.R32f,
        PictureFormat.Rg16F => InternalFormat.RG16f,
        PictureFormat.Rg32F => InternalFormat.RG32f,
        _ => InternalFormat.Rgba8,
    };

    private uint MakeFramebuffer()
    {
        const FramebufferTarget Target = FramebufferTarget.Framebuffer;
        const RenderbufferTarget Buffer = RenderbufferTarget.Renderbuffer;
        framebuffer = gl.GenFramebuffer();
        stencil = gl.GenRenderbuffer();
        gl.BindFramebuffer(Target, framebuffer);
        gl.FramebufferTexture2D(Target, FramebufferAttachment.ColorAttachment0, TextureTarget.Texture2D, Handle, 0);
        gl.BindRenderbuffer(Buffer, stencil);
        gl.RenderbufferStorage(Buffer, InternalFormat.Depth24Stencil8, (uint)Width, (uint)Height);
        gl.FramebufferRenderbuffer(Target, FramebufferAttachment.DepthStencilAttachment, Buffer, stencil);
        return framebuffer;
    }
}
