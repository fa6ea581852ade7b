using System.ComponentModel;
using Reprise.Core.State;
using Reprise.Game.Staging;

namespace Reprise.Game.Battles;

/// <summary>A battle's enemies or its souls, in the order in which they came.</summary>
public readonly struct Roster
{
    private readonly Stage stage;
    private readonly StateList<Handle<Node>> handles;

    internal Roster(Stage stage, StateList<Handle<Node>> handles) => (this.stage, this.handles) = (stage, handles);

    /// <summary>How many there are.</summary>
    public int Count => handles.Count;

    /// <summary>One of them.</summary>
    public StageObject this[int index] => stage[handles[index]];

    /// <summary>An object's place, or −1 if it isn't one of them.</summary>
    public int IndexOf(StageObject member)
    {
        var index = Count - 1;
        while (index >= 0 && handles[index] != member.Handle)
        {
            index--;
        }

        return index;
    }

    /// <summary>Visits those that are on the stage.</summary>
    public Enumerator GetEnumerator() => new(this);

    /// <summary>Visits a roster without allocating.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public struct Enumerator(Roster roster)
    {
        private int index = -1;

        /// <summary>The object reached.</summary>
        public readonly StageObject Current => roster[index];

        /// <summary>Goes to the next object, if there is one.</summary>
        public bool MoveNext()
        {
            do
            {
                index++;
            }
            while (index < roster.Count && !Current.IsOnStage);
            return index < roster.Count;
        }
    }
}
