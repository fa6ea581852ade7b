using System.Net;
using Reprise.Core;
using Reprise.Frontend.Audio;
using Reprise.Frontend.Controls;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Options;

namespace Reprise.Frontend.Playing;

/// <summary>What a <see cref="GameHost"/> gets from the window and the command line.</summary>
/// <param name="Controls">The keyboard and the gamepads.</param>
/// <param name="Settings">The player's settings.</param>
/// <param name="DataFolder">The user-data folder.</param>
/// <param name="Capture">Gives a picture's pixels.</param>
internal sealed record HostOptions(
    PlayerControls Controls, SettingsFile Settings, string DataFolder, Func<Picture, Screenshot> Capture)
{
    /// <summary>Opens the audio for a game. The default is silence.</summary>
    public Func<GameAdapter, Speakers?> OpenSpeakers { get; init; } = _ => null;

    /// <summary>The address to host on. The default is all of the machine's.</summary>
    public IPAddress Bind { get; init; } = IPAddress.Any;

    /// <summary>Puts a text on the clipboard. The default does nothing.</summary>
    public Action<string> CopyText { get; init; } = _ => { };

    /// <summary>The largest window that the desktop has room for.</summary>
    public int MaxScale { get; init; } = 1;

    /// <summary>The size that the window is a multiple of.</summary>
    public ScreenShape Shape { get; init; } = ScreenShape.OfDrawList;

    /// <summary>What the mod browser lists, if there is one.</summary>
    public ModShelf? Mods { get; init; }

    /// <summary>Reads a mod, or with null the product's own game, and gives what makes it.</summary>
    public Func<string?, Func<GameAdapter>> ReadMod { get; init; } =
        _ => throw new InputException("This program has no mods.");
}
