using Reprise.Core.Numerics;

namespace Reprise.Benchmarks.Physics;

/// <summary>A box, or a ball whose diameter is its width. Box2D's side reads it as it lies in memory.</summary>
internal record struct Piece(float X, float Y, float Angle, float Width, float Height, int IsBall, int IsStatic);

/// <summary>One engine's copy of a scene. Gravity is 10 toward +y, friction is 0.6, and nothing sleeps.</summary>
internal interface IPile : IDisposable
{
    void Step();

    /// <summary>Writes where each piece is now.</summary>
    void Read(Piece[] pieces);
}

/// <summary>Boxes of mixed sizes, and one ball in five, that fall into a bin and lie twenty deep.</summary>
internal static class Pile
{
    private const int Rows = 20;
    private const float Spacing = 1.3f;

    public static Piece[] Of(int bodies)
    {
        var columns = bodies / Rows;
        var width = columns * Spacing;
        var random = new Rng(18);
        float Between(double min, double max) => (float)(double)random.NextFixed(min, max);
        List<Piece> pieces =
        [
            new(width / 2, 0.5f, 0, width + 4, 1, 0, 1),
            new(-0.5f, -20, 0, 1, 40, 0, 1),
            new(width + 0.5f, -20, 0, 1, 40, 0, 1),
        ];
        for (var i = 0; i < bodies; i++)
        {
            var (column, row) = Math.DivRem(i, Rows);
            var x = ((column + 0.5f) * Spacing) + Between(-0.05, 0.05);
            var size = Between(0.8, 1);
            var isBall = random.Next(5) == 0;
            pieces.Add(
                new(
                    x, -(row + 0.5f) * Spacing, Between(-0.2, 0.2), size, isBall ? size : Between(0.8, 1),
                    isBall ? 1 : 0, 0));
        }

        return [.. pieces];
    }
}
