using System.IO.Hashing;
using System.Runtime.InteropServices;
using Reprise.Love.Fonts;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Graphics;

/// <summary>The functions that draw. Each only records a command.</summary>
internal sealed unsafe class DrawNatives(ObjectStore store, Recorder recorder)
{
    private readonly LuaValue drawKey = store.Lua.Key("__draw");

    public void Define(NativeTable natives)
    {
        natives.Add("graphics.draw", Draw);
        natives.Add("graphics.rectangle", Rectangle);
        natives.Add("graphics.circle", call =>
            Shape(
                call,
                ShapeKind.Ellipse,
                call.Float(1),
                call.Float(2),
                call.Float(3),
                call.Float(3),
                call.Float(4, -1)));
        natives.Add("graphics.ellipse", call => Shape(
            call,
            ShapeKind.Ellipse,
            [call.Float(1), call.Float(2), call.Float(3), call.Float(4, call.Float(3)), call.Float(5, -1)]));
        natives.Add("graphics.arc", Arc);
        natives.Add("graphics.polygon", call => Path(call, ShapeKind.Polygon, first: 1, IsFilled(call)));
        natives.Add("graphics.line", call => Path(call, ShapeKind.Line, first: 0, isFilled: false));
        natives.Add("graphics.points", Points);
        natives.Add("graphics.print", call => Print(call, wraps: false));
        natives.Add("graphics.printf", call => Print(call, wraps: true));
        natives.Add("drawMesh", DrawMesh);
        natives.Add("packSprite", PackSprite);
        natives.Add("packFloats", PackFloats);
    }

    private static bool IsFilled(LuaCall call)
    {
        var mode = call.Bytes(0);
        if (!mode.SequenceEqual("fill"u8) && !mode.SequenceEqual("line"u8))
        {
            throw new LuaException($"Invalid draw mode '{call.Text(0)}', expected one of: 'line', 'fill'");
        }

        return mode[0] == 'f';
    }

    private static TextAlign ReadAlign(LuaCall call, int index)
    {
        var name = call[index].IsNil ? "left"u8 : call.Bytes(index);
        return name switch
        {
            _ when name.SequenceEqual("left"u8) => TextAlign.Left,
            _ when name.SequenceEqual("center"u8) => TextAlign.Center,
            _ when name.SequenceEqual("right"u8) => TextAlign.Right,
            _ when name.SequenceEqual("justify"u8) => TextAlign.Justify,
            _ => throw new LuaException(
                $"Invalid alignment '{call.Text(index)}', expected one of: 'left', 'right', 'center', 'justify'"),
        };
    }

    private static int PackFloats(LuaCall call)
    {
        var floats = new float[call.Lua.Length(call[0])];
        for (var i = 0; i < floats.Length; i++)
        {
            floats[i] = call.Item(call[0], i + 1);
        }

        return call.Return(MemoryMarshal.AsBytes(floats.AsSpan()));
    }

    private Affine Placement(LuaCall call, int first)
    {
        var given = store.Find<Affine>(call[first]);
        return given != null ? *given : Affine.Placement(call, first);
    }

    /// <summary>Puts a transform under the current one, and counts the place in the frame's digest.</summary>
    private Affine Place(in Affine local)
    {
        ref var state = ref recorder.State;
        var placed = state.View.Transform * local;
        var pixel = ((ulong)(uint)int.CreateSaturating(placed.X) << 32) | (uint)int.CreateSaturating(placed.Y);
        state.Drawn = ((state.Drawn ^ pixel) * 0x9E37_79B9_7F4A_7C15) + 1;
        return placed;
    }

    private (Affine Transform, Quad Quad) ReadSprite(LuaCall call, int first, in TextureData texture)
    {
        var quad = store.Find<Quad>(call[first]);
        if (quad != null)
        {
            return (Placement(call, first + 1), *quad);
        }

        if (call[first].IsNil && !call[first + 1].IsNil)
        {
            throw call.Expected(first, "Quad");
        }

        return (Placement(call, first), new(0, 0, texture.Width, texture.Height, texture.Width, texture.Height));
    }

    private int Draw(LuaCall call)
    {
        if (call.Step != 0)
        {
            return 0;
        }

        var texture = store.Find<TextureData>(call[0]);
        if (texture == null)
        {
            var method = call.Machine.Metamethod(call[0], drawKey);
            if (method.IsNil)
            {
                throw call.Expected(0, "Drawable");
            }

            var count = call.Count;
            call.Machine.Insert(count, method);
            return call.CallPushed(1, count);
        }

        var (local, quad) = ReadSprite(call, 1, *texture);
        recorder.Prepare();
        recorder.Begin(
            Operation.Sprite, new SpriteCommand(Place(local), recorder.State.Color, recorder.Use(call[0]), quad));
        recorder.End();
        return 0;
    }

    // It takes a texture or nil, the vertices' resource, a mode, and then the placement.
    private int DrawMesh(LuaCall call)
    {
        recorder.Prepare();
        var transform = Place(Placement(call, 3));
        var mode = (MeshMode)call.Integer(2);
        var command = new MeshCommand(
            transform, recorder.State.Color, recorder.Use(call[0]), recorder.Link(call[1]), mode);
        recorder.Begin(Operation.Mesh, command);
        recorder.End();
        return 0;
    }

    // It takes a texture, four numbers of colour, and then what draw takes after its texture.
    private int PackSprite(LuaCall call)
    {
        var (transform, quad) = ReadSprite(call, 5, store.Read<TextureData>(call, 0));
        var sprite = new BatchSprite(transform, StateNatives.ReadColor(call, 1), quad);
        return call.Return(MemoryMarshal.AsBytes(new ReadOnlySpan<BatchSprite>(in sprite)));
    }

    private int Rectangle(LuaCall call)
    {
        var radiusX = call.Float(5, 0);
        var radiusY = call.Float(6, radiusX);
        return Shape(
            call,
            ShapeKind.Rectangle,
            [call.Float(1), call.Float(2), call.Float(3), call.Float(4), radiusX, radiusY, call.Float(7, -1)]);
    }

    private int Arc(LuaCall call)
    {
        var isNamed = call[1].Type == LuaType.String;
        var kind = (isNamed ? call.Text(1) : "pie") switch
        {
            "pie" => 0,
            "open" => 1,
            "closed" => 2,
            var other =>
                throw new LuaException($"Invalid arc mode '{other}', expected one of: 'open', 'closed', 'pie'"),
        };
        var at = isNamed ? 2 : 1;
        Span<float> numbers = stackalloc float[7];
        for (var i = 0; i < 5; i++)
        {
            numbers[i] = call.Float(at + i);
        }

        numbers[5] = call.Float(at + 5, -1);
        numbers[6] = kind;
        return Shape(call, ShapeKind.Arc, numbers);
    }

    private int Shape(LuaCall call, ShapeKind kind, params scoped ReadOnlySpan<float> numbers)
    {
        BeginShape(kind, IsFilled(call));
        Place(new(1, 0, 0, 1, numbers[0], numbers[1]));
        recorder.Write(MemoryMarshal.AsBytes(numbers));
        recorder.End();
        return 0;
    }

    private void BeginShape(ShapeKind kind, bool isFilled)
    {
        recorder.Prepare();
        var view = recorder.State.View;
        var command = new ShapeCommand(view.Transform, recorder.State.Color, kind, isFilled ? 1 : 0, view.PixelScale);
        recorder.Begin(Operation.Shape, command);
    }

    private int Path(LuaCall call, ShapeKind kind, int first, bool isFilled)
    {
        var isList = call.IsTable(call[first]);
        var count = isList ? call.Lua.Length(call[first]) : call.Count - first;
        if (count % 2 != 0)
        {
            throw new LuaException("Number of vertex components must be a multiple of two.");
        }

        if (count < (kind == ShapeKind.Line ? 4 : 6))
        {
            throw new LuaException(kind == ShapeKind.Line
                ? "Need at least two vertices to draw a line."
                : "Need at least three vertices to draw a polygon");
        }

        call.Spend(count);
        BeginShape(kind, isFilled);
        for (var i = 0; i < count; i++)
        {
            recorder.Write(isList ? call.Item(call[first], i + 1) : call.Float(first + i));
        }

        recorder.End();
        return 0;
    }

    private int Points(LuaCall call)
    {
        var isList = call.IsTable(call[0]);
        var hasColors = isList && call.IsTable(call.Lua.RawGet(call[0], 1));
        var count = isList ? call.Lua.Length(call[0]) : call.Count;
        if (!hasColors && count % 2 != 0)
        {
            throw new LuaException("Number of vertex components must be a multiple of two");
        }

        call.Spend(count);
        BeginShape(ShapeKind.Points, isFilled: true);
        for (var i = 0; hasColors && i < count; i++)
        {
            var point = call.Lua.RawGet(call[0], i + 1);
            for (var item = 1; item <= 6; item++)
            {
                recorder.Write(call.Item(point, item, item > 2 ? 1 : null));
            }
        }

        for (var i = 0; !hasColors && i < count; i += 2)
        {
            recorder.Write(isList ? call.Item(call[0], i + 1) : call.Float(i));
            recorder.Write(isList ? call.Item(call[0], i + 2) : call.Float(i + 1));
            recorder.Write(Color.White);
        }

        recorder.End();
        return 0;
    }

    private int Print(LuaCall call, bool wraps)
    {
        var hasFont = store.Find<FontData>(call[1]) != null;
        var font = hasFont ? call[1] : recorder.Font;
        var data = store.Find<FontData>(font);
        if (data == null)
        {
            throw new LuaException("Font expected");
        }

        var at = hasFont ? 2 : 1;
        var local = wraps ? WrappedPlacement(call, ref at) : Placement(call, at);
        var limit = wraps ? call.Float(at) : 0;
        var align = wraps ? ReadAlign(call, at + 1) : TextAlign.Unwrapped;
        var parts = call.IsTable(call[0]) ? call.Lua.Length(call[0]) : 0;
        recorder.Prepare();
        var use = new TextureUse(recorder.Link(store.Link(font, FontData.ResourceLink)), data->Sampler);
        var command = new TextCommand(Place(local), recorder.State.Color, use, data->LineHeight, align, limit, parts);
        recorder.Begin(Operation.Text, command);
        if (call.IsTable(call[0]))
        {
            WriteColored(call, parts);
        }
        else
        {
            WriteText(call, call.Bytes(0));
        }

        recorder.End();
        return 0;
    }

    /// <summary>
    /// Reads printf's placement, which has the limit and the alignment in its middle. Moves on to the limit.
    /// </summary>
    private Affine WrappedPlacement(LuaCall call, ref int at)
    {
        var given = store.Find<Affine>(call[at]);
        if (given != null)
        {
            at++;
            return *given;
        }

        at += 2;
        return Affine.Placement(call, call.Float(at - 2), call.Float(at - 1), at + 2);
    }

    /// <summary>Writes a run for each item of a list of colours and texts. That of a colour is empty.</summary>
    private void WriteColored(LuaCall call, int parts)
    {
        var color = Color.White;
        for (var i = 1; i <= parts; i++)
        {
            var part = call.Lua.RawGet(call[0], i);
            if (call.IsTable(part))
            {
                color = StateNatives.ReadColor(call, part);
            }

            recorder.Write(new TextRun(color, FontNatives.PartOf(call, part).Length));
        }

        for (var i = 1; i <= parts; i++)
        {
            WriteText(call, FontNatives.PartOf(call, call.Lua.RawGet(call[0], i)));
        }
    }

    private void WriteText(LuaCall call, ReadOnlySpan<byte> text)
    {
        FontNatives.RequireUtf8(call, text);
        recorder.State.Drawn += XxHash3.HashToUInt64(text);
        recorder.Write(text);
    }
}
