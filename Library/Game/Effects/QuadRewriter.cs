using Reprise.Core.Numerics;
using Reprise.Game.Presentation;

namespace Reprise.Game.Effects;

/// <summary>Rewrites the latest quads of a draw list as an effect asks. It keeps only scratch space.</summary>
internal sealed class QuadRewriter
{
    private const int MaxSquares = 4096;

    // Effects within effects multiply their quads. A picture this busy gets no more of them.
    private const int MaxQuads = 100_000;
    private const int CalmOffset = 3;
    private const int CalmBrightness = 96;

    private readonly List<(Quad Quad, PixelRect Bounds)> picture = [];
    private readonly int[] sources = new int[MaxSquares];
    private readonly int[] shuffled = new int[MaxSquares];
    private DrawList list = null!;
    private PixelRect outerClip;

    /// <summary>
    /// Dims each flat fill that covers most of the screen. It still hides what it did, as a fade to white must.
    /// </summary>
    public static void DimFlashes(Span<Quad> quads)
    {
        foreach (ref var quad in quads)
        {
            var tint = quad.Tint;
            var brightest = Math.Max(quad.Tint.R, Math.Max(quad.Tint.G, quad.Tint.B));
            if (quad.Image is null && brightest > CalmBrightness && quad.Blend != BlendMode.Multiply
                && quad.Bounds.Within(quad.Clip) is var area && area.Width * area.Height * 2 > DrawList.Width * DrawList.Height)
            {
                var level = (byte)(CalmBrightness * 255 / brightest);
                quad = quad with { Tint = tint * new Color(level, level, level) };
            }
        }
    }

    public void Apply(in EffectSettings effect, Rng dice, Canvas canvas, int first, bool isScreen)
    {
        list = canvas.List;
        outerClip = canvas.Clip;
        if (effect.Kind == EffectKind.Recolor)
        {
            foreach (ref var quad in list.From(first))
            {
                quad = quad with { Tint = quad.Tint * effect.Color };
            }
        }
        else if (list.Quads.Length < MaxQuads && Lift(first) is { IsEmpty: false } bounds)
        {
            Redraw(effect, ref dice, isScreen ? DrawList.Screen : bounds, canvas.ReducesFlashing);
        }
    }

    private void Redraw(in EffectSettings effect, ref Rng dice, PixelRect bounds, bool isCalm)
    {
        switch (effect.Kind)
        {
            case EffectKind.Squares:
                Squares(effect, ref dice, bounds, isCalm);
                break;
            case EffectKind.ColorMask:
                foreach (var (quad, _) in picture)
                {
                    list.Add(quad);
                    Silhouette(quad, effect.Color.Faded(isCalm ? 0.4 : 1), 0, 0);
                }

                break;
            case EffectKind.Outline:
                foreach (var (quad, _) in picture)
                {
                    Silhouette(quad, effect.Color, -effect.Length, 0);
                    Silhouette(quad, effect.Color, effect.Length, 0);
                    Silhouette(quad, effect.Color, 0, -effect.Length);
                    Silhouette(quad, effect.Color, 0, effect.Length);
                }

                Copy(bounds, 0, 0, outerClip);
                break;
            default:
                Bands(effect, ref dice, bounds, isCalm);
                break;
        }
    }

    /// <summary>Takes quads off the list, and gives the box round them.</summary>
    private PixelRect Lift(int first)
    {
        picture.Clear();
        var all = default(PixelRect);
        foreach (var quad in list.From(first))
        {
            // A clip of the object's own moves with its pieces, and the one that it is drawn in stays put.
            var bounds = quad.Clip == outerClip ? quad.Bounds : quad.Bounds.Within(quad.Clip);
            picture.Add((quad, bounds));
            all = all.Union(bounds);
        }

        list.RemoveFrom(first);
        return all;
    }

    private void Silhouette(in Quad quad, Color color, int across, int down)
    {
        if (color.Faded((Fixed)quad.Tint.A / 255) is { A: > 0 } tint)
        {
            list.Add(quad.Moved(across, down) with { Image = quad.Image?.Silhouette, Tint = tint });
        }
    }

    private void Bands(in EffectSettings effect, ref Rng dice, PixelRect bounds, bool isCalm)
    {
        var frame = effect.Crops ? bounds.Within(outerClip) : outerClip;
        var tallest = Math.Max(effect.Length, 2 * bounds.Height / dice.Between(10, 20));
        var isThrown = dice.Chance(Fixed.Half);
        for (int top = bounds.Y, height; top < bounds.Bottom; top += height, isThrown = !isThrown)
        {
            height = dice.Between(effect.Length, tallest);
            height = bounds.Bottom - top - height < effect.Length ? bounds.Bottom - top : height;
            var band = bounds with { Y = top, Height = height };
            var shift = isThrown || height == bounds.Height ? dice.Between(-effect.Offset, effect.Offset) : 0;
            if (isCalm || effect.Chroma == 0 || shift == 0)
            {
                Copy(band, isCalm ? Math.Clamp(shift, -CalmOffset, CalmOffset) : shift, 0, frame);
                continue;
            }

            var spread = Math.Sign(shift) * Math.Clamp(Math.Abs(shift) / 6, 1, 5);
            Copy(band, shift, 0, frame, Channels.Red);
            Copy(band, shift - spread, 0, frame, Channels.Green);
            Copy(band, shift - (2 * spread), 0, frame, Channels.Blue);
        }
    }

    private void Squares(in EffectSettings effect, ref Rng dice, PixelRect bounds, bool isCalm)
    {
        int columns, rows;
        var side = effect.Length;
        do
        {
            columns = Math.Max(1, (bounds.Width + (side / 2)) / side);
            rows = Math.Max(1, (bounds.Height + (side / 2)) / side);
            side++;
        }
        while (columns * rows > MaxSquares);

        var size = new PixelRect(bounds.X, bounds.Y, (bounds.Width + columns - 1) / columns, (bounds.Height + rows - 1) / rows);
        PixelRect Square(int index) => size.Moved(index % columns * size.Width, index / columns * size.Height);
        Permute(columns * rows, effect.Permutes ?? dice.NextFixed(0.1, 0.4), ref dice);

        // Each clip costs a draw call, so neighbours that stay as they are go as one.
        var untouched = default(PixelRect);
        for (var i = 0; i < columns * rows; i++)
        {
            var to = Square(i);
            var from = Square(sources[i]);
            var splits = dice.Chance(effect.Chroma) && !isCalm;
            var isChanged = splits || to != from;
            untouched = isChanged ? untouched : untouched.Union(to);
            if (isChanged || i % columns == columns - 1)
            {
                Copy(untouched, 0, 0, outerClip);
                untouched = default;
            }

            var (across, down) = isCalm ? (2 * Math.Sign(to.X - from.X), 2 * Math.Sign(to.Y - from.Y)) : (to.X - from.X, to.Y - from.Y);
            if (splits)
            {
                var channel = (Channels)(1 << dice.Next(3));
                var slip = dice.Between(2, 2 + (size.Width / 4)) * (dice.Chance(Fixed.Half) ? 1 : -1);
                Copy(from, across, down, outerClip, Channels.All & ~channel);
                Copy(from.Moved(-slip, 0), across + slip, down, outerClip, channel);
            }
            else if (isChanged)
            {
                Copy(to.Moved(-across, -down), across, down, outerClip);
            }
        }
    }

    /// <summary>Passes a share of the squares round in a ring, so that each of them moves and none is lost.</summary>
    private void Permute(int count, Fixed share, ref Rng dice)
    {
        for (var i = 0; i < count; i++)
        {
            sources[i] = shuffled[i] = i;
        }

        var moving = (Fixed.Clamp(share, 0, 1) * count).Round();
        for (var i = 0; i < moving; i++)
        {
            var other = dice.Between(i, count - 1);
            (shuffled[i], shuffled[other]) = (shuffled[other], shuffled[i]);
        }

        for (var i = 0; i < moving; i++)
        {
            sources[shuffled[i]] = shuffled[(i + 1) % moving];
        }
    }

    /// <summary>Draws a part of the picture some way off, inside a frame.</summary>
    private void Copy(PixelRect part, int across, int down, PixelRect frame, Channels channels = Channels.All)
    {
        for (var i = 0; !part.IsEmpty && i < picture.Count && list.Quads.Length < 2 * MaxQuads; i++)
        {
            var (quad, bounds) = picture[i];
            if (!bounds.Within(part).IsEmpty
                && (quad.Clip == outerClip ? part : part.Within(quad.Clip)).Moved(across, down).Within(frame) is { IsEmpty: false } clip
                && (quad.Masked | (Channels.All & ~channels)) is not Channels.All and var masked)
            {
                list.Add(quad.Moved(across, down) with { Clip = clip, Masked = masked });
            }
        }
    }
}
