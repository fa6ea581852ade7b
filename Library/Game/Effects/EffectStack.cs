using Reprise.Core;
using Reprise.Core.Numerics;
using Reprise.Core.State;
using Reprise.Game.Presentation;
using Reprise.Game.Staging;

namespace Reprise.Game.Effects;

/// <summary>
/// Every object's effects. With no shaders, an effect rewrites the quads that its object has just drawn,
/// so it works on anything, and whatever is underneath runs on untouched.
/// </summary>
internal sealed class EffectStack
{
    private const int MaxEach = 16;

    // Two changes a second is under the three flashes that photosensitivity guidelines allow.
    private const int CalmTicks = 30;

    private readonly Rpg game;

    // In order of object, and then of priority.
    private readonly StateList<Entry> entries;
    private readonly QuadRewriter rewriter = new();

    public EffectStack(Rpg game)
    {
        this.game = game;
        entries = game.State.List<Entry>("Stage.Effects");
        Debris = new(game);
    }

    public Debris Debris { get; }

    public bool HasAny => entries.Count > 0;

    /// <summary>A seed that differs by run, frame and object, made without moving the game's generator.</summary>
    public static ulong SeedFor(StageObject self)
    {
        var copy = self.Stage.Game.Random;
        return new Rng(copy.NextBits() ^ ((ulong)self.Stage.Game.Frame << 32) ^ (uint)self.Handle.Index).NextBits();
    }

    public void Set(StageObject self, Symbol name, Effect effect)
    {
        var settings = effect.Settings;
        var old = Find(self, name);
        var entry = old >= 0 && entries[old].Settings.Kind == settings.Kind && entries[old].Settings.Key == settings.Key
            ? entries[old] with { Settings = settings }
            : Entry.Begin(settings, settings.Key ?? (SeedFor(self) ^ name.Hash));
        entry.Owner = self.Handle;
        entry.Name = name;
        entry.Scene = game.Flow.Scene.Handle;
        if (old >= 0 && entries[old].Priority == effect.Priority)
        {
            entries[old] = entry with { Priority = effect.Priority };
            return;
        }

        Remove(self, name);
        if (FirstFrom(self.Handle.Index + 1) - FirstFrom(self.Handle.Index) >= MaxEach)
        {
            throw new SimulationException($"An object of the kind \"{self.Behaviour.Name}\" has more than {MaxEach} effects.");
        }

        entries.Add(entry with { Priority = effect.Priority });
        for (var i = entries.Count - 1; i > 0 && entries[i].Order < entries[i - 1].Order; i--)
        {
            (entries[i], entries[i - 1]) = (entries[i - 1], entries[i]);
        }
    }

    public void Remove(StageObject self, Symbol name)
    {
        if (Find(self, name) is >= 0 and var index)
        {
            entries.RemoveAt(index);
        }
    }

    /// <summary>Moves the effects on by a tick, and draws the stage through those of the screen.</summary>
    public void DrawStage(Canvas canvas)
    {
        var root = game.Stage.Root;
        for (var i = entries.Count - 1; i >= 0; i--)
        {
            if (entries[i].Owner == root.Handle ? entries[i].Scene == game.Flow.Scene.Handle : game.Stage[entries[i].Owner].Exists)
            {
                entries[i].Advance();
            }
            else
            {
                entries.RemoveAt(i);
            }
        }

        game.Stage.DrawChildren(root, canvas);
        canvas.Restore(Transform.Identity, Color.White, DrawList.Screen);
        if (canvas.IsRecording && canvas.ReducesFlashing)
        {
            QuadRewriter.DimFlashes(canvas.List.From(0));
        }

        Apply(root, canvas, 0);
    }

    /// <summary>Puts an object's effects on the quads from one on.</summary>
    public void Apply(StageObject self, Canvas canvas, int first)
    {
        for (var i = FirstFrom(self.Handle.Index); canvas.IsRecording && i < entries.Count && entries[i].Owner.Index == self.Handle.Index; i++)
        {
            ref var entry = ref entries[i];
            if (entry.Owner == self.Handle && (canvas.ReducesFlashing ? entry.CalmLook : entry.Look) is { } key)
            {
                var zoom = entry.Settings.Kind == EffectKind.Outline ? Fixed.Clamp(self.ScreenTransform.YAxis.Length, 1, 64) : 1;
                rewriter.Apply(entry.Settings with { Length = (entry.Settings.Length * zoom).Round() }, new(key), canvas, first, isScreen: self == game.Stage.Root);
            }
        }
    }

    /// <summary>Whether the object in a slot may have an effect.</summary>
    public bool MayAffect(int slot) => HasAny && FirstFrom(slot) != FirstFrom(slot + 1);

    private int FirstFrom(int owner)
    {
        var low = 0;
        var high = entries.Count;
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = entries[middle].Owner.Index < owner ? (middle + 1, high) : (low, middle);
        }

        return low;
    }

    private int Find(StageObject self, Symbol name)
    {
        for (var i = FirstFrom(self.Handle.Index); i < entries.Count && entries[i].Owner.Index == self.Handle.Index; i++)
        {
            if (entries[i].Owner == self.Handle && entries[i].Name == name)
            {
                return i;
            }
        }

        return -1;
    }

    private struct Entry
    {
        public Handle<Node> Owner;
        public Handle<Node> Scene;
        public Symbol Name;
        public int Priority;
        public EffectSettings Settings;
        public Rng Dice;

        // The key of the present picture, or null while it is unglitched.
        public ulong? Look;
        public int TicksLeft;

        // The same for a player who wants less flashing. Both are always kept, so the setting changes no state.
        public ulong? CalmLook;
        public int CalmTicksLeft;

        public readonly long Order => ((long)Owner.Index << 32) + Priority;

        public static Entry Begin(in EffectSettings settings, ulong key)
        {
            var entry = new Entry { Settings = settings, Dice = new(key), Look = settings.Vanilla is null ? key : null };
            entry.CalmLook = entry.Look;

            // The tick that sets it also advances it.
            entry.TicksLeft = settings.Kind == EffectKind.AnimatedBands ? (settings.Vanilla ?? settings.Glitched).Ticks(ref entry.Dice) : 0;
            return entry;
        }

        public void Advance()
        {
            if (Settings.Kind == EffectKind.AnimatedBands && --TicksLeft < 0)
            {
                var rest = Look is not null && Dice.Chance(0.3) ? Settings.Vanilla : null;
                Look = rest is null ? Dice.NextBits() : null;
                TicksLeft = (rest ?? Settings.Glitched).Ticks(ref Dice) - 1;
            }
            else if (Settings.IsRestless && Look is { } key)
            {
                Look = new Rng(key).NextBits();
            }

            CalmTicksLeft = Math.Max(0, CalmTicksLeft - 1);
            if (CalmTicksLeft == 0 && CalmLook != Look)
            {
                CalmLook = Look;
                CalmTicksLeft = CalmTicks;
            }
        }
    }
}
