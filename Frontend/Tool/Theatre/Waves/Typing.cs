using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>The Author types a first line above the soul and thinks better of it. It falls, and the spaces are the way through.</summary>
internal sealed class Typing : HouseWave
{
    private const int Pitch = 16;

    private static readonly string[] Openings = ["ONCE   UPON   A", "IT   WAS   DARK", "ENTER   A   MAN", "ALAS   MY   HAT"];

    private readonly Callback feed;
    private readonly Callback strike;
    private readonly Callback drop;

    public Typing(Rpg game)
        : base(game, "typing")
    {
        (Duration, ArenaSize) = (7.5, new(15 * Pitch, 130));
        feed = Define(Feed);
        strike = Define(Strike);
        drop = Define(Drop);
    }

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(1.2, feed);

    private void Feed(Call call)
    {
        var line = call.Count % Openings.Length;
        call.Subject.Timer.EveryInstant(0.05, strike.With(line), Openings[line].Length);
    }

    private void Strike(Call call)
    {
        var (line, column) = (Openings[call.Argument], call.Count);
        if (line[column] != ' ')
        {
            Game.PlaySound(column == line.Length - 1 ? "ding" : "key");
            var place = Corner + new Vec2((column * Pitch) + (Pitch / 2), -20);
            Spell(Spawn(call.Subject, Dodging.PlainBullet.Create(place)), line.AsSpan(column, 1)).Timer.After(0.6, drop);
        }
    }

    private void Drop(Call call)
    {
        var letter = call.Subject;
        letter.Physics = new() { Gravity = 0.16 };
        Expire(letter, 1.5);
    }
}
