namespace Reprise.Lua.Numbers;

/// <summary>A number of about 106 bits, as the unevaluated sum of two doubles. It uses only operations that IEEE 754 defines exactly.</summary>
internal readonly record struct Wide(double High, double Low)
{
    public static implicit operator Wide(double value) => new(value, 0);

    public static Wide operator -(Wide a) => new(-a.High, -a.Low);

    public static Wide operator +(Wide a, Wide b)
    {
        var sum = Sum(a.High, b.High);
        return Ordered(sum.High, sum.Low + (a.Low + b.Low));
    }

    public static Wide operator -(Wide a, Wide b) => a + -b;

    public static Wide operator *(Wide a, Wide b)
    {
        var product = Product(a.High, b.High);
        return Ordered(product.High, product.Low + ((a.High * b.Low) + (a.Low * b.High)));
    }

    public static Wide operator /(Wide a, Wide b)
    {
        var quotient = a.High / b.High;
        return Ordered(quotient, (Math.FusedMultiplyAdd(-quotient, b.High, a.High) + a.Low - (quotient * b.Low)) / b.High);
    }

    /// <summary>The exact sum.</summary>
    public static Wide Sum(double a, double b)
    {
        var sum = a + b;
        var part = sum - a;
        return new(sum, (a - (sum - part)) + (b - part));
    }

    /// <summary>The exact sum, where the first is the larger.</summary>
    public static Wide Ordered(double large, double small)
    {
        var sum = large + small;
        return new(sum, small - (sum - large));
    }

    /// <summary>The exact product.</summary>
    public static Wide Product(double a, double b)
    {
        var product = a * b;
        return new(product, Math.FusedMultiplyAdd(a, b, -product));
    }

    public static Wide Sqrt(Wide a)
    {
        var root = Math.Sqrt(a.High);
        return root == 0 ? a : Ordered(root, (Math.FusedMultiplyAdd(-root, root, a.High) + a.Low) / (2 * root));
    }

    /// <summary>Sums a series whose terms each follow from the one before. It is slow, and is for building tables.</summary>
    public static Wide Series(Wide first, Func<int, Wide> ratio)
    {
        var (sum, term) = (first, first);
        for (var n = 1; Math.Abs(term.High) > 1e-35; n++)
        {
            term *= ratio(n);
            sum += term;
        }

        return sum;
    }
}
