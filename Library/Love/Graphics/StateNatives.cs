using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Graphics;

/// <summary>The colour, the transform stack, textures, and what the built-in scripts tell the recorder.</summary>
internal sealed class StateNatives(ObjectStore store, Recorder recorder)
{
    private ref View View => ref recorder.State.View;

    public void Define(NativeTable natives)
    {
        natives.Add("graphics.setColor", call =>
        {
            recorder.State.Color = ReadColor(call, 0).Clamped();
            return 0;
        });
        natives.Add("graphics.getColor", call =>
        {
            var color = recorder.State.Color;
            return call.Return(color.R, color.G, color.B, color.A);
        });
        natives.Add("graphics.origin", call => Replace(Affine.Identity));
        natives.Add("graphics.replaceTransform", call => Replace(store.Read<Affine>(call, 0)));
        natives.Add("graphics.applyTransform", call => Replace(View.Transform * store.Read<Affine>(call, 0)));
        natives.Add("graphics.translate", call => Apply(Affine.Translation(call, 0)));
        natives.Add("graphics.rotate", call => Apply(Affine.Rotation(call.Float(0))));
        natives.Add("graphics.shear", call => Apply(Affine.Shearing(call, 0)));
        natives.Add("graphics.scale", Scale);
        natives.Add("graphics.transformPoint", call => TransformNatives.Point(call, View.Transform, 0));
        natives.Add("graphics.inverseTransformPoint", call =>
            TransformNatives.Point(call, View.Transform.Inverse(), 0));
        natives.Add("graphics.getStackDepth", call => call.Return(recorder.State.Depth));
        natives.Add("push", Push);
        natives.Add("pop", Pop);
        natives.Add("setStyle", SetStyle);
        natives.Add("setTarget", call => Do(recorder.SetTarget, call[0]));
        natives.Add("setShader", call => Do(recorder.SetShader, call[0]));
        natives.Add("setFont", call =>
        {
            recorder.Font = call[0];
            return 0;
        });
        natives.Add("present", call =>
        {
            recorder.Present();
            return 0;
        });
        natives.Add("clear", call =>
        {
            recorder.Clear(new(ReadColor(call, 2), call[0].IsTruthy ? 1 : 0, call.Integer(1)));
            return 0;
        });
        DefineTextures(natives);
    }

    /// <summary>Reads three or four numbers, or a table of them.</summary>
    public static Color ReadColor(LuaCall call, int first)
    {
        if (call.IsTable(call[first]))
        {
            return ReadColor(call, call[first]);
        }

        return new(call.Float(first), call.Float(first + 1), call.Float(first + 2), call.Float(first + 3, 1));
    }

    public static Color ReadColor(LuaCall call, LuaValue table) =>
        new(call.Item(table, 1), call.Item(table, 2), call.Item(table, 3), call.Item(table, 4, 1));

    private static int Do(Action<LuaValue> action, LuaValue value)
    {
        action(value);
        return 0;
    }

    private void DefineTextures(NativeTable natives)
    {
        // It takes a metatable, the Lua fields, a size, a format, and a resource unless it is a canvas.
        natives.Add("newTexture", call =>
        {
            var data = new TextureData(call.Integer(2), call.Integer(3), default, (PictureFormat)call.Integer(4));
            var resource = call[5].IsNil ? Resource.Create(store, Recorder.Blank(data), []).Value : call[5];
            var texture = store.New(data, call[0], links: 2);
            store.SetLink(texture, 0, call[1]);
            store.SetLink(texture, TextureData.ResourceLink, resource);
            return call.Return(texture);
        });
        natives.Add("setSampler", call =>
        {
            store.Write<TextureData>(call, 0).Sampler = new(call.Integer(1));
            return 0;
        });
        natives.Add("getContents", call =>
        {
            _ = store.Read<TextureData>(call, 0);
            recorder.Flush();
            return call.Return(store.Link(call[0], TextureData.ResourceLink));
        });
        natives.Add("setContents", call =>
        {
            _ = store.Read<TextureData>(call, 0);
            store.SetLink(call[0], TextureData.ResourceLink, call[1]);
            return 0;
        });
        natives.Add("Texture.getWidth", call => call.Return(store.Read<TextureData>(call, 0).Width));
        natives.Add("Texture.getHeight", call => call.Return(store.Read<TextureData>(call, 0).Height));
        natives.Add("Texture.getDimensions", call =>
        {
            var texture = store.Read<TextureData>(call, 0);
            return call.Return(texture.Width, texture.Height);
        });
    }

    private int Replace(in Affine transform)
    {
        View = new(transform, transform.MeanScale);
        return 0;
    }

    private int Apply(in Affine change)
    {
        View.Transform *= change;
        return 0;
    }

    private int Scale(LuaCall call)
    {
        var x = call.Float(0, 1);
        var y = call.Float(1, x);
        View.PixelScale = Floats.Of(View.PixelScale * (Math.Abs(x) + Math.Abs(y)) / 2);
        return Apply(new(x, 0, 0, y, 0, 0));
    }

    private int Push(LuaCall call)
    {
        ref var state = ref recorder.State;
        if ((uint)state.Depth >= DrawState.MaxDepth)
        {
            throw new LuaException("Maximum stack depth reached (more pushes than pops?)");
        }

        state.Saved[state.Depth] = state.View;
        state.Depth++;
        return call.Return(state.Depth);
    }

    private int Pop(LuaCall call)
    {
        ref var state = ref recorder.State;
        if (state.Depth is < 1 or > DrawState.MaxDepth)
        {
            throw new LuaException("Minimum stack depth reached (more pops than pushes?)");
        }

        state.Depth--;
        state.View = state.Saved[state.Depth];
        return call.Return(state.Depth + 1);
    }

    private int SetStyle(LuaCall call)
    {
        recorder.SetStyle(new(
            (BlendMode)call.Integer(0),
            call[1].IsTruthy ? 1 : 0,
            call.Integer(2),
            call.Integer(3),
            call.Integer(4),
            call.Integer(5),
            call.Integer(6),
            (StencilTest)call.Integer(7),
            call.Integer(8),
            (StencilAction)call.Integer(9),
            call.Float(10),
            call[11].IsTruthy ? 1 : 0,
            (LineJoin)call.Integer(12),
            call.Float(13),
            call[14].IsTruthy ? 1 : 0));
        return 0;
    }
}
