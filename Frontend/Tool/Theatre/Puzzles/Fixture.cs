using Reprise.Game;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;
using Reprise.Game.Worlds;

namespace Reprise.Frontend.Theatre.Puzzles;

/// <summary>
/// A thing on a map that is drawn from the story's state on each frame. What is exempt from rollback must be shown
/// this way, because a sprite would go back with the rest of the stage.
/// </summary>
internal sealed class Fixture(Rpg game, string name, Action<Canvas> draw) : MapEvent(game, name)
{
    public override bool OnInteract(StageObject self) => Perform(self);

    public override void Draw(StageObject self, Canvas canvas)
    {
        if (canvas.IsRecording)
        {
            draw(canvas);
        }
    }
}
