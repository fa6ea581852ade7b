using System.Runtime.CompilerServices;
using Reprise.Core.Numerics;
using Reprise.Game.Text;
using Reprise.Game.Translation;

namespace Reprise.Game.Presentation;

/// <summary>What a text becomes on its way to the screen.</summary>
public static class CanvasText
{
    private static readonly ConditionalWeakTable<Canvas, Choices> All = [];

    extension(Canvas canvas)
    {
        /// <summary>The language that text is drawn in, or null. Only what is drawn may depend on it.</summary>
        public Language? Language { get => All.GetOrCreateValue(canvas).Language; set => All.GetOrCreateValue(canvas).Language = value; }

        /// <summary>What <c>[bind:confirm]</c> and its kin are drawn as.</summary>
        public KeyNames KeyNames { get => All.GetOrCreateValue(canvas).KeyNames; set => All.GetOrCreateValue(canvas).KeyNames = value; }

        /// <summary>Expands the paired tags in a translation.</summary>
        internal TextRules? TextRules { get => All.GetOrCreateValue(canvas).TextRules; set => All.GetOrCreateValue(canvas).TextRules = value; }

        /// <summary>Collects each text that is drawn, if it is set.</summary>
        internal List<DrawnText>? DrawnTexts { get => All.GetOrCreateValue(canvas).DrawnTexts; set => All.GetOrCreateValue(canvas).DrawnTexts = value; }

        /// <summary>The scale of dialogue and menus.</summary>
        internal int TextScale => canvas.UsesLargeText ? 3 : 2;

        /// <summary>Gives a text as it would be drawn: translated, and with the names of keys.</summary>
        public string Translate(string markup) => canvas.Rewrite(markup) ?? markup;

        /// <summary>The size that a text would be drawn at, translated and fitted. The state must never depend on it.</summary>
        public Vec2 Measure(ReadOnlySpan<char> markup, in TextStyle style) =>
            Fitting.Of(style.IsVerbatim ? markup : canvas.Translate(markup), style).Size;

        internal ReadOnlySpan<char> Translate(ReadOnlySpan<char> markup) => canvas.Rewrite(markup) is { } text ? text : markup;

        /// <summary>Gives what is drawn in a text's place, or null if it is drawn as it is.</summary>
        internal string? Rewrite(ReadOnlySpan<char> markup)
        {
            var text = canvas.Language?.Find(markup);
            if (text is not null && canvas.TextRules is { } rules)
            {
                text = rules.ExpandForDrawing(text);
            }

            return KeyNames.AreIn(text ?? markup) ? canvas.KeyNames.Spell(text ?? markup.ToString(), canvas.Language) : text;
        }
    }

    private sealed class Choices
    {
        public Language? Language { get; set; }

        public KeyNames KeyNames { get; set; } = KeyNames.Default;

        public TextRules? TextRules { get; set; }

        public List<DrawnText>? DrawnTexts { get; set; }
    }
}
