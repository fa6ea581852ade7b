using System.Text;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Text;

/// <summary>How far a text has been typed, and the pace and the voice that its commands have set.</summary>
internal struct Typewriter
{
    public ArrayHandle<char> Markup;
    public Symbol Font;
    public Symbol Voice;
    public Fixed Speed;

    // Both in thirtieths of a second: what has been saved up toward the next letter, and what is left of a pause.
    public Fixed Credit;
    public Fixed Wait;

    [Outcome]
    public int Shown;

    // Typing stops here: the end of the text, or of its page.
    public int Stop;
    public bool IsInstant;
    public bool ForbidsSkip;
    public bool AdvancesItself;
    public bool Rests;

    public void Advance(Stage stage, bool skip)
    {
        var time = skip || Wait > 0 ? 0 : stage.Rate;
        Wait = Fixed.Approach(Wait, 0, skip ? 0 : stage.Rate);
        var speaks = false;
        while (true)
        {
            // A command may run a script, which may change this text or any other.
            var text = stage.Game.Strings[Markup][..Stop];
            var hurries = skip && !ForbidsSkip;
            Wait = hurries ? 0 : Wait;
            if (Shown >= text.Length || Wait > 0)
            {
                break;
            }

            var token = Text.Markup.Next(text[Shown..]);
            if (token.Command != Command.Letter)
            {
                Shown += token.Length;
                Obey(token, stage.Game, hurries);
                continue;
            }

            if (!hurries && !IsInstant)
            {
                // The tick's time is spent only here, so that a change of speed before the letter counts.
                (Credit, time) = (Credit + (Speed * time), 0);
                if (Credit < 1)
                {
                    break;
                }

                Credit -= 1;
                speaks |= Rune.IsLetterOrDigit(token.Letter);
            }

            Shown += token.Length;
        }

        // A blip on every letter blurs into a buzz, so every other one rests.
        if (speaks && !(Rests = !Rests && Shown > 1) && !Voice.IsNone)
        {
            stage.Game.PlaySound(Voice);
        }
    }

    private void Obey(in Token token, Rpg game, bool hurries)
    {
        switch (token.Command)
        {
            case Command.Wait when !IsInstant:
                (Wait, Credit) = (token.NumberOr(0) * (token.Argument.EndsWith('s') ? 30 : 1), 0);
                break;
            case Command.Speed:
                Speed = Fixed.Max(token.NumberOr(1), 0.01);
                break;
            case Command.Instant or Command.StopInstant:
                IsInstant = token.Command == Command.Instant;
                break;
            case Command.Voice:
                Voice = token.Argument is "none" or "" ? default : SoundNamed(token.Argument, game);
                break;
            case Command.Sound when !hurries:
                game.PlaySound(SoundNamed(token.Argument, game));
                break;
            case Command.NoSkip:
                ForbidsSkip = token.Argument is not "false";
                break;
            case Command.Next:
                AdvancesItself = true;
                break;
            case Command.Call:
                game.Stage.Overrides?.OnTextCall(token.NumberOr(0).Floor());
                break;
        }
    }

    // Only a name that is missing is spelled out, for the error that will follow.
    private static Symbol SoundNamed(ReadOnlySpan<char> name, Rpg game) =>
        game.Assets.Sounds.Find(Symbol.Of(name)) is null ? name.ToString() : Symbol.Of(name);
}
