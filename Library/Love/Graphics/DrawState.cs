using System.Runtime.CompilerServices;
using Reprise.Love.Objects;

namespace Reprise.Love.Graphics;

/// <summary>The part of love.graphics' state that native functions use.</summary>
internal struct DrawState : IObjectData
{
    public const int MaxDepth = 128;

    /// <summary>A digest of where this frame has drawn, in whole pixels, and of what it has printed.</summary>
    public ulong Drawn;

    /// <summary>That digest for the frame that is on the screen.</summary>
    public ulong Presented;
    public Color Color;
    public Style Style;
    public int Depth;
    public View View;
    public ViewStack Saved;

    public static ObjectTag Tag => ObjectTag.DrawState;

    [InlineArray(MaxDepth + 1)]
    public struct ViewStack
    {
        private View first;
    }
}

/// <summary>What <c>push</c> saves. The pixel scale sets how finely curves and smooth lines are drawn.</summary>
internal record struct View(Affine Transform, float PixelScale);

/// <summary>An Image or a Canvas. Its links are its Lua fields, and its resource.</summary>
internal record struct TextureData(int Width, int Height, Sampler Sampler, PictureFormat Format) : IObjectData
{
    public const int MaxSide = 16384;
    public const int ResourceLink = 1;

    public static ObjectTag Tag => ObjectTag.Texture;
}

/// <summary>A Font. Its links are its Lua fields, and its set of typefaces.</summary>
internal record struct FontData(Sampler Sampler, float LineHeight) : IObjectData
{
    public const int ResourceLink = 1;

    public static ObjectTag Tag => ObjectTag.Font;
}
