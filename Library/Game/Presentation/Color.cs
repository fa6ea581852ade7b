using Reprise.Core.Numerics;
using Reprise.Core.State;

namespace Reprise.Game.Presentation;

/// <summary>A colour with straight, not premultiplied, alpha.</summary>
/// <param name="R">Red.</param>
/// <param name="G">Green.</param>
/// <param name="B">Blue.</param>
/// <param name="A">Opacity.</param>
public readonly record struct Color(byte R, byte G, byte B, byte A = 255) : IScalar
{
    /// <summary>White, which as a tint changes nothing.</summary>
    public static Color White => Hex(0xFFFFFF);

    /// <summary>Black.</summary>
    public static Color Black => Hex(0);

    /// <summary>The opaque colour 0xRRGGBB.</summary>
    public static Color Hex(int rgb) => new((byte)(rgb >> 16), (byte)(rgb >> 8), (byte)rgb);

    /// <summary>Tints one colour with another.</summary>
    public static Color operator *(Color a, Color b) => new(Times(a.R, b.R), Times(a.G, b.G), Times(a.B, b.B), Times(a.A, b.A));

    /// <summary>This colour with its opacity scaled by a number from 0 to 1.</summary>
    public Color Faded(Fixed opacity) => this with { A = (byte)(Fixed.Clamp(opacity, 0, 1) * A).Round() };

    /// <summary>#RRGGBBAA.</summary>
    public override string ToString() => $"#{R:X2}{G:X2}{B:X2}{A:X2}";

    private static byte Times(byte a, byte b) => (byte)(((a * b) + 127) / 255);
}
