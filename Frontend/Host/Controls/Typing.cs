using System.Text;
using Reprise.Core;
using Reprise.Frontend.Platform;

namespace Reprise.Frontend.Controls;

/// <summary>Gathers what is typed or pasted into a field.</summary>
internal sealed class Typing
{
    public const char Erase = '\b';

    private const char Paste = '\u0016';
    private const int CommandModifiers = 0x0CC0;

    private readonly StringBuilder typed = new();

    /// <summary>Takes an event, and says whether it was part of typing.</summary>
    public bool Handle(DeviceEvent happened)
    {
        var key = happened.Key;
        if (happened.Type == DeviceEventType.TextInput)
        {
            typed.Append(happened.Text);
        }
        else if (happened.Type != DeviceEventType.KeyDown || Device.NameOf(key) is "Up" or "Down" or "Left" or "Right" or "Enter" or "Esc" or "F4" or "F11")
        {
            return false;
        }
        else if (key == DeskKey.Backspace || (happened.Keycode == 'v' && (happened.Modifiers & CommandModifiers) != 0))
        {
            typed.Append(key == DeskKey.Backspace ? Erase : Paste);
        }

        return true;
    }

    // Reading the clipboard can pump events, so it waits until here, outside SDL's callback.
    public string Take()
    {
        var text = typed.ToString();
        typed.Clear();
        return text.Contains(Paste) ? text.Replace(Paste.ToString(), Sdl.Current.ReadClipboard().Trim(), StringComparison.Ordinal) : text;
    }
}
