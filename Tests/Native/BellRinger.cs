using Reprise.Game;
using Reprise.Game.Battles;
using Reprise.Game.Content;
using Reprise.Game.Staging;
using Reprise.Mods.Celeste;

namespace Reprise.Native;

/// <summary>A Lua cutscene that calls C# members which nothing else uses, and which a trimmer would therefore remove.</summary>
internal sealed class BellRinger : Rpg
{
    private static readonly byte[] Scene = """
        function onBegin()
            local tower = require("#tower")
            setCounter("height", tower.Height + require("#Peals").Changes(4))
            setCounter("rings", tower.Ring(getEnum("Reprise.Native.BellRinger.Pitch", "High")))
            setCounter("angle", 100 * require("#monocle.calc").Angle(vector2(1, 1)))
        end
        """u8.ToArray();

    public BellRinger()
        : base("Bell ringer", new Assets())
    {
        _ = new LuaCutscenes(this, [new AssetFile("cutscenes/ring.lua", "ring.lua", () => Scene)])
            .Allow(typeof(Peals))
            .Allow<Pitch>()
            .Allow("tower", new Tower(this));
    }

    internal enum Pitch
    {
        Low,
        High,
    }

    protected override void OnNewGame(Party party)
    {
    }

    protected override void OnBegin(StageObject scene)
    {
    }

    private static class Peals
    {
        public static int Changes(int bells) => bells * (bells - 1);
    }

    private sealed class Tower(Rpg game)
    {
        public int Height { get; } = 30;

        public int Ring(Pitch pitch) => game.Flags["rung"] += 1 + (int)pitch;
    }
}
