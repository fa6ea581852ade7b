using System.Runtime.InteropServices;
using Reprise.Core;
using Reprise.Frontend.Platform;
using Reprise.Love;
using Reprise.Love.Images;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Frontend.Love.Rendering;

/// <summary>
/// Draws the picture in a LÖVE game's state. It keeps textures only by the hash of what they show, so the result is
/// the same after any load or seek.
/// </summary>
internal sealed class LoveRenderer
{
    private readonly GlContext context;
    private readonly TextureCache textures;
    private readonly PicturePainter painter;
    private ContentId content;
    private ulong shownHash;
    private Bitmap shown = new(0, 0);
    private byte[] rows = [];

    /// <exception cref="NoGraphicsException">The driver has no OpenGL 3.3.</exception>
    public LoveRenderer()
    {
        context = new();
        using var before = context.Enter();
        textures = new(context.Gl);
        painter = new(context.Gl, textures);
    }

    /// <summary>The game's screen, which is opaque. It is good until the next call.</summary>
    /// <exception cref="InputException">A shader or an image is broken.</exception>
    public Bitmap Draw(LoveGame game)
    {
        if (game.Picture is not { } picture)
        {
            return new(1, 1, [0, 0, 0, byte.MaxValue]);
        }

        if (picture.Hash == shownHash && game.Content == content)
        {
            return shown;
        }

        using var before = context.Enter();
        if (game.Content != content)
        {
            // A file's hash goes by its path.
            textures.Clear();
            painter.ForgetFonts();
            content = game.Content;
        }

        try
        {
            textures.NextFrame();
            Read(Resolve(game, picture));
        }
        catch (LuaException error)
        {
            throw new InputException(error.Message, error);
        }

        shownHash = picture.Hash;
        return shown;
    }

    /// <summary>
    /// Draws a picture after all that it uses. Canvases that feed each other go too deep for recursion.
    /// </summary>
    private GlTexture Resolve(LoveGame game, Resource screen)
    {
        Stack<Job> jobs = [];
        jobs.Push(Plan(screen));
        while (jobs.TryPeek(out var job))
        {
            if (job.Next < job.Needs.Count)
            {
                var need = job.Needs[job.Next];
                job.Next++;
                if (textures.Find(need) is null)
                {
                    jobs.Push(Plan(need));
                }

                continue;
            }

            if (job.Layers is [var top, ..])
            {
                var target = textures.NewTarget(top);
                painter.Draw(game.Cache, job.Layers, job.Under, target);
                textures.Add(top, target);
            }

            job.Needs.ForEach(need => textures.Pin(need, -1));
            jobs.Pop();
        }

        return textures.Find(screen)!;
    }

    private Job Plan(Resource picture)
    {
        var job = new Job();
        for (Resource? next = picture; next is { Kind: ResourceKind.Picture } layer; next = layer.Link(0))
        {
            if (textures.Find(layer) is { } drawn)
            {
                job.Under = drawn;
                job.Needs.Add(layer);
                break;
            }

            job.Layers.Add(layer);
            for (var link = 1; link < layer.LinkCount; link++)
            {
                if (layer.Link(link) is { Kind: ResourceKind.Picture } canvas)
                {
                    job.Needs.Add(canvas);
                }
            }
        }

        // The oldest go first, so that each can be drawn over the one before.
        job.Needs.Reverse();
        job.Needs.ForEach(need => textures.Pin(need, 1));
        return job;
    }

    private void Read(GlTexture screen)
    {
        if (shown.Width != screen.Width || shown.Height != screen.Height)
        {
            shown = new(screen.Width, screen.Height);
            rows = new byte[shown.Rgba.Length];
        }

        screen.Read(rows);
        var from = MemoryMarshal.Cast<byte, uint>(rows.AsSpan());
        var to = MemoryMarshal.Cast<byte, uint>(shown.Rgba.AsSpan());
        for (var y = 0; y < screen.Height; y++)
        {
            var source = from.Slice((screen.Height - 1 - y) * screen.Width, screen.Width);
            var target = to.Slice(y * screen.Width, screen.Width);
            for (var x = 0; x < source.Length; x++)
            {
                target[x] = source[x] | 0xFF00_0000;
            }
        }
    }

    /// <summary>
    /// A picture that is to be drawn: its layers from the top down, what is under them, and the canvases that they use.
    /// </summary>
    private sealed class Job
    {
        public List<Resource> Layers { get; } = [];

        public List<Resource> Needs { get; } = [];

        public GlTexture? Under { get; set; }

        public int Next { get; set; }
    }
}
