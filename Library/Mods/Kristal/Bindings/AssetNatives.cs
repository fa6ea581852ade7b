using System.Globalization;
using Reprise.Core;
using Reprise.Core.State;
using Reprise.Game;
using Reprise.Game.Content;
using Reprise.Game.Presentation;
using Reprise.Lua;
using Reprise.Mods.Files;

namespace Reprise.Mods.Kristal;

/// <summary>How scripts find pictures, fonts, audio and each other, and play sounds and music.</summary>
internal sealed class AssetNatives(Bridge bridge, IReadOnlyList<Music> loops)
{
    private readonly Rpg game = bridge.Game;

    private Assets Assets => game.Assets;

    private ModFiles Files => bridge.Files.Files;

    public void Bind()
    {
        bridge.Ask("compile", call => Files.Find(call.Text(0)) is { } file ? bridge.Lua.LoadFile(file.Path) : LuaValue.Nil);
        bridge.Ask("scriptsUnder", call => bridge.List(
            Files.Under(call.Text(0)).Select(file => file.Path).Where(path => path.EndsWith(".lua", StringComparison.OrdinalIgnoreCase)).Select(bridge.String)));
        bridge.Ask("hasFile", call => Files.Find(call.Text(0)) is { } file && KristalFiles.IsContent(file));
        bridge.Ask("filesUnder", call => bridge.List(Files.Under(call.Text(0)).Where(KristalFiles.IsContent).Select(file => bridge.String(file.Path))));
        bridge.Ask("readFile", call => bridge.String(Files.Find(call.Text(0)) is { } file && KristalFiles.IsText(file) ? TextContent.FirstEditionText(file) : null));
        bridge.Bind("item", call => StandIns.Rows("items", edition: 1)[call.Name(0)].FirstOrDefault() is { } row
            ? call.Return([bridge.String(row[1]), bridge.String(row[2]), bridge.String(row[3]), .. row[4..].Select(figure => (LuaValue)double.Parse(figure, CultureInfo.InvariantCulture))])
            : 0);
        bridge.Ask("hasDefaults", _ => bridge.Mod.HasDefaultAssets);
        BindPictures();
        BindAudio();
    }

    private void BindPictures()
    {
        bridge.Ask("frameCount", call => Assets.Sprites.Find(Symbol.Of(call.Name(0)))?.Count ?? 0);
        bridge.Bind("frame", call => Assets.Sprites.Find(Symbol.Of(call.Name(0)))?.ElementAtOrDefault(call.Integer(1) - 1) is { } image
            ? call.Return(bridge.String(image.Path["sprites/".Length..^".png".Length]), image.Width, image.Height)
            : 0);
        bridge.Bind("font", call => bridge.Mod.FontsIn(game.Editions.Engine).Find(Assets, call.Name(0), (double?)call.Optional(1)) is var (name, scale) ? call.Return(bridge.String(name), scale) : 0);
        bridge.Ask("textWidth", call => call.Text(1).Split('\n').Select(Measurer(Assets.Fonts[call.Text(0)])).Max());
        bridge.Ask("lineHeight", call => Assets.Fonts[call.Text(0)].LineHeight);

        static Func<string, int> Measurer(Font font) => line => font.WidthOf(line);
    }

    private void BindAudio()
    {
        var music = game.Music;
        bridge.Ask("sound", call => bridge.String(Assets.Sounds.Find(Symbol.Of(call.Name(0)))?.Name));
        bridge.Ask("music", call => bridge.String(Assets.Music.Find(Symbol.Of(call.Name(0)))?.Name));
        bridge.Do("playSound", call => game.PlaySound(call.Text(0), call.Optional(1), call.Optional(2)));
        bridge.Do("stopSound", call => game.Emit(new(CueKind.StopSound, call.Text(0))));
        bridge.Ask("musicPosition", call => (music.Position = call.Number(0, music.Position.Value)).Value);
        bridge.Do("shapeMusic", call => (music.Volume, music.Pitch, music.IsPaused, music.Loops) = (call.Real(0), call.Real(1), call[2].IsTruthy, call[3].IsTruthy));
        bridge.Do("playMusic", call => Restart(music, call, 0));
        bridge.Ask("channelCount", _ => loops.Count);
        bridge.Do("shapeLoop", call => (loops[call.Integer(0) - 1].Volume, loops[call.Integer(0) - 1].Pitch) = (call.Real(1), call.Real(2)));
        bridge.Do("playLoop", call => Restart(loops[call.Integer(0) - 1], call, 1));

        static void Restart(Music channel, LuaCall call, int track)
        {
            channel.Stop();
            if (call[track].IsTruthy)
            {
                channel.Play(call.Text(track));
            }
        }
    }
}
