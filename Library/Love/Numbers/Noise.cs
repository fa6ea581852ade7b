using Reprise.Lua;

namespace Reprise.Love.Numbers;

/// <summary>
/// love.math.noise: simplex noise in one and two dimensions, and Perlin's improved noise in three and four.
/// </summary>
internal static class Noise
{
    private const double Skew = 0.366025403;
    private const double Unskew = 0.211324865;

    // Ken Perlin's published permutation, which LÖVE's values depend on.
    private static ReadOnlySpan<byte> Permutation =>
    [
        151, 160, 137, 91, 90, 15, 131, 13, 201, 95, 96, 53, 194, 233, 7, 225, 140, 36, 103, 30,
        69, 142, 8, 99, 37, 240, 21, 10, 23, 190, 6, 148, 247, 120, 234, 75, 0, 26, 197, 62,
        94, 252, 219, 203, 117, 35, 11, 32, 57, 177, 33, 88, 237, 149, 56, 87, 174, 20, 125, 136,
        171, 168, 68, 175, 74, 165, 71, 134, 139, 48, 27, 166, 77, 146, 158, 231, 83, 111, 229, 122,
        60, 211, 133, 230, 220, 105, 92, 41, 55, 46, 245, 40, 244, 102, 143, 54, 65, 25, 63, 161,
        1, 216, 80, 73, 209, 76, 132, 187, 208, 89, 18, 169, 200, 196, 135, 130, 116, 188, 159, 86,
        164, 100, 109, 198, 173, 186, 3, 64, 52, 217, 226, 250, 124, 123, 5, 202, 38, 147, 118, 126,
        255, 82, 85, 212, 207, 206, 59, 227, 47, 16, 58, 17, 182, 189, 28, 42, 223, 183, 170, 213,
        119, 248, 152, 2, 44, 154, 163, 70, 221, 153, 101, 155, 167, 43, 172, 9, 129, 22, 39, 253,
        19, 98, 108, 110, 79, 113, 224, 232, 178, 185, 112, 104, 218, 246, 97, 228, 251, 34, 242, 193,
        238, 210, 144, 12, 191, 179, 162, 241, 81, 51, 145, 235, 249, 14, 239, 107, 49, 192, 214, 31,
        181, 199, 106, 157, 184, 84, 204, 176, 115, 121, 50, 45, 127, 4, 150, 254, 138, 236, 205, 93,
        222, 114, 67, 29, 24, 72, 243, 141, 128, 195, 78, 66, 215, 61, 156, 180,
    ];

    public static double At(LuaCall call)
    {
        Span<double> point = stackalloc double[Math.Clamp(call.Count, 1, 4)];
        for (var axis = 0; axis < point.Length; axis++)
        {
            point[axis] = (float)call.Number(axis);
        }

        var signed = point.Length switch
        {
            1 => 0.395 * Simplex(point[0]),
            2 => 45.23 * Simplex(point[0], point[1]),
            3 => 0.936 * Perlin(point, 2, 0, stackalloc double[4]),
            _ => 0.87 * Perlin(point, 3, 0, stackalloc double[4]),
        };
        return (float)((signed / 2) + 0.5);
    }

    private static int Hash(int value) => Permutation[value & 255];

    // As in LÖVE, a whole number that isn't positive belongs to the cell below.
    private static int Cell(double value) => value > 0 ? int.CreateSaturating(value) : int.CreateSaturating(value) - 1;

    private static double Signed(double value, int hash, int bit) => (hash & bit) == 0 ? value : -value;

    private static double Falloff(double room) => room < 0 ? 0 : room * room * room * room;

    private static double Simplex(double x)
    {
        var sum = 0.0;
        for (var corner = 0; corner < 2; corner++)
        {
            var offset = x - Cell(x) - corner;
            var hash = Hash(Cell(x) + corner);
            sum += Falloff(1 - (offset * offset)) * Signed(1 + (hash & 7), hash, 8) * offset;
        }

        return sum;
    }

    private static double Simplex(double x, double y)
    {
        var column = Cell(x + ((x + y) * Skew));
        var row = Cell(y + ((x + y) * Skew));
        var isLower = x - column > y - row;
        return Corner(x, y, column, row)
            + Corner(x, y, isLower ? column + 1 : column, isLower ? row : row + 1)
            + Corner(x, y, column + 1, row + 1);
    }

    private static double Corner(double x, double y, int column, int row)
    {
        var shift = ((double)column + row) * Unskew;
        x += shift - column;
        y += shift - row;
        var hash = Hash(column + Hash(row));
        var isSwapped = (hash & 4) != 0;
        var slope = Signed(isSwapped ? y : x, hash, 1) + Signed(2 * (isSwapped ? x : y), hash, 2);
        return Falloff(0.5 - (x * x) - (y * y)) * slope;
    }

    /// <summary>Blends the two faces of the cell along an axis, from the last axis down to the corners.</summary>
    private static double Perlin(ReadOnlySpan<double> point, int axis, int hash, Span<double> offsets)
    {
        if (axis < 0)
        {
            return point.Length == 3 ? Slope3(hash, offsets) : Slope4(hash, offsets);
        }

        var cell = Cell(point[axis]);
        var part = point[axis] - cell;
        offsets[axis] = part;
        var near = Perlin(point, axis - 1, Hash(cell + hash), offsets);
        offsets[axis] = part - 1;
        var far = Perlin(point, axis - 1, Hash(cell + 1 + hash), offsets);
        var eased = part * part * part * ((part * ((part * 6) - 15)) + 10);
        return near + (eased * (far - near));
    }

    private static double Slope3(int hash, ReadOnlySpan<double> offsets)
    {
        var second = (hash & 15) switch
        {
            < 4 => offsets[1],
            12 or 14 => offsets[0],
            _ => offsets[2],
        };
        return Signed(offsets[(hash & 15) < 8 ? 0 : 1], hash, 1) + Signed(second, hash, 2);
    }

    private static double Slope4(int hash, ReadOnlySpan<double> offsets)
    {
        var kind = hash & 31;
        return Signed(offsets[kind < 24 ? 0 : 1], hash, 1)
            + Signed(offsets[kind < 16 ? 1 : 2], hash, 2)
            + Signed(offsets[kind < 8 ? 2 : 3], hash, 4);
    }
}
