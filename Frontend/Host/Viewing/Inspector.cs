using Reprise.Core;
using Reprise.Core.State;
using Reprise.Frontend.Controls;

namespace Reprise.Frontend.Viewing;

/// <summary>The fields of the current frame, Lua's included, whose paths have every word that is typed.</summary>
internal sealed class Inspector(Simulation game)
{
    public const int Rows = 20;

    private (ulong Hash, List<FieldValue> Fields) all = (0, []);
    private List<FieldValue>? matches;
    private int top;

    public bool IsOpen { get; set; }

    public string Filter { get; private set; } = "";

    public void Type(char key)
    {
        Filter = key == Typing.Erase ? Filter[..Math.Max(0, Filter.Length - 1)] : Filter + key;
        matches = null;
        top = 0;
    }

    public void Scroll(int rows) => top += IsOpen ? rows : 0;

    public (IEnumerable<FieldValue> Shown, int Count) Page()
    {
        if (game.State.Hash() is var hash && hash != all.Hash)
        {
            all = (hash, [.. game.State.Describe(game.State.Save())]);
            matches = null;
        }

        var words = Filter.Split(' ');
        matches ??= all.Fields.FindAll(field => words.All(word => field.Path.Contains(word, StringComparison.OrdinalIgnoreCase)));
        top = Math.Clamp(top, 0, Math.Max(0, matches.Count - Rows));
        return (matches.Skip(top).Take(Rows), matches.Count);
    }
}
