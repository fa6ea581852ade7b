using Reprise.Core;
using Reprise.Core.Netplay;
using Reprise.Core.Numerics;
using Reprise.Frontend.Netplay;
using Reprise.Game.Presentation;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Frontend.Screens;

/// <summary>The line in which a player types a message, under the latest ones. The game goes on behind it.</summary>
[Translatable]
internal sealed class ChatScreen(NetSession session, ChatLog log) : HostScreen
{
    public const string Name = "chat";

    private readonly TextField line = new(ChatMessage.MaxLength);
    private bool wasRefused;
    private int ticks;

    public override bool WantsText => true;

    public override void Type(string text) => line.Type(text);

    public override void Update(Buttons pressed)
    {
        ticks++;
        if (pressed.HasFlag(Buttons.Confirm) && !string.IsNullOrWhiteSpace(line.Text))
        {
            IsClosed = session.Say(line.Text);
            wasRefused = !IsClosed;
        }
        else
        {
            IsClosed = (pressed & (Buttons.Confirm | Leave)) != 0 || session.Phase >= NetPhase.Closing;
        }
    }

    public override void Draw(Overlay overlay)
    {
        var top = log.Draw(overlay, showsOld: true);
        var hints = wasRefused
            ? "Not sent yet. Wait a moment, and press ENTER again."
            : $"{Overlay.Hint("ENTER", "SEND")}    {Overlay.Hint("ESC", "CANCEL")}";
        var size = new Vec2(ChatLog.Width - 8, overlay.Grow(20));
        var hintStyle = overlay.Small with { Color = Palette.Grey };
        overlay.Canvas.Fill(new(ChatLog.Left, top), new(ChatLog.Width, overlay.Grow(46)), Palette.Ink.Faded(0.85));
        line.Draw(overlay.Canvas, new(ChatLog.Left + 4, top + 4), size, overlay.Small, isChosen: true, ticks);
        overlay.Label(hints, new(ChatLog.Left + 6, top + overlay.Grow(27)), ChatLog.Width - 12, hintStyle);
    }
}
