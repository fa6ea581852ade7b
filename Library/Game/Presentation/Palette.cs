namespace Reprise.Game.Presentation;

/// <summary>The colours of the engine's menus and messages.</summary>
public static class Palette
{
    /// <summary>Backgrounds, and text in speech bubbles.</summary>
    public static Color Ink => Color.Hex(0x0D0816);

    /// <summary>Raised panels.</summary>
    public static Color Dusk => Color.Hex(0x1F1233);

    /// <summary>Rules and empty bars.</summary>
    public static Color Plum => Color.Hex(0x3A2050);

    /// <summary>What can't be chosen, and hints.</summary>
    public static Color Grey => Color.Hex(0x8D7FA3);

    /// <summary>Text.</summary>
    public static Color Cream => Color.Hex(0xFFF4D6);

    /// <summary>What is chosen, and mercy.</summary>
    public static Color Gold => Color.Hex(0xFFD166);

    /// <summary>Frames and tension.</summary>
    public static Color Brass => Color.Hex(0xD9952F);

    /// <summary>Harm.</summary>
    public static Color Red => Color.Hex(0xF0525F);

    /// <summary>Healing.</summary>
    public static Color Green => Color.Hex(0x7FE08A);

    /// <summary>Tiredness.</summary>
    public static Color Blue => Color.Hex(0x7DB8FF);
}
