using Reprise.Core;
using Reprise.Frontend.Controls;
using Reprise.Game.Presentation;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>Holds the game while the player is away, until they press a button.</summary>
[Translatable]
internal sealed class PauseNotice(PlayerControls controls) : HostScreen
{
    public string Reason { get; set; } = "The game will wait for you.";

    public override bool PlaysMusic => false;

    public override void Update(Buttons pressed) => IsClosed = (pressed & (Buttons.Confirm | Leave)) != 0;

    public override void Draw(Overlay overlay) =>
        overlay.Notice("Paused", Palette.Gold, Reason, controls.InUse.Line((Verb.Confirm, "GO ON")));
}
