using Reprise.Core;
using Reprise.Frontend.Graphics;
using Reprise.Frontend.Platform;
using Reprise.Game.Presentation;

namespace Reprise.Frontend.Controls;

/// <summary>
/// Carries raw keys and the mouse from SDL's events to the ticks that see them. However quick a press is, one tick sees
/// it.
/// </summary>
internal sealed class KeyboardMouseLatch
{
    private readonly Queue<(DeskKey Key, bool IsDown)> changes = new(64);
    private readonly Lock gate = new();
    private Desk held;
    private (int X, int Y)? pointer;
    private int wheel;

    public void Handle(DeviceEvent happened)
    {
        lock (gate)
        {
            switch (happened.Type)
            {
                case DeviceEventType.KeyDown or DeviceEventType.KeyUp when happened is { IsRepeat: false, Key: not 0 }:
                    changes.Enqueue((happened.Key, happened.Type == DeviceEventType.KeyDown));
                    break;
                case DeviceEventType.MouseDown or DeviceEventType.MouseUp when happened.MouseButton is >= 1 and <= 3:
                    changes.Enqueue(((DeskKey)happened.MouseButton, happened.Type == DeviceEventType.MouseDown));
                    break;
                case DeviceEventType.MouseMoved:
                    pointer = happened.Pointer;
                    break;
                case DeviceEventType.WheelTurned:
                    wheel += happened.Notches;
                    break;
                case DeviceEventType.PointerLeft:
                    pointer = null;
                    break;
            }
        }
    }

    /// <summary>Takes every key for released, until it is next pressed.</summary>
    public void ReleaseAll()
    {
        lock (gate)
        {
            changes.Clear();
            held = default;
            wheel = 0;
        }
    }

    /// <summary>
    /// The keyboard and mouse of the next tick, given where the game's screen is in the window. A key changes once in a
    /// tick.
    /// </summary>
    public Desk Take(PixelRect screen, ScreenShape shape)
    {
        lock (gate)
        {
            var changed = default(Desk);
            while (changes.TryPeek(out var change) && !changed.IsHeld(change.Key))
            {
                changes.Dequeue();
                changed = changed.With(change.Key);
                held = held.With(change.Key, change.IsDown);
            }

            var desk = held with { Wheel = short.CreateSaturating(wheel) };
            wheel = 0;
            if (pointer is not var (x, y) || (uint)(x - screen.X) >= screen.Width || (uint)(y - screen.Y) >= screen.Height)
            {
                return desk;
            }

            var across = (x - screen.X) * shape.Width / screen.Width;
            var down = (y - screen.Y) * shape.Height / screen.Height;
            return desk with { Pointer = ((short)across, (short)down) };
        }
    }
}
