using System.Text;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Content;
using Reprise.Game.Presentation;

namespace Reprise.Game.Text;

/// <summary>Kristal's styles of lettering.</summary>
internal enum Finish
{
    None,
    Menu,
    Dark,
    DarkMenu,
    Goner,
}

/// <summary>What the commands so far have made of the letters.</summary>
internal struct Look(Font font)
{
    public Font Font = font;

    // That of [font], which hangs letters from the top of the line, and that of [size], which stands them on it.
    public Fixed Scale = 1;
    public Fixed Size = 1;
    public Fixed Alpha = 1;
    public Color? Color;
    public Color? Shadow;
    public Color? Outline;
    public Finish Finish;
    public Fixed Shake;
    public (Fixed Radius, Fixed Lag, Fixed Speed) Wave;
    public int Spacing;
    public int Leading;
    public bool IsBold;
    public bool IsItalic;
    public bool IsUnderlined;
    public bool IsStruck;

    public readonly Fixed Stretch => Size == 1 ? Scale : Scale * Size;

    public readonly int WidthOf(Rune letter) => ((Font.AdvanceOf(letter) + (IsBold ? 1 : 0)) * Stretch).Round();

    /// <summary>What a BMFont adds to the gap between two letters, which is usually less than nothing.</summary>
    public readonly int KerningOf(Rune first, Rune second) =>
        Font.KerningOf(first.Value, second.Value) is not 0 and var kerning ? (kerning * Stretch).Round() : 0;

    public void Obey(in Token token, in TextStyle style)
    {
        switch (token.Command)
        {
            case Command.Color:
                Color = Markup.ColorNamed(token.Argument);
                break;
            case Command.Shadow:
                Shadow = Markup.ColorNamed(token.Argument);
                break;
            case Command.Outline:
                Outline = Markup.ColorNamed(token.Argument);
                break;
            case Command.Style:
                Finish = token.Argument switch { "menu" => Finish.Menu, "dark" => Finish.Dark, "dark_menu" => Finish.DarkMenu, "GONER" => Finish.Goner, _ => Finish.None };
                break;
            case Command.Shake:
                Shake = token.FactorOr(1);
                break;
            case Command.Wave:
                Wave = (token[0].FactorOr(2), token[1].NumberOr(30), token[2].NumberOr(20));
                break;
            case Command.Font:
                (Font, Scale) = (style.Assets?.Fonts.Find(Symbol.Of(token[0].Argument)) ?? style.Font, token[1].FactorOr(1));
                break;
            case Command.Size:
                Size = Fixed.Min(token.FactorOr(1), 16);
                break;
            case Command.Alpha:
                Alpha = token.FactorOr(1);
                break;
            case Command.Spacing:
                Spacing = token[0].Step;
                break;
            case Command.Leading:
                Leading = token.Step;
                break;
            case Command.Bold:
                IsBold = token.IsOn;
                break;
            case Command.Italic:
                IsItalic = token.IsOn;
                break;
            case Command.Underline:
                IsUnderlined = token.IsOn;
                break;
            case Command.Strike:
                IsStruck = token.IsOn;
                break;
        }
    }
}
