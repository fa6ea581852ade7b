using System.Text;
using Reprise.Core.Files;
using Reprise.Love.Fonts;
using Reprise.Love.Images;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Files;

/// <summary>Reads and decodes what resources stand for. None of it is state: all can be worked out again.</summary>
internal sealed class ContentCache(FileTree files)
{
    private const long MaxCachedBytes = 256 << 20;

    private readonly Dictionary<ulong, object> decoded = [];
    private long cachedBytes;

    /// <summary>The files of the game, or of a zip that it has mounted.</summary>
    /// <exception cref="LuaException">The zip is damaged.</exception>
    public FileTree Tree(Resource? zip)
    {
        if (zip is not { } archive)
        {
            return files;
        }

        if (Cached<FileTree>(archive) is { } tree)
        {
            return tree;
        }

        try
        {
            var bytes = Read(archive).ToArray();
            return Remember(archive, GameReader.ReadZip(bytes, Name(archive)), bytes.Length);
        }
        catch (FileFaultException error)
        {
            throw new LuaException(error.Message);
        }
    }

    /// <summary>What messages call a resource.</summary>
    public static string Name(Resource resource) => resource.Kind switch
    {
        ResourceKind.File => Encoding.UTF8.GetString(resource.Bytes),
        ResourceKind.EncodedImage when resource.Link(0) is { } file => Name(file),
        _ => "data",
    };

    public ReadOnlySpan<byte> Read(Resource resource) =>
        resource.Kind == ResourceKind.File ? FileOf(resource).Read() : resource.Bytes;

    /// <summary>What gives a resource's bytes later, on any thread.</summary>
    public Func<byte[]> Reader(Resource resource)
    {
        if (resource.Kind == ResourceKind.File)
        {
            // An old save may name a file that has gone.
            var name = Name(resource);
            return Tree(resource.Link(0)).Find(name)?.Read
                ?? (() => throw new FileFaultException(name, FileFault.Inaccessible, "is missing"));
        }

        var bytes = resource.Bytes.ToArray();
        return () => bytes;
    }

    public int Length(Resource resource) =>
        resource.Kind == ResourceKind.File ? FileOf(resource).Length : resource.Bytes.Length;

    /// <summary>The pixels of an image or of a picture.</summary>
    /// <exception cref="LuaException">The file is damaged, or only a graphics card could draw the picture.</exception>
    public Bitmap Pixels(Resource image)
    {
        if (Cached<Bitmap>(image) is { } known)
        {
            return known;
        }

        var bitmap = image.Kind switch
        {
            ResourceKind.EncodedImage when image.Link(0) is { } file => Bitmap.Decode(Read(file).ToArray(), Name(file)),
            ResourceKind.Pixels => new Bitmap(image.Width, image.Height, image.Bytes.ToArray()),
            ResourceKind.Picture => new Rasterizer(this, image).Draw(),
            _ => throw new LuaException("image expected"),
        };
        return Remember(image, bitmap, bitmap.Rgba.Length);
    }

    public Typeface Typeface(Resource face) =>
        Cached<Typeface>(face) ?? Remember(face, Fonts.Typeface.Open(this, face), 256 << 10);

    public FontSet Font(Resource font)
    {
        if (Cached<FontSet>(font) is { } known)
        {
            return known;
        }

        var faces = new Typeface[font.LinkCount];
        for (var i = 0; i < faces.Length; i++)
        {
            faces[i] = Typeface(font.Link(i) ?? throw new LuaException("Font expected"));
        }

        return Remember(font, faces.Length > 0 ? new FontSet(faces) : throw new LuaException("Font expected"), 1024);
    }

    private GameFile FileOf(Resource file) =>
        Tree(file.Link(0)).Find(Name(file))
            ?? throw new LuaException($"Could not open file {Name(file)}. Does not exist.");

    private T? Cached<T>(Resource resource)
        where T : class => decoded.GetValueOrDefault(resource.Hash) as T;

    private T Remember<T>(Resource resource, T value, int bytes)
        where T : class
    {
        cachedBytes += bytes + 256;
        if (cachedBytes > MaxCachedBytes)
        {
            decoded.Clear();
            cachedBytes = bytes;
        }

        decoded[resource.Hash] = value;
        return value;
    }
}
