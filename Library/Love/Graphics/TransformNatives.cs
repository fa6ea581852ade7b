using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Graphics;

/// <summary>The methods of Transform and Quad, which games call too often for them to be written in Lua.</summary>
internal sealed class TransformNatives(ObjectStore store)
{
    public void Define(NativeTable natives)
    {
        natives.Add("newTransform", call => call.Return(store.New(Affine.Placement(call, 1), call[0])));
        natives.Add("Transform.clone", call => Copy(call, Self(call)));
        natives.Add("Transform.inverse", call => Copy(call, Self(call).Inverse()));
        natives.Add("Transform.__mul", call => Copy(call, Self(call) * store.Read<Affine>(call, 1)));
        natives.Add("Transform.apply", call => Apply(call, store.Read<Affine>(call, 1)));
        natives.Add("Transform.translate", call => Apply(call, Affine.Translation(call, 1)));
        natives.Add("Transform.rotate", call => Apply(call, Affine.Rotation(call.Float(1))));
        natives.Add("Transform.scale", call => Apply(call, Affine.Scaling(call, 1)));
        natives.Add("Transform.shear", call => Apply(call, Affine.Shearing(call, 1)));
        natives.Add("Transform.reset", call => Set(call, Affine.Identity));
        natives.Add("Transform.setTransformation", call => Set(call, Affine.Placement(call, 1)));
        natives.Add("Transform.transformPoint", call => Point(call, Self(call), 1));
        natives.Add("Transform.inverseTransformPoint", call => Point(call, Self(call).Inverse(), 1));
        natives.Add("Transform.getMatrix", call =>
        {
            var m = Self(call);
            return call.Return(m.A, m.C, 0, m.X, m.B, m.D, 0, m.Y, 0, 0, 1, 0, 0, 0, 0, 1);
        });
        natives.Add("setAffine", call =>
            Set(call, new(call.Float(1), call.Float(2), call.Float(3), call.Float(4), call.Float(5), call.Float(6))));

        natives.Add("newQuad", call => call.Return(store.New(ReadQuad(call, default), call[0])));
        natives.Add("Quad.setViewport", call =>
        {
            ref var quad = ref store.Write<Quad>(call, 0);
            quad = ReadQuad(call, quad);
            return 0;
        });
        natives.Add("Quad.getViewport", call =>
        {
            var quad = store.Read<Quad>(call, 0);
            return call.Return(quad.X, quad.Y, quad.Width, quad.Height);
        });
        natives.Add("Quad.getTextureDimensions", call =>
        {
            var quad = store.Read<Quad>(call, 0);
            return call.Return(quad.SheetWidth, quad.SheetHeight);
        });
    }

    public static int Point(LuaCall call, in Affine transform, int first)
    {
        var (x, y) = transform.Apply(call.Float(first), call.Float(first + 1));
        return call.Return(x, y);
    }

    private static Quad ReadQuad(LuaCall call, Quad before) => new(
        call.Float(1),
        call.Float(2),
        call.Float(3),
        call.Float(4),
        call.Float(5, before.SheetWidth),
        call.Float(6, before.SheetHeight));

    private ref readonly Affine Self(LuaCall call) => ref store.Read<Affine>(call, 0);

    private int Copy(LuaCall call, in Affine value) => call.Return(store.New(value, store.MetatableOf(call[0])));

    private int Apply(LuaCall call, in Affine change)
    {
        ref var self = ref store.Write<Affine>(call, 0);
        self *= change;
        return call.Return(call[0]);
    }

    private int Set(LuaCall call, in Affine value)
    {
        store.Write<Affine>(call, 0) = value;
        return call.Return(call[0]);
    }
}
