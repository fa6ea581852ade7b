using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using Reprise.Core;
using Reprise.Core.State;
using Reprise.Game.Content;
using Reprise.Game.Story;

namespace Reprise.Game.Submodding;

/// <summary>A function that can be plugged into a label. It has a name, so that a registration can be saved.</summary>
public sealed class Plugin
{
    /// <summary>Adds a function to a game, while the game is being constructed. It is given the arguments of its registration.</summary>
    public Plugin(Rpg game, string name, Action<JsonArray> run) => (Run, Id) = (run, game.Declare(game.Submods.Plugins.Functions, name, this));

    internal Action<JsonArray> Run { get; }

    internal Symbol Id { get; }
}

/// <summary>Runs functions as a cutscene, map, encounter, wave or shop starts, or when their key is run. Lower priorities run first, and ties in the order registered.</summary>
public sealed class Plugins
{
    private const int MaxDepth = 100;

    private readonly Rpg game;
    private readonly StateList<Entry> entries;
    private readonly ArrayStore<char> texts;
    private readonly Cell<Labels> labels;
    private int depth;
    private bool isDeferring;

    internal Plugins(Rpg game)
    {
        this.game = game;
        entries = game.State.List<Entry>("Submods.Plugins");
        texts = game.State.Arrays<char>("Submods.Plugins.Texts");
        labels = game.State.Cell<Labels>("Submods.Labels");
        game.Labelled += Enter;
    }

    /// <summary>The label that started last, if any has.</summary>
    public string? CurrentLabel => labels.Value.Current == default ? null : texts[labels.Value.Current].ToString();

    /// <summary>The one before that.</summary>
    public string? LastLabel => labels.Value.Last == default ? null : texts[labels.Value.Last].ToString();

    internal Registry<Plugin> Functions { get; } = new("plugin");

    /// <summary>Runs a script's function, by the number that it was registered with.</summary>
    internal Action<int>? RunScript { get; set; }

    /// <summary>Plugs a function into a key, and says whether it wasn't there already.</summary>
    /// <param name="key">A label, or any name that <see cref="Run(string)"/> is called with.</param>
    /// <param name="plugin">The function.</param>
    /// <param name="args">What it is given.</param>
    /// <param name="priority">Lower runs first.</param>
    /// <param name="handlesErrors">Whether a <see cref="SimulationException"/> from it becomes a warning, and the game goes on.</param>
    public bool Register(string key, Plugin plugin, JsonArray? args = null, int priority = 0, bool handlesErrors = true) =>
        Add(key, plugin.Id, 0, priority, handlesErrors) && SetArgs(key, plugin, args ?? []);

    /// <inheritdoc cref="Register(string, Plugin, JsonArray, int, bool)"/>
    /// <remarks>A list such as <c>[3]</c> comes here, because making a <see cref="JsonArray"/> of it fails under NativeAOT.</remarks>
    [OverloadResolutionPriority(1)]
    public bool Register(string key, Plugin plugin, ReadOnlySpan<JsonNode?> args, int priority = 0, bool handlesErrors = true) =>
        Register(key, plugin, new JsonArray(args), priority, handlesErrors);

    /// <summary>Unplugs a function, and says whether it was plugged in.</summary>
    public bool Unregister(string key, Plugin plugin) => Remove(key, plugin.Id, 0);

    /// <summary>A copy of what a function is given, or null if it isn't plugged in.</summary>
    public JsonArray? GetArgs(string key, Plugin plugin) =>
        IndexOf(key, plugin.Id, 0) is >= 0 and var index ? (JsonArray)JsonNode.Parse(texts[entries[index].Args].ToString(), documentOptions: PlainData.Limits)! : null;

    /// <inheritdoc cref="SetArgs(string, Plugin, JsonArray)"/>
    [OverloadResolutionPriority(1)]
    public bool SetArgs(string key, Plugin plugin, ReadOnlySpan<JsonNode?> args) => SetArgs(key, plugin, new JsonArray(args));

    /// <summary>Changes what a function is given, and says whether it is plugged in.</summary>
    public bool SetArgs(string key, Plugin plugin, JsonArray args)
    {
        var index = IndexOf(key, plugin.Id, 0);
        if (index >= 0)
        {
            texts.Set(ref entries[index].Args, args.ToJsonString());
        }

        return index >= 0;
    }

    /// <summary>Runs the functions that are plugged into a key. One that is plugged in meanwhile waits for the next time.</summary>
    public void Run(string key)
    {
        foreach (var entry in Of(key))
        {
            Run(key, entry);
        }
    }

    internal bool Add(string key, Symbol function, int script, int priority, bool handlesErrors)
    {
        var isNew = IndexOf(key, function, script) < 0;
        if (isNew)
        {
            entries.Add(new() { Key = Symbol.Of(key), Function = function, Script = script, Priority = priority, HandlesErrors = handlesErrors });
        }

        return isNew;
    }

    internal bool Remove(string key, Symbol function, int script)
    {
        var index = IndexOf(key, function, script);
        if (index >= 0)
        {
            texts.Remove(entries[index].Args);
            entries.RemoveAt(index);
        }

        return index >= 0;
    }

    internal List<Entry> Of(string key) => entries.Count == 0
        ? []
        : [.. Enumerable.Range(0, entries.Count).Select(index => entries[index]).Where(entry => entry.Key == Symbol.Of(key)).OrderBy(entry => entry.Priority)];

    internal void Run(string key, Entry entry)
    {
        if (IndexOf(key, entry.Function, entry.Script) < 0)
        {
            return;
        }

        try
        {
            if (++depth > MaxDepth)
            {
                throw new SimulationException($"plugins have run each other {MaxDepth} deep");
            }

            if (entry.Script != 0)
            {
                RunScript?.Invoke(entry.Script);
            }
            else
            {
                Functions[entry.Function].Run(GetArgs(key, Functions[entry.Function])!);
            }
        }
        catch (SimulationException error) when (entry.HandlesErrors)
        {
            Complain(key, error.Message);
        }
        finally
        {
            depth--;
        }
    }

    internal void Complain(string key, string error) => game.Emit(new(CueKind.Warning, $"a plugin of \"{key}\" raised an error: {error}"));

    /// <summary>Starts a label, and leaves its plugins for the caller to run.</summary>
    internal void AnnounceAlone(string label)
    {
        isDeferring = true;
        game.Announce(label);
    }

    private void Enter(string label)
    {
        (var runs, isDeferring) = (!isDeferring, false);
        texts.Remove(labels.Value.Last);
        labels.Value.Last = labels.Value.Current;
        labels.Value.Current = texts.Add(label);
        if (runs)
        {
            Run(label);
        }
    }

    private int IndexOf(string key, Symbol function, int script)
    {
        var (symbol, index) = (Symbol.Of(key), entries.Count - 1);
        while (index >= 0 && (entries[index].Key, entries[index].Function, entries[index].Script) != (symbol, function, script))
        {
            index--;
        }

        return index;
    }

    internal struct Entry
    {
        public Symbol Key;
        public Symbol Function;
        public ArrayHandle<char> Args;
        public int Script;
        public int Priority;
        public bool HandlesErrors;
    }

    private struct Labels
    {
        public ArrayHandle<char> Current;
        public ArrayHandle<char> Last;
    }
}
