using System.Text.Unicode;
using Reprise.Love.Files;
using Reprise.Love.Graphics;
using Reprise.Love.Objects;
using Reprise.Lua;

namespace Reprise.Love.Fonts;

/// <summary>Makes fonts and measures text.</summary>
internal sealed class FontNatives(ObjectStore store, ContentCache content)
{
    public void Define(NativeTable natives)
    {
        // It takes a format, a width, a height, bytes, and links.
        natives.Add("newTypeface", call =>
        {
            var data = new ResourceData
            {
                Kind = ResourceKind.Typeface,
                Format = call.Integer(0),
                Width = call.Integer(1),
                Height = call.Integer(2),
            };
            var face = Resource.Create(store, data, call.Bytes(3), call.Arguments[4..]);
            var measures = content.Typeface(face);
            return call.Return(face.Value, measures.Height, measures.Ascent, measures.Descent);
        });
        natives.Add("newFont", call =>
        {
            var font = store.New(default(FontData), call[0], links: 2);
            store.SetLink(font, 0, call[1]);
            return call.Return(font);
        });
        natives.Add("setTypefaces", call =>
        {
            _ = store.Read<FontData>(call, 0);
            var set = Resource.Create(store, new() { Kind = ResourceKind.FontSet }, [], call.Arguments[1..]);
            store.SetLink(call[0], FontData.ResourceLink, set.Value);
            return 0;
        });
        natives.Add("setFontStyle", call =>
        {
            store.Write<FontData>(call, 0) = new(new(call.Integer(1)), call.Float(2));
            return 0;
        });
        natives.Add("hasGlyph", call => call.Return(Self(call).FaceOf(call.Integer(1)).Has(call.Integer(1))));
        natives.Add("getKerning", call => call.Return(Self(call).Kerning(call.Integer(1), call.Integer(2))));
        natives.Add("Font.getWidth", call =>
        {
            RequireUtf8(call, call.Bytes(1));
            return call.Return(Self(call).Width(call.Bytes(1)));
        });
        natives.Add("Font.getWrap", GetWrap);
    }

    public static void RequireUtf8(LuaCall call, ReadOnlySpan<byte> text)
    {
        call.Spend(text.Length);
        if (!Utf8.IsValid(text))
        {
            throw new LuaException("UTF-8 decoding error: Invalid UTF-8");
        }
    }

    /// <summary>The text of an item of a list of colours and texts. A colour has none.</summary>
    public static ReadOnlySpan<byte> PartOf(LuaCall call, LuaValue part) => part.Type switch
    {
        LuaType.String => call.Lua.BytesOf(part),
        LuaType.Number => call.Lua.BytesOf(call.Machine.Strings.FromNumber(part.Number)),
        LuaType.Table => [],
        _ => throw call.Error(0, "colored text may hold only colors and strings"),
    };

    private FontSet Self(LuaCall call)
    {
        _ = store.Read<FontData>(call, 0);
        return content.Font(
            Resource.Find(store, store.Link(call[0], FontData.ResourceLink)) ?? throw call.Expected(0, "Font"));
    }

    private int GetWrap(LuaCall call)
    {
        var isColored = call.IsTable(call[1]);
        List<byte> joined = [.. isColored ? [] : call.Bytes(1)];
        for (var i = 1; isColored && i <= call.Lua.Length(call[1]); i++)
        {
            joined.AddRange(PartOf(call, call.Lua.RawGet(call[1], i)));
        }

        var text = joined.ToArray();
        RequireUtf8(call, text);
        var lines = call.Lua.NewTable();
        var widest = 0;
        foreach (var (index, line) in Self(call).Wrap(text, call.Float(2)).Index())
        {
            widest = Math.Max(widest, line.Width);
            var bytes = Array.FindAll(text[line.Start..line.End], letter => letter != '\r');
            call.Lua.RawSet(lines, index + 1, call.Lua.NewString(bytes));
        }

        return call.Return(widest, lines);
    }
}
