using Reprise.Game.Presentation;

namespace Reprise.Game.Staging;

/// <summary>The kind of object that fills its size with its colour.</summary>
/// <param name="game">The game that it belongs to.</param>
/// <param name="name">Its name.</param>
public class RectangleBehaviour(Rpg game, string name) : Behaviour(game, name)
{
    /// <inheritdoc/>
    public override void Draw(StageObject self, Canvas canvas)
    {
        canvas.Fill(default, self.Size, Color.White);
        base.Draw(self, canvas);
    }
}
