using System.Text;
using Reprise.Core;
using Reprise.Core.Files;
using Reprise.Game.Content;
using Reprise.Game.Presentation;
using Reprise.Lua;

namespace Reprise.Mods.Cyf;

/// <summary>How scripts find pictures, fonts, audio, files and each other, and play sounds and music.</summary>
internal static class AssetNatives
{
    private const int HitboxSide = 8;

    // A search through the folders is worth about this many instructions.
    private const int SearchCost = 500;

    public static void Bind(Bridge bridge)
    {
        BindPictures(bridge, bridge.Mod);
        BindAudio(bridge, bridge.Mod, bridge.Game);
        BindFiles(bridge);
    }

    private static void BindPictures(Bridge bridge, CyfMod mod)
    {
        bridge.Bind("picture", call => bridge.Files.Find("Sprites", Searched(call, 0), ".png", "") is { } file && Folders.Is(file, ".png") && mod.Pictures.Of(file).Source is var size
            ? call.Return(Pictures.IdOf(file.Path), size.Width, size.Height)
            : 0);
        Typeface? FontAt(LuaCall call) => mod.FontsIn(bridge.Game.Editions.Engine).Find(call.Text(0));
        bridge.Bind("font", call => FontAt(call) is { } font ? call.Return(font.LineSpacing, font.CharSpacing, bridge.String(font.Voice), font.Color) : 0);
        bridge.Bind("glyph", call =>
        {
            var text = call.Text(1);
            if (text is [var letter] && FontAt(call) is { } font
                && font.Glyphs.TryGetValue(letter, out var glyph))
            {
                return call.Return(glyph.Picture, glyph.Width, glyph.Height, glyph.Rise);
            }

            if (!Ascii.IsValid(text) && Rune.TryGetRuneAt(text, 0, out var missing))
            {
                bridge.Game.MissingLetters.Note(missing, call.Text(0));
            }

            return 0;
        });
        bridge.Bind("margins", call =>
        {
            var (left, top, right, width) = bridge.Files.Find("Sprites", Searched(call, 0), ".xml") is { } file ? Reading(() => Margins(new(file))) : default;
            return call.Return(left, top, right, width);
        });

        // The hitbox's first pixel, and its steps across and up, are given in the picture's own pixels.
        bridge.Ask("touches", call =>
        {
            var picture = mod.Pictures.Find(call.Number(0));
            for (var i = 0; picture is not null && i < HitboxSide * HitboxSide; i++)
            {
                var (up, across) = Math.DivRem(i, HitboxSide);
                if (picture.HasInk(call.Number(1) + (across * call.Number(3)) + (up * call.Number(5)), call.Number(2) + (across * call.Number(4)) + (up * call.Number(6))))
                {
                    return true;
                }
            }

            return false;
        });
    }

    private static void BindAudio(Bridge bridge, CyfMod mod, CyfGame game)
    {
        Music[] channels = [game.Music, .. game.Channels];
        bridge.Ask("channelCount", _ => channels.Length);
        bridge.Bind("clip", call => mod.Clips.Of(bridge.Files.Find(call.Text(0), Searched(call, 1), ".ogg", ".wav", "")) is { } clip
            ? call.Return(bridge.String(clip.Name), clip.Seconds, clip.IsSound)
            : 0);
        bridge.Do("playSound", call => game.PlaySound(call.Text(0), call.Number(1), call.Number(2)));
        bridge.Do("stopSound", call => game.Emit(new(CueKind.StopSound, call.Text(0))));
        bridge.Do("setChannel", call =>
        {
            var channel = channels[Math.Clamp(call.Integer(0), 1, channels.Length) - 1];
            if (!call[1].IsTruthy)
            {
                channel.Stop();
            }
            else if (!call[1].Equals(true))
            {
                channel.Play(call.Text(1));
            }

            if (call[1].IsTruthy)
            {
                (channel.Position, channel.Volume, channel.Pitch, channel.Loops, channel.IsPaused) = (call.Number(2), call.Number(3), call.Number(4), call[5].IsTruthy, call[6].IsTruthy);
            }
        });
    }

    private static void BindFiles(Bridge bridge)
    {
        bridge.Ask("compile", call => bridge.Files.Find(call.Text(0), Searched(call, 1), ".lua", "") is { } file && call.Checked(2, LuaType.Table) is var environment
            ? Reading(() => bridge.Lua.LoadFile(Folders.ScriptPath(file), environment))
            : LuaValue.Nil);
        bridge.Ask("locate", call => bridge.String(Folders.Locate("", Searched(call, 0), inDefaults: call[1].IsTruthy)));
        bridge.Ask("hasFile", call => bridge.Files.At(call.Text(0)) is not null);
        bridge.Ask("filesUnder", call =>
        {
            var folder = call.Text(0) + "/";
            call.Spend(bridge.Files.Given.Count + SearchCost);
            return bridge.List(bridge.Files.All.Where(file => file.Path.StartsWith(folder, StringComparison.OrdinalIgnoreCase)).Select(file => bridge.String(file.Path)));
        });

        // A file's content is a string with one letter for each byte.
        bridge.Ask("readFile", call => bridge.Files.At(call.Text(0)) is { } file ? bridge.String(Charged(call, Encoding.Latin1.GetString(Reading(ScriptView(bridge, file).Read)))) : LuaValue.Nil);
        bridge.Ask("decode", call => bridge.String(
            TextFile.DecodeAsFirstEdition(Encoding.Latin1.GetBytes(Charged(call, call.Text(0))))
                .Replace("\r\n", "\n", StringComparison.Ordinal)));
        bridge.Ask("encode", call => bridge.String(Encoding.Latin1.GetString(Encoding.UTF8.GetBytes(Charged(call, call.Text(0))))));
        bridge.Ask("bytes", call => bridge.List(Charged(call, call.Text(0)).Select(letter => (LuaValue)(double)letter)));
    }

    private static AssetFile ScriptView(Bridge bridge, AssetFile file) => bridge.Game.Editions.Engine == 1 ? file : CyfFiles.ScriptView(file);

    private static string Charged(LuaCall call, string text)
    {
        call.Spend(text.Length);
        return text;
    }

    private static (int Left, int Top, int Right, double Width) Margins(Sheet sheet)
    {
        var (border, width) = (sheet.Root.Descendants("border").FirstOrDefault(), sheet.Root.Descendants().FirstOrDefault(each => each.Name.LocalName is "width" or "wideness"));
        return (sheet.Whole(border, "x"), sheet.Whole(border, "w"), sheet.Whole(border, "z"), sheet.Number(width) ?? 0);
    }

    private static string Searched(LuaCall call, int index)
    {
        call.Spend(SearchCost);
        return Charged(call, call.Text(index));
    }

    private static T Reading<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException fault)
        {
            throw new LuaException(fault.Message, fault);
        }
    }
}
