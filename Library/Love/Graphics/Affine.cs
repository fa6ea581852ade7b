using Reprise.Love.Objects;
using Reprise.Lua;
using Reprise.Lua.Numbers;

namespace Reprise.Love.Graphics;

/// <summary>
/// A 2D transform, which takes (x, y) to (A x + C y + X, B x + D y + Y). It has single precision, as LÖVE's has, and
/// uses only operations that IEEE 754 defines exactly.
/// </summary>
internal readonly record struct Affine(float A, float B, float C, float D, float X, float Y) : IObjectData
{
    public static ObjectTag Tag => ObjectTag.Transform;

    public static Affine Identity => new(1, 0, 0, 1, 0, 0);

    /// <summary>The mean of how much it stretches the two axes.</summary>
    public float MeanScale => Floats.Of((Math.Sqrt((A * A) + (B * B)) + Math.Sqrt((C * C) + (D * D))) / 2);

    public static Affine operator *(in Affine left, in Affine right) => Checked(
        (left.A * right.A) + (left.C * right.B),
        (left.B * right.A) + (left.D * right.B),
        (left.A * right.C) + (left.C * right.D),
        (left.B * right.C) + (left.D * right.D),
        (left.A * right.X) + (left.C * right.Y) + left.X,
        (left.B * right.X) + (left.D * right.Y) + left.Y);

    public static Affine Translation(LuaCall call, int first) =>
        new(1, 0, 0, 1, call.Float(first), call.Float(first + 1));

    public static Affine Scaling(LuaCall call, int first) =>
        new(call.Float(first), 0, 0, call.Float(first + 1, call.Float(first)), 0, 0);

    public static Affine Shearing(LuaCall call, int first) => new(1, call.Float(first + 1), call.Float(first), 1, 0, 0);

    public static Affine Rotation(float angle)
    {
        if (angle == 0)
        {
            return Identity;
        }

        var sine = (float)Trigonometry.Sin(angle);
        var cosine = (float)Trigonometry.Cos(angle);
        return Checked(cosine, sine, -sine, cosine, 0, 0);
    }

    /// <summary>Reads LÖVE's usual x, y, angle, scale, origin and shear, all of which are optional.</summary>
    public static Affine Placement(LuaCall call, int first) =>
        Placement(call, call.Float(first, 0), call.Float(first + 1, 0), first + 2);

    /// <summary>Reads the arguments from the angle on.</summary>
    public static Affine Placement(LuaCall call, float x, float y, int angle)
    {
        if (call.Count <= angle)
        {
            return new(1, 0, 0, 1, x, y);
        }

        var scaleX = call.Float(angle + 1, 1);
        var scaleY = call.Float(angle + 2, scaleX);
        var shearX = call.Float(angle + 5, 0) * scaleX;
        var shearY = call.Float(angle + 6, 0) * scaleY;
        var turned = Rotation(call.Float(angle, 0)) * new Affine(scaleX, shearY, shearX, scaleY, 0, 0);
        var originX = call.Float(angle + 3, 0);
        var originY = call.Float(angle + 4, 0);
        x = x - (originX * turned.A) - (originY * turned.C);
        y = y - (originX * turned.B) - (originY * turned.D);
        return Checked(turned.A, turned.B, turned.C, turned.D, x, y);
    }

    public (float X, float Y) Apply(float x, float y) => ((A * x) + (C * y) + X, (B * x) + (D * y) + Y);

    public Affine Inverse()
    {
        var scale = 1 / ((A * D) - (B * C));
        var x = (C * Y) - (D * X);
        var y = (B * X) - (A * Y);
        return Checked(D * scale, (0 - B) * scale, (0 - C) * scale, A * scale, x * scale, y * scale);
    }

    private static Affine Checked(float a, float b, float c, float d, float x, float y) =>
        float.IsNaN(a + b + c + d + x + y)
            ? new(Floats.Of(a), Floats.Of(b), Floats.Of(c), Floats.Of(d), Floats.Of(x), Floats.Of(y))
            : new(a, b, c, d, x, y);
}
