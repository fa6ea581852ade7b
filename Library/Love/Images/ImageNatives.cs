using Reprise.Love.Files;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Images;

/// <summary>The pixels behind ImageData. They are a resource until a script changes them, and then a buffer.</summary>
internal sealed unsafe class ImageNatives(ObjectStore store, ContentCache content)
{
    public void Define(NativeTable natives)
    {
        natives.Add("openImage", call =>
        {
            var file = natives.Resource(call, 0);
            var (width, height) = Bitmap.Measure(content.Read(file).ToArray(), call.Text(1));
            var data = new ResourceData { Kind = ResourceKind.EncodedImage, Width = width, Height = height };
            return call.Return(Resource.Create(store, data, [], file.Value).Value, width, height);
        });
        natives.Add("newPixels", NewPixels);
        natives.Add("freezePixels", call =>
        {
            var pixels = Pixels(call, 0, out var width, out var height);
            var data = new ResourceData { Kind = ResourceKind.Pixels, Width = width, Height = height };
            return call.Return(Resource.Create(store, data, pixels).Value);
        });
        natives.Add("readPixels", call => call.Return(Pixels(call, 0, out _, out _)));
        natives.Add("encodePng", call =>
        {
            var pixels = Pixels(call, 0, out var width, out var height);
            call.Spend(pixels.Length * 4L);
            return call.Return(new Bitmap(width, height, pixels.ToArray()).ToPng());
        });
        natives.Add("getPixel", call =>
        {
            var pixel = Pixel(call, "get");
            return call.Return(pixel[0] / 255.0, pixel[1] / 255.0, pixel[2] / 255.0, pixel[3] / 255.0);
        });
        natives.Add("setPixel", SetPixel);
        natives.Add("pastePixels", Paste);
    }

    private Span<byte> Pixels(LuaCall call, int index, out int width, out int height)
    {
        if (Resource.Find(store, call[index]) is { } image)
        {
            var bitmap = content.Pixels(image);
            width = bitmap.Width;
            height = bitmap.Height;
            return bitmap.Rgba;
        }

        var buffer = store.Read<BufferData>(call, index);
        width = buffer.Width;
        height = buffer.Height;
        return store.Payload<BufferData>(call[index]);
    }

    // It takes a size, and a string, a resource or a buffer to copy, or nil.
    private int NewPixels(LuaCall call)
    {
        var data = new BufferData { Width = call.Integer(0), Height = call.Integer(1) };
        var length = Bitmap.CheckedArea(data.Width, data.Height) * 4;
        ReadOnlySpan<byte> source = call[2].Type switch
        {
            LuaType.Nil => [],
            LuaType.String => call.Bytes(2),
            _ => Pixels(call, 2, out _, out _),
        };
        if (!call[2].IsNil && source.Length != length)
        {
            throw new LuaException("The size of the raw byte string must match the ImageData's actual size in bytes.");
        }

        var buffer = ObjectNatives.NewBuffer(store, data, length);
        source.CopyTo(store.Payload<BufferData>(buffer));
        return call.Return(buffer);
    }

    private Span<byte> Pixel(LuaCall call, string verb)
    {
        var pixels = Pixels(call, 0, out var width, out var height);
        var x = Math.Floor(call.Number(1));
        var y = Math.Floor(call.Number(2));
        return x >= 0 && x < width && y >= 0 && y < height
            ? pixels.Slice((((int)y * width) + (int)x) * 4, 4)
            : throw new LuaException($"Attempt to {verb} out-of-range pixel!");
    }

    private int SetPixel(LuaCall call)
    {
        _ = store.Read<BufferData>(call, 0);
        var pixel = Pixel(call, "set");
        store.Touch(pixel);
        for (var channel = 0; channel < 4; channel++)
        {
            pixel[channel] = Bitmap.ToByte(channel < 3 ? call.Number(3 + channel) : call.Number(6, 1));
        }

        return 0;
    }

    // It takes a buffer, a source, where in the buffer, where in the source, and a size.
    private int Paste(LuaCall call)
    {
        _ = store.Read<BufferData>(call, 0);
        var target = Pixels(call, 0, out var targetWidth, out var targetHeight);
        var source = Pixels(call, 1, out var sourceWidth, out var sourceHeight);
        long toX = call.Integer(2), toY = call.Integer(3), fromX = call.Integer(4), fromY = call.Integer(5);
        var left = Math.Max(0, Math.Max(-toX, -fromX));
        var top = Math.Max(0, Math.Max(-toY, -fromY));
        var right = Math.Min(call.Integer(6), Math.Min(targetWidth - toX, sourceWidth - fromX));
        var bottom = Math.Min(call.Integer(7), Math.Min(targetHeight - toY, sourceHeight - fromY));
        for (var y = top; y < bottom && left < right; y++)
        {
            var row = source.Slice((int)(((fromY + y) * sourceWidth) + fromX + left) * 4, (int)(right - left) * 4);
            var place = target.Slice((int)(((toY + y) * targetWidth) + toX + left) * 4, row.Length);
            row.CopyTo(place);
            store.Touch(place);
            call.Spend(row.Length / 16);
        }

        return 0;
    }
}
