namespace Reprise.Core.Input;

// Each name says all that a comment could.
#pragma warning disable CS1591

/// <summary>
/// A key or a mouse button. From <see cref="A"/> to <see cref="Menu"/> the numbers are those of USB keyboards, and
/// SDL's scancodes.
/// </summary>
public enum Key
{
    None, MouseLeft, MouseMiddle, MouseRight,
    A, B, C, D, E, F, G, H, I, J, K, L, M, N, O, P, Q, R, S, T, U, V, W, X, Y, Z, Digit1, Digit2, Digit3, Digit4,
    Digit5, Digit6, Digit7, Digit8, Digit9, Digit0, Return, Escape, Backspace, Tab, Space, Minus, Equals, LeftBracket,
    RightBracket, Backslash, Hash, Semicolon, Quote, BackQuote, Comma, Period, Slash, CapsLock, F1, F2, F3, F4, F5, F6,
    F7, F8, F9, F10, F11, F12, Print, ScrollLock, Pause, Insert, Home, PageUp, Delete, End, PageDown, RightArrow,
    LeftArrow, DownArrow, UpArrow, Numlock, KeypadDivide, KeypadMultiply, KeypadMinus, KeypadPlus, KeypadEnter, Keypad1,
    Keypad2, Keypad3, Keypad4, Keypad5, Keypad6, Keypad7, Keypad8, Keypad9, Keypad0, KeypadPeriod, Less, Menu,
    LeftControl, LeftShift, LeftAlt, LeftCommand, RightControl, RightShift, RightAlt, RightCommand,
}
