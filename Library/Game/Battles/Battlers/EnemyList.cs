using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>The enemies that are still fighting, in the order in which they came.</summary>
public readonly struct EnemyList
{
    private readonly Stage stage;
    private readonly StateList<Handle<Node>> lineup;

    internal EnemyList(Stage stage, StateList<Handle<Node>> lineup) => (this.stage, this.lineup) = (stage, lineup);

    /// <summary>How many there are.</summary>
    public int Count => lineup.Count;

    /// <summary>One of them.</summary>
    public StageObject this[int index] => stage[lineup[index]];

    /// <summary>An enemy's place, or −1 if it isn't fighting.</summary>
    public int IndexOf(StageObject enemy)
    {
        var index = Count - 1;
        while (index >= 0 && lineup[index] != enemy.Handle)
        {
            index--;
        }

        return index;
    }
}
