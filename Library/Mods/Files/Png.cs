using System.Buffers.Binary;
using Reprise.Game.Content;
using StbImageWriteSharp;

namespace Reprise.Mods.Files;

/// <summary>Makes picture files in memory.</summary>
internal static class Png
{
    /// <summary>A file whose pixels a function gives, as 0xAABBGGRR. It is drawn when it is first read.</summary>
    public static AssetFile Of(string path, int width, int height, Func<int, int, uint> pixel)
    {
        byte[] Draw()
        {
            var pixels = new byte[width * height * 4];
            for (var i = 0; i < width * height; i++)
            {
                BinaryPrimitives.WriteUInt32LittleEndian(pixels.AsSpan(i * 4), pixel(i % width, i / width));
            }

            return pixels;
        }

        var bytes = new Lazy<byte[]>(() =>
        {
            using var png = new MemoryStream();
            new ImageWriter().WritePng(Draw(), width, height, ColorComponents.RedGreenBlueAlpha, png);
            return png.ToArray();
        });
        return new(path, path, () => bytes.Value) { Drawn = new(path, width, height, Draw) };
    }
}
