using Reprise.Core;
using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Staging;

namespace Reprise.Tests.Frontend.Audio;

/// <summary>A game with the sound "beep" and the track "hum", which beeps when its own button is pressed.</summary>
internal sealed class Jukebox : Rpg
{
    public const Buttons Beep = (Buttons)(1 << 16);
    public const Buttons Hush = (Buttons)(1 << 17);

    private static readonly Assets Tones = new([
        new AssetFile("sounds/beep.wav", "beep.wav", () => Clips.Sine(1000, 0.25)),
        new AssetFile("music/hum.wav", "hum.wav", () => Clips.Sine(400, 0.5)),
        new AssetFile("music/broken.ogg", "broken.ogg", () => [1, 2, 3]),
    ]);

    public Jukebox()
        : base("Jukebox", Tones) => Start();

    protected override void OnNewGame(Party party)
    {
    }

    protected override void OnBegin(StageObject scene)
    {
    }

    protected override void Tick(Inputs inputs)
    {
        if (Pressed().HasFlag(Beep))
        {
            PlaySound("beep", volume: 0.5, pitch: 2);
        }

        if (Pressed().HasFlag(Hush))
        {
            Emit(new(CueKind.StopSound, "beep"));
        }

        base.Tick(inputs);
    }
}
