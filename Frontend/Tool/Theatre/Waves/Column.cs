using Reprise.Game;
using Reprise.Game.Staging;

namespace Reprise.Frontend.Theatre.Waves;

/// <summary>The review scrolls up through the arena, ragged left and right by turns.</summary>
internal sealed class Column : HouseWave
{
    private static readonly string[] Verdicts = ["TURGID", "OVERLONG", "DAMP", "TEDIOUS", "LOUD", "A MUDDLE", "WOODEN", "AVOID"];

    private readonly Barb word;
    private readonly Callback print;

    public Column(Rpg game)
        : base(game, "column")
    {
        ArenaSize = new(170, 160);
        word = new(game, "verdict");
        print = Define(Print);
    }

    public override void OnStart(StageObject self) => self.Timer.EveryInstant(0.8, print);

    private void Print(Call call)
    {
        var line = Spell(Spawn(call.Subject, word.Create()), Verdicts[Random.Next(Verdicts.Length)]);
        var slack = (Room.X / 2) - line.Size.X - 4;
        line.Position = new(Dodging.Arena.Position.X + (call.Count % 2 == 0 ? slack : -slack), Floor + 24);
        line.Physics = new() { Velocity = new(0, -2.75) };
        Expire(line, 2.5);
    }
}
