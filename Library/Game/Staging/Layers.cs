namespace Reprise.Game.Staging;

/// <summary>The layers of a battle's children, which are Kristal's, and of what the root holds above the battle.</summary>
public static class Layers
{
    /// <summary>The backdrop.</summary>
    public const int Bottom = -1000;

    /// <summary>The party and the enemies.</summary>
    public const int Battlers = -100;

    /// <summary>The panel and the tension bar.</summary>
    public const int Interface = 100;

    /// <summary>Damage numbers and speech bubbles.</summary>
    public const int Messages = 150;

    /// <summary>The arena.</summary>
    public const int Arena = 300;

    /// <summary>Solids, and warnings of what is to come.</summary>
    public const int AboveArena = 400;

    /// <summary>The soul.</summary>
    public const int Soul = 500;

    /// <summary>Bullets.</summary>
    public const int Bullets = 700;

    /// <summary>Waves.</summary>
    public const int Waves = 800;

    /// <summary>In front of all of a battle, or of a scene.</summary>
    public const int Top = 1000;

    /// <summary>The dialogue box.</summary>
    public const int Dialogue = 2000;
}
