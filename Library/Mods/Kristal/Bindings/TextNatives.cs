using Reprise.Core.Files;
using Reprise.Core.Numerics;
using Reprise.Game;
using Reprise.Game.Text;
using Reprise.Lua;

namespace Reprise.Mods.Kristal;

/// <summary>What scripts see of a text as it is typed, and their paired tags. Where a label is left out, it is the dialogue box's.</summary>
internal sealed class TextNatives(Bridge bridge)
{
    private static readonly string[] Kinds = ["text", "tag", "command"];

    private readonly Rpg game = bridge.Game;

    public void Bind()
    {
        game.TextRules.OnLetter = (listener, letter) => bridge.Engine("onTextCall", listener, bridge.String(letter.ToString())).IsTruthy;
        bridge.Ask("isTalking", call => LabelAt(call) is { IsTalking: true });
        bridge.Ask("typed", call => bridge.String(LabelAt(call) is { } label ? label.Markup[..label.Shown].ToString() : ""));
        bridge.Bind("typing", call => LabelAt(call) is { } label
            ? call.Return(label.IsTyping, label.IsPaused, label.AdvancesItself, (double)label.Data.Wait / 30, label.Markup[..label.Shown].Count(",blank]"))
            : call.Return(false, false, false, 0, 0));
        bridge.Bind("textPen", call => call.Return(LabelAt(call) is { } label ? PenOf(label) : default));
        bridge.Do("obey", call => LabelAt(call)?.Insert($"[{call.Text(1)}]"));
        bridge.Do("skipLine", call => LabelAt(call)?.Skip());
        bridge.Ask("textPictures", call => bridge.List(Pictures(bridge.Views[call[0]].Label)));
        bridge.Bind("textColor", call => Markup.ColorNamed(call.Text(0)) is var (r, g, b, a) ? call.Return(r / 255.0, g / 255.0, b / 255.0, a / 255.0) : 0);
        bridge.Do("react", call =>
        {
            if (game.Dialogue.IsOpen)
            {
                game.Dialogue.React(call.Text(0), Reactions.Place(bridge.Text(call[1]), bridge.Text(call[2])), call.Name(3));
            }
        });
        bridge.Bind("reactionPlace", call => call.Return(Reactions.Place(bridge.Text(call[0]), bridge.Text(call[1]))));
        bridge.Ask("findInMod", call => bridge.String(Find(call.Text(0))));
        bridge.Ask("expandTags", call =>
        {
            var (markup, tags, run, report) = (call.Text(0), call[1], call[2], call[3]);
            return bridge.String(PairedTags.Expand(
                markup,
                name => bridge.Lua.Get(tags, name).IsTruthy ? (argument, contents) => Run(run, name, argument, contents) : null,
                (tag, fault) => bridge.Call(report, bridge.String(tag), bridge.String(fault)),
                game.Editions.Engine));
        });
    }

    private static Vec2 PenOf(Label label)
    {
        var layout = new Layout(label.Markup[..label.Shown], label.Style);
        while (layout.MoveNext())
        {
        }

        return layout.Pen;
    }

    private static List<LuaValue> Pictures(Label label)
    {
        var places = new List<LuaValue>();
        for (var layout = new Layout(label.Markup, label.Style); layout.MoveNext();)
        {
            if (layout.Frames is not null && layout.Picture[6].Argument is "blank")
            {
                places.AddRange([layout.X, (double)(layout.Y + (layout.Look.Font.Height * layout.Look.Scale / 2))]);
            }
        }

        return places;
    }

    private Label? LabelAt(LuaCall call) => call[0].IsTruthy ? bridge.Views[call[0]].Label : game.Dialogue.IsOpen ? game.Dialogue.Label : null;

    // Parts go both ways as one list, of each kind and then its value.
    private List<TextPart> Run(LuaValue run, string name, string? argument, IReadOnlyList<TextPart> contents)
    {
        var given = bridge.List(contents.SelectMany(part => new[] { Kinds[(int)part.Kind], part.Value }).Select(bridge.String));
        return [.. bridge.Items(bridge.Call(run, bridge.String(name), bridge.String(argument), given)).Select(bridge.Text).Chunk(2)
            .Select(pair => new TextPart((TextPartKind)Array.IndexOf(Kinds, pair[0]), pair[^1]))];
    }

    /// <summary>The file and line where the mod has some words. A text is often shown far from where it was written.</summary>
    private string? Find(string words) => (
        from file in bridge.Files.Files.All
        where Path.GetExtension(file.Path).ToLowerInvariant() is ".lua" or ".txt" or ".tmj"
        let text = TextFile.Decode(file.Read())
        let index = text.IndexOf(words, StringComparison.Ordinal)
        where index >= 0
        select $"{file.Path}:{text.AsSpan(0, index).Count('\n') + 1}").FirstOrDefault();
}
